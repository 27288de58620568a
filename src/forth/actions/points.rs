//! An action's points as values, and values as its points.

use super::vectors::vector_value;
use crate::algebra::action::arrangements::Arrangement;
use crate::algebra::action::core::{Action, Rule, largest_moved_point};
use crate::algebra::action::cosets::RightCosets;
use crate::algebra::action::places::Point;
use crate::algebra::group::core::Recipe;
use crate::algebra::{Element, Error};
use crate::forth::fault::Outcome;
use crate::forth::machine::Machine;
use crate::forth::pitfalls::{NEVER_EQUAL, mixes_elements_and_numbers};
use crate::forth::value::{ActionValue, Labels, List, Value};
use crate::foundation::text::counted;

/// How many points are looked through for one that a stray value may have been meant as.
const COMPARED_FOR_HINTS: usize = 10_000;

impl Machine {
    /// A permutation group stands for its action on 1 to the largest point that it moves.
    pub fn group_action_of(&mut self, value: Value) -> Outcome<ActionValue> {
        match value {
            Value::Action(of) => Ok(of.action.check_direction(self).map(|()| of)?),
            Value::Group(group) => {
                let action = Action::natural(&group, self)?;
                self.note_points_left_out(&action);
                Ok(action.into())
            }
            other => Err(self.mismatch("an action, or a permutation group", &other)),
        }
    }

    /// Conjugate subgroups would otherwise get different counts, with nothing to show why.
    fn note_points_left_out(&mut self, action: &Action) {
        let Recipe::Subgroup(whole) = action.group().recipe() else { return };
        let (own, all) = (largest_moved_point(action.group()), largest_moved_point(whole));
        if own < all {
            self.warn_once(
                format!("this subgroup is taken to act on {}, not on {all}", counted(own, "point")),
                format!("that is as far as it moves any; write {all} On-Points after it for all"),
            );
        }
    }

    pub fn pop_group_action(&mut self) -> Outcome<ActionValue> {
        let value = self.pop_value()?;
        self.group_action_of(value)
    }

    /// Whether the value under so many others is an action.
    pub fn is_group_action_under(&mut self, others: usize) -> Outcome<bool> {
        let cell = self.stack.top(others + 1)?[0];
        Ok(matches!(self.heap.get(cell), Some(Value::Action(_))))
    }

    pub fn points_of(&mut self, of: &ActionValue) -> Outcome<List> {
        self.points_at(of, 0..of.action.places()? as u32)
    }

    pub fn points_at(
        &mut self,
        of: &ActionValue,
        places: impl IntoIterator<Item = u32>,
    ) -> Outcome<List> {
        let value = |place| self.value_of_point(of, &of.action.point_at(place));
        List::new(places.into_iter().map(value).collect::<Outcome<_>>()?)
    }

    pub fn value_of_point(&mut self, of: &ActionValue, point: &[u32]) -> Outcome<Value> {
        self.budget.poll()?;
        let (group, place) = (of.action.group(), point.first().copied().unwrap_or(0));
        let number = |place: u32| Value::Cell(i64::from(place) + 1);
        Ok(match (of.action.rule(), &of.labels) {
            (Rule::Induced(_, all), _) if all.kind == Arrangement::Colouring => {
                Value::list(point.iter().copied().map(number))?
            }
            (Rule::Induced(base, _), _) => {
                self.points_at(&of.with(base), point.iter().copied())?.into()
            }
            (_, Some(labels)) => labels.list.items()[place as usize].clone(),
            (Rule::Points | Rule::Solid(_) | Rule::Images(_), None) => number(place),
            (Rule::Itself, _) => group.listing(self)?.get(place).into(),
            (Rule::Vectors, _) => {
                let identity = group.identity().as_matrix().ok_or_else(Error::not_a_group)?;
                vector_value(&identity.vector_at(place))?
            }
            (Rule::Cosets(cosets), _) => match cosets.elements(place) {
                Some(elements) => List::new(elements.map(Value::from).collect())?.into_set().into(),
                None => cosets.representatives[place as usize].clone().into(),
            },
            (Rule::Conjugates(elements), _) => elements[place as usize].clone().into(),
        })
    }

    /// What is not a point is refused.
    pub fn point_for(&mut self, of: &ActionValue, value: &Value) -> Outcome<Point> {
        self.budget.poll()?;
        let group = of.action.group();
        let found = match (of.action.rule(), &of.labels) {
            (Rule::Induced(base, all), _) => {
                self.arrangement_for(&of.with(base), all.kind, [all.size, all.length], value)?
            }
            (_, Some(labels)) => match self.place_among(labels, value)? {
                Some(place) => Ok(vec![place]),
                None => Err(self.hint_among(labels, value)?),
            },
            (Rule::Points | Rule::Solid(_) | Rule::Images(_), None) => {
                let count = of.action.places()?;
                let place = place_of_number(value, count);
                place.map(|place| vec![place]).ok_or(Some(format!("its points are 1 to {count}")))
            }
            (Rule::Itself, _) => {
                let element = self.member_for(of, value)?;
                Ok(vec![group.listing(self)?.index_of(&element)?])
            }
            (Rule::Vectors, _) => {
                let identity = group.identity().as_matrix().ok_or_else(Error::not_a_group)?;
                Ok(vec![self.vector_for(identity, value)?.place_of_vector()])
            }
            (Rule::Cosets(cosets), _) => self.coset_for(of, cosets, value)?,
            (Rule::Conjugates(elements), _) => {
                let element = self.element_of(value.clone(), Some(group))?;
                elements.get_index_of(&element).map(|place| vec![place as u32]).ok_or(None)
            }
        };
        found.or_else(|witness| {
            let (value, title) = (self.describe(value), of.action.title(self)?);
            let reason = format!("{value} is not a point of {title}");
            Err(Error::Invalid { reason, witness }.into())
        })
    }

