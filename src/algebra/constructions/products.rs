//! Direct and semidirect products.

use std::any::Any;
use std::sync::Arc;

use crate::algebra::context::{Cx, Direction};
use crate::algebra::dimino::MAX_LISTED;
use crate::algebra::element::any::{Element, Family, Provenance};
use crate::algebra::error::{Error, Result};
use crate::algebra::group::core::{Group, Recipe};
use crate::algebra::homomorphism::Homomorphism;
use crate::algebra::stoppable;
use crate::algebra::table::cayley::Table;
use crate::foundation::report::shorten;

/// Element n + |N|·h is the product of N's element n and H's element h.
#[derive(Debug)]
pub struct Semidirect {
    pub normal: Group,
    pub action: Homomorphism,
    direction: Direction,
    title: String,
}

impl Semidirect {
    pub fn factors(&self, index: u32, cx: Cx) -> Result<[Element; 2]> {
        let (normal, acting) = (self.normal.listing(cx)?, self.action.source().listing(cx)?);
        let width = normal.len() as u32;
        Ok([normal.get(index % width), acting.get(index / width)])
    }

    /// The number of the element whose factors are the sides of a pair.
    pub fn number_of(&self, pair: &Element, cx: Cx) -> Result<u32> {
        let [n, h] = pair.sides().ok_or_else(Error::not_a_group)?;
        let (normal, acting) = (self.normal.listing(cx)?, self.action.source().listing(cx)?);
        Ok(normal.index_of(n)? + normal.len() as u32 * acting.index_of(h)?)
    }
}

impl Provenance for Semidirect {
    fn name(&self, element: &Element, cx: Cx) -> Result<String> {
        let [n, h] = self.factors(element.as_numbered().map_or(0, |x| x.index), cx)?;
        Element::paired(n, h).text(cx)
    }

    fn title(&self) -> String {
        self.title.clone()
    }

    fn same_as(&self, other: &dyn Any, cx: Cx) -> Result<bool> {
        other
            .downcast_ref::<Self>()
            .map_or(Ok(false), |other| self.action.equals(&other.action, cx))
    }

    fn direction(&self) -> Option<Direction> {
        Some(self.direction)
    }

    fn depth(&self) -> u32 {
        self.normal.identity().depth().max(self.action.source().identity().depth()) + 2
    }
}

impl Group {
    /// The direct product, whose elements are pairs.
    pub fn direct(&self, other: &Self, cx: Cx) -> Result<Self> {
        [self, other].into_iter().try_for_each(|factor| factor.check_direction(cx))?;
        let identity = Element::pair(self.identity().clone(), other.identity().clone())?;
        let recipe = Recipe::Direct(self.clone(), other.clone());
        let order = self.known_order().zip(other.known_order()).map(|(left, right)| left * right);
        Ok(Self::assemble(identity, self.paired_generators(other), recipe, order, cx))
    }

    pub(crate) fn paired_generators(&self, other: &Self) -> Vec<Element> {
        let left =
            self.generators().iter().map(|g| Element::paired(g.clone(), other.identity().clone()));
        left.chain(
            other.generators().iter().map(|h| Element::paired(self.identity().clone(), h.clone())),
        )
        .collect()
    }

    pub(super) fn semidirect_order(&self, acting: &Self, cx: Cx) -> Result<usize> {
        let order = self.saturated_order(cx)?.saturating_mul(acting.saturated_order(cx)?);
        if order > MAX_LISTED {
            return Err(Error::limit("this semidirect product", MAX_LISTED, "elements"));
        }
        Ok(order)
    }

    /// The semidirect product of this normal subgroup by the source of `action`, which maps that
    /// to automorphisms of this group.
    pub fn semidirect(&self, action: &Homomorphism, cx: Cx) -> Result<Self> {
        let acting = action.source();
        let acted_on = action.target().identity().automorphism_of();
        if !acted_on.map_or(Ok(false), |group| group.equals(self, cx))? {
            return Err(Error::invalid(
                "Semidirect needs a homomorphism into the automorphisms of its first group",
            ));
        }
        let order = self.semidirect_order(acting, cx)?;
        let (inner, outer) = (self.table(cx)?, acting.table(cx)?);
        let width = inner.order() as u32;
        let mut actions: Vec<Vec<u32>> = vec![Vec::with_capacity(order); inner.generators().len()];
        for h in acting.listing(cx)?.iter().zip(0..) {
            cx.poll()?;
            // h·n·h⁻¹ is the image of n under h if maps compose as functions, and else under h⁻¹.
            let mover =
                if cx.direction() == Direction::LeftToRight { h.0.inverse(cx)? } else { h.0 };
            let automorphism = action.apply(&mover, cx)?;
            for (&generator, images) in inner.generators().iter().zip(&mut actions) {
                let twisted = automorphism.image_of_number(generator, cx)?;
                images.extend(
                    inner.mapped(|n| inner.product(n, twisted) + width * h.1, cx.budget())?,
                );
            }
        }
        for &generator in outer.generators() {
            let images =
                (0..order as u32).map(|x| x % width + width * outer.product(x / width, generator));
            actions.push(stoppable::collect(images, cx.budget())?);
        }
        let table = Arc::new(Table::from_actions(order, &actions, cx.budget())?);
        let title = shorten(&format!("{} ⋊ {}", self.title(cx)?, acting.title(cx)?), 120);
        let provenance = Semidirect {
            normal: self.clone(),
            action: action.clone(),
            direction: cx.direction(),
            title,
        };
        Ok(Self::of_family(&Family::new(provenance, table, order as u64, cx)?))
    }
}
