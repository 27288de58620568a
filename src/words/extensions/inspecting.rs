//! Looking at words, the stack and memory.

use unicode_width::UnicodeWidthStr;

use crate::forth::builtin::{Topic, word};
use crate::forth::cell::WordId;
use crate::forth::fault::Outcome;
use crate::forth::help::{Help, help_page};
use crate::forth::machine::Machine;
use crate::forth::source::Origin;
use crate::forth::state::dictionary::key;
use crate::foundation::text::join;

const OVERVIEW: &str = "\
Words take their arguments from the stack, so the arguments come first.
  8 Orders              the orders of the elements of group 8
  8 Table               its multiplication table
  : square DUP * ;      defines a word
  Help name             what a word does;  SEE name  shows its source
  Apropos text          the words whose name or description holds the text
  My-Words              the words that you have defined
  Save-Dict file.gw     saves them;  INCLUDE file.gw  loads them
  Menu                  a menu of commands that needs no Forth
  BYE                   leaves
";

pub static TOPIC: Topic = Topic {
    title: "Help",
    words: &[
        word(
            "Help",
            "( \"name\" -- )",
            "Shows what a word does, with an example, its limit and related words. With no name, it says how to begin.",
            [": sq ( n -- n^2 ) DUP * ; Help sq", "sq ( n -- n^2 )"],
            |m| {
                let name = m.parse_word().map(|name| m.source_text(name))?;
                if name.is_empty() {
                    return m.print(OVERVIEW);
                }
                let id = m.find_definition(&name).ok_or_else(|| m.undefined(name))?;
                m.print(help_page(&m.dictionary, id))
            },
        ),
        word(
            "Description",
            "( xt -- c-addr u )",
            "A word's help text. The string lasts until the next such string.",
            [": t Help: Does nothing. Help; ; ' t Description TYPE", "Does nothing."],
            |m| {
                let id = m.pop_word()?;
                m.push_passing_text(Help::of(&m.dictionary, id).doc.join("\n"))
            },
        ),
        word(
            "Help:",
            "( \"text\" -- )",
            "Within a definition, starts its help text, which Help; ends.",
            [": t Help: Does nothing. Help; ; Help t", "t\n  Does nothing."],
            |m| {
                let opened = m.token_span();
                while key(&m.parse_word_before("Help;", &opened)?) != "help;" {}
                Ok(())
            },
        )
        .compiling(),
        word(
            "SEE",
            "( \"name\" -- )",
            "Shows a word's source as it was written.",
            [": sq DUP * ; SEE sq", ": sq DUP * ;"],
            |m| {
                let name = m.parse_name()?;
                let id = m.find_definition(&name).ok_or_else(|| m.undefined(name))?;
                m.print(m.see(id)? + "\n")
            },
        ),
        word(
            "Apropos",
            "( \"text\" -- )",
            "Lists the words whose name or description holds the text, in any of its usual forms. At the prompt it may be several words.",
            [": okapi ( -- ) ; Apropos okap", "okapi ( -- )"],
            apropos,
        ),
        word(
            "WORDS",
            "( -- )",
            "Lists the words of the word list that is searched first, newest first.",
            ["GET-ORDER WORDLIST SWAP 1+ SET-ORDER DEFINITIONS : a ; : b ; WORDS", "b a"],
            |m| {
                let first = m.dictionary.order.lists.last().copied();
                let ids = m
                    .dictionary
                    .listed()
                    .rev()
                    .filter(|&id| Some(m.dictionary[id].wordlist) == first);
                m.print(filled(m, ids))
            },
        ),
        word(
            "My-Words",
            "( -- )",
            "Lists the words that you have defined, oldest first.",
            [": a ; VARIABLE b My-Words", "a b"],
            |m| {
                m.print(filled(m, m.dictionary.visible().filter(|&id| !m.dictionary.is_system(id))))
            },
        ),
        word(
            "<Private",
            "( -- )",
            "In the prelude, starts helpers that lists of words leave out. Your own words are always listed.",
            ["<Private : mine ; Private> My-Words", "mine"],
            |m| {
                m.dictionary.set_private_section(true);
                Ok(())
            },
        )
        .unlisted(),
        word(
            "Private>",
            "( -- )",
            "Ends the helpers that <Private starts.",
            ["<Private : mine ; Private> My-Words", "mine"],
            |m| {
                m.dictionary.set_private_section(false);
                Ok(())
            },
        )
        .unlisted(),
        word(
            ".S",
            "( -- )",
            "Prints the stack's depth and contents, the top last.",
            ["1 { 2 } .S 2DROP", "<2> 1 { 2 }"],
            |m| {
                m.print(format!("<{}> ", m.stack.depth))?;
                for cell in m.stack.contents().to_vec() {
                    let text = m.show(&m.heap.value(cell))?;
                    m.print(text + " ")?;
                }
                Ok(())
            },
        ),
        word(
            "DUMP",
            "( addr u -- )",
            "Prints u bytes of memory, in hexadecimal and as text.",
            ["S\" Hi\" DUMP", "0000 48 69 Hi"],
            |m| {
                for (row, bytes) in m.pop_bytes()?.chunks(16).enumerate() {
                    let hex = join(bytes.iter().map(|byte| format!("{byte:02X}")), " ");
                    let text: String = bytes
                        .iter()
                        .map(|&b| if b.is_ascii_graphic() { b.into() } else { '.' })
                        .collect();
                    m.print(format!("{:04X}  {hex:<47}  {text}\n", 16 * row))?;
                }
                Ok(())
            },
        ),
    ],
};

