//! The functions of Rust's that native code calls.
//!
//! Each does the usual case of a builtin, or a part of one. If it gives `None`, it has changed
//! nothing that a program can see, and the region leaves the instruction to the builtin. None runs
//! Forth, collects, or moves data space. Every loop that makes handles passes one that stops when a
//! collection is due.

use num_integer::Integer;
use num_traits::ToPrimitive;

use super::world::{RESULTS, WINDOWS, Window, World};
use crate::algebra::Element;
use crate::algebra::element::permutation::Permutation;
use crate::algebra::group::listing::Listing;
use crate::forth::cell::{Cell, flag};
use crate::forth::pitfalls::mixes_elements_and_numbers;
use crate::forth::state::dictionary::WordKind;
use crate::forth::state::memory::{CopyOrder, split};
use crate::forth::state::primitive::Routine;
use crate::forth::value::Value;

/// A larger block is left to the builtin, which may ask the host for room.
const SMALL_BLOCK: Cell = 1 << 16;
/// Every routine is passed so many cells, of which it reads the first.
pub const ARGUMENTS: usize = 4;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Callee {
    Builtin(Routine),
    Product,
    Inverse,
    Order,
    IsGroup,
    Equal,
    Unequal,
    /// Brings an address into view, and gives where its bytes are.
    View,
    /// Gives the token within a curried word, or 0, and then its values.
    Uncurry,
    /// From a permutation's images, in two cells, to a handle. It cannot fail.
    Pack,
    Unpack,
    SmallItem,
    SmallInverse,
}

pub struct Callable {
    /// It tells whether it has done the work, and leaves its results in the world.
    pub function: extern "C" fn(&mut World<'_>, Cell, Cell, Cell, Cell) -> bool,
    pub inputs: usize,
    pub outputs: usize,
    /// If not, native code checks that its arguments are plain.
    pub takes_objects: bool,
    pub gives_objects: bool,
}

/// `|world, cells| -> outputs: results`, where the results are an optional array.
macro_rules! callable {
    (|$world:pat_param $(, $cell:ident)*| -> $outputs:tt: $results:expr) => {{
        #[inline(always)]
        fn work($world: &mut World<'_>, [$($cell,)* ..]: [Cell; ARGUMENTS]) -> Option<[Cell; $outputs]> {
            $results
        }
        extern "C" fn function(world: &mut World<'_>, a: Cell, b: Cell, c: Cell, d: Cell) -> bool {
            let results = work(world, [a, b, c, d]);
            results.inspect(|results| world.results[..$outputs].copy_from_slice(results)).is_some()
        }
        let inputs = [$(stringify!($cell)),*].len();
        Callable { function, inputs, outputs: $outputs, takes_objects: false, gives_objects: false }
    }};
}

impl Callable {
    fn taking_objects(self) -> Self {
        Self { takes_objects: true, ..self }
    }

