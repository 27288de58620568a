//! Values as groups, elements and maps, by the conventions for numbers.

use crate::algebra::stoppable;
use crate::algebra::{Element, Group, Homomorphism};
use crate::forth::cell::{Cell, index_of};
use crate::forth::fault::{Fault, Outcome};
use crate::forth::machine::Machine;
use crate::forth::value::{List, Value};

impl Machine {
    /// A number is one of the library's groups.
    pub fn group_of(&mut self, value: Value) -> Outcome<Group> {
        match value {
            Value::Group(group) => Ok(group.check_direction(self).map(|()| group)?),
            Value::Cell(number) if self.describes_as_number(number) => {
                Ok(Group::library(number, self)?)
            }
            other => Err(self.mismatch("a group", &other)),
        }
    }

    fn describes_as_number(&self, cell: Cell) -> bool {
        self.dictionary.by_token(cell).is_none() && self.memory.locate(cell).is_none()
    }

    pub fn pop_group(&mut self) -> Outcome<Group> {
        let value = self.pop_value()?;
        self.group_of(value)
    }

    /// Two groups, the deeper first.
    pub fn pop_groups(&mut self) -> Outcome<[Group; 2]> {
        let [first, second] = self.pop_values()?;
        Ok([self.group_of(first)?, self.group_of(second)?])
    }

    /// The number of an element of a group of this order.
    pub fn element_number(&mut self, number: Cell, group: &Group, order: usize) -> Outcome<u32> {
        if index_of(number) < order {
            return Ok(number as u32);
        }
        if group.catalogue_number() == Some(1) && self.describes_as_number(number) {
            let found = format!(
                "{number}; write G Element\" {number}\", or first choose a group with >Group"
            );
            return Err(Fault::expected(
                "an element of group 1, of order 1, which is current",
                found,
            ));
        }
        let expected =
            format!("an element of {}, of order {order} (0 to {})", group.title(self)?, order - 1);
        let found = if self.describes_as_number(number) {
            let spelling = self.right_spelling(number, group);
            spelling
                .map_or(number.to_string(), |spelling| format!("{number} as a place; {spelling}"))
        } else {
            self.describe(&number.into())
        };
        Err(Fault::expected(expected, found))
    }

    /// A number is an element of the group that `of` lies in, or else of the current group.
    pub fn element_of(&mut self, value: Value, of: Option<&Group>) -> Outcome<Element> {
        match value {
            Value::Element(element) => Ok(element),
            Value::Cell(number) => {
                let group = match of {
                    Some(group) if number == 0 => {
                        return self
                            .note_numbered(0, group.identity(), group)
                            .map(|()| group.identity().clone());
                    }
                    Some(group) => group.ambient().clone(),
                    None => self.current()?.group.clone(),
                };
                if let Some(element) = group.residue_numbered(number) {
                    return Ok(element);
                }
                let listing = group.listing(self)?;
                let element = listing.get(self.element_number(number, &group, listing.len())?);
                self.note_numbered(number, &element, &group).map(|()| element)
            }
            Value::Map(map) => Ok(map.to_automorphism(self)?),
            other => Err(self.mismatch("an element", &other)),
        }
    }

    pub fn pop_element(&mut self) -> Outcome<Element> {
        let value = self.pop_value()?;
        self.element_of(value, None)
    }

    pub fn elements_of(&mut self, list: Value, of: Option<&Group>) -> Outcome<Vec<Element>> {
        let list = self.list_of(list)?;
        let element = |item: &Value| {
            self.budget.poll()?;
            self.element_of(item.clone(), of)
        };
        list.items().iter().map(element).collect()
    }

    /// A group and some of its elements, from a list above it.
    pub fn pop_group_and_elements(&mut self) -> Outcome<(Group, Vec<Element>)> {
        let [group, list] = self.pop_values()?;
        let group = self.group_of(group)?;
        Ok((group.clone(), self.elements_of(list, Some(&group))?))
    }

    /// A group stands for its elements.
    pub fn list_of(&mut self, value: Value) -> Outcome<List> {
        match value {
            Value::List(list) => Ok(list),
            Value::Group(group) => {
                let elements = group.listing(self)?.iter().map(Value::from);
                List::new(stoppable::collect(elements, &self.budget)?)
            }
            other => Err(self.mismatch("a list", &other)),
        }
    }

    pub fn pop_list(&mut self) -> Outcome<List> {
        let value = self.pop_value()?;
        self.list_of(value)
    }

    pub fn numbers_of(&mut self, list: Value) -> Outcome<Vec<Cell>> {
        let number =
            |item: &Value| if let Value::Cell(cell) = item { Ok(*cell) } else { Err(item.clone()) };
        let numbers: Result<Vec<Cell>, Value> =
            self.list_of(list)?.items().iter().map(number).collect();
        numbers.map_err(|other| self.mismatch("a list of numbers", &other))
    }

    pub fn pop_number_list(&mut self) -> Outcome<Vec<Cell>> {
        let list = self.pop_value()?;
        self.numbers_of(list)
    }

    /// An automorphism stands for its map.
    pub fn map_of(&mut self, value: Value) -> Outcome<Homomorphism> {
        match &value {
            Value::Map(map) => Ok(map.clone()),
            Value::Element(element) if let Some(map) = element.to_homomorphism(self)? => Ok(map),
            _ => Err(self.mismatch("a homomorphism", &value)),
        }
    }

    pub fn pop_map(&mut self) -> Outcome<Homomorphism> {
        let value = self.pop_value()?;
        self.map_of(value)
    }

    /// Each must be in the order of `Elements`.
    pub fn push_sets(&mut self, sets: Vec<Vec<Element>>) -> Outcome {
        let set = |members: Vec<Element>| {
            self.budget.poll()?;
            let members = stoppable::collect(members.into_iter().map(Value::from), &self.budget)?;
            Ok(List::new(members)?.into_set())
        };
        let sets: Vec<List> = sets.into_iter().map(set).collect::<Outcome<_>>()?;
        self.push_list(sets)
    }

    pub fn push_lists<T: Into<Value>>(&mut self, lists: Vec<Vec<T>>) -> Outcome {
        let lists: Vec<Value> = lists.into_iter().map(Value::list).collect::<Outcome<_>>()?;
        self.push_list(lists)
    }
}
