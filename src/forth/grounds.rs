//! The reasons for the tests on numbers, on sets, and on the whole library.

use num_bigint::BigInt;

use super::fault::Outcome;
use super::machine::Machine;
use super::state::calls::Trial;
use super::state::verdict::Survey;
use super::value::Value;
use super::verdicts::Explanation;
use crate::algebra::library::catalogue;
use crate::algebra::{Conventions, Group, primes};
use crate::foundation::report::shorten;
use crate::foundation::text::{counted, grouped};

/// As in "group 23, A4 (order 12)". It has its own budget, since it is wanted after Ctrl-C too.
fn library_title(number: usize) -> Outcome<String> {
    let cx = &mut Conventions::default();
    let name = Group::library(number as i64, cx)?.structure_name(cx)?;
    Ok(format!("group {number}, {name} (order {})", catalogue::identifier(number)?.0))
}

impl Trial {
    /// For a report of what stopped the search.
    pub(super) fn note(&self) -> Option<String> {
        let (title, done) = (library_title(self.number).ok()?, grouped(self.number - 1));
        Some(format!("while testing {title}, with {done} of {} done", counted(self.count, "group")))
    }
}

impl Machine {
    pub(super) fn explain_primality(
        &mut self,
        number: &BigInt,
        is_prime: bool,
    ) -> Outcome<Explanation> {
        let brief = |number: &dyn ToString| shorten(&number.to_string(), 60);
        let (size, budget, mut factors) = (number.magnitude(), &self.budget, Vec::new());
        let (claim, grounds) = if is_prime && primes::is_within_proof(size) {
            (
                "is prime",
                match size.sqrt() {
                    root if root < 2u32.into() => {
                        "no number between 1 and itself divides it".into()
                    }
                    root => format!(
                        "no number from 2 to its square root, {root} rounded down, divides it"
                    ),
                },
            )
        } else if is_prime {
            (
                "is almost surely prime",
                "it passes the Baillie–PSW test, as no composite number is known to".into(),
            )
        } else if *number < 2.into() {
            ("is not prime", "a prime is at least 2".into())
        } else if let Some(divisor) = primes::divisor(size, budget)? {
            let cofactor = size / &divisor;
            let grounds = format!("it is {} × {}", brief(&divisor), brief(&cofactor));
            factors = vec![Value::integer(divisor)?, Value::integer(cofactor)?];
            ("is not prime", grounds)
        } else {
            let test = primes::witness(size, budget)?
                .map_or("the strong Lucas test".into(), |base| {
                    format!("the Miller–Rabin test to base {base}")
                });
            (
                "is not prime",
                format!("it fails {test}, which every prime passes, though no factor was found"),
            )
        };
        Ok((format!("{} {claim}:\n  {grounds}.", brief(number)), factors))
    }

    pub(super) fn explain_same_items(&mut self, sides: &[Value; 2]) -> Outcome<Explanation> {
        let Some((outsider, side)) = self.item_in_only_one(sides)? else {
            return Ok((
                "They are equal as sets: each item of one is in the other.".into(),
                vec![],
            ));
        };
        let (shown, which) = (self.in_brief(&outsider)?, ["first", "second"][side]);
        Ok((format!("They are not equal as sets: {shown} is only in the {which}."), vec![outsider]))
    }

    pub(super) fn explain_survey(&mut self, survey: &Survey) -> Outcome<Explanation> {
        let Survey { max_order, count, passed, first, because } = survey;
        let groups = format!("{} of order up to {max_order}", counted(*count, "group"));
        let Some(number) = *first else {
            let truth = *passed != Some(0);
            let tried = format!(
                "every group of order up to {max_order}: {} tried",
                counted(*count, "group")
            );
            return Ok((format!("The test is {truth} for {tried}."), vec![]));
        };
        let title = library_title(number)?;
        let mut text = match (passed, number - 1) {
            (Some(passed), _) => format!(
                "The test is true for {} of the {groups}. The first is {title}.",
                grouped(*passed)
            ),
            (None, 0) => format!("The test is false for {title}."),
            (None, before) => format!(
                "The test is false for {title}, and true for the {} before it.",
                counted(before, "group")
            ),
        };
        let group = Group::library(number as i64, self)?;
        if let Some(inner) = because {
            let (reason, _) = self.within(group.clone(), |m| m.explain(inner))?;
            text.extend(["\nThe last test made on it:\n", &reason]);
        }
        Ok((text, vec![group.into()]))
    }
}
