//! The order of numbers by size. Approximations decide only where their error cannot matter.

use std::cmp::Ordering;
use std::f64::consts::TAU;

use num_bigint::BigInt;
use num_traits::{One, Signed, ToPrimitive};

use super::Cyclotomic;

/// A real and an imaginary part, in units of some negative power of two.
type Fixed = [BigInt; 2];

/// The error of a computed power of a root of unity lies within this many of its last bits.
const GUARD_BITS: u64 = 32;

impl Cyclotomic {
    /// By real parts, and then by imaginary parts. So real numbers come in their usual order.
    pub fn cmp_by_size(&self, other: &Self) -> Ordering {
        if self == other {
            return Ordering::Equal;
        }
        let ((a, a_error), (b, b_error)) = (self.rough_parts(), other.rough_parts());
        let are_apart = |part: usize| (a[part] - b[part]).abs() > a_error + b_error;
        let part = usize::from(!are_apart(0) && self.twice_real_part() == other.twice_real_part());
        if are_apart(part) {
            return a[part].total_cmp(&b[part]);
        }
        // These parts differ, so that some precision tells them apart.
        let mut bits = 4 * GUARD_BITS;
        loop {
            let [(a, a_error), (b, b_error)] =
                [(self, other), (other, self)].map(|(number, other)| {
                    let value = &number.numerator_to(bits)[part] * &other.denominator;
                    let size: BigInt = number.terms.iter().map(|(_, c)| c.abs()).sum();
                    (value, (size << GUARD_BITS) * &other.denominator)
                });
            if (&a - &b).abs() > a_error + b_error {
                return a.cmp(&b);
            }
            bits *= 2;
        }
    }

    /// The real and imaginary parts, with a bound on their error, which is infinite for a number too
    /// long for floating point.
    pub fn rough_parts(&self) -> ([f64; 2], f64) {
        /// Well above the rounding in a sum of 10,000 terms.
        const RELATIVE_ERROR: f64 = 1e-10;
        const MOST_BITS: u64 = 500;
        if self.bits() > MOST_BITS {
            return ([0.0; 2], f64::INFINITY);
        }
        let rough = |number: &BigInt| number.to_f64().unwrap_or(f64::NAN);
        let (mut value, mut size) = ([0.0; 2], 0.0);
        for (exponent, coefficient) in &self.terms {
            let share = rough(coefficient) / rough(&self.denominator);
            let (sine, cosine) = (TAU * *exponent as f64 / self.conductor as f64).sin_cos();
            value = [value[0] + share * cosine, value[1] + share * sine];
            size += share.abs();
        }
        (value, size * RELATIVE_ERROR)
    }

    fn twice_real_part(&self) -> Self {
        let mirrored = self.terms.iter().map(|(e, c)| (self.conductor - e, c.clone()));
        let terms = self.terms.iter().cloned().chain(mirrored);
        Self::normal_form(self.conductor, terms, self.denominator.clone())
    }

    /// The number times its denominator, to this many binary places.
    fn numerator_to(&self, bits: u64) -> Fixed {
        let root = first_root(self.conductor, bits);
        let (mut sum, mut turned, mut reached) = (Fixed::default(), power(&root, 0, bits), 0);
        for (exponent, coefficient) in &self.terms {
            turned = product(&turned, &power(&root, exponent - reached, bits), bits);
            reached = *exponent;
            sum = [0, 1].map(|part| &sum[part] + coefficient * &turned[part]);
        }
        sum
    }
}

/// e(1 / order), by Newton's method for zⁿ = 1, each step of which doubles the places that are right.
fn first_root(order: u64, bits: u64) -> Fixed {
    const FLOAT_BITS: u64 = 60;
    let (sine, cosine) = (TAU / order as f64).sin_cos();
    let fixed = |x: f64| BigInt::from((x * (1u64 << FLOAT_BITS) as f64) as i64);
    let mut root = [cosine, sine].map(|x| fixed(x) << (bits - FLOAT_BITS));
    let one = BigInt::one() << bits;
    for _ in 0..=(bits / GUARD_BITS).ilog2() {
        let [real, imaginary] = power(&root, order, bits);
        root = product(&root, &[&one + (&one - real) / order, -imaginary / order], bits);
    }
    root
}

fn product([a, b]: &Fixed, [c, d]: &Fixed, bits: u64) -> Fixed {
    [(a * c - b * d) >> bits, (a * d + b * c) >> bits]
}

fn power(base: &Fixed, exponent: u64, bits: u64) -> Fixed {
    match exponent {
        0 => [BigInt::one() << bits, BigInt::ZERO],
        1 => base.clone(),
        _ => {
            let half = power(base, exponent / 2, bits);
            let square = product(&half, &half, bits);
            if exponent % 2 == 1 { product(&square, base, bits) } else { square }
        }
    }
}
