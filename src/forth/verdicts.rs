//! Remembers the last test, and puts its reason into words.

use std::collections::BTreeSet;
use std::rc::Rc;

use super::cell::{CELL, Cell, index_of};
use super::fault::Outcome;
use super::machine::Machine;
use super::state::dictionary::WordKind;
use super::state::verdict::Verdict;
use super::value::Value;
use crate::algebra::structure::explanation::Reason;
use crate::algebra::structure::reasons::Question;
use crate::foundation::report::shorten;
use crate::foundation::text::counted;

/// Where a value in an explanation is cut short.
const LONGEST_VALUE: usize = 200;

/// A reason, and the values that it points to.
pub type Explanation = (String, Vec<Value>);

impl Machine {
    /// The last test, whatever its kind. It is the same allocation until another test is made.
    pub fn last_verdict(&mut self) -> Outcome<Option<Rc<Verdict>>> {
        self.settle_commuting()?;
        Ok(self.settings.groups.last_verdict.clone())
    }

    pub fn restore_verdict(&mut self, verdict: Option<Rc<Verdict>>) -> Outcome {
        self.take_commuted()?;
        self.settings.groups.last_verdict = verdict;
        Ok(())
    }

    pub fn set_verdict(&mut self, verdict: Verdict) -> Outcome {
        self.restore_verdict(Some(Rc::new(verdict)))
    }

    /// The prelude's own tests, such as the menu's, leave the user's last one alone.
    pub fn note_users_test(&mut self, verdict: Verdict) -> Outcome {
        if self.running_span().is_users() { self.set_verdict(verdict) } else { Ok(()) }
    }

    pub fn note_question(&mut self, question: Question) -> Outcome {
        self.set_verdict(Verdict::Question(question))
    }

    /// The factors and products that `Commute?` has left in memory since the last test.
    fn take_commuted(&mut self) -> Outcome<Option<[Value; 4]>> {
        let record = self.dictionary.namesakes("(Commuted)").last();
        let Some(&WordKind::Created { address, .. }) = record.map(|id| &self.dictionary[id].kind)
        else {
            return Ok(None);
        };
        let [x, y, xy, yx, flag] = [0, 1, 2, 3, 4].map(|cell| address + cell * CELL as Cell);
        if self.memory.fetch(flag)? == 0 {
            return Ok(None);
        }
        self.memory.store(flag, 0)?;
        let [x, y, xy, yx] = [x, y, xy, yx].map(|at| self.memory.fetch(at));
        Ok(Some([x?, y?, xy?, yx?].map(|cell| self.heap.value(cell))))
    }

    /// Makes a verdict of those, while their numbers still mean the same elements.
    pub fn settle_commuting(&mut self) -> Outcome {
        let Some(mut values) = self.take_commuted()? else { return Ok(()) };
        let has_sets = values.iter().any(|value| matches!(value, Value::List(_) | Value::Group(_)));
        if let Some(current) = self.settings.groups.current.as_ref().filter(|_| !has_sets) {
            for value in &mut values {
                if let Value::Cell(number) = *value
                    && index_of(number) < current.listing.len()
                {
                    *value = current.listing.get(number as u32).into();
                }
            }
        }
        let [x, y, xy, yx] = values;
        self.set_verdict(Verdict::Commute { factors: [x, y], products: [xy, yx] })
    }

    /// After `=` or `<>`. What the prelude compares for its own ends is no test of the user's.
    pub fn note_comparison(&mut self, left: &Value, right: &Value) -> Outcome {
        let sides = [left, right];
        if sides.into_iter().any(Value::is_set)
            && sides.iter().all(|side| matches!(side, Value::Group(_) | Value::List(_)))
            && self.running_span().is_users()
        {
            self.set_verdict(Verdict::Equal([left.clone(), right.clone()]))?;
        }
        Ok(())
    }

