//! The ways of making an action.

use indexmap::IndexSet;
use num_bigint::BigUint;
use rustc_hash::FxBuildHasher;

use super::arrangements::{Arrangement, Arrangements};
use super::core::{Action, Rule, check_places, largest_moved_point};
use super::cosets::RightCosets;
use super::images::GeneratorImages;
use super::solids::SolidParts;
use crate::algebra::context::Cx;
use crate::algebra::element::any::{Element, check_depth};
use crate::algebra::error::{Error, Result};
use crate::algebra::group::core::Group;

impl Action {
    /// A permutation group on the points up to the largest that it moves.
    pub fn natural(group: &Group, cx: Cx) -> Result<Self> {
        Self::on_points(group, largest_moved_point(group), cx)
    }

    pub fn on_points(group: &Group, count: usize, cx: Cx) -> Result<Self> {
        if group.identity().as_permutation().is_none() {
            return Err(Error::witnessed(
                format!(
                    "only permutations move points, and {} is not made of them",
                    group.title(cx)?
                ),
                "say how it acts, with On-Itself, On-Cosets, On-Vectors, By-Conjugation or Action"
                    .into(),
            ));
        }
        let last = check_places(&count.into())? as u32;
        for generator in group.generators().iter().filter_map(Element::as_permutation) {
            if let Some(point) =
                generator.moved_points().find(|&at| at < last && generator.image(at) >= last)
            {
                let name = Element::from(generator.clone()).brief(cx)?;
                return Err(Error::witnessed(
                    format!("{} has no action on the points 1 to {count}", group.title(cx)?),
                    format!("{name} sends {} to {}", point + 1, generator.image(point) + 1),
                ));
            }
        }
        Ok(Self::new(group, Rule::Points, count.into(), cx))
    }

    pub fn on_itself(group: &Group, cx: Cx) -> Result<Self> {
        let order = check_places(&group.order(cx)?)?;
        Ok(Self::new(group, Rule::Itself, order.into(), cx))
    }

    pub fn on_vectors(group: &Group, cx: Cx) -> Result<Self> {
        let title = group.title(cx)?;
        let Some((matrix, ring)) = group.identity().as_matrix().and_then(|x| Some((x, x.ring()?)))
        else {
            return Err(Error::invalid(format!(
                "{title} is not made of matrices over a finite ring"
            )));
        };
        if matrix.projective {
            return Err(Error::witnessed(
                format!("{title} has no action on vectors: its matrices stand for all their multiples"),
                "it acts on lines: give Action the vectors whose first nonzero entry is 1, and ' Sends".into(),
            ));
        }
        let count = check_places(&BigUint::from(ring.size()).pow(matrix.size as u32))?;
        Ok(Self::new(group, Rule::Vectors, count.into(), cx))
    }

    pub fn on_cosets(group: &Group, subgroup: &Group, cx: Cx) -> Result<Self> {
        let index = check_places(&group.index(subgroup, cx)?)?;
        let cosets = RightCosets::new(group, subgroup, index, cx)?;
        Ok(Self::new(group, Rule::Cosets(cosets), index.into(), cx))
    }

    /// The elements need not be members. One that is repeated counts once.
    pub fn by_conjugation(group: &Group, elements: Vec<Element>, cx: Cx) -> Result<Self> {
        elements.iter().try_for_each(|x| cx.poll().and(group.check_akin(x, cx)))?;
        let elements: IndexSet<Element, FxBuildHasher> = elements.into_iter().collect();
        let count = check_places(&elements.len().into())?;
        for by in group.few_generators(cx)? {
            for x in &elements {
                cx.poll()?;
                let conjugate = x.conjugate(&by, cx)?;
                if !elements.contains(&conjugate) {
                    let [x, by, conjugate] = [x, &by, &conjugate].map(|x| x.brief(cx));
                    return Err(Self::not_closed_under_conjugation([x?, by?, conjugate?]));
                }
            }
        }
        Ok(Self::new(group, Rule::Conjugates(elements), count.into(), cx))
    }

    pub fn not_closed_under_conjugation([x, by, conjugate]: [String; 3]) -> Error {
        Error::witnessed(
            "conjugation is not an action on this list",
            format!("{x} conjugated by {by} is {conjugate}, which is not in the list"),
        )
    }

    pub fn by_images(group: &Group, images: GeneratorImages, cx: Cx) -> Result<Self> {
        let count = check_places(&images.degree.into())?;
        Ok(Self::new(group, Rule::Images(images), count.into(), cx))
    }

    /// From a text such as "cube faces".
    pub fn of_rotations(text: &str, cx: Cx) -> Result<Self> {
        let parts = SolidParts::named(text)?;
        let (group, count) = (parts.solid.rotations(cx)?, parts.len());
        Ok(Self::new(&group, Rule::Solid(parts), count.into(), cx))
    }

    /// On the subsets or tuples of this size, or the colourings with so many colours.
    pub fn induced(&self, kind: Arrangement, size: usize, cx: Cx) -> Result<Self> {
        check_depth(self.depth() + 1)?;
        let (arrangements, count) = Arrangements::new(kind, self.places()?, size, cx.budget())?;
        Ok(Self::new(self.group(), Rule::Induced(self.clone(), arrangements), count, cx))
    }
}
