//! Products, inverses, powers and orders.

use std::any::Any;
use std::rc::Rc;

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, Signed};

use super::any::{Element, Family, Form};
use super::free_word::FreeWord;
use super::matrix::order::{exponent_bound, trace_obstacle};
use super::permutation::Permutation;
use crate::algebra::context::{Cx, Direction};
use crate::algebra::error::{Error, Result};
use crate::algebra::numbers::{Factors, factor, inverse_mod, plus_mod, times_mod};

/// How many powers are tried when nothing bounds an element's order.
const MAX_POWERS: usize = 4_000_000;

/// Every kind by name, in place of a wildcard, so that a new one must be given its own arm.
macro_rules! any_form {
    () => {
        Form::Permutation(_)
            | Form::Residue { .. }
            | Form::Additive { .. }
            | Form::Matrix(_)
            | Form::Pair(_)
            | Form::Word(_)
            | Form::Numbered(_)
            | Form::Represented(_)
            | Form::Mapping(_)
            | Form::Custom(_)
    };
}

/// Refuses what was made while permutations multiplied the other way.
pub fn check_direction(
    made_under: Option<Direction>,
    what: impl FnOnce() -> String,
    cx: Cx,
) -> Result<()> {
    let Some(direction) = made_under.filter(|&direction| direction != cx.direction()) else {
        return Ok(());
    };
    Err(Error::witnessed(
        format!("{} was made for the other direction of multiplication", what()),
        format!("make it again, or go back to {}", cx.direction_name(direction)),
    ))
}

impl Family {
    #[inline]
    pub fn check_direction(&self, cx: Cx) -> Result<()> {
        check_direction(self.direction, || self.provenance.title(), cx)
    }
}

impl Element {
    /// Whether the two can be multiplied.
    pub(crate) fn is_akin(&self, other: &Self) -> bool {
        match (&self.0, &other.0) {
            (Form::Permutation(_), Form::Permutation(_)) | (Form::Word(_), Form::Word(_)) => true,
            (Form::Residue { modulus, .. }, Form::Residue { modulus: other, .. })
            | (Form::Additive { modulus, .. }, Form::Additive { modulus: other, .. }) => {
                modulus == other
            }
            (Form::Matrix(a), Form::Matrix(b)) => a.shape() == b.shape(),
            (Form::Pair(a), Form::Pair(b)) => {
                a.sides.iter().zip(&b.sides).all(|(a, b)| a.is_akin(b))
            }
            (Form::Numbered(a), Form::Numbered(b)) => a.family == b.family,
            (Form::Represented(a), Form::Represented(b)) => a.0 == b.0,
            (Form::Mapping(a), Form::Mapping(b)) => a.family == b.family,
            (Form::Custom(a), Form::Custom(b)) => {
                (&*a.0 as &dyn Any).type_id() == (&*b.0 as &dyn Any).type_id()
                    && a.0.kind() == b.0.kind()
            }
            (any_form!(), _) => false,
        }
    }

    pub(crate) fn check_akin(&self, other: &Self, cx: Cx) -> Result<()> {
        if self.is_akin(other) {
            return Ok(());
        }
        let (this, that) = (self.describe(cx)?, other.describe(cx)?);
        let reason = format!("{this} and {that} belong to different groups");
        let is_cycle_for_pair =
            |x: &Self, y: &Self| x.as_permutation().is_some() && y.sides().is_some();
        Err(match is_cycle_for_pair(self, other) || is_cycle_for_pair(other, self) {
            true => Error::witnessed(
                reason,
                "(1,3) by itself is a cycle; the pair is G Element\" (1,3)\"".into(),
            ),
            false => Error::invalid(reason),
        })
    }

    /// Refuses an element of something that was made under the other direction.
    pub(crate) fn check_direction(&self, cx: Cx) -> Result<()> {
        match (self.sides(), self.family()) {
            (Some(sides), _) => sides.iter().try_for_each(|side| side.check_direction(cx)),
            (_, family) => family.map_or(Ok(()), |family| family.check_direction(cx)),
        }
    }

    /// The product.
    pub fn times(&self, other: &Self, cx: Cx) -> Result<Self> {
        self.check_akin(other, cx)?;
        self.check_direction(cx)?;
        self.times_unchecked(other, cx)
    }

    /// The product of elements that are known to be akin.
    #[inline]
    pub(crate) fn times_unchecked(&self, other: &Self, cx: Cx) -> Result<Self> {
        Ok(Self(match (&self.0, &other.0) {
            (Form::Permutation(a), Form::Permutation(b)) => {
                Form::Permutation(a.times(b, cx.direction()))
            }
            (Form::Numbered(a), Form::Numbered(b)) => {
                return Ok(a.family.element(a.family.table.product(a.index, b.index)));
            }
            _ => return self.mul_other_kinds(other, cx),
        }))
    }

