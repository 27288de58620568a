//! Finding an element from its name, or from a product of names.

use crate::algebra::build::presented::Presented;
use crate::algebra::context::Cx;
use crate::algebra::element::any::Element;
use crate::algebra::element::matrix::square::Matrix;
use crate::algebra::element::permutation::Permutation;
use crate::algebra::error::{Error, Result};
use crate::algebra::group::core::Group;
use crate::algebra::presentation::formula::{Interpretation, names_in, parse_formula};
use crate::report::shorten;

/// In a group up to this order, every element's name is tried.
const NAMED_ORDER: usize = 5_000;

/// Formulas in some elements of a group.
pub struct Substitution<'a> {
    pub identity: &'a Element,
    pub values: &'a [Element],
    pub cx: Cx<'a>,
}

impl Interpretation for Substitution<'_> {
    type Value = Element;

    fn identity(&mut self) -> Element {
        self.identity.clone()
    }

    fn generator(&mut self, index: usize) -> Element {
        self.values[index].clone()
    }

    fn product(&mut self, left: Element, right: &Element) -> Result<Element> {
        left.mul(right, self.cx)
    }

    fn power(&mut self, base: &Element, exponent: i64) -> Result<Element> {
        base.power(exponent, self.cx)
    }
}

impl Group {
    /// The element that prints as `text`, or that a product of such names gives.
    pub(crate) fn element_named(&self, text: &str, cx: Cx) -> Result<Element> {
        let (text, listing) = (text.trim(), self.ambient().listing(cx)?);
        if let Some(number) = text.strip_prefix('#').and_then(|digits| digits.parse::<u32>().ok()) {
            let missing = || {
                Error::invalid(format!(
                    "there is no element {text} in a group of order {}",
                    listing.len()
                ))
            };
            return ((number as usize) < listing.len())
                .then(|| listing.get(number))
                .ok_or_else(missing);
        }
        let mut named: Vec<(String, Element)> = Vec::new();
        for element in
            listing.iter().take(if listing.len() <= NAMED_ORDER { NAMED_ORDER } else { 0 })
        {
            let (name, short) = (element.text(cx)?, element.short_name(cx)?);
            named.extend((short != name).then(|| (short, element.clone())));
            named.push((name, element));
        }
        // Groups32 took letters in either case.
        let has_case = |case: fn(char) -> bool| named.iter().any(|(name, _)| name.contains(case));
        let is_capitals = has_case(char::is_uppercase)
            && !has_case(char::is_lowercase)
            && self.identity().as_numbered().is_some();
        let text = if is_capitals { text.to_uppercase() } else { text.into() };
        if let Some((_, element)) = named.iter().find(|(name, _)| *name == text) {
            return Ok(element.clone());
        }
        if self.identity().as_permutation().is_some() {
            return Ok(Permutation::parse(&text.replace(['*', '·'], ""), cx.direction())?.0.into());
        }
        if self.identity().as_matrix().is_some() {
            return Ok(Matrix::parse(&text, cx.budget())?.into());
        }
        if let Some(presented) =
            self.identity().family().and_then(|family| family.origin::<Presented>())
        {
            named = presented
                .presentation
                .names
                .iter()
                .cloned()
                .zip(self.ambient().generators().iter().cloned())
                .collect();
        }
        let (names, values): (Vec<String>, Vec<Element>) =
            named.into_iter().filter(|(name, _)| names_in(name) == [name.as_str()]).unzip();
        if names.is_empty() {
            return Err(Error::invalid(format!(
                "no element of {} is named {}",
                self.title(cx)?,
                shorten(&text, 40)
            )));
        }
        parse_formula(&text, &names)?.evaluate(&mut Substitution {
            identity: self.identity(),
            values: &values,
            cx,
        })
    }
}
