//! All the homomorphisms from one group to another.
//!
//! Images are chosen for one generator after another, each up to conjugacy by the centraliser of
//! the earlier ones. The orders of some products rule out most choices, and a choice stands only if
//! it defines a homomorphism on the subgroup so far.

use num_bigint::BigUint;
use num_integer::Integer;
use rustc_hash::FxHashSet;

use crate::algebra::context::Cx;
use crate::algebra::element::any::Element;
use crate::algebra::error::{Error, Result};
use crate::algebra::group::core::Group;
use crate::algebra::homomorphism::Homomorphism;
use crate::algebra::orbit::orbit_of;
use crate::algebra::random::Random;
use crate::algebra::stoppable;

const MAX_HOMOMORPHISMS: usize = 100_000;
/// How many random products are tested for each generator, beyond those of two generators.
const RANDOM_PRODUCTS: usize = 8;
/// Up to this order, a map is checked sooner on every element than by a chain.
const TABULATED_ORDER: usize = 200;

/// The images of the generators under one homomorphism, and how many maps are conjugate to it.
type Visit<'v> = &'v mut dyn FnMut(&[Element], BigUint, Cx) -> Result<()>;

/// One of the source's generators, and what its image must satisfy.
struct Stage {
    order: BigUint,
    /// The subgroup that it generates with the earlier ones.
    subgroup: Group,
    /// Each test multiplies two earlier values, of which the generators are the first.
    tests: Vec<([usize; 2], BigUint)>,
}

pub struct HomomorphismSearch<'g> {
    source: &'g Group,
    target: &'g Group,
    is_target_abelian: bool,
    generators: Vec<Element>,
    stages: Vec<Stage>,
}

impl Stage {
    fn new(subgroup: Group, cx: Cx) -> Result<Self> {
        let (mut values, mut random) = (subgroup.generators().to_vec(), Random::default());
        let (last, mut tests) = (values.len() - 1, Vec::new());
        for test in 0..if last == 0 { 0 } else { last + RANDOM_PRODUCTS } {
            let [left, right] = match test < last {
                true => [test, last],
                false => [values.len() - 1, random.index(values.len() - 1)],
            };
            let product = values[left].times_unchecked(&values[right], cx)?;
            tests.push(([left, right], product.order(cx)?));
            values.push(product);
        }
        Ok(Self { order: values[last].order(cx)?, subgroup, tests })
    }

    fn admits(&self, images: &[Element], target: &Group, cx: Cx) -> Result<bool> {
        let mut values = images.to_vec();
        for ([left, right], order) in &self.tests {
            let product = values[*left].times_unchecked(&values[*right], cx)?;
            if !order.is_multiple_of(&product.order(cx)?) {
                return Ok(false);
            }
            values.push(product);
        }
        if images.len() == 1 {
            return Ok(true);
        }
        if self.subgroup.saturated_order(cx)? <= TABULATED_ORDER {
            return self.extends_over_table(images, target, cx);
        }
        let generators = self.subgroup.generators().to_vec();
        match Homomorphism::new(&self.subgroup, target, generators, images.to_vec(), cx) {
            Err(Error::Invalid { .. }) => Ok(false),
            map => map.map(|_| true),
        }
    }

    /// Whether the rule f(xg) = f(x)f(g), for each generator g, gives each element just one image.
    fn extends_over_table(&self, images: &[Element], target: &Group, cx: Cx) -> Result<bool> {
        let (listing, table) = (self.subgroup.listing(cx)?, self.subgroup.table(cx)?);
        let generators = self.subgroup.generators().iter().map(|x| listing.index_of(x));
        let generators: Vec<u32> = generators.collect::<Result<_>>()?;
        let (mut values, mut waiting) =
            (vec![None; table.order()], vec![(0, target.identity().clone())]);
        values[0] = Some(target.identity().clone());
        while let Some((x, value)) = waiting.pop() {
            for (&generator, image) in generators.iter().zip(images) {
                let (y, product) = (table.product(x, generator), value.times_unchecked(image, cx)?);
                match &mut values[y as usize] {
                    Some(known) if *known != product => return Ok(false),
                    Some(_) => {}
                    unknown => waiting.push((y, unknown.insert(product).clone())),
                }
            }
        }
        Ok(true)
    }
}

impl<'g> HomomorphismSearch<'g> {
    pub fn new(source: &'g Group, target: &'g Group, cx: Cx) -> Result<Self> {
        let (mut subgroup, mut stages) = (source.trivial_subgroup(cx), Vec::new());
        for generator in source.generators() {
            if !subgroup.contains_unchecked(generator, cx)? {
                subgroup = subgroup.closure_with_new(generator.clone(), cx)?;
                stages.push(Stage::new(subgroup.clone(), cx)?);
            }
        }
        let is_target_abelian = target.is_abelian(cx)?;
        Ok(Self {
            source,
            target,
            is_target_abelian,
            generators: subgroup.generators().to_vec(),
            stages,
        })
    }

