//! Number theory and counting, exact at any size.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive, Zero};

use crate::algebra::numbers::{binomial, factorial_within};
use crate::algebra::primes;
use crate::forth::builtin::{Topic, word};
use crate::forth::fault::Outcome;
use crate::forth::machine::Machine;
use crate::forth::state::verdict::Verdict;
use crate::forth::value::{Value, check_bits};

const PRIMALITY: &str = "Above 3.3 × 10^24, a prime is a number that passes the Baillie–PSW test. That is no proof, but no composite number is known to pass.";

pub static TOPIC: Topic = Topic {
    title: "Number theory",
    words: &[
        word(
            "Prime?",
            "( n -- flag )",
            "Whether n is above 1, and has no positive divisors but 1 and itself.",
            ["91 Prime? . Why", "0\n91 is not prime:\n  it is 7 × 13."],
            |m| {
                let number = m.pop_integer()?;
                let is_prime = number.is_positive() && primes::is_prime(number.magnitude(), &m.budget)?;
                m.note_users_test(Verdict::Prime { number, is_prime })?;
                m.push_flag(is_prime)
            },
        )
        .limit(PRIMALITY)
        .see("Next-Prime Factors Why"),
        word(
            "Next-Prime",
            "( n -- p )",
            "The least prime that is larger than n.",
            ["7 Next-Prime .", "11"],
            |m| {
                let number = m.pop_integer()?.to_biguint().unwrap_or_default();
                m.push_integer(primes::next_prime(number, &m.budget)?)
            },
        )
        .limit(PRIMALITY)
        .see("Prime? Factors"),
        word(
            "Factors",
            "( n -- l )",
            "The primes whose product is n, in increasing order and with repeats.",
            ["S4 Size Factors .", "{ 2 2 2 3 }"],
            |m| {
                let number = m.pop_integer()?;
                if !number.is_positive() {
                    return Err(m.mismatch("a positive number", &Value::integer(number)?));
                }
                let factors = primes::prime_factors(number.magnitude(), &m.budget)?;
                m.push_list(factors.into_iter().map(Value::integer).collect::<Outcome<Vec<_>>>()?)
            },
        )
        .limit("Above 2^64 it may give up on a number with two different primes of more than 12 digits.")
        .see("Prime? Divisors Phi"),
        word(
            "Xgcd",
            "( a b -- g x y )",
            "The greatest common divisor g, and the numbers with ax + by = g that Euclid's algorithm gives.",
            ["240 46 Xgcd ROT . SWAP . .", "2 -9 47"],
            xgcd,
        )
        .see("Gcd Lcm Residue"),
        word(
            "Factorial",
            "( n -- n! )",
            "The product of the numbers from 1 to n, which is the order of Sn.",
            ["21 Factorial .", "51090942171709440000"],
            |m| {
                let number = pop_natural(m)?.to_u32().unwrap_or(u32::MAX);
                // n! is above (n/4)^n.
                check_bits(u64::from(number) * u64::from((number / 4).max(1).ilog2()))?;
                m.push_integer(factorial_within(number as usize, &m.budget)?)
            },
        )
        .limit("An integer may have 2,000,000 bits.")
        .see("Binomial Power"),
        word(
            "Binomial",
            "( n k -- n' )",
            "The number of ways to choose k things from n. It is 0 if k is negative or above n.",
            ["5 2 Binomial .", "10"],
            choose,
        )
        .limit("An integer may have 2,000,000 bits.")
        .see("Subsets Factorial"),
    ],
};

fn pop_natural(m: &mut Machine) -> Outcome<BigUint> {
    let value = m.pop_value()?;
    m.integer_of(&value)?.to_biguint().ok_or_else(|| m.mismatch("a number of 0 or more", &value))
}

fn choose(m: &mut Machine) -> Outcome {
    m.stack.top(2)?;
    let (chosen, count) = (m.pop_integer()?, pop_natural(m)?);
    let Some(chosen) = chosen.to_biguint().filter(|chosen| *chosen <= count) else {
        return m.push(0);
    };
    let fewer = (&count - &chosen).min(chosen).to_u32().unwrap_or(u32::MAX);
    // The result is at least (n/k)^k.
    check_bits(u64::from(fewer) * (&count / fewer.max(1)).bits().saturating_sub(1))?;
    m.push_integer(binomial(&count, fewer, &m.budget)?)
}

fn xgcd(m: &mut Machine) -> Outcome {
    m.stack.top(2)?;
    let (b, a) = (m.pop_integer()?, m.pop_integer()?);
    // Each row is a remainder r, and the x and y with ax + by = r.
    let mut row = [a.abs(), a.signum(), BigInt::zero()];
    let mut next = [b.abs(), BigInt::zero(), b.signum()];
    while !next[0].is_zero() {
        m.budget.poll()?;
        let quotient = row[0].div_floor(&next[0]);
        row.iter_mut().zip(&next).for_each(|(entry, below)| *entry -= &quotient * below);
        std::mem::swap(&mut row, &mut next);
    }
    row.into_iter().try_for_each(|entry| m.push_integer(entry))
}
