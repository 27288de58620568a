//! Commutativity, and what the powers of the generators tell.

use num_bigint::BigUint;
use num_traits::One;

use crate::algebra::context::Cx;
use crate::algebra::element::any::Element;
use crate::algebra::error::Result;
use crate::algebra::group::core::Group;
use crate::algebra::numbers::{factor_big, remove_prime};

impl Group {
    /// Two generators that do not commute.
    pub(crate) fn noncommuting_generators(&self, cx: Cx) -> Result<Option<[Element; 2]>> {
        self.check_direction(cx)?;
        let generators = self.few_generators(cx)?;
        for (place, x) in generators.iter().enumerate() {
            for y in &generators[place + 1..] {
                if !x.commutes_with(y, cx)? {
                    return Ok(Some([x.clone(), y.clone()]));
                }
            }
        }
        Ok(None)
    }

    /// Whether all elements commute.
    pub fn is_abelian(&self, cx: Cx) -> Result<bool> {
        Ok(self.noncommuting_generators(cx)?.is_none())
    }

    /// Whether one element generates the group.
    pub fn is_cyclic(&self, cx: Cx) -> Result<bool> {
        Ok(self.is_abelian(cx)? && self.exponent(cx)? == self.order(cx)?)
    }

    /// `base`, with this power of each of the group's generators.
    pub(crate) fn with_powers(&self, base: &Self, exponent: &BigUint, cx: Cx) -> Result<Self> {
        let powers =
            self.generators().iter().map(|generator| generator.power(exponent.clone(), cx));
        let powers: Vec<Element> = powers.collect::<Result<_>>()?;
        base.closure(powers, cx)
    }

    /// The prime powers that are the orders of the cyclic factors of the abelianisation, ascending.
    pub fn abelian_invariants(&self, cx: Cx) -> Result<Vec<BigUint>> {
        let order = self.order(cx)?;
        if self.generators().len() == 1 {
            let factors = factor_big(&order, cx.budget())?.into_iter();
            let mut powers: Vec<_> = factors.map(|(p, k)| BigUint::from(p).pow(k)).collect();
            powers.sort();
            return Ok(powers);
        }
        let derived = self.derived_subgroup(cx)?;
        let mut invariants = Vec::new();
        for (prime, _) in factor_big(&(&order / derived.order(cx)?), cx.budget())? {
            // Taking p^k-th powers divides the order by p once for each factor of order p^k or more.
            let (mut size, mut power, mut factors) = (order.clone(), BigUint::one(), 0usize);
            loop {
                let smaller = self.with_powers(&derived, &(&power * prime), cx)?.order(cx)?;
                let longer = remove_prime(&mut (&size / &smaller), prime, cx.budget())? as usize;
                invariants.extend(vec![power.clone(); factors.saturating_sub(longer)]);
                if longer == 0 {
                    break;
                }
                (size, power, factors) = (smaller, power * prime, longer);
            }
        }
        invariants.sort();
        Ok(invariants)
    }
}
