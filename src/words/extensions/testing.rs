//! Tests that a script can hold.

use crate::forth::builtin::{Topic, word};
use crate::forth::fault::{Fault, Outcome};
use crate::forth::machine::Machine;
use crate::forth::pitfalls::{NEVER_EQUAL, mixes_elements_and_numbers};
use crate::forth::state::testing::OpenTest;
use crate::forth::value::Value;
use crate::foundation::report::Report;
use crate::foundation::text::join;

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
        m.host.report(&if mixes { report.note(NEVER_EQUAL) } else { report });
    }
    Ok(())
}
