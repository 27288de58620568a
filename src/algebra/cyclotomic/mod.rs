//! Exact complex numbers: rational combinations of roots of unity.
//!
//! Write a root as e(x) = exp(2πix). Those x whose p-part, for every prime p, lies below (p − 1)/p
//! give a basis of all such numbers that does not depend on the field. So each has one form.
//!
//! The *conductor* is the least n for which the number lies in the field of the n-th roots of
//! unity. GAP reaches a normal form likewise, with another basis: see `ZumbroichBase` in its manual.

mod entry_text;
mod magnitude;
mod short_sums;
mod textbook;
mod total;

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

pub use self::total::Total;
use crate::algebra::error::{Error, Result};
use crate::algebra::numbers::{factor, inverse_mod, power_mod, primes_of};
use crate::foundation::budget::Budget;

const MAX_CONDUCTOR: u64 = 10_000;
/// The longest coefficient or denominator.
const MAX_BITS: u64 = 100_000;

/// The sum of coefficient · e(exponent / conductor), over a positive denominator.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Cyclotomic {
    conductor: u64,
    terms: Vec<(u64, BigInt)>,
    denominator: BigInt,
}

fn check_conductor(conductor: u64) -> Result<u64> {
    if conductor > MAX_CONDUCTOR {
        return Err(Error::limit(
            "the roots of unity in this number",
            MAX_CONDUCTOR as usize,
            "as their order",
        ));
    }
    Ok(conductor)
}

impl Cyclotomic {
    pub fn integer(integer: impl Into<BigInt>) -> Self {
        let terms = Some((0, integer.into())).into_iter().filter(|(_, c)| !c.is_zero()).collect();
        Self { conductor: 1, terms, denominator: BigInt::one() }
    }

    /// e(exponent / order).
    pub fn root(exponent: u64, order: u64) -> Result<Self> {
        Self::from_terms(check_conductor(order)?, [(exponent, BigInt::one())], BigInt::one())
    }

    /// The root that is positive, or a positive multiple of i. It is built from Gauss sums.
    pub fn square_root(number: i64, budget: &Budget) -> Result<Self> {
        let mut root = if number < 0 { Self::root(1, 4)? } else { Self::integer(number.signum()) };
        for (prime, exponent) in factor(number.unsigned_abs()) {
            root = root.times(&Self::integer(prime.pow(exponent / 2)), budget)?;
            if exponent % 2 == 0 {
                continue;
            }
            let sum = match check_conductor(prime)? {
                2 => Self::root(1, 8)?.plus(&Self::root(7, 8)?)?,
                _ => {
                    let sign = |k: u64| if power_mod(k, prime / 2, prime) == 1 { 1 } else { -1 };
                    Self::from_terms(prime, (1..prime).map(|k| (k, sign(k).into())), BigInt::one())?
                }
            };
            let turn = Self::root(if prime % 4 == 3 { 3 } else { 0 }, 4)?;
            root = root.times(&sum.times(&turn, budget)?, budget)?;
        }
        Ok(root)
    }

    /// The sum of coefficient · e(exponent / order), over a denominator that is not zero.
    pub fn from_terms(
        order: u64,
        terms: impl IntoIterator<Item = (u64, BigInt)>,
        denominator: BigInt,
    ) -> Result<Self> {
        let number = Self::normal_form(order, terms, denominator);
        check_conductor(number.conductor)?;
        if number.bits() > MAX_BITS {
            return Err(Error::limit("an exact number", MAX_BITS as usize, "bits"));
        }
        Ok(number)
    }

    /// Rewritten in the basis, with the least conductor and denominator.
    fn normal_form(
        order: u64,
        terms: impl IntoIterator<Item = (u64, BigInt)>,
        denominator: BigInt,
    ) -> Self {
        let mut sums: BTreeMap<u64, BigInt> = BTreeMap::new();
        terms.into_iter().for_each(|(exponent, c)| *sums.entry(exponent % order).or_default() += c);
        for (prime, times) in factor(order) {
            let part = prime.pow(times);
            let unit = inverse_mod(order / part, part).unwrap_or(0);
            let is_outside = |exponent: &u64| exponent * unit % part >= part - part / prime;
            for exponent in sums.keys().copied().filter(is_outside).collect::<Vec<u64>>() {
                // The p-th roots of unity sum to zero.
                let coefficient = sums.remove(&exponent).unwrap_or_default();
                for step in 1..prime {
                    *sums.entry((exponent + step * order / prime) % order).or_default() -=
                        &coefficient;
                }
            }
        }
        sums.retain(|_, coefficient| !coefficient.is_zero());
        let shrink = sums.keys().fold(order, |common, exponent| common.gcd(exponent));
        let divisor = match denominator.is_one() {
            true => BigInt::one(),
            false => sums.values().fold(denominator.abs(), |d, c| d.gcd(c)) * denominator.signum(),
        };
        let terms =
            sums.into_iter().map(|(exponent, c)| (exponent / shrink, c / &divisor)).collect();
        Self { conductor: order / shrink, terms, denominator: denominator / divisor }
    }

