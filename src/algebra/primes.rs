//! Primality and factors of integers of any size.
//!
//! Miller and Rabin's test to the first 13 primes is a proof below 3.3 × 10^24 (Sorenson and Webster).
//! Beyond that a strong Lucas test follows, which makes it the test of Baillie, Pomerance, Selfridge
//! and Wagstaff: "composite" is still proved, and no composite number is known to pass.

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{One, ToPrimitive, Zero};

use super::error::{Error, Result};
use super::numbers::{self, gcd_big, remove_prime};
use crate::foundation::budget::Budget;
use crate::foundation::report::shorten;

const BASES: [u32; 13] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41];
/// The least composite number that passes for all those bases.
const LEAST_PSEUDOPRIME: u128 = 3_317_044_064_679_887_385_961_981;
/// Trial division goes further than the largest number whose factorial is allowed.
const TRIAL_BOUND: u64 = 1 << 17;
/// How many steps Pollard's method takes on a number of two words. It mostly finds a factor of 12 digits.
const RHO_STEPS: usize = 4_000_000;

/// Whether a number that `is_prime` accepts is thereby proved to be prime.
pub fn is_within_proof(number: &BigUint) -> bool {
    *number < LEAST_PSEUDOPRIME.into()
}

pub fn is_prime(number: &BigUint, budget: &Budget) -> Result<bool> {
    if let Some(small) = number.to_u64() {
        return Ok(numbers::is_prime(small));
    }
    if small_factor(number, 1_000, budget)?.is_some() || witness(number, budget)?.is_some() {
        return Ok(false);
    }
    Ok(is_within_proof(number) || passes_lucas(number, budget)?)
}

/// The least prime that is larger than the number.
pub fn next_prime(mut number: BigUint, budget: &Budget) -> Result<BigUint> {
    loop {
        number += 1u32;
        if is_prime(&number, budget)? {
            return Ok(number);
        }
    }
}

fn small_factor(number: &BigUint, bound: u64, budget: &Budget) -> Result<Option<u64>> {
    for prime in (2..bound).filter(|&candidate| numbers::is_prime(candidate)) {
        budget.poll()?;
        if (number % prime).is_zero() {
            return Ok(Some(prime));
        }
    }
    Ok(None)
}

/// A base that shows a large odd number to be composite, by Miller and Rabin's test.
pub fn witness(number: &BigUint, budget: &Budget) -> Result<Option<u32>> {
    let minus_one = number - 1u32;
    let twos = minus_one.trailing_zeros().unwrap_or(0);
    for base in BASES {
        let (mut power, mut passes) = (BigUint::one(), false);
        for bit in (1..minus_one.bits()).rev() {
            budget.poll()?;
            power = &power * &power * if minus_one.bit(bit) { base } else { 1 } % number;
            passes |= bit == twos && power.is_one() || bit <= twos && power == minus_one;
        }
        if !passes {
            return Ok(Some(base));
        }
    }
    Ok(None)
}

/// Jacobi's symbol, for an odd modulus.
fn jacobi(mut top: BigUint, mut modulus: BigUint) -> i8 {
    let mut sign = 1;
    while let Some(twos) = top.trailing_zeros() {
        top >>= twos;
        let two_is_no_square = modulus.bit(1) != modulus.bit(2);
        if (twos % 2 == 1 && two_is_no_square) != (top.bit(1) && modulus.bit(1)) {
            sign = -sign;
        }
        (top, modulus) = (modulus % &top, top);
    }
    if modulus.is_one() { sign } else { 0 }
}

