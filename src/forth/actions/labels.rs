//! Finding a value among an action's points, and comparing actions by their points.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::algebra::action::core::{Action, Rule};
use crate::algebra::action::images::{GeneratorImages, Side};
use crate::algebra::{Element, Group};
use crate::forth::fault::{Fault, Outcome};
use crate::forth::machine::Machine;
use crate::forth::value::{ActionValue, Labels, List, Value};

impl Machine {
    /// A value that is repeated counts once.
    pub fn labels_of(&mut self, values: &List) -> Outcome<Rc<Labels>> {
        let distinct = self.distinct(&values.items())?;
        let has_groups = distinct.iter().any(|value| value.extent().has_groups);
        let mut labels = Labels { list: List::new(distinct)?, places: FxHashMap::default() };
        for (value, place) in labels.list.items().iter().zip(0..) {
            self.budget.poll()?;
            let key = if has_groups { self.fingerprint(value)? } else { value.clone() };
            labels.places.entry(key).or_default().push(place);
        }
        Ok(Rc::new(labels))
    }

    pub(super) fn place_among(&mut self, labels: &Labels, value: &Value) -> Outcome<Option<u32>> {
        let has_groups = Value::List(labels.list.clone()).extent().has_groups;
        let candidates = match (has_groups, value.extent().has_groups) {
            (false, false) => return Ok(labels.places.get(value).map(|places| places[0])),
            (false, true) => (0..labels.list.len() as u32).collect(),
            (true, _) => labels.places.get(&self.fingerprint(value)?).cloned().unwrap_or_default(),
        };
        for place in candidates {
            let label = labels.list.items()[place as usize].clone();
            if self.equal(&label, value)? {
                return Ok(Some(place));
            }
        }
        Ok(None)
    }

    /// On elements, on subgroups, or on sets of elements.
    pub fn conjugation_action(&mut self, group: &Group, points: Value) -> Outcome<ActionValue> {
        let list = self.list_of(points)?;
        let is_many = |item: &Value| matches!(item, Value::Group(_) | Value::List(_));
        if !list.items().iter().any(is_many) {
            let elements = self.elements_of(list.into(), Some(group))?;
            return Ok(Action::by_conjugation(group, elements, self)?.into());
        }
        let mut points = Vec::with_capacity(list.len());
        for item in list.items().iter() {
            points.push(self.conjugate_of(item, group.identity(), group)?);
        }
        let are_groups = points.iter().all(|point| matches!(point, Value::Group(_)));
        let (labels, generators) =
            (self.labels_of(&List::new(points)?)?, group.few_generators(self)?);
        let mut rows = vec![Vec::new(); generators.len()];
        for (by, row) in generators.iter().zip(&mut rows) {
            for point in labels.list.items().iter() {
                let conjugate = self.conjugate_of(point, by, group)?;
                let Some(place) = self.place_among(&labels, &conjugate)? else {
                    let names =
                        [point, &by.clone().into(), &conjugate].map(|x| self.show_briefly(x));
                    return Err(Action::not_closed_under_conjugation(names).into());
                };
                row.push(place);
            }
        }
        let mut images = GeneratorImages::new(labels.list.len(), generators, rows, Side::Right);
        images.is_proved = true;
        images.conjugated = Some(if are_groups { "subgroup" } else { "set" });
        Ok(ActionValue { action: Action::by_images(group, images, self)?, labels: Some(labels) })
    }

    fn conjugate_of(&mut self, point: &Value, by: &Element, group: &Group) -> Outcome<Value> {
        self.budget.poll()?;
        match point {
            Value::Group(subgroup) => {
                group.check_akin_group(subgroup, self)?;
                let is_unmoved = by == group.identity();
                Ok(if is_unmoved { subgroup.clone() } else { subgroup.conjugate(by, self)? }.into())
            }
            Value::List(_) => {
                let elements = self.elements_of(point.clone(), Some(group))?;
                let conjugates = elements.iter().map(|x| Ok(x.conjugate(by, self)?.into()));
                let conjugates = conjugates.collect::<Outcome<_>>()?;
                self.set_of(conjugates)
            }
            _ => Err(self.mismatch("only elements, or only subgroups and sets", point)),
        }
    }