    /// The images must have been visited, or be conjugate to such.
    pub fn map(&self, images: &[Element], cx: Cx) -> Homomorphism {
        Homomorphism::new_unchecked(
            self.source,
            self.target,
            self.generators.clone(),
            images.to_vec(),
            cx,
        )
    }

    /// Visits one homomorphism from each class under conjugation in the target, the trivial one first.
    pub fn each_class(&self, visit: Visit<'_>, cx: Cx) -> Result<()> {
        let candidates = (0..self.stages.len()).map(|depth| self.candidates(depth, cx));
        let candidates: Vec<_> = candidates.collect::<Result<_>>()?;
        self.extend(&mut vec![], self.target, &candidates, visit, cx)
    }

    /// The elements whose order divides a generator's. For the first, one of each class will do.
    fn candidates(&self, depth: usize, cx: Cx) -> Result<Vec<Element>> {
        let (order, mut candidates) = (&self.stages[depth].order, Vec::new());
        let representatives = self.target.conjugacy_classes(cx)?.iter();
        for x in representatives.map(|class| &class.representative) {
            cx.poll()?;
            match order.is_multiple_of(&x.order(cx)?) {
                true if depth == 0 => candidates.push(x.clone()),
                true => candidates.extend(self.target.conjugates(x, cx)?),
                false => {}
            }
        }
        Ok(candidates)
    }

    fn extend(
        &self,
        images: &mut Vec<Element>,
        centralizer: &Group,
        candidates: &[Vec<Element>],
        visit: Visit<'_>,
        cx: Cx,
    ) -> Result<()> {
        let Some(stage) = self.stages.get(images.len()) else {
            return visit(images, self.target.order(cx)? / centralizer.order(cx)?, cx);
        };
        // The first candidates are not conjugate, and nor are any in an abelian group.
        let may_repeat = !images.is_empty() && !self.is_target_abelian;
        let movers = if may_repeat { centralizer.few_generators(cx)? } else { vec![] };
        #[allow(clippy::mutable_key_type, reason = "a family's caches do not bear on its hash")]
        let mut seen: FxHashSet<Element> = FxHashSet::default();
        for image in &candidates[images.len()] {
            cx.poll()?;
            images.push(image.clone());
            if !seen.contains(image) && stage.admits(images, self.target, cx)? {
                if may_repeat {
                    seen.extend(orbit_of(image.clone(), &movers, Element::conjugate, cx)?);
                }
                let smaller = match self.is_target_abelian {
                    true => centralizer.clone(),
                    false => centralizer.centralizer(std::slice::from_ref(image), cx)?,
                };
                self.extend(images, &smaller, candidates, visit, cx)?;
            }
            images.pop();
        }
        Ok(())
    }
}

fn check_count(count: &BigUint) -> Result<()> {
    if *count > MAX_HOMOMORPHISMS.into() {
        return Err(Error::limit("listing these homomorphisms", MAX_HOMOMORPHISMS, "maps"));
    }
    Ok(())
}

impl Group {
    /// Every homomorphism from this group to another: the trivial one, then by the generators' images.
    pub(crate) fn homomorphisms(&self, target: &Self, cx: Cx) -> Result<Vec<Homomorphism>> {
        if target.is_abelian(cx)? {
            let (ours, theirs) = (self.abelian_invariants(cx)?, target.abelian_invariants(cx)?);
            check_count(&ours.iter().flat_map(|a| theirs.iter().map(|b| a.gcd(b))).product())?;
        }
        let search = HomomorphismSearch::new(self, target, cx)?;
        let (mut representatives, mut count) = (Vec::new(), BigUint::ZERO);
        let mut note = |images: &[Element], conjugates, _: Cx| {
            representatives.push(images.to_vec());
            count += conjugates;
            check_count(&count)
        };
        search.each_class(&mut note, cx)?;
        let conjugated = |images: &Vec<Element>, by: &Element, cx: Cx| {
            images.iter().map(|image| image.conjugate(by, cx)).collect()
        };
        let (movers, mut all) = (target.few_generators(cx)?, Vec::new());
        for images in representatives {
            all.extend(orbit_of(images, &movers, conjugated, cx)?);
        }
        stoppable::sort(&mut all[1..], cx.budget())?;
        Ok(all.iter().map(|images| search.map(images, cx)).collect())
    }
}
