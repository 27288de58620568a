//! Primes and modular arithmetic.

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{One, ToPrimitive, Zero};

use super::error::{Error, Result};
use crate::foundation::budget::Budget;

/// Primes with their exponents, in increasing order.
pub type Factors = Vec<(u64, u32)>;

pub fn is_prime(number: u64) -> bool {
    num_prime::nt_funcs::is_prime64(number)
}

pub fn factor(number: u64) -> Factors {
    if number < 2 {
        return vec![];
    }
    let factors = num_prime::nt_funcs::factorize64(number);
    factors.into_iter().map(|(prime, exponent)| (prime, exponent as u32)).collect()
}

pub fn primes_of(number: u64) -> impl Iterator<Item = u64> {
    factor(number).into_iter().map(|(prime, _)| prime)
}

/// Divides out all of a prime, and tells how often it went.
pub fn remove_prime(number: &mut BigUint, prime: u64, budget: &Budget) -> Result<u32> {
    let mut exponent = 0;
    while !number.is_zero() && (&*number % prime).is_zero() {
        budget.poll()?;
        *number /= prime;
        exponent += 1;
    }
    Ok(exponent)
}

/// The greatest common divisor, by Euclid's steps while the numbers are too long for one go.
pub fn gcd_big(a: &BigUint, b: &BigUint, budget: &Budget) -> Result<BigUint> {
    /// Up to this length the library's gcd, which cannot be stopped, is quick.
    const QUICK_BITS: u64 = 20_000;
    if a.bits().max(b.bits()) <= QUICK_BITS {
        return Ok(a.gcd(b));
    }
    let (mut a, mut b) = (a.clone(), b.clone());
    while !b.is_zero() {
        budget.poll()?;
        a %= &b;
        std::mem::swap(&mut a, &mut b);
    }
    Ok(a)
}

/// Factors a number whose part beyond the small primes fits in 64 bits.
pub fn factor_big(number: &BigUint, budget: &Budget) -> Result<Factors> {
    /// Trial division goes no further.
    const TRIAL_BOUND: u64 = 1 << 20;
    let mut rest = number.clone();
    let mut factors = Factors::new();
    for prime in (2..TRIAL_BOUND).filter(|&candidate| is_prime(candidate)) {
        if let Some(small) = rest.to_u64() {
            factors.extend(factor(small));
            return Ok(factors);
        }
        budget.poll()?;
        let times = remove_prime(&mut rest, prime, budget)?;
        factors.extend((times > 0).then_some((prime, times)));
    }
    Err(Error::limit("factoring this order", 64, "bits beyond its small primes"))
}

pub fn factorial(number: usize) -> BigUint {
    factorial_within(number, &Budget::default()).unwrap_or_default()
}

/// By binary splitting, which multiplies numbers of like length.
pub fn factorial_within(number: usize, budget: &Budget) -> Result<BigUint> {
    fn product(low: usize, high: usize, budget: &Budget) -> Result<BigUint> {
        let middle = low.midpoint(high);
        match high - low {
            0..8 => Ok((low..high).map(BigUint::from).product()),
            _ => times_big(&product(low, middle, budget)?, &product(middle, high, budget)?, budget),
        }
    }
    if number < 2 { Ok(BigUint::one()) } else { product(2, number + 1, budget) }
}

/// The number of ways to choose some things from at least as many.
pub fn binomial(count: &BigUint, chosen: u32, budget: &Budget) -> Result<BigUint> {
    (0..chosen).try_fold(BigUint::one(), |ways, taken| {
        budget.poll()?;
        Ok(ways * (count - taken) / (taken + 1))
    })
}

/// A long product is cut up by Karatsuba's method, so that the budget is polled within it.
fn times_big(a: &BigUint, b: &BigUint, budget: &Budget) -> Result<BigUint> {
    const UNPOLLED_BITS: u64 = 1 << 20;
    budget.poll()?;
    let half = a.bits().max(b.bits()) / 2;
    if half < UNPOLLED_BITS / 2 {
        return Ok(a * b);
    }
    let [(a_high, a_low), (b_high, b_low)] = [a, b].map(|x| (x >> half, x - (x >> half << half)));
    let (high, low) = (times_big(&a_high, &b_high, budget)?, times_big(&a_low, &b_low, budget)?);
    let middle = times_big(&(a_high + a_low), &(b_high + b_low), budget)? - &high - &low;
    Ok((high << (2 * half)) + (middle << half) + low)
}

