//! A lab without its answers, and what a teacher should hear before it is handed out or marked.

use std::ops::Range;

use super::cells::{COMMAND, CellKind, Lab, YOUR_ANSWER};
use super::seal;
use super::statements::{Definition, Form, Statement};
use crate::forth::state::dictionary::key;
use crate::foundation::report::Report;
use crate::foundation::text::join;

const OPENING: &str = "\
\\ Write each answer under its mark. Run this file with gw to see which tasks pass.
Check-Tasks";
const WITHHELD: &str = "\\ More is checked when this is marked.";
const FORM: &str = "a task is a comment \\ Task 1. …, a line \\ Answer:, the model answer, and checks T{ … }T that use the names it defines";

fn request(definition: &Definition) -> String {
    let prefix = if definition.form == Form::Command { COMMAND } else { "" };
    format!("{prefix} {} {}", definition.name, definition.effect).trim().into()
}

impl Lab {
    /// Refuses what is no lab with answers. Otherwise gives the warnings that it deserves.
    pub fn review(&self, name: &str) -> Result<Vec<Report>, Report> {
        let refuse =
            |reason: &str, note: &str| Err(Report::error(format!("{name} {reason}")).note(note));
        if self.is_handout() {
            return refuse("is a handout", "name the lab that has the model answers");
        }
        let labels = || self.tasks.iter().map(|task| &task.label);
        if let Some(label) = labels().find(|&one| labels().filter(|&l| l == one).count() > 1) {
            return refuse(&format!("has two tasks numbered {label}"), "give each its own number");
        }
        let listed = |wanted: &dyn Fn(usize) -> bool| {
            join(labels().enumerate().filter(|&(task, _)| wanted(task)).map(|(_, l)| l), ", ")
        };
        if listed(&|task| self.is_markable(task)).is_empty() {
            return refuse("has no task that can be marked", FORM);
        }
        let has_answer =
            |task| self.cells_of(task).any(|index| self.cells[index].kind == CellKind::Answer);
        let warnings = [
            (
                listed(&|task| !self.tasks[task].has_mark && has_answer(task)),
                "have no line \\ Answer:",
                "so a task's answer is all its code before the first check, and definitions between checks",
            ),
            (
                listed(&|task| self.last_checks(task).is_some() && !self.is_markable(task)),
                "cannot be marked",
                "a task's checks must use a word or a constant that its answer defines",
            ),
        ];
        let warnings = warnings.into_iter().filter(|(tasks, ..)| !tasks.is_empty());
        let warn = |(tasks, fault, note)| {
            Report::warning(format!("these tasks of {name} {fault} ({tasks})")).note(note)
        };
        Ok(warnings.map(warn).collect())
    }

    pub fn handout(&self) -> String {
        self.without_answers(self.opening().into_iter().collect())
    }

    /// A worksheet runs cell by cell, and so needs no `Check-Tasks`.
    pub fn handout_for_cells(&self) -> String {
        self.without_answers(vec![])
    }

    fn without_answers(&self, mut edits: Vec<(Range<usize>, String)>) -> String {
        for (index, cell) in self.cells.iter().enumerate() {
            match cell.kind {
                _ if cell.is_hidden => match edits.last_mut() {
                    Some((range, _)) if index > 0 && self.cells[index - 1].is_hidden => {
                        range.end = cell.range.end;
                    }
                    _ => edits.push((cell.range.clone(), WITHHELD.into())),
                },
                CellKind::Answer => {
                    let mark =
                        format!("\\ {YOUR_ANSWER} {}", join(cell.asks.iter().map(request), "  "));
                    edits.push((cell.range.clone(), format!("{}\n\n", mark.trim_end())));
                }
                CellKind::Checks => {
                    edits.extend(cell.statements.iter().filter_map(|check| {
                        Some((check.range.clone(), self.discreet_form(check)?))
                    }))
                }
                CellKind::Prose | CellKind::Code => {}
            }
        }
        let (mut handout, mut at) = (String::new(), 0);
        for (range, text) in edits {
            handout.extend([&self.text[at..range.start], &text]);
            at = range.end;
            // A comment must not swallow what shared a line with the text that it replaces.
            if text.starts_with('\\') && !self.text[at..].starts_with('\n') {
                handout.push('\n');
            }
        }
        handout + &self.text[at..]
    }

    /// `Check-Tasks`, before the first code or task.
    fn opening(&self) -> Option<(Range<usize>, String)> {
        let mut statements = self.cells.iter().flat_map(|cell| &cell.statements);
        let first = self.cells.iter().find(|cell| {
            let has_code = cell.statements.iter().any(|statement| !statement.words.is_empty());
            has_code || cell.is_hidden || cell.task.is_some() || cell.kind == CellKind::Answer
        })?;
        let code = first.statements.first().filter(|_| self.text.starts_with("#!"));
        let after_shebang =
            code.filter(|code| code.range.start == 0).map(|code| code.range.end + 1);
        let at = after_shebang.unwrap_or(first.range.start);
        (!statements.any(|statement| statement.mentions("Check-Tasks")))
            .then(|| (at..at, format!("{OPENING}\n")))
    }

    /// What to show for a check that only sets asked constants beside their values.
    fn discreet_form(&self, check: &Statement) -> Option<String> {
        let inner = check.words.get(1..check.words.len() - 1)?;
        let (found, expected) = inner.split_at(inner.iter().position(|word| word == "->")?);
        let constant = |word: &String| {
            let mut asks = self.cells.iter().flat_map(|cell| &cell.asks);
            asks.find(|ask| ask.form == Form::Constant && key(&ask.name) == *word)
                .map(|ask| &ask.name)
        };
        let names = join(found.iter().map(constant).collect::<Option<Vec<_>>>()?, " ");
        let mut statements = self.cells.iter().flat_map(|cell| &cell.statements);
        let is_decimal = !statements.any(|other| other.mentions("HEX") || other.mentions("BASE"));
        (!names.is_empty()).then(|| match seal::of_literals(&expected[1..], &names) {
            Some(seal) if is_decimal => format!("T{{ {{ {names} }} {seal} Sealed? -> TRUE }}T"),
            _ => WITHHELD.into(),
        })
    }
}
