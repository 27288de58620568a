//! A number as it prints within a matrix: in ASCII.

use std::fmt;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::Cyclotomic;
use crate::algebra::numbers::primes_of;
use crate::foundation::budget::Budget;

impl Cyclotomic {
    /// The number as a sum of rational multiples of square roots, if it is one.
    fn as_surds(&self) -> Option<Vec<(String, BigInt, BigInt)>> {
        let budget = &Budget::default();
        let mut radicands = vec![1i64];
        for prime in primes_of(self.conductor).map(|prime| prime as i64).chain([-1]) {
            radicands.extend(radicands.clone().iter().map(|radicand| radicand * prime));
        }
        let mut rest = self.clone();
        let mut surds = Vec::new();
        for radicand in radicands {
            let root_conductor =
                radicand.unsigned_abs() * if radicand.rem_euclid(4) == 1 { 1 } else { 4 };
            if !self.conductor.is_multiple_of(root_conductor) {
                continue;
            }
            let root = Self::square_root(radicand, budget).ok()?;
            let (top, bottom) = self.times(&root, budget).ok()?.mean();
            let share = Self::from_terms(1, [(0, top)], bottom * radicand).ok()?;
            rest = rest.plus(&share.times(&root, budget).ok()?.negative()).ok()?;
            let name = match radicand {
                1 => String::new(),
                -1 => "i".into(),
                ..=-2 => format!("sqrt({})*i", -radicand),
                _ => format!("sqrt({radicand})"),
            };
            let (top, bottom) = share.as_rational()?;
            surds.extend((!top.is_zero()).then_some((name, top, bottom)));
        }
        rest.is_zero().then_some(surds)
    }

    /// The number as a sum of roots of unity: a single one, if it can be.
    fn as_roots(&self) -> Vec<(String, BigInt, BigInt)> {
        let order = self.conductor;
        let name =
            |exponent: u64| match (exponent / exponent.gcd(&order), order / exponent.gcd(&order)) {
                (0, _) => String::new(),
                (1, order) => format!("E({order})"),
                (exponent, order) => format!("E({order})^{exponent}"),
            };
        let could_be_one_root =
            self.is_algebraic_integer() && self.terms.iter().all(|(_, c)| c.abs().is_one());
        for exponent in (1..order).filter(|_| could_be_one_root && self.terms.len() > 1) {
            match Self::root(exponent, order) {
                Ok(root) if root == *self => return vec![(name(exponent), 1.into(), 1.into())],
                Ok(root) if root.negative() == *self => {
                    return vec![(name(exponent), (-1).into(), 1.into())];
                }
                _ => {}
            }
        }
        let term = |(exponent, coefficient): &(u64, BigInt)| {
            let common = coefficient.gcd(&self.denominator);
            (name(*exponent), coefficient / &common, &self.denominator / common)
        };
        self.terms.iter().map(term).collect()
    }
}

impl fmt::Display for Cyclotomic {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        /// Beyond this, looking for square roots would make printing slow.
        const SURD_CONDUCTOR: u64 = 500;
        let surds = (self.conductor <= SURD_CONDUCTOR).then(|| self.as_surds()).flatten();
        let terms = surds.unwrap_or_else(|| self.as_roots());
        if terms.is_empty() {
            return out.write_str("0");
        }
        for (place, (name, top, bottom)) in terms.iter().enumerate() {
            let sign = if top.is_negative() {
                "-"
            } else if place > 0 {
                "+"
            } else {
                ""
            };
            match (name.is_empty(), top.abs()) {
                (true, size) => write!(out, "{sign}{size}")?,
                (false, size) if size.is_one() => write!(out, "{sign}{name}")?,
                (false, size) => write!(out, "{sign}{size}*{name}")?,
            }
            if !bottom.is_one() {
                write!(out, "/{bottom}")?;
            }
        }
        Ok(())
    }
}
