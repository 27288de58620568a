//! Reading the source and the keyboard.

use crate::forth::builtin::{Topic, word};
use crate::forth::cell::{Cell, index_of};
use crate::forth::compile::MAX_LOCALS;
use crate::forth::fault::{Fault, Outcome, code};
use crate::forth::machine::Machine;
use crate::forth::state::dictionary::key;
use crate::forth::state::memory::{PAD_SIZE, PICTURE_SIZE, TO_IN, WORD_BUFFER};
use crate::forth::state::primitive::Primitive;
use crate::forth::state::stack::STACK_LIMIT;
use crate::foundation::host::Reading;

pub static TOPIC: Topic = Topic {
    title: "Source and input",
    words: &[
        word(
            "(",
            "( \"text)\" -- )",
            "Starts a comment, which a closing bracket ends.",
            ["1 ( one ) .", "1"],
            Machine::bracket_comment,
        )
        .immediate(),
        word(
            "\\",
            "( \"text\" -- )",
            "Starts a comment, which the end of the line ends.",
            ["1 . \\ 2 .", "1"],
            Machine::line_comment,
        )
        .immediate(),
        word(
            "CHAR",
            "( \"text\" -- char )",
            "The code of the first character of the next word.",
            ["CHAR A .", "65"],
            |m| {
                let character = parse_char(m)?;
                m.push(character)
            },
        )
        .pure(),
        word(
            "[CHAR]",
            "( \"text\" -- char )",
            "What CHAR is outside a definition.",
            [": t [CHAR] B ; t .", "66"],
            |m| {
                let character = parse_char(m)?;
                m.deliver(character.into())
            },
        )
        .immediate(),
        word(
            "PARSE",
            "( char \"text\" -- c-addr u )",
            "The source up to the next char, or to the end of the line.",
            ["CHAR | PARSE a b| TYPE", "a b"],
            |m| {
                let delimiter = m.pop_number()?;
                let (text, _) = m.parse_until(delimiter as u8)?;
                m.push_source(text)
            },
        ),
        word(
            "PARSE-NAME",
            "( \"name\" -- c-addr u )",
            "The next word of the source.",
            ["PARSE-NAME hello TYPE", "hello"],
            |m| {
                let name = m.parse_word()?;
                m.push_source(name)
            },
        ),
        word(
            "WORD",
            "( char \"text\" -- c-addr )",
            "Skips any leading chars, and parses up to the next as a counted string.",
            ["BL WORD hello COUNT TYPE", "hello"],
            counted_word,
        ),
        word(
            "SOURCE",
            "( -- c-addr u )",
            "The line that is being read.",
            ["SOURCE TYPE", "SOURCE TYPE"],
            |m| m.push_source(m.input()?.line.clone()),
        ),
        word(
            ">IN",
            "( -- addr )",
            "The cell that holds how much of the line has been read.",
            ["1 . SOURCE NIP >IN ! 2 .", "1"],
            |m| m.push(TO_IN),
        )
        .fast(Primitive::Constant(TO_IN)),
        word(
            "SOURCE-ID",
            "( -- 0 | -1 | fileid )",
            "0 at the prompt, -1 in an evaluated string, and otherwise the file's identifier.",
            ["S\" SOURCE-ID \" EVALUATE .", "-1"],
            |m| m.push(m.input()?.id),
        ),
        word(
            "REFILL",
            "( -- flag )",
            "Moves to the next line of source, if there is one.",
            ["S\" REFILL \" EVALUATE .", "0"],
            |m| {
                let moved = m.input()?.id != -1 && m.refill()?;
                m.push_flag(moved)
            },
        ),
        word(
            "SAVE-INPUT",
            "( -- i*x n )",
            "Describes the place in the source, for RESTORE-INPUT.",
            ["SAVE-INPUT . DROP 2DROP", "3"],
            |m| {
                let line = m.input()?.line.start as Cell;
                m.push_all([source_identity(m)?, line, m.memory.variable(TO_IN), 3])
            },
        ),
        word(
            "RESTORE-INPUT",
            "( i*x n -- flag )",
            "Goes back to a place in the same source. The flag is true if it cannot.",
            ["0 RESTORE-INPUT .", "-1"],
            restore_input,
        ),
        word(
            "EVALUATE",
            "( i*x c-addr u -- j*x )",
            "Interprets a string.",
            ["S\" 2 3 +\" EVALUATE .", "5"],
            |m| {
                let (address, length) = m.pop_region()?;
                m.evaluate(address, length)
            },
        ),
        word(
            ">NUMBER",
            "( ud1 c-addr1 u1 -- ud2 c-addr2 u2 )",
            "Adds a string's leading digits to ud1, and leaves the rest of the string.",
            ["0. S\" 12ab\" >NUMBER TYPE SPACE D.", "ab 12"],
            |m| {
                let ((address, length), start, base) =
                    (m.pop_region()?, m.pop_double()?, m.base()?);
                let digits = m
                    .memory
                    .bytes(address, length)?
                    .iter()
                    .map_while(|&b| char::from(b).to_digit(base));
                let (number, used) = digits.fold((start, 0), |(number, used), digit| {
                    (number.wrapping_mul(base.into()).wrapping_add(digit.into()), used + 1)
                });
                m.push_double(number)?;
                m.push_all([address + used, length as Cell - used])
            },
        ),
        word(
            "ACCEPT",
            "( c-addr n1 -- n2 )",
            "Reads a line of input, and keeps at most n1 bytes. At the end of input n2 is 0.",
            ["PAD 80 ACCEPT .", "0"],
            |m| {
                let (address, room) = m.pop_region()?;
                let mut line = m.read_line(Reading::Answer)?.unwrap_or_default();
                line.truncate(room);
                m.memory.write(address, &line)?;
                m.push_count(line.len())
            },
        ),
        word(
            "KEY",
            "( -- char )",
            "Waits for one key. At the end of input it throws -39.",
            ["' KEY CATCH .", "-39"],
            |m| {
                let key = m
                    .read_key()?
                    .ok_or(Fault::refused(code::END_OF_FILE, "KEY found the end of the input"))?;
                m.push(key.into())
            },
        ),
        word(
            "ENVIRONMENT?",
            "( c-addr u -- false | i*x true )",
            "Answers one of the standard's questions about the system, and on a terminal COLUMNS, its width.",
            ["S\" FLOORED\" ENVIRONMENT? . .", "-1 -1"],
            |m| {
                let answer = match &*key(&m.pop_text()?) {
                    "columns" => Vec::from_iter(m.host.columns().map(|width| width as Cell)),
                    question => environment(question),
                };
                m.push_all(answer.iter().copied())?;
                m.push_flag(!answer.is_empty())
            },
        ),
    ],
};

