//! Cuts a script into the least pieces that can run, or fail, by themselves.

use std::ops::Range;
use std::rc::Rc;

use super::tokens::{DEFINERS, Role, Token, line_end, line_start, tokens};
use crate::forth::source::{Origin, Source};
use crate::forth::state::dictionary::key;

const OPENERS: [&str; 12] =
    [":", ":noname", "kind:", "t{", "{", "[:", "if", "do", "?do", "begin", "case", "[if]"];
const CLOSERS: [&str; 13] = [
    ";", "kind;", "}t", "}", ";]", "then", "loop", "+loop", "until", "again", "repeat", "endcase",
    "[then]",
];

/// What a name stands for.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Form {
    Constant,
    Word,
    /// A command in the menu.
    Command,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Definition {
    pub name: String,
    pub form: Form,
    /// The stack effect that is written after the name, or an empty string.
    pub effect: String,
}

impl Definition {
    pub fn is_of(&self, other: &Self) -> bool {
        key(&self.name) == key(&other.name)
            && (self.form == Form::Command) == (other.form == Form::Command)
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Sort {
    /// A line that starts with `\`.
    Comment,
    Code,
    /// `T{ … }T`.
    Check,
}

/// A definition, a check, a line of other code, or a line of comment.
#[derive(Debug, Clone)]
pub struct Statement {
    pub sort: Sort,
    pub range: Range<usize>,
    /// Its words without comments, in the form in which names are compared.
    pub words: Vec<String>,
    pub definitions: Vec<Definition>,
}

impl Statement {
    pub fn mentions(&self, name: &str) -> bool {
        self.words.contains(&key(name))
    }

    /// Its text alone, on the line and in the column that it has in the script.
    pub fn source(&self, origin: Origin, script: &str) -> Rc<Source> {
        let start = line_start(script, self.range.start);
        let lines = memchr::memchr_iter(b'\n', &script.as_bytes()[..start]).count();
        let columns = script[start..self.range.start].chars().count();
        Source::new(origin, "\n".repeat(lines) + &" ".repeat(columns) + &script[self.range.clone()])
    }
}

/// Nothing that is left open goes on past a line that `is_border` accepts.
pub fn statements(text: &str, is_border: fn(&str) -> bool) -> Vec<Statement> {
    let script = Script { text, is_border };
    let (all, mut statements) = (tokens(text, is_border), vec![]);
    let mut rest = &all[..];
    while !rest.is_empty() {
        let (own, later) = rest.split_at(script.length_of_first(rest));
        statements.push(script.statement(own));
        rest = later;
    }
    statements
}

struct Script<'a> {
    text: &'a str,
    is_border: fn(&str) -> bool,
}

/// How many structures are open.
#[derive(Default)]
struct Nesting {
    depth: usize,
    /// The depth outside the colon definition that is open.
    outside_colon: Option<usize>,
}

impl Nesting {
    fn read(&mut self, token: &Token) {
        match (token.role, token.key.as_str(), self.outside_colon) {
            (Role::Word, ";", Some(outside)) => (self.depth, self.outside_colon) = (outside, None),
            (Role::Word, ":" | ":noname", None) => {
                self.outside_colon = Some(self.depth);
                self.depth += 1;
            }
            (Role::Word, word, None) if OPENERS.contains(&word) => self.depth += 1,
            (Role::Word, word, None) if CLOSERS.contains(&word) => {
                self.depth = self.depth.saturating_sub(1);
            }
            _ => {}
        }
    }
}

fn is_word(token: &Token, name: &str) -> bool {
    token.role == Role::Word && token.key == name
}

impl Script<'_> {
    fn is_at_margin(&self, token: &Token) -> bool {
        token.range.start == 0 || self.text.as_bytes()[token.range.start - 1] == b'\n'
    }

    /// Whether a token shows that what is open was never meant to reach it.
    fn breaks_in(&self, token: &Token, nesting: &Nesting, first: &Token) -> bool {
        let line = || &self.text[token.range.start..line_end(self.text, token.range.start)];
        let holds_definitions = nesting.outside_colon.is_none() && !is_word(first, "t{");
        self.is_at_margin(token)
            && (token.role == Role::Comment && (self.is_border)(line())
                || is_word(token, ":") && !holds_definitions)
    }

    fn length_of_first(&self, tokens: &[Token]) -> usize {
        let (mut nesting, mut is_complete) = (Nesting::default(), false);
        nesting.read(&tokens[0]);
        let mut reach = tokens.len();
        for (index, (last, token)) in (1..).zip(tokens.iter().zip(&tokens[1..])) {
            if nesting.depth == 0 {
                is_complete |= is_word(last, ";") || is_word(last, "}t");
                if self.text[last.range.end..token.range.start].contains('\n')
                    || is_word(token, "t{")
                    || is_complete && token.role != Role::Comment && !is_word(token, "immediate")
                {
                    return index;
                }
            } else if self.breaks_in(token, &nesting, &tokens[0]) {
                reach = index;
                break;
            }
            nesting.read(token);
        }
        // What is never closed takes only the indented lines below it.
        let cut = (1..reach).find(|&index| nesting.depth > 0 && self.is_at_margin(&tokens[index]));
        cut.unwrap_or(reach)
    }

    fn statement(&self, tokens: &[Token]) -> Statement {
        let sort = match &tokens[0] {
            first if first.key == "\\" && self.is_at_margin(first) => Sort::Comment,
            first if is_word(first, "t{") => Sort::Check,
            _ => Sort::Code,
        };
        let code = tokens.iter().filter(|token| token.role != Role::Comment);
        Statement {
            sort,
            range: tokens[0].range.start..tokens[tokens.len() - 1].range.end,
            words: code.map(|token| token.key.clone()).collect(),
            definitions: self.definitions(tokens),
        }
    }

    fn definitions(&self, tokens: &[Token]) -> Vec<Definition> {
        let (mut nesting, mut definitions, mut is_in_kind) = (Nesting::default(), vec![], false);
        for (index, (token, name)) in tokens.iter().zip(&tokens[1..]).enumerate() {
            let form = match token.key.as_str() {
                _ if token.role != Role::Word || nesting.outside_colon.is_some() => None,
                "constant" | "value" => Some(Form::Constant),
                ">cmd" => Some(Form::Command),
                word => DEFINERS.contains(&word).then_some(Form::Word),
            };
            if let Some(form) = form.filter(|_| !is_in_kind) {
                let comment = tokens.get(index + 2).filter(|next| next.key == "(");
                let effect = comment.map(|comment| &self.text[comment.range.clone()]);
                let effect = effect.filter(|text| text.contains("--") && !text.contains('\n'));
                let name = self.text[name.range.clone()].into();
                definitions.push(Definition { name, form, effect: effect.unwrap_or("").into() });
            }
            is_in_kind = is_word(token, "kind:") || is_in_kind && !is_word(token, "kind;");
            nesting.read(token);
        }
        definitions
    }
}
