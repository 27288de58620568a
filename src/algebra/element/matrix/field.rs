//! The finite rings that matrices may have their entries in.

use std::cell::RefCell;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::algebra::error::{Error, Result};
use crate::algebra::numbers::{factor, generators_of_units, inverse_mod, plus_mod, times_mod};

/// The largest field whose size is not prime. It is held as a table of logarithms.
const MAX_FIELD: u64 = 1 << 20;

/// Z/m, or GF(q) for a proper prime power. An entry is a number below the ring's size.
#[derive(Debug, Clone)]
pub struct FiniteRing {
    size: u64,
    field: Option<Rc<Field>>,
}

/// An entry's digits in base p are the coefficients of a polynomial in the generator z.
#[derive(Debug)]
struct Field {
    prime: u64,
    powers: Vec<u32>,
    logarithms: Vec<u32>,
}

impl Field {
    /// Uses the first polynomial, in counting order, whose root generates the units.
    fn new(prime: u64, size: u64) -> Self {
        let mut field = Self { prime, powers: vec![], logarithms: vec![0; size as usize] };
        for top_power in (1..size).filter(|tail| tail % prime != 0) {
            let multiples: Vec<u64> =
                std::iter::successors(Some(0), |&sum| Some(field.add(sum, top_power)))
                    .take(prime as usize)
                    .collect();
            let times_z = |&x: &u64| {
                Some(field.add(x * prime % size, multiples[(x * prime / size) as usize]))
            };
            let later = std::iter::successors(Some(prime), times_z).take_while(|&power| power != 1);
            field.powers = [1].into_iter().chain(later).map(|power| power as u32).collect();
            if field.powers.len() as u64 == size - 1 {
                break;
            }
        }
        field
            .powers
            .iter()
            .zip(0..)
            .for_each(|(&power, log)| field.logarithms[power as usize] = log);
        field
    }

    fn add(&self, mut a: u64, mut b: u64) -> u64 {
        if self.prime == 2 {
            return a ^ b;
        }
        let (mut sum, mut place) = (0, 1);
        while a | b != 0 {
            sum += plus_mod(a % self.prime, b % self.prime, self.prime) * place;
            (a, b, place) = (a / self.prime, b / self.prime, place * self.prime);
        }
        sum
    }

    fn power(&self, exponent: usize) -> u64 {
        self.powers[exponent % self.powers.len()].into()
    }

    fn logarithm(&self, unit: u64) -> usize {
        self.logarithms[unit as usize] as usize
    }
}

impl FiniteRing {
    pub fn integers_mod(modulus: i64) -> Result<Self> {
        if modulus < 2 {
            return Err(Error::invalid(format!(
                "a matrix's modulus must be at least 2, not {modulus}"
            )));
        }
        Ok(Self { size: modulus as u64, field: None })
    }

    pub fn field(size: i64) -> Result<Self> {
        thread_local!(static FIELDS: RefCell<FxHashMap<u64, Rc<Field>>> = RefCell::default());
        match factor(size.max(0) as u64)[..] {
            [(_, 1)] => Self::integers_mod(size),
            [_] if size as u64 > MAX_FIELD => {
                Err(Error::limit("a field whose size is not prime", MAX_FIELD as usize, "elements"))
            }
            [(prime, _)] => {
                let (size, make) = (size as u64, || Rc::new(Field::new(prime, size as u64)));
                let field = FIELDS
                    .with_borrow_mut(|fields| fields.entry(size).or_insert_with(make).clone());
                Ok(Self { size, field: Some(field) })
            }
            _ => Err(Error::invalid(format!(
                "there is no field of size {size}, which is not a prime power"
            ))),
        }
    }

    pub fn size(&self) -> u64 {
        self.size
    }

    /// What tells rings apart.
    pub fn key(&self) -> (u64, bool) {
        (self.size, self.field.is_some())
    }

    pub fn characteristic(&self) -> u64 {
        self.field.as_ref().map_or(self.size, |field| field.prime)
    }

    /// The entry that is written z.
    pub fn generator(&self) -> Option<u64> {
        self.field.as_ref().map(|field| field.power(1))
    }

    pub fn unit_generators(&self) -> Vec<u64> {
        self.generator().map_or_else(|| generators_of_units(self.size), |z| vec![z])
    }

    pub fn additive_generators(&self) -> Vec<u64> {
        let multiples =
            std::iter::successors(Some(1u64), |place| place.checked_mul(self.characteristic()));
        multiples.take_while(|&place| place < self.size).collect()
    }

    #[inline]
    pub fn add(&self, a: u64, b: u64) -> u64 {
        self.field.as_ref().map_or_else(|| plus_mod(a, b, self.size), |field| field.add(a, b))
    }

    #[inline]
    pub fn times(&self, a: u64, b: u64) -> u64 {
        match &self.field {
            None => times_mod(a, b, self.size),
            Some(_) if a == 0 || b == 0 => 0,
            Some(field) => field.power(field.logarithm(a) + field.logarithm(b)),
        }
    }

    pub fn negative(&self, a: u64) -> u64 {
        self.times(a, self.characteristic() - 1)
    }

    pub fn reciprocal(&self, a: u64) -> Option<u64> {
        match &self.field {
            None => inverse_mod(a, self.size),
            Some(field) => (a != 0).then(|| field.power(field.powers.len() - field.logarithm(a))),
        }
    }

    pub fn entry_text(&self, entry: u64) -> String {
        match self.field.as_ref().filter(|field| entry >= field.prime).map(|f| f.logarithm(entry)) {
            None => entry.to_string(),
            Some(1) => "z".into(),
            Some(exponent) => format!("z^{exponent}"),
        }
    }

    /// What follows a matrix's entries in its text.
    pub fn suffix(&self) -> String {
        if self.field.is_some() {
            format!("over GF({})", self.size)
        } else {
            format!("mod {}", self.size)
        }
    }
}