#[inline]
pub fn times_mod(a: u64, b: u64, modulus: u64) -> u64 {
    match a.checked_mul(b) {
        Some(product) => product % modulus,
        None => (u128::from(a) * u128::from(b) % u128::from(modulus)) as u64,
    }
}

/// The sum of two numbers below a modulus that is below 2^63.
#[inline]
pub fn plus_mod(a: u64, b: u64, modulus: u64) -> u64 {
    if a + b >= modulus { a + b - modulus } else { a + b }
}

/// By repeated squaring.
pub fn power_mod(base: u64, exponent: u64, modulus: u64) -> u64 {
    (0..u64::BITS - exponent.leading_zeros()).rev().fold(1 % modulus, |power, bit| {
        let square = times_mod(power, power, modulus);
        if exponent >> bit & 1 == 1 { times_mod(square, base, modulus) } else { square }
    })
}

pub fn inverse_mod(value: u64, modulus: u64) -> Option<u64> {
    let bezout = i128::from(value).extended_gcd(&modulus.into());
    (bezout.gcd == 1).then(|| bezout.x.rem_euclid(modulus.into()) as u64)
}

/// The least number that is a mod m and b mod n, if there is one, and the lcm of m and n.
pub fn chinese_remainder((a, m): (u64, u64), (b, n): (u64, u64)) -> Option<(u128, u128)> {
    let common = m.gcd(&n);
    if a % common != b % common {
        return None;
    }
    let gap =
        ((i128::from(b) - i128::from(a)) / i128::from(common)).rem_euclid((n / common).into());
    let steps = times_mod(gap as u64, inverse_mod(m / common, n / common)?, n / common);
    Some((
        u128::from(a) + u128::from(m) * u128::from(steps),
        u128::from(m) * u128::from(n / common),
    ))
}

/// Generators of the units modulo a prime power, with their orders. The units are the direct
/// product of their cyclic groups: of one primitive root, for an odd prime.
pub fn unit_generators(prime: u64, exponent: u32) -> Vec<(u64, u64)> {
    let modulus = prime.pow(exponent);
    let count = modulus / prime * (prime - 1);
    match (prime, exponent) {
        (2, 1) => vec![],
        (2, 2) => vec![(3, 2)],
        (2, _) => vec![(modulus - 1, 2), (5, count / 2)],
        _ => {
            let primes: Vec<u64> = primes_of(count).collect();
            let generates = |&root: &u64| {
                root % prime != 0 && primes.iter().all(|q| power_mod(root, count / q, modulus) != 1)
            };
            (2..modulus).find(generates).map(|root| (root, count)).into_iter().collect()
        }
    }
}

/// Generators of the units modulo any number.
pub fn generators_of_units(modulus: u64) -> Vec<u64> {
    let lifted = factor(modulus).into_iter().flat_map(|(prime, exponent)| {
        let part = prime.pow(exponent);
        let lift = move |(root, _)| {
            chinese_remainder((root, part), (1 % (modulus / part), modulus / part))
        };
        unit_generators(prime, exponent).into_iter().filter_map(lift)
    });
    lifted.map(|(generator, _)| generator as u64).collect()
}

#[cfg(test)]
mod tests {
    use std::sync::atomic::Ordering::Relaxed;

    use super::*;

    #[test]
    fn a_long_product_is_right_and_a_factorial_can_be_stopped() {
        let budget = Budget::default();
        let (a, b) = (BigUint::from(3u32).pow(900_000), BigUint::from(7u32).pow(400_000));
        assert!(times_big(&a, &b, &budget).unwrap() == &a * &b);
        budget.alarm().store(true, Relaxed);
        assert!(matches!(factorial_within(1_000, &budget), Err(Error::Stopped)));
    }
}
