//! What a cell can stand for.

mod list;
pub mod show;

use std::cmp::Ordering;
use std::rc::Rc;

use num_bigint::BigInt;
use num_traits::ToPrimitive;

pub use self::list::List;
use super::cell::Cell;
use super::fault::{Fault, Outcome};

/// How deep objects may lie within each other. Every walk over an object relies on this bound.
const MAX_DEPTH: u32 = 1_000;
/// The most values within one object, counting each as often as it occurs.
const MAX_WEIGHT: usize = 64_000_000;
pub const MAX_INTEGER_BITS: usize = 2_000_000;

/// A plain cell, or an immutable object.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub enum Value {
    Cell(Cell),
    /// Always outside the range of a cell.
    Big(Rc<BigInt>),
    List(List),
    Curried(Rc<Curried>),
}

/// An action with one of its arguments supplied.
#[derive(Debug, PartialEq, Eq, Hash)]
pub struct Curried {
    pub argument: Value,
    pub action: Value,
    extent: Extent,
}

/// How deep and how large an object is.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Extent {
    depth: u32,
    weight: u32,
}

impl Extent {
    const ATOM: Self = Self { depth: 0, weight: 1 };
    const EMPTY: Self = Self { depth: 1, weight: 1 };

    fn holding<'a>(mut self, contents: impl IntoIterator<Item = &'a Value>) -> Outcome<Self> {
        for inner in contents.into_iter().map(Value::extent) {
            self.depth = self.depth.max(inner.depth + 1);
            self.weight = self.weight.saturating_add(inner.weight);
        }
        if self.depth > MAX_DEPTH {
            return Err(Fault::limit("objects within objects", MAX_DEPTH as usize, "levels"));
        }
        if self.weight as usize > MAX_WEIGHT {
            return Err(Fault::limit("this object", MAX_WEIGHT, "values in all"));
        }
        Ok(self)
    }
}

impl Value {
    /// A plain cell if the integer fits one.
    pub fn integer(integer: impl Into<BigInt>) -> Outcome<Self> {
        let integer = integer.into();
        check_bits(integer.bits())?;
        Ok(integer.to_i64().map_or_else(|| Self::Big(Rc::new(integer)), Self::Cell))
    }

    pub fn list(items: impl IntoIterator<Item = Self>) -> Outcome<Self> {
        List::new(items.into_iter().collect()).map(Self::List)
    }

    pub fn curried(argument: Self, action: Self) -> Outcome<Self> {
        let extent = Extent::EMPTY.holding([&argument, &action])?;
        Ok(Self::Curried(Rc::new(Curried { argument, action, extent })))
    }

    pub fn to_integer(&self) -> Option<BigInt> {
        match self {
            Self::Cell(cell) => Some((*cell).into()),
            Self::Big(big) => Some((**big).clone()),
            _ => None,
        }
    }

    fn extent(&self) -> Extent {
        match self {
            Self::Cell(_) | Self::Big(_) => Extent::ATOM,
            Self::List(list) => list.extent(),
            Self::Curried(curried) => curried.extent,
        }
    }

    /// Roughly the memory that dropping this value would free.
    pub fn unshared_bytes(&self) -> usize {
        match self {
            Self::Cell(_) => 0,
            Self::Big(big) => 64 + big.bits() as usize / 8,
            Self::List(list) => list.unshared_bytes(),
            Self::Curried(_) => size_of::<Curried>(),
        }
    }

    fn rank(&self) -> u8 {
        match self {
            Self::Cell(_) | Self::Big(_) => 0,
            Self::List(_) => 1,
            Self::Curried(_) => 2,
        }
    }
}

pub fn check_bits(bits: u64) -> Outcome {
    if bits > MAX_INTEGER_BITS as u64 {
        return Err(Fault::limit("this integer", MAX_INTEGER_BITS, "bits"));
    }
    Ok(())
}

/// The order of `Sort`: integers by size, then lists as in a dictionary.
impl Ord for Value {
    fn cmp(&self, other: &Self) -> Ordering {
        match (self, other) {
            (Self::Cell(a), Self::Cell(b)) => a.cmp(b),
            (Self::List(a), Self::List(b)) => a.items().cmp(&b.items()),
            (Self::Curried(a), Self::Curried(b)) => {
                (&a.argument, &a.action).cmp(&(&b.argument, &b.action))
            }
            _ => (self.rank(), self.to_integer()).cmp(&(other.rank(), other.to_integer())),
        }
    }
}

impl PartialOrd for Value {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