    pub fn explain(&mut self, verdict: &Verdict) -> Outcome<Explanation> {
        Ok(match verdict {
            Verdict::Question(question) => {
                let Reason { text, elements, groups, map } = question.explain(self)?;
                let things = elements.into_iter().map(Value::from);
                let things = things.chain(groups.into_iter().map(Value::from));
                (text, things.chain(map.map(Value::from)).collect())
            }
            Verdict::Commute { factors, products } => {
                let [a, b, ab, ba] = [&factors[0], &factors[1], &products[0], &products[1]]
                    .map(|value| self.in_brief(value));
                let (a, b, ab, ba) = (a?, b?, ab?, ba?);
                let text = match self.equal(&products[0], &products[1])? {
                    true => {
                        format!("{a} and {b} commute:\n  {a} · {b} and {b} · {a} are both {ab}.")
                    }
                    false => format!(
                        "{a} and {b} do not commute:\n  {a} · {b} is {ab}, but {b} · {a} is {ba}."
                    ),
                };
                (text, factors.to_vec())
            }
            Verdict::Action(of, question) => self.explain_action(of, question)?,
            Verdict::Partition(text, sets) => {
                (text.clone(), sets.iter().cloned().map(Value::list).collect::<Outcome<_>>()?)
            }
            Verdict::Characters(calculation) => (calculation.explain(&self.budget)?, vec![]),
            Verdict::Equal(sides) => self.explain_equality(sides)?,
            Verdict::Prime { number, is_prime } => self.explain_primality(number, *is_prime)?,
            Verdict::SameItems(sides) => self.explain_same_items(sides)?,
            Verdict::Survey(survey) => self.explain_survey(survey)?,
            Verdict::Exhausted { length: 0, .. } => {
                ("The list has no items to test.".into(), vec![])
            }
            Verdict::Exhausted { wanted, length } => {
                let (result, items) = (truth(!wanted), counted(*length, "item"));
                (format!("The test is {result} for every item, in a list of {items}."), vec![])
            }
            Verdict::Found { wanted, place, item, because } => {
                let shown = self.in_brief(item)?;
                let mut text = format!("The test is {} for item {place}, {shown}.", truth(*wanted));
                if let Some(inner) = because {
                    text.extend(["\nThe last test made on it:\n", &self.explain(inner)?.0]);
                }
                (text, vec![item.clone()])
            }
        })
    }

    pub(super) fn in_brief(&mut self, value: &Value) -> Outcome<String> {
        Ok(match value {
            Value::Element(element) => element.brief(self)?,
            Value::Group(group) => format!("{} (order {})", group.title(self)?, group.order(self)?),
            _ => shorten(&self.show_briefly(value), LONGEST_VALUE),
        })
    }

    fn explain_equality(&mut self, [left, right]: &[Value; 2]) -> Outcome<Explanation> {
        if self.equal(left, right)? {
            return Ok(("They are equal: they have the same elements.".into(), vec![]));
        }
        for (one, other, which) in [(left, right, "first"), (right, left, "second")] {
            if let Some(outsider) = self.generator_outside(one, other)? {
                let shown = self.in_brief(&outsider)?;
                return Ok((
                    format!("They are not equal: {shown} is only in the {which}."),
                    vec![outsider],
                ));
            }
        }
        Ok(("They have the same elements, but not in one order; >Set sorts a list.".into(), vec![]))
    }

    /// Something that is in `one` but not in `other`.
    pub(super) fn generator_outside(
        &mut self,
        one: &Value,
        other: &Value,
    ) -> Outcome<Option<Value>> {
        let candidates = match (one, other) {
            (Value::Group(group), Value::List(list)) => {
                let listing = group.listing(self)?;
                listing.iter().take(list.len() + 1).map(Value::from).collect()
            }
            (Value::Group(group), _) => {
                let generators = group.generators().iter().chain([group.identity()]);
                generators.cloned().map(Value::from).collect()
            }
            _ => self.list_of(one.clone())?.items().to_vec(),
        };
        let Value::Group(group) = other else {
            let items = self.list_of(other.clone())?.items().to_vec();
            #[allow(clippy::mutable_key_type, reason = "a group's caches do not bear on its order")]
            let items: BTreeSet<Value> = items.into_iter().collect();
            return Ok(candidates.into_iter().find(|candidate| !items.contains(candidate)));
        };
        for candidate in candidates {
            if !matches!(&candidate, Value::Element(element) if group.contains_unchecked(element, self)?)
            {
                return Ok(Some(candidate));
            }
        }
        Ok(None)
    }
}

fn truth(flag: bool) -> &'static str {
    if flag { "true" } else { "false" }
}
