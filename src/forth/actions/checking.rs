//! Whether a user's word is an action.
//!
//! The word is a black box, so only trying it on every point and element proves anything. The laws
//! then need checking just for the products of an element and a generator. Where that is too much,
//! the generators' permutations are proved to extend to an action, and the word is held against
//! that action on a sample.

use crate::algebra::action::core::Action;
use crate::algebra::action::images::{GeneratorImages, Side};
use crate::algebra::action::places::MAX_PLACES;
use crate::algebra::{Element, Error, Group, Random};
use crate::forth::fault::{Fault, Outcome};
use crate::forth::machine::Machine;
use crate::forth::value::{ActionValue, Labels, List, Value};
use crate::foundation::text::grouped;

/// The most calls of the word for a complete check, where a point is a number. Others count for more.
const COMPLETE_CALLS: usize = 4_000_000;
/// About how many are spent on a sample, and the bounds on its size.
const SAMPLE_CALLS: usize = 200_000;
const SAMPLED_PAIRS: [usize; 2] = [8, 500];
/// What a point that holds a group counts for.
const GROUP_WEIGHT: usize = 20;
/// The system's words that are actions wherever they keep to the points.
const KNOWN_ACTIONS: [&str; 4] = ["Sends", "Conjugate", "G*", "Apply"];

/// An element, and the place to which the word sends each place.
type Row<'a> = (&'a Element, &'a [u32]);

struct Trial<'a> {
    m: &'a mut Machine,
    group: &'a Group,
    labels: &'a Labels,
    word: Value,
    /// Why it is no right action, and why it is no left one.
    failures: [Option<String>; 2],
}

fn not_an_action(witness: String) -> Fault {
    Error::witnessed("this word is not an action of the group on these points", witness).into()
}

impl Machine {
    pub fn checked_action(
        &mut self,
        group: &Group,
        points: &List,
        word: Value,
    ) -> Outcome<ActionValue> {
        if points.len() > MAX_PLACES {
            return Err(Fault::limit("this action", MAX_PLACES, "points"));
        }
        let labels = self.labels_of(points)?;
        let images =
            Trial { m: self, group, labels: &labels, word, failures: [None, None] }.run()?;
        Ok(ActionValue { action: Action::by_images(group, images, self)?, labels: Some(labels) })
    }
}

