//! What one list or group holds and another lacks.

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

impl Machine {
    /// The distinct items of `first` that are not in `second`. A group there is not listed.
    pub fn items_outside(&mut self, first: &Value, second: &Value) -> Outcome<Vec<Value>> {
        let items = self.list_of(first.clone())?.items().to_vec();
        let Value::Group(group) = second else {
            let others = self.list_of(second.clone())?.items().to_vec();
            let known = self.distinct(&others)?;
            return Ok(self.distinct(&[&known[..], &items].concat())?.split_off(known.len()));
        };
        let mut outside = Vec::new();
        for item in self.distinct(&items)? {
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

    /// An item that only one side has, and which side that is.
    pub fn item_in_only_one(&mut self, sides: &[Value; 2]) -> Outcome<Option<(Value, usize)>> {
        for side in [0, 1] {
            let (one, other) = (&sides[side], &sides[1 - side]);
            let outsider = match one {
                Value::Group(_) => self.generator_outside(one, other)?,
                _ => self.items_outside(one, other)?.into_iter().next(),
            };
            if let Some(outsider) = outsider {
                return Ok(Some((outsider, side)));
            }
        }
        Ok(None)
    }
}