    fn mul_other_kinds(&self, other: &Self, cx: Cx) -> Result<Self> {
        Ok(Self(match (&self.0, &other.0) {
            (&Form::Residue { modulus, value }, &Form::Residue { value: other, .. }) => {
                Form::Residue { modulus, value: times_mod(value, other, modulus) }
            }
            (&Form::Additive { modulus, value }, &Form::Additive { value: other, .. }) => {
                Form::Additive { modulus, value: plus_mod(value, other, modulus) }
            }
            (Form::Matrix(a), Form::Matrix(b)) => {
                let budget = cx.budget();
                budget.poll()?;
                return Ok(a.times(b, budget)?.into());
            }
            (Form::Pair(a), Form::Pair(b)) => {
                return Ok(Self::paired(
                    a.sides[0].times_unchecked(&b.sides[0], cx)?,
                    a.sides[1].times_unchecked(&b.sides[1], cx)?,
                ));
            }
            (Form::Word(a), Form::Word(b)) => return Ok((**a).clone().times(b)?.into()),
            (Form::Represented(a), Form::Represented(b)) => {
                Form::Represented(Rc::new((a.0.clone(), a.1.times(&b.1, cx.direction()))))
            }
            (Form::Mapping(a), Form::Mapping(b)) => Form::Mapping(a.times(b, cx)?),
            (Form::Custom(a), Form::Custom(b)) => {
                return self.of_own_kind(a.0.times(&*b.0, cx)?, cx);
            }
            (any_form!(), _) => return Err(Error::not_a_group()),
        }))
    }

    fn of_own_kind(&self, result: Self, cx: Cx) -> Result<Self> {
        self.check_akin(&result, cx).map(|()| result)
    }

    /// The inverse.
    pub fn inverse(&self, cx: Cx) -> Result<Self> {
        Ok(Self(match &self.0 {
            Form::Permutation(permutation) => Form::Permutation(permutation.inverse()),
            &Form::Residue { modulus, value } => match inverse_mod(value, modulus) {
                Some(value) => Form::Residue { modulus, value },
                None => {
                    let witness =
                        format!("{value} and {modulus} share the factor {}", value.gcd(&modulus));
                    return Err(Error::witnessed(
                        format!("{value} has no inverse mod {modulus}"),
                        witness,
                    ));
                }
            },
            &Form::Additive { modulus, value } => {
                Form::Additive { modulus, value: (modulus - value) % modulus }
            }
            Form::Matrix(matrix) => return Ok(matrix.inverse(cx.budget())?.into()),
            Form::Pair(pair) => {
                return Ok(Self::paired(pair.sides[0].inverse(cx)?, pair.sides[1].inverse(cx)?));
            }
            Form::Word(word) => return Ok(word.inverse().into()),
            Form::Numbered(x) => return Ok(x.family.element(x.family.table.inverse(x.index))),
            Form::Represented(a) => Form::Represented(Rc::new((a.0.clone(), a.1.inverse()))),
            Form::Mapping(mapping) => Form::Mapping(mapping.inverse(cx)?.clone()),
            Form::Custom(custom) => return self.of_own_kind(custom.0.inverse(cx)?, cx),
        }))
    }

    /// The identity of any group that this element is in.
    pub fn identity(&self, cx: Cx) -> Result<Self> {
        Ok(Self(match &self.0 {
            Form::Permutation(_) => Form::Permutation(Permutation::IDENTITY),
            &Form::Residue { modulus, .. } => Form::Residue { modulus, value: 1 % modulus },
            &Form::Additive { modulus, .. } => Form::Additive { modulus, value: 0 },
            Form::Matrix(matrix) => return Ok(matrix.identity().into()),
            Form::Pair(pair) => {
                return Ok(Self::paired(pair.sides[0].identity(cx)?, pair.sides[1].identity(cx)?));
            }
            Form::Word(_) => return Ok(FreeWord::default().into()),
            Form::Numbered(numbered) => return Ok(numbered.family.element(0)),
            Form::Represented(a) => {
                Form::Represented(Rc::new((a.0.clone(), Permutation::IDENTITY)))
            }
            Form::Mapping(mapping) => Form::Mapping(mapping.identity()),
            Form::Custom(_) => return self.times_unchecked(&self.inverse(cx)?, cx),
        }))
    }

    /// Any integer power.
    pub fn power(&self, exponent: impl Into<BigInt>, cx: Cx) -> Result<Self> {
        let exponent: BigInt = exponent.into();
        self.check_direction(cx)?;
        let base = if exponent.is_negative() { self.inverse(cx)? } else { self.clone() };
        let times = exponent.magnitude();
        let Some(top) = times.bits().checked_sub(1) else { return self.identity(cx) };
        (0..top).rev().try_fold(base.clone(), |power, bit| {
            cx.poll()?;
            let square = power.times_unchecked(&power, cx)?;
            if times.bit(bit) { square.times_unchecked(&base, cx) } else { Ok(square) }
        })
    }

