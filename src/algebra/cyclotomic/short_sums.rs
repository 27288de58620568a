//! Writes a number with few roots of unity: ζ₇+ζ₇⁶, where the basis needs five terms.
//!
//! Two heuristics are tried. Each changes the sum only by sums that vanish, or is checked.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, ToPrimitive};

use super::Cyclotomic;
use crate::algebra::numbers::primes_of;

/// A coefficient for each root of unity of one order, by exponent.
type Coefficients = Vec<i64>;

impl Cyclotomic {
    /// Exponents over the conductor and their coefficients, whose sum is the numerator.
    pub(super) fn short_sum(&self) -> Vec<(u64, BigInt)> {
        let content = self.terms.iter().fold(BigInt::ZERO, |common, (_, c)| common.gcd(c));
        let mut in_basis = vec![0; self.conductor as usize];
        for (exponent, coefficient) in &self.terms {
            let Some(small) = (coefficient / &content).to_i32() else { return self.terms.clone() };
            in_basis[*exponent as usize] = small.into();
        }
        let primes: Vec<usize> = primes_of(self.conductor).map(|prime| prime as usize).collect();
        let pursued = pursued(&in_basis, &primes).filter(|sum| {
            let [sum, wanted] = [sum, &in_basis]
                .map(|sum| Self::normal_form(self.conductor, terms(sum), BigInt::one()));
            sum == wanted
        });
        let candidates = pursued.into_iter().chain([in_basis]).map(|sum| levelled(sum, &primes));
        let best = candidates.min_by_key(|sum| cost(sum.iter().copied())).unwrap_or_default();
        terms(&best).map(|(exponent, coefficient)| (exponent, coefficient * &content)).collect()
    }
}

fn terms(sum: &[i64]) -> impl Iterator<Item = (u64, BigInt)> {
    (0..).zip(sum).filter(|&(_, &c)| c != 0).map(|(exponent, &c)| (exponent, c.into()))
}

/// How many roots are summed, and how many different ones.
fn cost(coefficients: impl Iterator<Item = i64>) -> (i64, usize) {
    coefficients.fold((0, 0), |(size, count), c| (size + c.abs(), count + usize::from(c != 0)))
}

/// The exponents of each regular polygon with a prime number of corners. Their roots sum to zero.
fn polygons(
    order: usize,
    prime: usize,
) -> impl Iterator<Item = impl Iterator<Item = usize> + Clone> {
    (0..order / prime).map(move |first| (first..order).step_by(order / prime))
}

/// Takes its median from each polygon, for as long as that makes the sum cheaper.
fn levelled(mut sum: Coefficients, primes: &[usize]) -> Coefficients {
    const MOST_ROUNDS: usize = 20;
    let order = sum.len();
    for _ in 0..MOST_ROUNDS {
        let mut has_gained = false;
        for corners in primes.iter().rev().flat_map(|&prime| polygons(order, prime)) {
            let mut values: Vec<i64> = corners.clone().map(|corner| sum[corner]).collect();
            values.sort_unstable();
            let median = values[values.len() / 2];
            if cost(values.iter().map(|value| value - median)) < cost(values.iter().copied()) {
                corners.for_each(|corner| sum[corner] -= median);
                has_gained = true;
            }
        }
        if !has_gained {
            break;
        }
    }
    sum
}

/// Matching pursuit: takes away the root that is most like the rest, by the trace form.
fn pursued(in_basis: &[i64], primes: &[usize]) -> Option<Coefficients> {
    const MOST_STEPS: usize = 16;
    let order = in_basis.len();
    // For each root, a fixed multiple of the trace of the number over that root.
    let likeness = |mut sum: Coefficients| {
        for &prime in primes {
            for corners in polygons(order, prime) {
                let total: i64 = corners.clone().map(|corner| sum[corner]).sum();
                corners.for_each(|corner| sum[corner] = prime as i64 * sum[corner] - total);
            }
        }
        sum
    };
    let of_one = likeness((0..order).map(|exponent| i64::from(exponent == 0)).collect());
    let (mut rest, mut taken) = (likeness(in_basis.to_vec()), vec![0; order]);
    for _ in 0..MOST_STEPS {
        let best = (0..order).rev().max_by_key(|&exponent| rest[exponent].abs())?;
        if rest[best] == 0 {
            return Some(taken);
        }
        let nearest = (2 * rest[best].abs() + of_one[0] - 1) / (2 * of_one[0]);
        let times = nearest.max(1) * rest[best].signum();
        taken[best] += times;
        for (offset, share) in of_one.iter().enumerate() {
            rest[(best + offset) % order] -= times * share;
        }
    }
    None
}
