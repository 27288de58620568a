//! The roots of a polynomial over a prime field. Its coefficients come from the constant up.

use super::field::Field;
use crate::algebra::error::{Error, Result};
use crate::algebra::random::Random;
use crate::foundation::budget::Budget;

/// Up to this prime, trying every residue is the quicker way.
const TRIED_PRIME: u64 = 600;
/// Each try parts two roots with probability about a half.
const MOST_TRIES: usize = 200;

/// The quotient by x − root, if that leaves no remainder.
pub fn without_root(polynomial: &[u64], root: u64, field: Field) -> Option<Vec<u64>> {
    let mut quotient = polynomial.to_vec();
    for at in (1..quotient.len()).rev() {
        quotient[at - 1] = field.plus(quotient[at - 1], field.times(quotient[at], root));
    }
    (quotient.remove(0) == 0).then_some(quotient)
}

/// For a monic product of distinct linear factors, by Cantor and Zassenhaus's method.
pub fn roots(polynomial: Vec<u64>, field: Field, budget: &Budget) -> Result<Vec<u64>> {
    if polynomial.len() > 2 && field.prime <= TRIED_PRIME {
        let value = |x| polynomial.iter().rfold(0, |sum, &c| (sum * x + c) % field.prime);
        return Ok((0..field.prime)
            .filter(|&x| value(x) == 0)
            .take(polynomial.len() - 1)
            .collect());
    }
    let (mut roots, mut factors, mut random) = (Vec::new(), vec![polynomial], Random::new(1));
    while let Some(factor) = factors.pop() {
        match factor[..] {
            [] | [_] => {}
            [constant, _] => roots.push(field.negative(constant)),
            _ => factors.extend(parted(factor, field, &mut random, budget)?),
        }
    }
    Ok(roots)
}

/// Two factors: that for the roots which a random shift makes into squares, and the other.
fn parted(
    mut polynomial: Vec<u64>,
    field: Field,
    random: &mut Random,
    budget: &Budget,
) -> Result<[Vec<u64>; 2]> {
    let half = field.prime / 2;
    for _ in 0..MOST_TRIES {
        let (shifted, mut power) = ([random.below(field.prime), 1], vec![1]);
        for bit in (0..=half.ilog2()).rev() {
            budget.poll()?;
            power = product(&power, &power, field);
            if half >> bit & 1 == 1 {
                power = product(&shifted, &power, field);
            }
            divide(&mut power, &polynomial, field);
        }
        let Some(constant) = power.first_mut() else { continue };
        *constant = field.plus(*constant, field.prime - 1);
        let mut common = polynomial.clone();
        while let Some(degree) = power.iter().rposition(|&c| c != 0) {
            power.truncate(degree + 1);
            let scale = field.over(1, power[degree]);
            field.scale(&mut power, scale);
            divide(&mut common, &power, field);
            std::mem::swap(&mut common, &mut power);
        }
        if (2..polynomial.len()).contains(&common.len()) {
            return Ok([divide(&mut polynomial, &common, field), common]);
        }
    }
    Err(Error::not_a_group())
}

fn product(a: &[u64], b: &[u64], field: Field) -> Vec<u64> {
    let mut product = vec![0; (a.len() + b.len()).saturating_sub(1)];
    a.iter().enumerate().for_each(|(at, &c)| field.add_multiple(&mut product[at..], c, b));
    product
}

/// The quotient by a monic polynomial. The remainder is left behind.
fn divide(rest: &mut Vec<u64>, divisor: &[u64], field: Field) -> Vec<u64> {
    let degree = divisor.len() - 1;
    for at in (degree..rest.len()).rev() {
        let factor = field.negative(rest[at]);
        field.add_multiple(&mut rest[at - degree..at], factor, divisor);
    }
    rest.split_off(degree.min(rest.len()))
}