fn apropos(m: &mut Machine) -> Outcome {
    let mut phrase = m.parse_name()?;
    // A script may go on after the word; a person at the prompt has typed a phrase.
    if m.inputs.is_interactive() && matches!(m.token_span().source.origin, Origin::Console(_)) {
        phrase = format!("{phrase} {}", m.parse_rest_of_line()?).trim_end().into();
    }
    let stems: Vec<String> = phrase.split_whitespace().map(stem).collect();
    let mentions = |text: &str| stems.iter().all(|stem| in_one_spelling(text).contains(stem));
    let mut found = Vec::new();
    for id in m.dictionary.listed() {
        let (name, help) = (&m.dictionary[id].name, Help::of(&m.dictionary, id));
        let doc = help.doc.join(" ");
        let summary = doc.split_inclusive(". ").next().unwrap_or_default();
        let texts = [name.to_string(), format!("{name} {summary}"), format!("{name} {doc}")];
        if let Some(rank) = texts.iter().position(|text| mentions(text)) {
            let line = format!("{:<40} {summary}", format!("{name} {}", help.effect));
            found.push((rank, format!("{}\n", line.trim_end())));
        }
    }
    if found.is_empty() {
        return m.print(format!("No word mentions {}.\n", key(&phrase)));
    }
    found.sort_by_key(|&(rank, _)| rank);
    found.into_iter().try_for_each(|(_, line)| m.print(line))
}

fn in_one_spelling(text: &str) -> String {
    let pairs = [("ilis", "iliz"), ("alis", "aliz"), ("centre", "center"), ("soluble", "solvable")];
    pairs.iter().fold(key(text), |text, (british, american)| text.replace(british, american))
}

/// A term without the ending that its other forms lack, as conjugacy lacks conjugate's.
fn stem(term: &str) -> String {
    const LEAST_STEMMED: usize = 6;
    let term = in_one_spelling(term);
    let endings = ["ation", "ices", "ate", "acy", "ency", "ent", "ix", "es", "s"];
    let stemmed = endings.iter().find_map(|ending| term.strip_suffix(ending));
    stemmed.filter(|_| term.len() >= LEAST_STEMMED).unwrap_or(&term).into()
}

/// Names in lines that fit a terminal.
fn filled(m: &Machine, ids: impl Iterator<Item = WordId>) -> String {
    let mut lines: Vec<String> = Vec::new();
    for name in ids.map(|id| &*m.dictionary[id].name) {
        match lines.last_mut() {
            Some(line) if line.width() + name.width() < 79 => line.extend([" ", name]),
            _ => lines.push(name.into()),
        }
    }
    lines.into_iter().map(|line| line + "\n").collect()
}