    fn member_for(&mut self, of: &ActionValue, value: &Value) -> Outcome<Element> {
        let element = self.element_of(value.clone(), Some(of.action.group()))?;
        Ok(of.action.group().check_member(&element, self).map(|()| element)?)
    }

    /// The point, or else why there is none. A subset may be written in any order.
    fn arrangement_for(
        &mut self,
        base: &ActionValue,
        kind: Arrangement,
        [size, length]: [usize; 2],
        value: &Value,
    ) -> Outcome<Result<Point, Option<String>>> {
        let shape = match kind {
            Arrangement::Subset => format!("a list of {}", counted(size, "different point")),
            Arrangement::Tuple => format!("a list of {}", counted(size, "point")),
            Arrangement::Colouring => {
                format!("a list of {}, each from 1 to {size}", counted(length, "colour"))
            }
        };
        let refusal = Err(Some(format!("one of its points is {shape}")));
        let items = match value {
            Value::List(_) | Value::Group(_) => self.list_of(value.clone())?,
            _ => return Ok(refusal),
        };
        let mut point = Vec::new();
        for item in items.items().iter() {
            point.extend(match kind {
                Arrangement::Colouring => place_of_number(item, size),
                _ => Some(base.action.place_of(&self.point_for(base, item)?)),
            });
        }
        if kind == Arrangement::Subset {
            point.sort_unstable();
            point.dedup();
        }
        Ok(if [items.len(), point.len()] == [length; 2] { Ok(point) } else { refusal })
    }

    /// A coset is written as its elements, or as one of them.
    fn coset_for(
        &mut self,
        of: &ActionValue,
        cosets: &RightCosets,
        value: &Value,
    ) -> Outcome<Result<Point, Option<String>>> {
        let refusal = Err(Some(
            "its points are right cosets Hx; write one as H x G*, or as any of its elements".into(),
        ));
        let items = match value {
            Value::Group(group) if group.equals(&cosets.subgroup, self)? => return Ok(Ok(vec![0])),
            Value::Group(_) => return Ok(refusal),
            Value::List(list) => list.items().to_vec(),
            element => vec![element.clone()],
        };
        let (mut members, mut places) = (Vec::new(), Vec::new());
        for item in &items {
            let member = self.member_for(of, item)?;
            places.push(cosets.place_of(&member, self)?);
            members.push(Value::from(member));
        }
        places.dedup();
        let is_whole = !matches!(value, Value::List(_))
            || self.distinct(&members)?.len() == cosets.subgroup.saturated_order(self)?;
        Ok(if is_whole && places.len() == 1 { Ok(places) } else { refusal })
    }

    /// How a value that is no point resembles one.
    pub(super) fn hint_among(&mut self, labels: &Labels, value: &Value) -> Outcome<Option<String>> {
        let points = labels.list.items();
        if points.first().is_some_and(|point| mixes_elements_and_numbers(point, value)) {
            return Ok(Some(NEVER_EQUAL.into()));
        }
        let Value::List(list) = value else { return Ok(None) };
        let sorted = self.sorted(list.items().to_vec())?;
        for point in points.iter().take(COMPARED_FOR_HINTS) {
            if let Value::List(other) = point
                && other.len() == list.len()
                && let other = self.sorted(other.items().to_vec())?
                && self.all_equal(&other, &sorted)?
            {
                let point = self.show_briefly(point);
                return Ok(Some(format!(
                    "{point} has the same items, but lists in different orders differ; Sort puts a list in order"
                )));
            }
        }
        Ok(None)
    }

    /// A point's name in a picture: short, and with a coset as Hx.
    pub fn name_of_point(&mut self, of: &ActionValue, place: u32) -> Outcome<String> {
        let point = of.action.point_at(place);
        Ok(match of.action.rule() {
            Rule::Cosets(_) if place == 0 => "H".into(),
            Rule::Cosets(cosets) => {
                let name = cosets.representatives[place as usize].short_name(self)?;
                format!("H{}{name}", if name.starts_with('(') { "" } else { "·" })
            }
            Rule::Induced(_, all) if all.kind == Arrangement::Colouring => {
                let colours = Vec::from_iter(point.iter().map(|colour| (colour + 1).to_string()));
                colours.join(if all.size < 10 { "" } else { " " })
            }
            Rule::Induced(base, all) => {
                let names = point.iter().map(|&at| self.name_of_point(&of.with(base), at));
                let names = names.collect::<Outcome<Vec<_>>>()?.join(", ");
                if all.kind == Arrangement::Subset {
                    format!("{{{names}}}")
                } else {
                    format!("({names})")
                }
            }
            _ => match self.value_of_point(of, &point)? {
                Value::Element(element) => element.short_name(self)?,
                Value::Group(group) => group.title(self)?,
                other => self.show_briefly(&other),
            },
        })
    }
}

fn place_of_number(value: &Value, count: usize) -> Option<u32> {
    match *value {
        Value::Cell(number) if (1..=count as i64).contains(&number) => Some(number as u32 - 1),
        _ => None,
    }
}