/// The strong Lucas test with P = 1 and Selfridge's D, the first of 5, -7, 9, … that is no square mod n.
fn passes_lucas(n: &BigUint, budget: &Budget) -> Result<bool> {
    if n.sqrt().pow(2) == *n {
        return Ok(false);
    }
    let signed = |size: u64| if size % 4 == 1 { BigUint::from(size) } else { n - size };
    let mut discriminants = (5..).step_by(2).map(signed);
    let Some(d) = discriminants.find(|d| jacobi(d.clone(), n.clone()) == -1) else {
        return Ok(false);
    };
    let half = |x: BigUint| (if x.is_odd() { x + n } else { x } >> 1u8) % n;
    let q = half(half(n + 1u32 - &d));
    let index = n + 1u32;
    let twos = index.trailing_zeros().unwrap_or(0);
    // U, V and the power of Q at the index that the bits so far spell.
    let (mut u, mut v, mut power) = (BigUint::zero(), BigUint::from(2u32), BigUint::one());
    for bit in (1..index.bits()).rev() {
        budget.poll()?;
        (u, v) = (&u * &v % n, (&v * &v + (n - &power) * 2u32) % n);
        power = &power * &power % n;
        if index.bit(bit) {
            (u, v) = (half(&u + &v), half(&d * &u + &v));
            power = power * &q % n;
        }
        if bit == twos && u.is_zero() || bit <= twos && v.is_zero() {
            return Ok(true);
        }
    }
    Ok(false)
}

/// A proper divisor of a composite number, unless that takes too long to find.
pub fn divisor(number: &BigUint, budget: &Budget) -> Result<Option<BigUint>> {
    if let Some(small) = number.to_u64() {
        return Ok(numbers::primes_of(small).next().map(BigUint::from));
    }
    match small_factor(number, TRIAL_BOUND, budget)? {
        Some(prime) => Ok(Some(prime.into())),
        None => large_divisor(number, budget),
    }
}

/// By roots, and then by Pollard's rho method with Brent's search for the cycle.
fn large_divisor(number: &BigUint, budget: &Budget) -> Result<Option<BigUint>> {
    /// So many differences are multiplied for one gcd.
    const BATCH: usize = 64;
    let degrees = 2..=number.bits() / u64::from(TRIAL_BOUND.ilog2());
    for degree in degrees.filter(|&degree| numbers::is_prime(degree)) {
        budget.poll()?;
        let root = number.nth_root(degree as u32);
        if root.pow(degree as u32) == *number {
            return Ok(Some(root));
        }
    }
    let (mut x, mut anchor) = (BigUint::from(2u32), BigUint::from(2u32));
    let (mut product, mut constant) = (BigUint::one(), 1u32);
    for step in 1..=RHO_STEPS / number.bits().div_ceil(128).pow(2) as usize {
        budget.poll()?;
        x = (&x * &x + constant) % number;
        product = product * if x > anchor { &x - &anchor } else { &anchor - &x } % number;
        if step.is_multiple_of(BATCH) {
            match gcd_big(&product, number, budget)? {
                common if common.is_one() => {}
                common if common != *number => return Ok(Some(common)),
                _ => (product, constant) = (BigUint::one(), constant + 1),
            }
        }
        if step.is_power_of_two() {
            anchor.clone_from(&x);
        }
    }
    Ok(None)
}

/// The prime factors of a positive number in increasing order, each as often as it divides.
pub fn prime_factors(number: &BigUint, budget: &Budget) -> Result<Vec<BigUint>> {
    let (mut rest, mut factors) = (number.clone(), Vec::new());
    let repeated = |(prime, times): (u64, u32)| (0..times).map(move |_| BigUint::from(prime));
    for prime in (2..TRIAL_BOUND).filter(|&candidate| numbers::is_prime(candidate)) {
        if rest.to_u64().is_some() {
            break;
        }
        budget.poll()?;
        factors.extend(repeated((prime, remove_prime(&mut rest, prime, budget)?)));
    }
    let mut parts = vec![rest];
    while let Some(part) = parts.pop() {
        if let Some(small) = part.to_u64() {
            factors.extend(numbers::factor(small).into_iter().flat_map(repeated));
        } else if is_prime(&part, budget)? {
            factors.push(part);
        } else if let Some(divisor) = large_divisor(&part, budget)? {
            parts.extend([part / &divisor, divisor]);
        } else {
            let what = format!("the search for a factor of {}", shorten(&part.to_string(), 60));
            return Err(Error::limit(what, 12, "digits"));
        }
    }
    factors.sort();
    Ok(factors)
}
