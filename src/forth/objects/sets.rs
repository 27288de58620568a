//! What one list or group holds and another lacks.

use crate::algebra::table::subset::Bits;
use crate::forth::fault::Outcome;
use crate::forth::machine::Machine;
use crate::forth::value::Value;

impl Value {
    /// Whether it is a group, or a list that was made as a set of elements.
    pub fn is_set(&self) -> bool {
        match self {
            Self::List(list) => list.is_set(),
            other => matches!(other, Self::Group(_)),
        }
    }
}

/// The items without repeats, if all are small numbers or all are numbered in one small group.
pub(super) fn distinct_by_numbers(items: &[Value]) -> Option<Vec<Value>> {
    const BOUND: u32 = 1 << 12;
    let family =
        if let Value::Element(x) = items.first()? { Some(&x.as_numbered()?.family) } else { None };
    let (mut seen, mut distinct) = (Bits::of(BOUND as usize, []), Vec::new());
    for item in items {
        let number = match item {
            Value::Cell(cell) if family.is_none() => u32::try_from(*cell).ok(),
            Value::Element(x) => {
                x.as_numbered().filter(|x| Some(&x.family) == family).map(|x| x.index)
            }
            _ => None,
        };
        let number = number.filter(|&number| number < BOUND)?;
        if !seen.contains(number) {
            seen.insert(number);
            distinct.push(item.clone());
        }
    }
    Some(distinct)
}

impl Machine {
    /// The distinct items of `first` that are not in `second`. A group there is not listed.
    pub fn items_outside(&mut self, first: &Value, second: &Value) -> Outcome<Vec<Value>> {
        let items = self.list_of(first.clone())?;
        let items = self.distinct(&items.items())?;
        let Value::Group(group) = second else {
            let others = self.list_of(second.clone())?;
            let known = self.distinct(&others.items())?;
            return Ok(self.distinct(&[&known[..], &items].concat())?.split_off(known.len()));
        };
        let mut outside = Vec::new();
        for item in items {
            let is_member = match &item {
                Value::Element(x) => x.is_akin(group.identity()) && group.contains(x, self)?,
                Value::Map(_) if group.identity().automorphism_of().is_some() => {
                    group.contains(&self.element_of(item.clone(), None)?, self)?
                }
                _ => false,
            };
            outside.extend((!is_member).then_some(item));
        }
        Ok(outside)
    }

    fn without_repeats(&mut self, items: &Value) -> Outcome<Value> {
        match items {
            Value::List(list) => Value::list(self.distinct(&list.items())?),
            group => Ok(group.clone()),
        }
    }

    /// An item that only one side has, and which side that is.
    pub fn item_in_only_one(&mut self, sides: &[Value; 2]) -> Outcome<Option<(Value, usize)>> {
        for side in [0, 1] {
            let (one, other) = (&sides[side], &sides[1 - side]);
            let outsider = match one {
                // The other side may hold automorphisms as homomorphisms, which are ordered apart.
                Value::Group(group)
                    if group.identity().automorphism_of().is_none() || other.is_set() =>
                {
                    let other = self.without_repeats(other)?;
                    self.generator_outside(one, &other)?
                }
                _ => self.items_outside(one, other)?.into_iter().next(),
            };
            if let Some(outsider) = outsider {
                return Ok(Some((outsider, side)));
            }
        }
        Ok(None)
    }
}