    /// b⁻¹ab, where this is a.
    pub fn conjugate(&self, by: &Self, cx: Cx) -> Result<Self> {
        by.inverse(cx)?.times(self, cx)?.times_unchecked(by, cx)
    }

    /// a⁻¹b⁻¹ab, where this is a.
    pub fn commutator(&self, other: &Self, cx: Cx) -> Result<Self> {
        self.inverse(cx)?.times_unchecked(&self.conjugate(other, cx)?, cx)
    }

    pub(crate) fn commutes_with(&self, other: &Self, cx: Cx) -> Result<bool> {
        Ok(self.times_unchecked(other, cx)? == other.times_unchecked(self, cx)?)
    }

    /// The order, if it can be had at a glance.
    #[inline]
    pub(crate) fn small_order(&self) -> Option<u32> {
        match &self.0 {
            Form::Permutation(permutation) => permutation.small_order(),
            Form::Numbered(x) => Some(x.family.table.ready_orders()?[x.index as usize]),
            _ => None,
        }
    }

    /// The order. An element of infinite order is refused.
    pub fn order(&self, cx: Cx) -> Result<BigUint> {
        if let Some(order) = self.small_order() {
            return Ok(order.into());
        }
        let bound = match &self.0 {
            Form::Permutation(permutation) => return Ok(permutation.order()),
            Form::Represented(automorphism) => return Ok(automorphism.1.order()),
            Form::Numbered(x) => {
                return Ok(x.family.table.orders_within(cx.budget())?[x.index as usize].into());
            }
            &Form::Additive { modulus, value } => return Ok((modulus / modulus.gcd(&value)).into()),
            Form::Pair(pair) => return Ok(pair.sides[0].order(cx)?.lcm(&pair.sides[1].order(cx)?)),
            Form::Word(word) if word.len() > 0 => {
                return Err(Error::invalid(format!("{} has infinite order", self.describe(cx)?)));
            }
            &Form::Residue { modulus, .. } => {
                let parts = factor(modulus).into_iter().map(|(p, k)| p.pow(k - 1) * (p - 1));
                Some(factor(parts.fold(1, |exponent, part| exponent.lcm(&part))))
            }
            Form::Matrix(matrix) => {
                match matrix.ring().map(|ring| exponent_bound(ring, matrix.size, cx.budget())) {
                    Some(Err(Error::Stopped)) => return Err(Error::Stopped),
                    bound => bound.and_then(Result::ok),
                }
            }
            Form::Mapping(mapping) => mapping.model.exponent_bound(cx)?,
            Form::Word(_) | Form::Custom(_) => None,
        };
        self.inverse(cx)?;
        match bound {
            Some(bound) => self.order_dividing(&bound, cx),
            None => self.order_by_counting(cx),
        }
    }

    pub(crate) fn may_have_infinite_order(&self) -> bool {
        self.any_component(&|x| {
            matches!(x.0, Form::Word(_)) || x.as_matrix().is_some_and(|m| m.ring().is_none())
        })
    }

    /// Refuses the group that this element is in, if the element has infinite order.
    pub(crate) fn check_finite_order(&self, cx: Cx) -> Result<()> {
        match self.order(cx) {
            Err(Error::Invalid { reason, witness }) => {
                let witness =
                    witness.map_or(reason.clone(), |witness| format!("{reason}: {witness}"));
                Err(Error::witnessed("this group is infinite", witness))
            }
            other => other.map(drop),
        }
    }

    fn order_dividing(&self, multiple: &Factors, cx: Cx) -> Result<BigUint> {
        let identity = self.identity(cx)?;
        let part = |&(prime, times): &(u64, u32)| BigUint::from(prime).pow(times);
        let (whole, mut order): (BigUint, _) =
            (multiple.iter().map(part).product(), BigUint::one());
        for factor @ &(prime, times) in multiple {
            let mut power = self.power(&whole / part(factor), cx)?;
            for _ in 0..times {
                if power == identity {
                    break;
                }
                (power, order) = (power.power(prime, cx)?, order * prime);
            }
        }
        Ok(order)
    }

    fn order_by_counting(&self, cx: Cx) -> Result<BigUint> {
        let (identity, mut power) = (self.identity(cx)?, self.clone());
        for exponent in 1..=MAX_POWERS {
            cx.poll()?;
            if power == identity {
                return Ok(exponent.into());
            }
            if let Some(matrix) = power.as_matrix()
                && let Some(obstacle) = trace_obstacle(matrix, cx.budget())?
            {
                let subject =
                    if exponent == 1 { "it".into() } else { format!("its power {exponent}") };
                let reason = format!("{} has infinite order", self.describe(cx)?);
                return Err(Error::witnessed(reason, format!("{subject} {obstacle}")));
            }
            power = power.times_unchecked(self, cx)?;
        }
        Err(Error::limit("the order may be infinite: finding it", MAX_POWERS, "powers"))
    }
}
