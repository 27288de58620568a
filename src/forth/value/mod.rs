//! What a cell can stand for.

mod action;
mod list;
mod number;

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};
use std::rc::Rc;

use num_bigint::BigInt;
use num_traits::ToPrimitive;

pub use self::action::{ActionValue, Labels};
pub use self::list::List;
use super::cell::Cell;
use super::fault::{Fault, Outcome};
use crate::algebra::cyclotomic::Cyclotomic;
use crate::algebra::element::any::Numbered;
use crate::algebra::{Element, Group, Homomorphism};

/// How deep objects may lie within each other. Every walk over an object relies on this bound.
const MAX_DEPTH: u32 = 1_000;
/// The most values within one object, counting each as often as it occurs.
const MAX_WEIGHT: usize = 64_000_000;
const MAX_INTEGER_BITS: usize = 2_000_000;
/// Rough sizes apart from the contents, which pace the collector. A map counts as a group does.
const BIG_OVERHEAD_BYTES: usize = 64;
const GROUP_OVERHEAD_BYTES: usize = 1024;

/// A plain cell, or an immutable object.
///
/// Comparing groups and maps takes work, so the traits here tell them apart only by identity.
/// `Machine::equal` and its like compare by value.
#[derive(Debug, Clone)]
pub enum Value {
    Cell(Cell),
    /// Always outside the range of a cell.
    Big(Rc<BigInt>),
    /// Never an integer.
    Number(Rc<Cyclotomic>),
    Element(Element),
    List(List),
    Curried(Rc<Curried>),
    Group(Group),
    Map(Homomorphism),
    Action(ActionValue),
}

/// A word with one of its arguments supplied.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Curried {
    pub argument: Value,
    pub action: Value,
    extent: Extent,
}

/// What an object holds, in sum.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Extent {
    pub depth: u16,
    pub weight: u32,
    /// Whether it holds a group, a map or an action.
    pub has_groups: bool,
    /// Whether it holds an element whose products depend on the direction.
    pub heeds_direction: bool,
}

impl Extent {
    const ATOM: Self = Self { depth: 0, weight: 1, has_groups: false, heeds_direction: false };
    const EMPTY: Self = Self { depth: 1, ..Self::ATOM };

    #[inline]
    fn holding<'a>(mut self, contents: impl IntoIterator<Item = &'a Value>) -> Outcome<Self> {
        for value in contents {
            let inner = if let Value::Cell(_) = value { Self::ATOM } else { value.extent() };
            self.depth = self.depth.max(inner.depth + 1);
            self.weight = self.weight.saturating_add(inner.weight);
            self.has_groups |= inner.has_groups;
            self.heeds_direction |= inner.heeds_direction;
        }
        if u32::from(self.depth) > MAX_DEPTH {
            return Err(Fault::limit("objects within objects", MAX_DEPTH as usize, "levels"));
        }
        if self.weight as usize > MAX_WEIGHT {
            return Err(Fault::limit("this object", MAX_WEIGHT, "values in all"));
        }
        Ok(self)
    }
}

/// A value as the traits see it.
#[derive(PartialEq, Eq, PartialOrd, Ord, Hash)]
enum View<'a> {
    Negative(&'a BigInt),
    Cell(Cell),
    Positive(&'a BigInt),
    Number(&'a Cyclotomic),
    Element(&'a Element),
    List(&'a List),
    Curried(&'a Curried),
    Address(usize),
}

impl Value {
    /// A plain cell if the integer fits one.
    pub fn integer(integer: impl Into<BigInt>) -> Outcome<Self> {
        let integer = integer.into();
        check_bits(integer.bits())?;
        Ok(integer.to_i64().map_or_else(|| Self::Big(Rc::new(integer)), Self::Cell))
    }

    pub fn list<T: Into<Self>>(items: impl IntoIterator<Item = T>) -> Outcome<Self> {
        List::new(items.into_iter().map(Into::into).collect()).map(Self::List)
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

    #[inline]
    pub fn extent(&self) -> Extent {
        let of_group = |group: &Group| Extent {
            depth: group.identity().depth() as u16,
            has_groups: true,
            ..Extent::ATOM
        };
        match self {
            Self::Cell(_) | Self::Big(_) | Self::Number(_) => Extent::ATOM,
            Self::Element(x) if let Some(Numbered { family, .. }) = x.as_numbered() => Extent {
                depth: family.depth as u16,
                heeds_direction: family.direction.is_some(),
                ..Extent::ATOM
            },
            Self::Element(x) => Extent {
                depth: x.depth() as u16,
                heeds_direction: x.heeds_direction(),
                ..Extent::ATOM
            },
            Self::List(list) => list.extent(),
            Self::Curried(curried) => curried.extent,
            Self::Group(group) => of_group(group),
            Self::Map(map) => of_group(map.source()).max(of_group(map.target())),
            Self::Action(action) => action.extent(),
        }
    }

    /// Roughly the memory that dropping this value would free. A group's caches are counted apart.
    #[inline]
    pub fn unshared_bytes(&self) -> usize {
        match self {
            Self::Cell(_) => 0,
            Self::Big(big) => BIG_OVERHEAD_BYTES + big.bits() as usize / 8,
            Self::Number(number) if Rc::strong_count(number) > 1 => 0,
            Self::Number(number) => number.heap_bytes(),
            Self::Element(element) => element.heap_bytes(),
            Self::List(list) => list.unshared_bytes(),
            Self::Curried(_) => size_of::<Curried>(),
            Self::Group(group) => {
                GROUP_OVERHEAD_BYTES
                    + group.generators().iter().map(Element::heap_bytes).sum::<usize>()
            }
            Self::Map(_) => GROUP_OVERHEAD_BYTES,
            Self::Action(action) => action.unshared_bytes(),
        }
    }

    #[inline]
    fn view(&self) -> View<'_> {
        match self {
            Self::Cell(cell) => View::Cell(*cell),
            Self::Big(big) if **big < BigInt::ZERO => View::Negative(big),
            Self::Big(big) => View::Positive(big),
            Self::Number(number) => View::Number(number),
            Self::Element(element) => View::Element(element),
            Self::List(list) => View::List(list),
            Self::Curried(curried) => View::Curried(curried),
            Self::Group(group) => View::Address(group.address()),
            Self::Map(map) => View::Address(map.address()),
            Self::Action(of) => View::Address(of.action.address()),
        }
    }
}

pub fn check_bits(bits: u64) -> Outcome {
    if bits > MAX_INTEGER_BITS as u64 {
        return Err(Fault::limit("this integer", MAX_INTEGER_BITS, "bits"));
    }
    Ok(())
}

impl PartialEq for Value {
    fn eq(&self, other: &Self) -> bool {
        self.view() == other.view()
    }
}

impl Eq for Value {}

impl Hash for Value {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.view().hash(state);
    }
}

impl Ord for Value {
    fn cmp(&self, other: &Self) -> Ordering {
        if (self.is_number_object() || other.is_number_object())
            && let Some(order) = self.cmp_as_numbers(other)
        {
            return order;
        }
        self.view().cmp(&other.view())
    }
}

impl PartialOrd for Value {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

macro_rules! value_from {
    ($($type:ty => $variant:ident),*) => {$(
        impl From<$type> for Value {
            fn from(inner: $type) -> Self {
                Self::$variant(inner)
            }
        }
    )*};
}

value_from!(Cell => Cell, List => List, Element => Element, Group => Group, Homomorphism => Map);