fn parse_char(m: &mut Machine) -> Outcome<Cell> {
    Ok(m.parse_name()?.chars().next().map_or(0, |character| character as Cell))
}

fn counted_word(m: &mut Machine) -> Outcome {
    let delimiter = m.pop_number()? as u8;
    let text = if delimiter == b' ' {
        m.parse_word()?
    } else {
        let unread = m.unread()?;
        let leading =
            m.source_bytes(unread.clone()).iter().take_while(|&&b| b == delimiter).count();
        m.skip_to(unread.start + leading)?;
        m.parse_until(delimiter)?.0
    };
    let counted = super::strings::counted(m.source_bytes(text))?;
    m.memory.write(WORD_BUFFER, &counted)?;
    m.push(WORD_BUFFER)
}

/// Tells this input from any other that a program could have seen at the same depth.
fn source_identity(m: &Machine) -> Outcome<Cell> {
    let input = m.input()?;
    Ok(match input.id {
        0 => m.inputs.console_lines() as Cell,
        -1 => input.address,
        id => id,
    })
}

fn restore_input(m: &mut Machine) -> Outcome {
    let count = m.pop_count()?;
    let saved = m.stack.top(count)?.to_vec();
    m.stack.depth -= count;
    let (identity, input) = (source_identity(m)?, m.input_mut()?);
    let [source, line, position] = saved[..] else { return m.push_flag(true) };
    if source != identity || index_of(line) > input.source.text.len() {
        return m.push_flag(true);
    }
    if input.id != -1 {
        input.line = input.source.line_at(line as usize);
    }
    m.memory.set_variable(TO_IN, position);
    m.push_flag(false)
}

fn environment(question: &str) -> Vec<Cell> {
    match question {
        "/counted-string" | "max-char" => vec![255],
        "/hold" => vec![PICTURE_SIZE as Cell],
        "/pad" => vec![PAD_SIZE as Cell],
        "address-unit-bits" => vec![8],
        "max-n" => vec![Cell::MAX],
        "max-d" => vec![-1, Cell::MAX],
        "max-ud" => vec![-1, -1],
        "stack-cells" | "return-stack-cells" => vec![STACK_LIMIT as Cell],
        "#locals" => vec![MAX_LOCALS as Cell],
        "wordlists" => vec![super::search_order::MAX_ORDER as Cell],
        "floored" | "max-u" | "core" | "core-ext" => vec![-1],
        _ => vec![],
    }
}
