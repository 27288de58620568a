//! Trying a claim on the whole library, and hiding a group for an exercise.

use std::rc::Rc;

use super::arguments::with_number;
use crate::algebra::Group;
use crate::algebra::library::catalogue;
use crate::forth::builtin::{Topic, word};
use crate::forth::cell::Cell;
use crate::forth::fault::{Fault, Outcome};
use crate::forth::machine::Machine;
use crate::forth::state::calls::Trial;
use crate::forth::state::verdict::{Survey, Verdict};
use crate::forth::value::Value;
use crate::foundation::text::{counted, grouped};

const LIBRARY: &str = "The library holds the groups of order up to 255.";

pub static TOPIC: Topic = Topic {
    title: "Conjectures and exercises",
    words: &[
        word(
            "Counterexample",
            "( xt n -- G | 0 )",
            "The number of the first library group, up to order n, for which xt ( G -- flag ) is false; or 0. Each group is current in turn.",
            ["' Solvable? 255 Counterexample Name-Of TYPE", "A5"],
            |m| {
                let found = survey(m, false)?;
                m.push(found.first().copied().unwrap_or(0))
            },
        )
        .limit(LIBRARY)
        .see("Examples Why Groups-To-Order"),
        word(
            "Examples",
            "( xt n -- l )",
            "The numbers of all the library's groups, up to order n, for which xt ( G -- flag ) is true. Each group is current in turn.",
            ["[: Abelian? 0= ;] 8 Examples .", "{ 8 13 14 }"],
            |m| {
                let found = survey(m, true)?;
                m.push_list(found)
            },
        )
        .limit(LIBRARY)
        .see("Counterexample Why Search-Groups"),
        word(
            "Mystery",
            "( G seed -- G' )",
            "A copy of G with shuffled letters for names, which keeps no trace of how G was made. The same seed gives the same copy.",
            ["D4 7 Mystery Elements .", "{ d a b c e f g h }"],
            |m| with_number(m, Group::mystery, Machine::push_value),
        )
        .limit("The order may be up to 10,000.")
        .see("Table Isomorphism .Name Called\""),
    ],
};

/// The numbers of all the groups that pass the test, if `wanted`; and else of the first that fails.
fn survey(m: &mut Machine, wanted: bool) -> Outcome<Vec<Cell>> {
    m.stack.top(2)?;
    let (max_order, test) = (m.pop_number()?, m.pop_action()?);
    let count = catalogue::numbers_of_order(max_order)?.end - 1;
    let (mut found, mut because) = (Vec::new(), None);
    for number in 1..=count {
        let order = catalogue::identifier(number)?.0;
        m.host.progress(&format!("group {} of {}, order {order}", grouped(number), grouped(count)));
        let outcome = try_on(m, &test, Trial { number, count });
        m.host.progress("");
        let (answer, reason) = outcome?;
        if answer == wanted {
            because = if found.is_empty() { reason } else { because };
            found.push(number as Cell);
            if !wanted {
                break;
            }
        }
    }
    let (first, passed) =
        (found.first().map(|&number| number as usize), wanted.then_some(found.len()));
    m.note_users_test(Verdict::Survey(Survey { max_order, count, passed, first, because }))?;
    Ok(found)
}

/// The test's answer for one group, and the last test that it made on the way.
fn try_on(m: &mut Machine, test: &Value, trial: Trial) -> Outcome<(bool, Option<Rc<Verdict>>)> {
    m.budget.poll()?;
    m.collect_if_due();
    let (group, earlier) = (Group::library(trial.number as Cell, m)?, m.last_verdict()?);
    let (depth, mut latest) = (m.stack.depth, None);
    m.begin_trial(trial);
    m.within(group.clone(), |m| {
        m.push_value(group)?;
        // As a callback it cannot change the direction, which the user's group may depend on.
        let outcome = m.callback(|m| m.execute(test.clone()));
        // Numbers that Commute? has noted mean this group's elements.
        latest = m.last_verdict()?;
        Ok(outcome?)
    })?;
    let answer = pop_answer(m, test, depth)?;
    m.end_trial();
    Ok((answer, Verdict::cause(earlier, latest)))
}

fn pop_answer(m: &mut Machine, test: &Value, depth: usize) -> Outcome<bool> {
    let left = match m.stack.depth.checked_sub(depth) {
        None => "took more than the group".into(),
        Some(0) => "left nothing".into(),
        Some(1) => match m.pop_value()? {
            Value::Cell(flag) => return Ok(flag != 0),
            other => format!("left {}", m.describe(&other)),
        },
        Some(count) => format!("left {}", counted(count, "value")),
    };
    let name = m.show_briefly(test);
    let name = name.trim_start_matches(['\'', ' ']);
    Err(Fault::invalid(format!("{name} must take a group and leave one flag, but it {left}")))
}