    fn on_objects(self) -> Self {
        Self { gives_objects: true, ..self.taking_objects() }
    }
}

impl Callee {
    pub fn routine(self) -> Callable {
        match self {
            Self::Builtin(routine) => for_builtin(routine),
            Self::Product => callable!(|world, left, right| -> 1: {
                if let Some(product) = world.heap.known_product(left, right, world.conventions.direction) {
                    return Some([product]);
                }
                let (left, right) = (element(world.heap.get(left))?, element(world.heap.get(right))?);
                let product = match (left.as_permutation(), right.as_permutation()) {
                    (Some(left), Some(right)) => left.times(right, world.conventions.direction).into(),
                    _ if left.is_akin(right) => left.times(right, world.conventions).ok()?,
                    _ => return None,
                };
                world.handle(product.into())
            })
            .on_objects(),
            Self::Inverse => callable!(|world, x| -> 1: {
                if let Some(inverse) = world.heap.known_inverse(x, world.conventions.direction) {
                    return Some([inverse]);
                }
                let inverse = element(world.heap.get(x))?.inverse(world.conventions).ok()?;
                world.handle(inverse.into())
            })
            .on_objects(),
            Self::Order => callable!(|world, x| -> 1: {
                let x = element(world.heap.get(x))?;
                let order = x.small_order().or_else(|| x.order(world.conventions).ok()?.to_u32());
                Some([order?.into()])
            })
            .taking_objects(),
            Self::IsGroup => {
                callable!(|world, x| -> 1: Some([flag(matches!(world.heap.get(x), Some(Value::Group(_))))])).taking_objects()
            }
            Self::Equal => callable!(|world, a, b| -> 1: Some([flag(world.equal(a, b)?)])).taking_objects(),
            Self::Unequal => callable!(|world, a, b| -> 1: Some([flag(!world.equal(a, b)?)])).taking_objects(),
            Self::View => callable!(|world, address, width, writes| -> 1: {
                match writes {
                    0 => world.memory.bytes(address, width as usize).map(drop).ok()?,
                    _ => world.memory.bytes_mut(address, width as usize).map(drop).ok()?,
                }
                let (number, offset) = split(address);
                let window = Window::onto(&mut world.memory.segments[number], number);
                world.windows[number % WINDOWS] = window;
                Some([(window.bytes + offset) as Cell])
            }),
            Self::Uncurry => callable!(|world, action, count| -> RESULTS: {
                Some(world.uncurry(action, count).unwrap_or_default())
            }),
            Self::Pack => callable!(|world, low, high| -> 1: {
                Some([world.heap.cell(Element::from(packed(low, high)).into()).ok()?])
            }),
            Self::Unpack => callable!(|world, x| -> 2: {
                small_images(world.heap.get(x).filter(|_| world.heap.has_room())?)
            }),
            Self::SmallItem => callable!(|world, items, place| -> 2: {
                match world.heap.get(items).filter(|_| world.heap.has_room())? {
                    Value::List(list) => small_images(list.items().get(place as usize)?),
                    _ => match world.listing(items)? {
                        Listing::Packed(keys) => halves(&Permutation::from_sort_key(*keys.get(place as usize)?)),
                        _ => small_images(&world.item(items, place)?),
                    },
                }
            }),
            Self::SmallInverse => callable!(|_, low, high| -> 2: halves(&packed(low, high).inverse())),
        }
    }
}

fn for_builtin(routine: Routine) -> Callable {
    match routine {
        Routine::Fill => callable!(|world, address, length, byte| -> 0: {
            world.memory.bytes_mut(address, length.try_into().ok()?).ok()?.fill(byte as u8);
            Some([])
        }),
        Routine::Copy(CopyOrder::AllAtOnce) => {
            callable!(|world, from, to, length| -> 0: world.copy(from, to, length, CopyOrder::AllAtOnce))
        }
        Routine::Copy(CopyOrder::Upward) => {
            callable!(|world, from, to, length| -> 0: world.copy(from, to, length, CopyOrder::Upward))
        }
        Routine::Copy(CopyOrder::Downward) => {
            callable!(|world, from, to, length| -> 0: world.copy(from, to, length, CopyOrder::Downward))
        }
        Routine::Compare => callable!(|world, first, first_length, second, second_length| -> 1: {
            let bytes = |address, length: Cell| world.memory.bytes(address, length.try_into().ok()?).ok();
            Some([bytes(first, first_length)?.cmp(bytes(second, second_length)?) as Cell])
        }),
        Routine::Allocate => callable!(|world, size| -> 2: {
            let size = (0..=SMALL_BLOCK).contains(&size).then_some(size as usize)?;
            Some([world.memory.allocate(size)?, 0])
        }),
        Routine::Free => callable!(|world, address| -> 1: {
            world.memory.free(address)?;
            world.windows[split(address).0 % WINDOWS] = Window::default();
            Some([0])
        }),
        Routine::DivideUnsigned => callable!(|_, low, high, divisor| -> 2: {
            if high == 0 {
                let (low, divisor) = (low as u64, divisor as u64);
                return Some([low.checked_rem(divisor)? as Cell, (low / divisor) as Cell]);
            }
            let quotient = (double(low, high) as u128).checked_div((divisor as u64).into())?;
            let quotient = u64::try_from(quotient).ok()? as Cell;
            Some([low.wrapping_sub(quotient.wrapping_mul(divisor)), quotient])
        }),
        Routine::DivideFloored => {
            callable!(|_, low, high, divisor| -> 2: floored(double(low, high), divisor))
        }
        Routine::DivideSymmetric => {
            callable!(|_, low, high, divisor| -> 2: symmetric(double(low, high), divisor))
        }
        Routine::Scale => callable!(|_, a, b, divisor| -> 1: {
            Some([floored(i128::from(a) * i128::from(b), divisor)?[1]])
        }),
        Routine::ScaleWithRest => {
            callable!(|_, a, b, divisor| -> 2: floored(i128::from(a) * i128::from(b), divisor))
        }
        Routine::Gcd => callable!(|_, a, b| -> 1: Some([a.checked_abs()?.gcd(&b.checked_abs()?)])),
        Routine::Lcm => callable!(|_, a, b| -> 1: {
            let (a, b) = (a.checked_abs()?, b.checked_abs()?);
            Some([(a / a.gcd(&b).max(1)).checked_mul(b)?])
        }),
        Routine::Length => callable!(|world, items| -> 1: match world.heap.get(items)? {
            Value::List(list) => Some([list.len() as Cell]),
            _ => Some([world.listing(items)?.len() as Cell]),
        })
        .taking_objects(),
        Routine::Nth => callable!(|world, items, place| -> 1: {
            if let Value::List(list) = world.heap.get(items)?
                && let Value::Cell(cell) = *list.items().get(place as usize)?
            {
                return Some([cell]);
            }
            let item = world.item(items, place)?;
            world.handle(item)
        })
        .on_objects(),
        Routine::Append => callable!(|world, list, item| -> 1: {
            let Value::List(list) = world.heap.get(list).filter(|_| world.heap.has_room())? else {
                return None;
            };
            let longer = list.extended(&[world.heap.value(item)]).ok()?;
            world.handle(longer.into())
        })
        .on_objects(),
        Routine::PushItem => callable!(|world, item, list| -> 0: {
            world.heap.has_room().then_some(())?;
            if world.heap.get(item).is_some() || world.heap.growing_list(list, 0)?.push_cell(item).is_none() {
                let item = world.heap.value(item);
                world.heap.growing_list(list, item.unshared_bytes())?.push(item).ok()?;
            }
            Some([])
        })
        .taking_objects(),
        Routine::Curry => callable!(|world, argument, action| -> 1: {
            let action = world.heap.value(action);
            let is_action = match action {
                Value::Cell(token) => world.dictionary.by_token(token).is_some_and(|id| {
                    !matches!(world.dictionary[id].kind, WordKind::Wordlist)
                }),
                _ => matches!(action, Value::Curried(_)),
            };
            let curried = Value::curried(world.heap.value(argument), is_action.then_some(action)?);
            world.handle(curried.ok()?)
        })
        .on_objects(),
    }
}

impl World<'_> {
    #[inline(always)]
    fn handle(&mut self, value: Value) -> Option<[Cell; 1]> {
        self.heap.has_room().then(|| self.heap.cell(value).ok().map(|cell| [cell]))?
    }

