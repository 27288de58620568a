//! Equality and order by value, for values that hold groups and maps.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::sets::distinct_by_numbers;
use crate::algebra::Group;
use crate::algebra::stoppable;
use crate::forth::fault::Outcome;
use crate::forth::machine::Machine;
use crate::forth::value::{List, Value};

/// Groups up to this order are sorted by their elements; larger ones by their order alone.
const SORTED_BY_ELEMENTS: usize = 20_000;
/// Up to this many items, comparing is quicker than listing every group for its fingerprint.
const FEW_ITEMS: usize = 8;

impl Machine {
    pub fn equal(&mut self, left: &Value, right: &Value) -> Outcome<bool> {
        self.budget.poll()?;
        Ok(match (left, right) {
            _ if !left.extent().has_groups && !right.extent().has_groups => left == right,
            (Value::List(a), Value::List(b)) => self.all_equal(&a.items(), &b.items())?,
            (Value::Curried(a), Value::Curried(b)) => {
                self.equal(&a.argument, &b.argument)? && self.equal(&a.action, &b.action)?
            }
            (Value::Group(a), Value::Group(b)) => a.equals(b, self)?,
            (Value::Group(group), Value::List(list)) | (Value::List(list), Value::Group(group)) => {
                self.lists_group(&list.items(), group)?
            }
            (Value::Action(a), Value::Action(b)) => self.equal_actions(a, b)?,
            // A word under Counterexample may take its argument for the object or for the number.
            (Value::Group(group), &Value::Cell(number))
            | (&Value::Cell(number), Value::Group(group)) => {
                let is_on_trial = |own| self.calls.trials().iter().any(|trial| trial.number == own);
                group.catalogue_number().is_some_and(|own| own as i64 == number && is_on_trial(own))
            }
            (Value::Map(a), Value::Map(b)) => a.equals(b, self)?,
            (Value::Map(map), Value::Element(element))
            | (Value::Element(element), Value::Map(map)) => element
                .to_homomorphism(self)?
                .map_or(Ok(false), |other| map.equals(&other, self))?,
            // Each kind is named, so that a new one must say above how it compares.
            (
                Value::Cell(_)
                | Value::Big(_)
                | Value::Number(_)
                | Value::Element(_)
                | Value::List(_)
                | Value::Curried(_)
                | Value::Group(_)
                | Value::Map(_)
                | Value::Action(_),
                _,
            ) => false,
        })
    }

    /// Whether the items are a group's elements, sorted or as `Elements` gives them.
    fn lists_group(&mut self, items: &[Value], group: &Group) -> Outcome<bool> {
        let is_akin =
            |item: &Value| matches!(item, Value::Element(x) if x.is_akin(group.identity()));
        if !items.iter().all(is_akin) || group.saturated_order(self)? != items.len() {
            return Ok(false);
        }
        let identity = Value::from(group.identity().clone());
        let others = items.strip_prefix(&[identity.clone()][..]).unwrap_or(items);
        let repeats_identity = others.len() < items.len() && others.contains(&identity);
        if repeats_identity || !others.is_sorted_by(|a, b| a < b) {
            return Ok(false);
        }
        others.iter().try_fold(true, |all, item| {
            Ok(all && matches!(item, Value::Element(x) if group.contains_unchecked(x, self)?))
        })
    }

    /// The elements as a set: without repeats, and in the order of `Elements`.
    pub fn set_of(&mut self, items: Vec<Value>) -> Outcome<Value> {
        let mut items = self.sorted(items)?;
        items.dedup();
        if let Some(Value::Element(first)) = items.first()
            && let Ok(place) = items.binary_search(&first.identity(self)?.into())
        {
            items[..=place].rotate_right(1);
        }
        Ok(List::new(items)?.into_set().into())
    }

    pub fn all_equal(&mut self, left: &[Value], right: &[Value]) -> Outcome<bool> {
        let mut pairs = left.iter().zip(right);
        pairs.try_fold(left.len() == right.len(), |all, (a, b)| Ok(all && self.equal(a, b)?))
    }

    /// A stand-in without groups that sorts in the value's place. Equal values have equal keys.
    fn sort_key(&mut self, value: &Value) -> Outcome<Value> {
        self.budget.poll()?;
        let parts = match value {
            _ if !value.extent().has_groups => return Ok(value.clone()),
            Value::List(list) => {
                list.items().iter().map(|item| self.sort_key(item)).collect::<Outcome<_>>()?
            }
            Value::Group(group) => {
                let elements = if group.saturated_order(self)? <= SORTED_BY_ELEMENTS {
                    group.elements(self)?
                } else {
                    vec![]
                };
                vec![Value::integer(group.order(self)?)?, Value::list(elements)?]
            }
            Value::Map(map) if map.source().saturated_order(self)? <= SORTED_BY_ELEMENTS => {
                let images = map
                    .source()
                    .elements(self)?
                    .into_iter()
                    .map(|x| Ok(map.apply(&x, self)?.into()));
                images.collect::<Outcome<_>>()?
            }
            Value::Action(of) => {
                let degree = Value::integer(of.action.degree().clone())?;
                vec![self.sort_key(&of.action.group().clone().into())?, degree]
            }
            Value::Map(_) | Value::Curried(_) => vec![],
            Value::Cell(_) | Value::Big(_) | Value::Number(_) | Value::Element(_) => {
                return Ok(value.clone());
            }
        };
        Value::list::<Value>(parts)
    }

