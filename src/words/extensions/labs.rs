//! The words of a lab's handout.

use crate::forth::builtin::{Topic, word};
use crate::forth::fault::{Fault, Outcome};
use crate::forth::machine::Machine;
use crate::forth::source::Origin;
use crate::foundation::host::Reading;
use crate::lab::practice::practise;
use crate::lab::seal;

pub static TOPIC: Topic = Topic {
    title: "Labs",
    words: &[
        word(
            "Check-Tasks",
            "( -- )",
            "Runs the rest of a handout, going on past errors and missing answers, and says how each task stands.",
            ["S\\\" Check-Tasks \\n\\\\ Task 1.\\n2 CONSTANT n\\nT{ n -> 2 }T\" EVALUATE", "Task 1  passed\n1 of 1 task done"],
            check_tasks,
        )
        .see("Sealed? T{"),
        word(
            "Sealed?",
            "( l n -- flag )",
            "Whether a list of numbers is the one for which gw --handout made the seal n.",
            ["{ 7920 { 1 2 3 } } 905670692873 Sealed? .", "-1"],
            |m| {
                let (sealed, answers) = (m.pop_unsigned()?, m.pop_value()?);
                m.push_flag(seal::fits(&answers, sealed))
            },
        )
        .see("Check-Tasks"),
        word(
            "Run-Guest",
            "( i*x xt n -- j*x )",
            "Runs a word. During marking it sees only n values, or all if n is negative, and changes nothing of the lab's.",
            ["3 ' 1+ 1 Run-Guest .", "4"],
            |m| {
                let (inputs, action) = (m.pop_number()?, m.pop_action()?);
                m.call_guest(action, usize::try_from(inputs).ok())
            },
        )
        .unlisted(),
    ],
};

fn check_tasks(m: &mut Machine) -> Outcome {
    let (source, unread) = (m.input()?.source.clone(), m.unread()?);
    let mut text = String::from_utf8_lossy(&source.text).into_owned();
    let mut origin = source.origin.clone();
    let mut from = unread.start;
    if let Origin::Console(line) = origin {
        if m.inputs.is_interactive() {
            return Err(Fault::invalid("Check-Tasks belongs in a handout; INCLUDE that file"));
        }
        text.insert_str(0, &"\n".repeat(line - 1));
        (from, origin) = (from + line - 1, Origin::Code("<input>".into()));
        while let Some(line) = m.read_line(Reading::Source)? {
            text.extend(["\n", &String::from_utf8_lossy(&line)]);
        }
    }
    practise(m, &text, from, origin)?;
    let input = m.input_mut()?;
    input.moved = Some((input.line.start, source.text.len()));
    m.skip_to(unread.end)
}