    #[inline(always)]
    fn copy(&mut self, from: Cell, to: Cell, length: Cell, order: CopyOrder) -> Option<[Cell; 0]> {
        self.memory.copy(from, to, length.try_into().ok()?, order).ok().map(|()| [])
    }

    /// A group's elements, if they have been listed.
    #[inline(always)]
    fn listing(&mut self, handle: Cell) -> Option<&Listing> {
        if self.listed.as_ref().is_none_or(|listed| listed.0 != handle) {
            self.find_listing(handle)?;
        }
        Some(&self.listed.as_ref()?.1)
    }

    #[cold]
    fn find_listing(&mut self, handle: Cell) -> Option<()> {
        let Value::Group(group) = self.heap.get(handle)? else { return None };
        self.listed = Some((handle, group.facts(self.conventions).ok()?.listing.get()?.clone()));
        Some(())
    }

    #[inline(always)]
    fn item(&mut self, items: Cell, place: Cell) -> Option<Value> {
        if let Value::List(list) = self.heap.get(items)? {
            return list.items().get(place as usize).cloned();
        }
        let listing = self.listing(items)?;
        ((place as usize) < listing.len()).then(|| listing.get(place as u32).into())
    }

    /// Unless the builtin would compute with groups, warn, or keep a verdict for `Why`.
    fn equal(&self, left: Cell, right: Cell) -> Option<bool> {
        let cells = [left, right].map(Value::Cell);
        let a = self.heap.get(left).unwrap_or(&cells[0]);
        let b = self.heap.get(right).unwrap_or(&cells[1]);
        let is_simple = |value: &Value| match value {
            Value::Cell(_) | Value::Big(_) | Value::Number(_) => true,
            Value::Element(_) => element(Some(value)).is_some(),
            Value::List(list) => !list.is_set() && !value.extent().has_groups,
            Value::Curried(_) | Value::Group(_) | Value::Map(_) | Value::Action(_) => false,
        };
        (is_simple(a) && is_simple(b) && !mixes_elements_and_numbers(a, b)).then(|| a == b)
    }