    /// Equal values have equal fingerprints, as do a group and any list of its elements.
    pub fn fingerprint(&mut self, value: &Value) -> Outcome<Value> {
        let mut parts = match value {
            Value::Group(group) if group.saturated_order(self)? > SORTED_BY_ELEMENTS => {
                return Value::integer(group.order(self)?);
            }
            Value::List(list) if list.len() > SORTED_BY_ELEMENTS => {
                return Value::integer(list.len());
            }
            Value::Group(group) if group.identity().automorphism_of().is_some() => {
                let elements = self.list_of(value.clone())?;
                return self.fingerprint(&elements.into());
            }
            Value::Group(group) => group.listing(self)?.iter().map(Value::from).collect(),
            // An automorphism equals the homomorphism that does the same.
            Value::Element(x) if let Some(map) = x.to_homomorphism(self)? => {
                return self.sort_key(&map.into());
            }
            Value::List(list) => list
                .items()
                .iter()
                .map(|item| self.fingerprint(item))
                .collect::<Outcome<Vec<_>>>()?,
            Value::Cell(_)
            | Value::Big(_)
            | Value::Number(_)
            | Value::Element(_)
            | Value::Curried(_)
            | Value::Map(_)
            | Value::Action(_) => return self.sort_key(value),
        };
        stoppable::sort(&mut parts, &self.budget)?;
        Value::list(parts)
    }

    pub fn sorted(&mut self, mut items: Vec<Value>) -> Outcome<Vec<Value>> {
        if !items.iter().any(|item| item.extent().has_groups) {
            stoppable::sort(&mut items, &self.budget)?;
            return Ok(items);
        }
        // Items with equal keys keep their order.
        let mut keyed: Vec<(Value, usize)> = items
            .iter()
            .zip(0..)
            .map(|(item, place)| Ok((self.sort_key(item)?, place)))
            .collect::<Outcome<_>>()?;
        stoppable::sort(&mut keyed, &self.budget)?;
        Ok(keyed.into_iter().map(|(_, place)| items[place].clone()).collect())
    }

    /// The items without any that equals an earlier one.
    pub fn distinct(&mut self, items: &[Value]) -> Outcome<Vec<Value>> {
        if let Some(distinct) = distinct_by_numbers(items) {
            return Ok(distinct);
        }
        if !items.iter().any(|item| item.extent().has_groups) {
            let polled = items.iter().take_while(|_| self.budget.poll().is_ok());
            let distinct: IndexSet<Value, FxBuildHasher> = polled.cloned().collect();
            self.budget.poll()?;
            return Ok(distinct.into_iter().collect());
        }
        let (mut distinct, mut by_key) = (Vec::new(), FxHashMap::<Value, Vec<&Value>>::default());
        for item in items {
            let alike = by_key.entry(self.fingerprint(item)?).or_default();
            if !alike.iter().try_fold(false, |any, earlier| {
                Ok(any || self.equal(earlier, item)?) as Outcome<_>
            })? {
                alike.push(item);
                distinct.push(item.clone());
            }
        }
        Ok(distinct)
    }

    /// The distinct items of `first` that are in `second` too.
    pub fn common(&mut self, first: &[Value], second: &[Value]) -> Outcome<Vec<Value>> {
        let mut common = self.distinct(first)?;
        if common.len() > 1 && !first.iter().chain(second).any(|item| item.extent().has_groups) {
            let others: IndexSet<&Value, FxBuildHasher> =
                second.iter().take_while(|_| self.budget.poll().is_ok()).collect();
            common.retain(|item| self.budget.poll().is_err() || others.contains(item));
            self.budget.poll()?;
            return Ok(common);
        }
        let is_indexed = common.len() > FEW_ITEMS;
        let (mut found, mut by_key) =
            (Vec::new(), FxHashMap::<Option<Value>, Vec<&Value>>::default());
        let key = |m: &mut Self, item: &Value| is_indexed.then(|| m.fingerprint(item)).transpose();
        for other in second {
            by_key.entry(key(self, other)?).or_default().push(other);
        }
        for item in common {
            let Some(alike) = by_key.get(&key(self, &item)?) else { continue };
            if alike
                .iter()
                .try_fold(false, |any, other| Ok(any || self.equal(&item, other)?) as Outcome<_>)?
            {
                found.push(item);
            }
        }
        Ok(found)
    }
}