impl Trial<'_> {
    fn run(mut self) -> Outcome<GeneratorImages> {
        self.check_identity()?;
        let generators = self.group.few_generators(self.m)?;
        let rows: Vec<Vec<u32>> = generators.iter().map(|x| self.row(x)).collect::<Outcome<_>>()?;
        let known = Vec::from_iter(generators.iter().zip(rows.iter().map(Vec::as_slice)));
        for &first in &known {
            self.check_one_to_one(first)?;
            known.iter().try_for_each(|&second| self.check_product(first, second).map(drop))?;
        }
        let extent = Value::List(self.labels.list.clone()).extent();
        let weight = extent.weight as usize * if extent.has_groups { GROUP_WEIGHT } else { 1 };
        let calls = self.group.saturated_order(self.m)?.saturating_mul(weight);
        let sample = match calls {
            _ if self.is_known_action() || self.labels.list.len() == 0 => None,
            ..=COMPLETE_CALLS => self.check_all(&known).map(|()| None)?,
            _ => Some(self.check_sample(SAMPLE_CALLS / weight / 3)?),
        };
        let side = if self.failures[0].is_none() { Side::Right } else { Side::Left };
        let mut images = GeneratorImages::new(self.labels.list.len(), generators, rows, side);
        match sample {
            Some(sample) => self.compare(&images, &sample)?,
            None => images.is_proved = true,
        }
        Ok(images)
    }

    fn is_known_action(&self) -> bool {
        let dictionary = &self.m.dictionary;
        self.m.word_of(&self.word).is_ok_and(|id| {
            dictionary.is_system(id)
                && KNOWN_ACTIONS.iter().any(|&name| dictionary[id].name == name)
        })
    }

    fn name(&self, place: u32) -> String {
        self.m.show_briefly(&self.labels.list.items()[place as usize])
    }

    fn row(&mut self, element: &Element) -> Outcome<Vec<u32>> {
        let mut row = Vec::with_capacity(self.labels.list.len());
        for place in 0..self.labels.list.len() {
            self.m.budget.poll()?;
            let point = self.labels.list.items()[place].clone();
            let arguments = [point, element.clone().into()];
            let [image] = self.m.callback(|m| m.call(&self.word, arguments))?;
            let Some(found) = self.m.place_among(self.labels, &image)? else {
                let hint = self.m.hint_among(self.labels, &image)?;
                return Err(not_an_action(format!(
                    "{} sends {} to {}, which is not one of the points{}",
                    element.brief(self.m)?,
                    self.name(place as u32),
                    self.m.show_briefly(&image),
                    hint.map(|hint| format!(": {hint}")).unwrap_or_default()
                )));
            };
            row.push(found);
        }
        Ok(row)
    }

    fn check_identity(&mut self) -> Outcome {
        let mut images = self.row(self.group.identity())?.into_iter().zip(0..);
        let Some((image, place)) = images.find(|(image, place)| image != place) else {
            return Ok(());
        };
        Err(not_an_action(format!(
            "the identity must fix every point, but {} sends {} to {}",
            self.group.identity().brief(self.m)?,
            self.name(place),
            self.name(image)
        )))
    }

    fn check_one_to_one(&mut self, (element, row): Row) -> Outcome {
        let mut sources = vec![None; row.len()];
        for (&image, place) in row.iter().zip(0..) {
            if let Some(earlier) = sources[image as usize].replace(place) {
                let [earlier, place, image] = [earlier, place, image].map(|at| self.name(at));
                return Err(not_an_action(format!(
                    "{} sends both {earlier} and {place} to {image}, so its inverse cannot undo it",
                    element.brief(self.m)?
                )));
            }
        }
        Ok(())
    }

    /// Tries the word on a product, and gives that with its row.
    fn check_product(&mut self, g: Row, h: Row) -> Outcome<(Element, Vec<u32>)> {
        let product = g.0.times_unchecked(h.0, self.m)?;
        let row = self.row(&product)?;
        self.check_laws(g, h, (&product, &row))?;
        Ok((product, row))
    }

    /// Refuses the word once it has broken the laws of both sides.
    fn check_laws(&mut self, g: Row, h: Row, product: Row) -> Outcome {
        for (side, [first, second]) in [[g, h], [h, g]].into_iter().enumerate() {
            let differs = |&at: &usize| second.1[first.1[at] as usize] != product.1[at];
            if self.failures[side].is_none()
                && let Some(at) = (0..product.1.len()).find(differs)
            {
                let places =
                    [at as u32, first.1[at], second.1[first.1[at] as usize], product.1[at]];
                let [x, y, z, other] = places.map(|place| self.name(place));
                let [first, second, g, h, product] =
                    [first, second, g, h, product].map(|row| row.0.brief(self.m));
                self.failures[side] = Some(format!(
                    "{} sends {x} to {y}, and {} sends that to {z}, but {} · {} = {} sends {x} to {other}",
                    first?, second?, g?, h?, product?
                ));
            }
        }
        match &self.failures {
            [Some(right), Some(left)] if right == left => Err(not_an_action(right.clone())),
            [Some(right), Some(left)] => Err(not_an_action(format!(
                "it is no right action: {right}; and no left action: {left}"
            ))),
            _ => Ok(()),
        }
    }

    fn check_all(&mut self, generators: &[Row]) -> Outcome {
        let (listing, degree) = (self.group.listing(self.m)?, self.labels.list.len());
        let mut rows = Vec::with_capacity(listing.len() * degree);
        for element in listing.iter() {
            rows.extend(self.row(&element)?);
        }
        for (element, row) in listing.iter().zip(rows.chunks(degree)) {
            self.m.budget.poll()?;
            for &generator in generators {
                let product = element.times_unchecked(generator.0, self.m)?;
                let its_row = &rows[listing.index_of(&product)? as usize * degree..][..degree];
                self.check_laws((&element, row), generator, (&product, its_row))?;
            }
        }
        Ok(())
    }

    /// The laws for some random pairs. It gives the elements that were tried, with their rows.
    fn check_sample(&mut self, pairs: usize) -> Outcome<Vec<(Element, Vec<u32>)>> {
        let (mut sample, mut random) = (Vec::new(), Random::default());
        for _ in 0..pairs.clamp(SAMPLED_PAIRS[0], SAMPLED_PAIRS[1]) {
            let g = self.group.random(&mut random, self.m)?;
            let h = self.group.random(&mut random, self.m)?;
            let (g_row, h_row) = (self.row(&g)?, self.row(&h)?);
            let product = self.check_product((&g, &g_row), (&h, &h_row))?;
            sample.extend([(g, g_row), (h, h_row), product]);
        }
        Ok(sample)
    }

    /// Holds the word against the action that its generators' permutations extend to.
    fn compare(&mut self, images: &GeneratorImages, sample: &[(Element, Vec<u32>)]) -> Outcome {
        if let Some(places) = images.contradiction(self.group, self.m)? {
            let [from, to] = places.map(|place| self.name(place));
            return Err(not_an_action(format!(
                "some generators whose product is the identity, applied in turn, send {from} to {to}"
            )));
        }
        for (element, row) in sample {
            let due = images.of(self.group, element, self.m)?;
            if let Some(at) = (0..row.len()).find(|&at| row[at] != due[at]) {
                let [x, y, due] = [at as u32, row[at], due[at]].map(|place| self.name(place));
                return Err(not_an_action(format!(
                    "{} sends {x} to {y}, but generators whose product it is, applied in turn, send it to {due}",
                    element.brief(self.m)?
                )));
            }
        }
        self.m.warn(
            format!(
                "the word was checked only for the generators and {} random elements of this large group",
                grouped(sample.len())
            ),
            "what the generators do is proved to extend to an action, and that action is the one made",
        );
        Ok(())
    }
}