    #[inline(always)]
    fn uncurry(&mut self, action: Cell, count: Cell) -> Option<[Cell; RESULTS]> {
        match self.uncurried {
            Some((last, results)) if last == [action, count] => Some(results),
            _ => self.uncurry_afresh(action, count),
        }
    }

    #[cold]
    fn uncurry_afresh(&mut self, action: Cell, count: Cell) -> Option<[Cell; RESULTS]> {
        let (mut results, mut rest) = ([0; RESULTS], self.heap.value(action));
        for result in results.get_mut(1..=count as usize)? {
            let Value::Curried(curried) = rest else { return None };
            [*result] = self.handle(curried.argument.clone())?;
            rest = curried.action.clone();
        }
        let Value::Cell(token) = rest else { return None };
        results[0] = token;
        self.uncurried = Some(([action, count], results));
        Some(results)
    }
}

/// An element whose arithmetic runs none of the user's words.
#[inline(always)]
fn element(value: Option<&Value>) -> Option<&Element> {
    let Value::Element(x) = value? else { return None };
    let is_builtin =
        x.as_permutation().is_some() || !x.any_component(&|x| x.custom_kind().is_some());
    is_builtin.then_some(x)
}

/// The images of a permutation of 16 points, in two cells.
#[inline(always)]
pub fn small_images(value: &Value) -> Option<[Cell; 2]> {
    if let Value::Element(x) = value { halves(x.as_permutation()?) } else { None }
}

#[inline(always)]
fn halves(permutation: &Permutation) -> Option<[Cell; 2]> {
    let both = i128::from_le_bytes(permutation.small_images()?);
    Some([both as Cell, (both >> 64) as Cell])
}

#[inline(always)]
fn packed(low: Cell, high: Cell) -> Permutation {
    Permutation::from_small_images(double(low, high).to_le_bytes())
}

#[inline(always)]
fn double(low: Cell, high: Cell) -> i128 {
    i128::from(high) << 64 | i128::from(low as u64)
}

/// The remainder and the quotient, rounding towards zero.
#[inline(always)]
fn symmetric(dividend: i128, divisor: Cell) -> Option<[Cell; 2]> {
    let quotient = match Cell::try_from(dividend) {
        Ok(narrow) => narrow.checked_div(divisor)?,
        Err(_) => dividend.checked_div(divisor.into())?.try_into().ok()?,
    };
    Some([(dividend as Cell).wrapping_sub(quotient.wrapping_mul(divisor)), quotient])
}

#[inline(always)]
fn floored(dividend: i128, divisor: Cell) -> Option<[Cell; 2]> {
    let [rest, quotient] = symmetric(dividend, divisor)?;
    let borrows = rest != 0 && (rest ^ divisor) < 0;
    Some(if borrows { [rest + divisor, quotient.checked_sub(1)?] } else { [rest, quotient] })
}