    /// The length of the longest coefficient or denominator.
    pub fn bits(&self) -> u64 {
        self.terms.iter().map(|(_, c)| c.bits()).fold(self.denominator.bits(), u64::max)
    }

    pub fn conductor(&self) -> u64 {
        self.conductor
    }

    /// The numerator's exponents and coefficients.
    pub fn terms(&self) -> &[(u64, BigInt)] {
        &self.terms
    }

    pub fn is_zero(&self) -> bool {
        self.terms.is_empty()
    }

    /// The numerator and denominator, if the number is rational.
    pub fn as_rational(&self) -> Option<(BigInt, BigInt)> {
        let numerator = self.terms.first().map(|(_, c)| c.clone()).unwrap_or_default();
        (self.conductor == 1).then(|| (numerator, self.denominator.clone()))
    }

    pub fn as_integer(&self) -> Option<BigInt> {
        let is_integer = self.conductor == 1 && self.is_algebraic_integer();
        is_integer.then(|| self.terms.first().map(|(_, c)| c.clone()).unwrap_or_default())
    }

    pub fn is_algebraic_integer(&self) -> bool {
        self.denominator.is_one()
    }

    fn terms_over(&self, order: u64) -> impl Iterator<Item = (u64, &BigInt)> + Clone {
        self.terms.iter().map(move |(exponent, c)| (exponent * (order / self.conductor), c))
    }

    pub fn plus(&self, other: &Self) -> Result<Self> {
        if self.is_zero() || other.is_zero() {
            return Ok(if self.is_zero() { other } else { self }.clone());
        }
        let order = check_conductor(self.conductor.lcm(&other.conductor))?;
        let left = self.terms_over(order).map(|(exponent, c)| (exponent, c * &other.denominator));
        let right = other.terms_over(order).map(|(exponent, c)| (exponent, c * &self.denominator));
        Self::from_terms(order, left.chain(right), &self.denominator * &other.denominator)
    }

    pub fn negative(&self) -> Self {
        let terms = self.terms.iter().map(|(exponent, c)| (*exponent, -c)).collect();
        Self { terms, ..self.clone() }
    }

    pub fn times(&self, other: &Self, budget: &Budget) -> Result<Self> {
        if self.is_zero() || other.is_zero() {
            return Ok(Self::integer(0));
        }
        let order = check_conductor(self.conductor.lcm(&other.conductor))?;
        let left = self.terms_over(order).take_while(|_| budget.poll().is_ok());
        let terms =
            left.flat_map(|(i, a)| other.terms_over(order).map(move |(j, b)| (i + j, a * b)));
        let product = Self::from_terms(order, terms, &self.denominator * &other.denominator);
        budget.poll()?;
        product
    }

    /// The image under the field automorphism that raises each root to this power.
    pub fn galois_conjugate(&self, power: u64) -> Self {
        let terms = self.terms.iter().map(|(exponent, c)| (exponent * power, c.clone()));
        Self::normal_form(self.conductor, terms, self.denominator.clone())
    }

    pub fn conjugate(&self) -> Self {
        self.galois_conjugate(self.conductor - 1)
    }

    pub fn is_real(&self) -> bool {
        self.conductor == 1 || self.conjugate() == *self
    }

    /// Multiplies by Galois conjugates until the product is rational.
    pub fn reciprocal(&self, budget: &Budget) -> Result<Option<Self>> {
        let (mut norm, mut cofactor) = (self.clone(), Self::integer(1));
        for power in (1..=self.conductor).rev().filter(|power| power.gcd(&self.conductor) == 1) {
            let start = norm.clone();
            let mut image = start.galois_conjugate(power);
            while image != start {
                (norm, cofactor) = (norm.times(&image, budget)?, cofactor.times(&image, budget)?);
                image = image.galois_conjugate(power);
            }
        }
        match norm.as_rational().filter(|_| !self.is_zero()) {
            Some((top, bottom)) => {
                cofactor.times(&Self::from_terms(1, [(0, bottom)], top)?, budget).map(Some)
            }
            None => Ok(None),
        }
    }

    /// The mean of the Galois conjugates, which is the trace over the degree, as a numerator and a
    /// positive denominator.
    pub fn mean(&self) -> (BigInt, BigInt) {
        // The mean of the primitive n-th roots is μ(n)/φ(n).
        let scale: u64 = primes_of(self.conductor).map(|prime| prime - 1).product();
        let shares = self.terms.iter().map(|(exponent, coefficient)| {
            let factors = factor(self.conductor / exponent.gcd(&self.conductor));
            let share = |share: i64, &(prime, times): &(u64, u32)| {
                if times > 1 { 0 } else { -share / (prime as i64 - 1) }
            };
            coefficient * factors.iter().fold(scale as i64, share)
        });
        (shares.sum(), &self.denominator * scale)
    }

    pub fn heap_bytes(&self) -> usize {
        96 + self.terms.iter().map(|(_, c)| 72 + c.bits() as usize / 8).sum::<usize>()
    }
}
