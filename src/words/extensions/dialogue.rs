//! What the menu is built on: keys, lines, and reading what a student types.

use std::time::Duration;

use crate::algebra::notation::grid::outside_brackets;
use crate::algebra::{Context, Element, Permutation};
use crate::forth::builtin::{Topic, word};
use crate::forth::cell::{Cell, WordId};
use crate::forth::fault::{Fault, Outcome};
use crate::forth::machine::Machine;
use crate::forth::state::dictionary::WordKind;
use crate::forth::value::Value;
use crate::foundation::host::Reading;

pub static TOPIC: Topic = Topic {
    title: "Asking questions",
    words: &[
        word(
            "Terminal?",
            "( -- flag )",
            "Whether answers come key by key, from a person at a terminal.",
            ["S\" yes\" Typed Terminal? .", "0"],
            |m| m.push_flag(m.settings.typed.is_empty() && m.host.is_terminal()),
        )
        .unlisted(),
        word(
            "Echoes?",
            "( -- flag )",
            "Whether a worksheet will show the next answer by itself.",
            ["Echoes? .", "0"],
            |m| m.push_flag(m.settings.typed.is_empty() && m.host.is_worksheet()),
        )
        .unlisted(),
        word(
            "Typed",
            "( c-addr u -- )",
            "Supplies the next answers, with semicolons between them, as if they had been typed.",
            ["S\" 8;B\" Typed Read-Answer . TYPE", "-1 8"],
            |m| {
                let answers = m.pop_text()?;
                m.settings.typed.extend(answers.split(';').map(String::from));
                Ok(())
            },
        ),
        word(
            "Read-Answer",
            "( -- c-addr u flag )",
            "Reads a whole line. The flag is false at the end of input. The string lasts until the next such string.",
            ["Read-Answer . . DROP", "0 0"],
            |m| {
                let line = match m.settings.typed.pop_front() {
                    Some(line) => Some(line.into_bytes()),
                    None => m.read_line(Reading::Answer)?,
                };
                m.push_passing_text(line.as_deref().unwrap_or_default())?;
                m.push_flag(line.is_some())
            },
        ),
        word(
            "Skip-Keys",
            "( c-addr u -- )",
            "On a terminal, drops keys for as long as they spell the string and come without a pause.",
            ["S\" op\" Skip-Keys DEPTH .", "0"],
            |m| {
                let letters = m.pop_text()?;
                // Where the terminal cannot be set up for this, the letters only show at the prompt.
                let _ = m.host.skip_keys(letters.as_bytes());
                Ok(())
            },
        )
        .unlisted(),
        word(
            "Peek-Key",
            "( -- char | 0 )",
            "On a terminal, the next key if it comes without a pause. It stays unread.",
            ["Peek-Key .", "0"],
            |m| {
                let key = m.host.peek_key();
                m.push(key.map_or(0, u32::from).into())
            },
        )
        .unlisted(),
        word(
            "Kept-Groups",
            "( -- l )",
            "The tokens of the constants and values that hold a group, oldest first.",
            ["S4 CONSTANT g 8 CONSTANT n Kept-Groups ' EXECUTE Map .", "{ S4 (order 24) }"],
            |m| {
                let holds_group = |&id: &WordId| {
                    let cell = match m.dictionary[id].kind {
                        WordKind::Constant(cell) => Some(cell),
                        WordKind::Value(address) => m.memory.fetch(address).ok(),
                        _ => None,
                    };
                    cell.is_some_and(|cell| matches!(m.heap.value(cell), Value::Group(_)))
                };
                let tokens: Vec<Cell> =
                    m.dictionary.listed().filter(holds_group).map(WordId::token).collect();
                m.push_list(tokens)
            },
        )
        .unlisted(),
        word(
            "Same-Group?",
            "( x y -- flag )",
            "Whether two values are one group object. Equal groups may differ in their generators.",
            ["S3 DUP Same-Group? . S3 D3 Same-Group? .", "-1 0"],
            |m| {
                let values = m.pop_values()?;
                m.push_flag(
                    matches!(&values, [Value::Group(g), Value::Group(h)] if g.address() == h.address()),
                )
            },
        )
        .unlisted(),
        word(
            "Milliseconds",
            "( -- n )",
            "The time since the program started.",
            ["Milliseconds Milliseconds <= .", "-1"],
            |m| m.push(m.host.milliseconds() as Cell),
        ),
        word(
            "MS",
            "( u -- )",
            "Waits for u milliseconds.",
            ["Milliseconds 20 MS Milliseconds SWAP - 20 >= .", "-1"],
            |m| {
                let time = Duration::from_millis(m.pop_count()? as u64);
                m.host.wait(time, &m.budget);
                Ok(m.budget.poll()?)
            },
        ),
        word(
            "Attempt",
            "( i*x xt -- j*x true | i*x false )",
            "Runs xt. After an error, or Ctrl-C or a limit just after a key was read, it says what went wrong and goes on.",
            ["[: 7 ;] Attempt . .", "-1 7"],
            |m| {
                let action = m.pop_action()?;
                let succeeded = m.attempt(action)?;
                m.push_flag(succeeded)
            },
        )
        .unlisted(),
        word(
            "Fresh-Line",
            "( -- )",
            "Starts a new line, unless one has just begun.",
            ["1 0 .R Fresh-Line Fresh-Line 2 .", "1\n2"],
            Machine::start_line,
        ),
        word(
            "Kept",
            "( c-addr u -- c-addr' u )",
            "A read-only copy of a string that lasts for good.",
            ["12 ' . Printed Kept 34 ' . Printed 2DROP TYPE", "12"],
            |m| {
                let text = m.pop_bytes()?;
                m.push_text(text)
            },
        )
        .unlisted(),
        word(
            ">Eles",
            "( c-addr u -- l )",
            "The numbers of the current group's elements that a string names, with spaces or commas between them.",
            ["8 >Group S\" {B, D*B}\" >Eles .", "{ 1 5 }"],
            |m| {
                let (text, group) = (m.pop_text()?, m.current()?.group.clone());
                let number = |name: &String| {
                    let element = group.element_named(name, m)?;
                    crate::words::groups::current::number_of(m, &element)
                };
                let numbers: Vec<Cell> = items(&text).iter().map(number).collect::<Outcome<_>>()?;
                m.push_list(numbers)
            },
        )
        .unlisted(),
        word(
            ">Perms",
            "( c-addr u -- l )",
            "The permutations in a string, with spaces or commas between them.",
            ["S\" (1 2)(3 4), (123)\" >Perms .", "{ (1 2)(3 4) (1 2 3) }"],
            |m| {
                let texts = items(&m.pop_text()?);
                let parse =
                    |text: &String| Ok(Element::from(Permutation::parse(text, m.direction())?.0));
                let permutations: Vec<Element> = texts.iter().map(parse).collect::<Outcome<_>>()?;
                m.push_list(permutations)
            },
        )
        .unlisted(),
        word(
            ">Numbers",
            "( c-addr u -- l )",
            "The decimal numbers in a string, with spaces or commas between them.",
            ["S\" 2, 0 4\" >Numbers .", "{ 2 0 4 }"],
            |m| {
                let parse = |text: &String| {
                    text.parse().map_err(|_| Fault::invalid(format!("{text} is not a number")))
                };
                let numbers: Vec<Cell> =
                    items(&m.pop_text()?).iter().map(parse).collect::<Outcome<_>>()?;
                m.push_list(numbers)
            },
        )
        .unlisted(),
    ],
};

/// The items of a typed set, which may stand in braces.
fn items(text: &str) -> Vec<String> {
    let text = text.trim();
    let inner = text.strip_prefix('{').and_then(|rest| rest.strip_suffix('}'));
    let parts = outside_brackets(inner.unwrap_or(text), |c| c == ',' || c.is_whitespace());
    let (mut items, mut parts) = (Vec::<String>::new(), parts.into_iter());
    while let Some(part) = parts.next() {
        match items.last_mut() {
            // As in [[1,1],[0,1]] mod 3.
            Some(item) if matches!(&*part, "mod" | "over") => {
                *item = format!("{item} {part} {}", parts.next().unwrap_or_default());
            }
            _ => items.push(part),
        }
    }
    items
}