    /// What a saved dictionary says of an action: the images of the places under some generators.
    pub fn restored_action(
        &mut self,
        group: &Group,
        points: &List,
        generators: Vec<Element>,
        rows: Vec<Vec<i64>>,
        side: Side,
    ) -> Outcome<ActionValue> {
        let labels = self.labels_of(points)?;
        let is_permutation = |row: &Vec<i64>| {
            let mut sorted = row.clone();
            sorted.sort_unstable();
            sorted.into_iter().eq(1..=labels.list.len() as i64)
        };
        if rows.len() != generators.len() || !rows.iter().all(is_permutation) {
            return Err(Fault::invalid("each generator needs a permutation of the points' places"));
        }
        generators.iter().try_for_each(|generator| group.check_akin(generator, self))?;
        let places = |row: Vec<i64>| row.into_iter().map(|number| number as u32 - 1).collect();
        let rows = rows.into_iter().map(places).collect();
        let images = GeneratorImages::new(labels.list.len(), generators, rows, side);
        Ok(ActionValue { action: Action::by_images(group, images, self)?, labels: Some(labels) })
    }

    /// Whether one group does the same to the same points, in whatever order they are listed.
    pub fn equal_actions(&mut self, left: &ActionValue, right: &ActionValue) -> Outcome<bool> {
        let (a, b) = (&left.action, &right.action);
        if a.address() == b.address() {
            return Ok(true);
        }
        a.check_direction(self).and(b.check_direction(self))?;
        if a.degree() != b.degree() || !a.group().equals(b.group(), self)? {
            return Ok(false);
        }
        match (a.rule(), b.rule()) {
            (Rule::Points, Rule::Points) | (Rule::Itself, Rule::Itself) => return Ok(true),
            (Rule::Cosets(x), Rule::Cosets(y)) => {
                return Ok(x.subgroup.equals(&y.subgroup, self)?);
            }
            (Rule::Induced(a_base, x), Rule::Induced(b_base, y))
                if a.places().is_err() || b.places().is_err() =>
            {
                let bases = [left.with(a_base), right.with(b_base)];
                return Ok((x.kind, x.size) == (y.kind, y.size)
                    && self.equal_on_places(&bases[0], &bases[1], true)?);
            }
            _ if a.places().is_err() || b.places().is_err() => return Ok(false),
            _ => {}
        }
        self.equal_on_places(left, right, false)
    }

    fn equal_on_places(
        &mut self,
        left: &ActionValue,
        right: &ActionValue,
        in_one_order: bool,
    ) -> Outcome<bool> {
        let (a, b) = (&left.action, &right.action);
        let theirs = self.points_of(right).and_then(|points| self.labels_of(&points))?;
        let mut partners = Vec::new();
        for point in self.points_of(left)?.items().iter() {
            let Some(place) = self.place_among(&theirs, point)? else { return Ok(false) };
            partners.push(place);
        }
        if a.degree() != b.degree() || in_one_order && !partners.is_sorted() {
            return Ok(false);
        }
        let rows = a.generator_images(self)?;
        for (generator, ours) in a.generators(self)?.iter().zip(rows) {
            let theirs = b.images_unchecked(generator, self)?;
            let mut pairs = ours.iter().zip(&partners);
            if !pairs.all(|(&image, &at)| partners[image as usize] == theirs[at as usize]) {
                return Ok(false);
            }
        }
        // A left and a right action that agree on generators agree on their products if those commute.
        let commute = |x: &Vec<u32>, y: &Vec<u32>| {
            x.iter().zip(y).all(|(&by_x, &by_y)| y[by_x as usize] == x[by_y as usize])
        };
        Ok(a.side(self) == b.side(self) || rows.iter().all(|x| rows.iter().all(|y| commute(x, y))))
    }
}
