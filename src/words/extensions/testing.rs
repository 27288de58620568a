//! Tests that a script can hold.

use crate::forth::builtin::{Topic, word};
use crate::forth::fault::{Fault, Outcome};
use crate::forth::machine::Machine;
use crate::forth::pitfalls::{NEVER_EQUAL, mixes_elements_and_numbers};
use crate::forth::state::testing::OpenTest;
use crate::forth::value::Value;
use crate::foundation::report::Report;
use crate::foundation::text::{counted, join};

/// How many values of each side a failed test shows.
const VALUES_SHOWN: usize = 20;

pub static TOPIC: Topic = Topic {
    title: "Tests",
    words: &[
        word(
            "T{",
            "( -- )",
            "Starts a test: T{ code -> expected }T. A failure is reported, the run goes on, and it exits with 1.",
            ["T{ 1 2 + -> 3 }T DEPTH .", "0"],
            |m| {
                let test = OpenTest { opened: m.running_span(), depth: m.stack.depth, found: None };
                m.settings.open_tests.begin(test);
                Ok(())
            },
        ),
        word(
            "->",
            "( i*x -- )",
            "Takes what the code under test left.",
            ["T{ 1 2 -> DEPTH . 1 2 }T", "0"],
            |m| {
                let test = m.settings.open_tests.take_before_arrow();
                let test = test.ok_or(Fault::Unmatched { wanted: "T{", open: None })?;
                let depth = test.depth.min(m.stack.depth);
                let found = Some(m.pop_down_to(depth)?);
                m.settings.open_tests.begin(OpenTest { found, depth, ..test });
                Ok(())
            },
        ),
        word(
            "}T",
            "( i*x -- )",
            "Ends a test, and compares the values as = does.",
            ["T{ 1 3 Range -> { 1 2 3 } }T DEPTH .", "0"],
            end_test,
        ),
    ],
};

fn end_test(m: &mut Machine) -> Outcome {
    let Some(OpenTest { opened, depth, found: Some(found) }) = m.settings.open_tests.end() else {
        return Err(Fault::Unmatched { wanted: "T{ and ->", open: None });
    };
    let expected = m.pop_down_to(depth)?;
    let passed = m.all_equal(&found, &expected)?;
    let difference = if passed { None } else { hidden_difference(m, &found, &expected)? };
    if m.host.is_worksheet() {
        m.host.note_test(&opened.excerpt().place, passed);
    }
    if !passed {
        let shown = |values: &[Value]| match values {
            [] => "nothing".into(),
            _ => join(values.iter().take(VALUES_SHOWN).map(|value| m.show_briefly(value)), " "),
        };
        let message =
            format!("test failed: expected {}, but found {}", shown(&expected), shown(&found));
        m.failed_tests.add_one();
        let mixes = found.iter().zip(&expected).any(|(a, b)| mixes_elements_and_numbers(a, b));
        let report = Report::error(message).at(Some(opened.excerpt()));
        let notes = mixes.then(|| NEVER_EQUAL.into()).into_iter().chain(difference);
        m.host.report(&notes.fold(report, Report::note));
    }
    Ok(())
}

/// Where two lists part, if they are too long to be shown whole.
fn hidden_difference(
    m: &mut Machine,
    found: &[Value],
    expected: &[Value],
) -> Outcome<Option<String>> {
    for pair @ (one, other) in found.iter().zip(expected) {
        let (Value::List(found), Value::List(expected)) = pair else { continue };
        let is_cut = [one, other].iter().any(|list| m.show_briefly(list).ends_with('…'));
        if !is_cut || m.equal(one, other)? {
            continue;
        }
        let (found, expected) = (found.items().to_vec(), expected.items().to_vec());
        if found.len() != expected.len() {
            let (wanted, had) = (counted(expected.len(), "item"), found.len());
            return Ok(Some(format!("a list should have {wanted}, but has {had}")));
        }
        for (place, (found, expected)) in found.iter().zip(&expected).enumerate() {
            if !m.equal(found, expected)? {
                let (wanted, had) = (m.show_briefly(expected), m.show_briefly(found));
                return Ok(Some(format!(
                    "at place {place}, a list should have {wanted}, but has {had}"
                )));
            }
        }
    }
    Ok(None)
}
