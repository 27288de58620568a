//! Printing values, text and pictured numbers.

use unicode_width::UnicodeWidthStr;

use crate::forth::builtin::{Topic, word};
use crate::forth::cell::{Cell, index_of};
use crate::forth::fault::{Fault, Outcome, code};
use crate::forth::machine::Machine;
use crate::forth::objects::show::digits;
use crate::forth::state::builtin_record::Replay;
use crate::forth::state::memory::{BASE, PICTURE_SIZE};
use crate::forth::state::primitive::Primitive;

pub static TOPIC: Topic = Topic {
    title: "Printing",
    words: &[
        word(
            ".",
            "( x -- )",
            "Prints any value, and a space.",
            ["{ 1 { 2 } } .", "{ 1 { 2 } }"],
            |m| {
                let value = m.pop_value()?;
                let text = m.show(&value)?;
                m.print(text + " ")
            },
        ),
        word(
            ".R",
            "( x n -- )",
            "Prints any value at the right of a field n wide.",
            ["'|' EMIT 7 2 .R", "| 7"],
            |m| {
                let (width, value) = (m.pop_number()?, m.pop_value()?);
                let text = m.show(&value)?;
                print_right(m, &text, width)
            },
        ),
        word(
            ".Source",
            "( x -- )",
            "Prints text that reads back as an equal value.",
            ["10 ' + Curry .Source", "10 ' + Curry"],
            |m| {
                let value = m.pop_value()?;
                m.print(m.source_of(&value)? + " ")
            },
        ),
        word(
            "U.R",
            "( u n -- )",
            "Prints a cell without sign, at the right of a field n wide.",
            ["-1 0 U.R", "18446744073709551615"],
            |m| {
                m.stack.top(2)?;
                let (width, number) = (m.pop_number()?, m.pop_unsigned()?);
                print_right(m, &digits(number, m.base()?), width)
            },
        ),
        word(
            "D.R",
            "( d n -- )",
            "Prints a double at the right of a field n wide.",
            ["'|' EMIT -7. 3 D.R", "| -7"],
            |m| {
                let (width, double) = (m.pop_number()?, m.pop_double()?);
                print_right(m, &digits(double, m.base()?), width)
            },
        ),
        word(
            "EMIT",
            "( char -- )",
            "Prints a byte, or from 256 up the Unicode character.",
            ["65 EMIT 963 EMIT", "Aσ"],
            |m| {
                let code = m.pop_number()?;
                match u8::try_from(code) {
                    Ok(byte) => m.print([byte]),
                    Err(_) => m.print(encoded(code)?),
                }
            },
        ),
        word("TYPE", "( c-addr u -- )", "Prints a string.", ["S\" Hello\" TYPE", "Hello"], |m| {
            let text = m.pop_bytes()?;
            m.print(text)
        }),
        word(
            "Type-Right",
            "( c-addr u n -- )",
            "Prints a string at the right of a field n wide.",
            ["'|' EMIT S\" σ\" 2 Type-Right", "| σ"],
            |m| {
                let (width, text) = (m.pop_number()?, m.pop_text()?);
                print_right(m, &text, width)
            },
        ),
        word(
            "Text-Width",
            "( c-addr u -- n )",
            "How many columns a string takes on a terminal.",
            ["S\" σ²\" Text-Width .", "2"],
            |m| {
                let text = m.pop_text()?;
                m.push_count(text.width())
            },
        ),
        word(
            "Printed",
            "( i*x xt -- j*x c-addr u )",
            "Runs xt, and gives what it printed as a string, which lasts until the next such string.",
            ["12 ' . Printed NIP .", "3"],
            |m| {
                let action = m.pop_action()?;
                let text = m.capture(|m| m.execute(action))?;
                m.push_passing_text(text)
            },
        ),
        word("CR", "( -- )", "Starts a new line.", ["1 0 .R CR 2 .", "1\n2"], |m| m.print("\n")),
        word("SPACE", "( -- )", "Prints a space.", ["1 0 .R SPACE 2 .", "1 2"], |m| m.print(" ")),
        word("SPACES", "( n -- )", "Prints n spaces.", ["1 0 .R 1 SPACES 2 .", "1 2"], |m| {
            let count = m.pop_number()?;
            print_right(m, "", count)
        }),
        word(
            ".\"",
            "( \"text\" -- )",
            "Prints the text up to the next quote.",
            [".\" Hello\"", "Hello"],
            |m| {
                let text = m.parse_quoted()?;
                if m.is_compiling() {
                    return m.compile_text(&text).and_then(|()| m.compile_system("TYPE"));
                }
                m.compiler.note_replay(Replay::Differs);
                m.print(text)
            },
        )
        .immediate(),
        word(
            ".(",
            "( \"text)\" -- )",
            "Prints the text up to a closing bracket, even while compiling.",
            [": t .( now) ;", "now"],
            |m| {
                let (text, _) = m.parse_until(b')')?;
                m.print(m.source_text(text))
            },
        )
        .immediate()
        .replay(Replay::Differs),
        word(
            "BASE",
            "( -- addr )",
            "The cell that holds the base in which numbers are read and printed.",
            ["5 2 BASE ! .", "101"],
            |m| m.push(BASE),
        )
        .fast(Primitive::Constant(BASE)),
        word(
            "<#",
            "( -- )",
            "Starts a pictured number, which is built from the right.",
            ["1234. <# # # '.' HOLD #S #> TYPE", "12.34"],
            |m| {
                m.picture.open();
                Ok(())
            },
        ),
        word(
            "#",
            "( ud1 -- ud2 )",
            "Adds the last digit of ud1 to the pictured number.",
            ["7. <# # # #> TYPE", "07"],
            |m| {
                let (number, base) = (m.pop_double()? as u128, m.base()?);
                hold(m, digits(number % u128::from(base), base).as_bytes())?;
                m.push_double((number / u128::from(base)) as i128)
            },
        ),
        word(
            "HOLD",
            "( char -- )",
            "Adds a character to the pictured number.",
            ["5. <# #S '$' HOLD #> TYPE", "$5"],
            |m| {
                let code = m.pop_number()?;
                hold(m, &encoded(code)?)
            },
        ),
        word(
            "HOLDS",
            "( c-addr u -- )",
            "Adds a string to the pictured number.",
            ["5. <# #S S\" No. \" HOLDS #> TYPE", "No. 5"],
            |m| {
                let text = m.pop_bytes()?;
                hold(m, &text)
            },
        ),
        word(
            "#>",
            "( d -- c-addr u )",
            "Ends a pictured number, and gives its text.",
            ["42. <# #S #> NIP .", "2"],
            |m| {
                m.pop_double()?;
                let text = m.picture.close();
                m.push_all(text)
            },
        ),
    ],
};

fn encoded(code: Cell) -> Outcome<Vec<u8>> {
    if let Ok(byte) = u8::try_from(code) {
        return Ok(vec![byte]);
    }
    let character = u32::try_from(code).ok().and_then(char::from_u32);
    Ok(character
        .ok_or_else(|| Fault::expected("the code of a character", code))?
        .to_string()
        .into())
}

fn print_right(m: &mut Machine, text: &str, width: Cell) -> Outcome {
    const BLANKS: [u8; 64] = [b' '; 64];
    let mut padding = index_of(width.saturating_sub(text.width() as Cell).max(0));
    while padding > 0 {
        let part = padding.min(BLANKS.len());
        m.print(&BLANKS[..part])?;
        padding -= part;
    }
    m.print(text)
}

pub fn hold(m: &mut Machine, text: &[u8]) -> Outcome {
    let (code, what) = (code::PICTURE_OVERFLOW, "the pictured number");
    let full = Fault::Limit { code, what, limit: PICTURE_SIZE, unit: "bytes" };
    let address = m.picture.prepend(text.len()).ok_or(full)?;
    m.memory.write(address, text)
}
