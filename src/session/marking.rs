//! Marks one student's script against a lab.
//!
//! The lab runs from top to bottom. In place of each model answer, the student's statements run as
//! the machine's guest, as far as the one that defines what is asked, and only those names are
//! taken. After a task that fails, the model answer serves the rest of the lab.

use std::ops::Range;

use super::submission::Submission;
use super::{Session, Stop};
use crate::forth::cell::WordId;
use crate::forth::fault::{Fault, Outcome};
use crate::forth::help::Help;
use crate::forth::machine::Machine;
use crate::forth::source::Origin;
use crate::forth::state::dictionary::WordKind;
use crate::forth::state::habits::Habits;
use crate::forth::value::Value;
use crate::foundation::report::Report;
use crate::foundation::text::join;
use crate::lab::cells::{CellKind, Lab};
use crate::lab::practice::{find, wordlist_for};
use crate::lab::statements::{Definition, Form, Statement};

/// How many of a student's errors are given as reasons for one task.
const ERRORS_SHOWN: usize = 3;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Grade {
    Passed,
    Failed,
    /// The script does not try to define what is asked.
    Missing,
}

#[derive(Debug, Clone)]
pub struct Mark {
    pub grade: Grade,
    pub reason: String,
}

/// Whoever sets the limits and takes the marks.
pub trait Examiner {
    /// A step is about to run, with limits of its own. Gives its fate, if it ended an earlier run.
    fn begin(&mut self, step: &str) -> Option<String>;
    /// The first failed check since this was last called.
    fn failed_check(&mut self) -> Option<Report>;
    fn mark(&mut self, task: usize, mark: Mark);
    /// Code of the lab's own has failed, outside any task's checks.
    fn lab_failed(&mut self, reason: String);
}

/// A step met a limit or a bug, so the session cannot be trusted further. This says which.
pub struct Fatal(pub String);

/// Why a step failed, if it did.
type Step<T = ()> = Result<Result<T, String>, Fatal>;

pub struct Marking<'a> {
    pub session: &'a mut Session,
    pub examiner: &'a mut dyn Examiner,
    pub lab: &'a Lab,
    pub lab_name: &'a str,
    pub submission: Submission<'a>,
}

impl Marking<'_> {
    pub fn run(&mut self) -> Result<(), Fatal> {
        let (lab, mut index) = (self.lab, 0);
        while let Some(cell) = lab.cells.get(index) {
            let task = cell.task.filter(|&task| lab.is_markable(task) && !cell.asks.is_empty());
            match task.and_then(|task| Some((task, lab.last_checks(task)?))) {
                Some((task, last)) if last > index => {
                    self.mark_task(task, index..last + 1)?;
                    index = last;
                }
                _ => self.run_own(index)?,
            }
            index += 1;
        }
        Ok(())
    }

    fn step<T>(&mut self, name: &str, work: impl FnOnce(&mut Machine) -> Outcome<T>) -> Step<T> {
        if let Some(fate) = self.examiner.begin(name) {
            return Ok(Err(fate));
        }
        let machine = &self.session.machine;
        let (depth, was_guest) = (machine.stack.depth, machine.guest.is_running());
        let outcome = self.session.attempt(work);
        let machine = &mut self.session.machine;
        let reason = match outcome {
            Err(Stop::Alarm(report)) => return Err(Fatal(report.to_string())),
            _ if machine.guest.is_running() != was_guest => {
                return Err(Fatal("error: the lab's own memory was freed, or gw met a bug".into()));
            }
            Ok(result) => return Ok(Ok(result)),
            Err(Stop::Error(report)) => report.to_string(),
            Err(_) => "error: BYE or QUIT ended the run".into(),
        };
        machine.stack.depth = machine.stack.depth.min(depth);
        Ok(Err(reason))
    }

    /// Runs some of the lab's statements, up to the first error or failed check.
    fn run_cell(&mut self, index: usize, purpose: &str) -> Step {
        let (lab, first) = (self.lab, self.session.machine.dictionary.next_id());
        let (cell, origin) = (&lab.cells[index], Origin::Code(self.lab_name.into()));
        let failures = self.session.failed_tests();
        self.examiner.failed_check();
        let outcome = self.step(&format!("{purpose} {index}"), |m| {
            for statement in &cell.statements {
                if m.failed_tests.count() == failures {
                    run_statement(m, statement, &origin, &lab.text)?;
                }
            }
            Ok(())
        })?;
        if cell.is_hidden || cell.kind == CellKind::Answer {
            self.keep_secret(first);
        } else {
            self.submission.note_set_up(&cell.statements);
        }
        let check = self.examiner.failed_check().filter(|_| self.session.failed_tests() > failures);
        Ok(check.map_or(outcome, |report| Err(report.to_string())))
    }

    fn keep_secret(&mut self, first: WordId) {
        let machine = &mut self.session.machine;
        machine.guest.keep_secret(machine.dictionary.ids_from(first));
    }

    fn run_own(&mut self, index: usize) -> Result<(), Fatal> {
        if !self.lab.cells[index].statements.is_empty()
            && let Err(reason) = self.run_cell(index, "lab")?
        {
            self.examiner.lab_failed(reason);
        }
        Ok(())
    }

    fn mark_task(&mut self, task: usize, cells: Range<usize>) -> Result<(), Fatal> {
        let (lab, habits) = (self.lab, Habits::of(&self.session.machine));
        let (mut mark, mut taken) = (Mark { grade: Grade::Passed, reason: String::new() }, vec![]);
        for index in cells.clone() {
            let cell = &lab.cells[index];
            let failure = match cell.kind {
                CellKind::Prose => None,
                CellKind::Answer => self.take_answer(task, index, &mut taken)?,
                _ => self.run_cell(index, "check")?.err().map(failed),
            };
            if let Some(failure) = failure {
                mark = failure;
                break;
            }
        }
        let has_passed = mark.grade == Grade::Passed;
        self.examiner.mark(task, mark);
        if !has_passed {
            habits.adopt(&mut self.session.machine);
        }
        // Later model answers may need this one's helpers.
        for index in cells {
            match lab.cells[index].kind {
                CellKind::Answer => self.run_own(index)?,
                CellKind::Code if !has_passed => self.run_own(index)?,
                _ => {}
            }
        }
        let first = self.session.machine.dictionary.next_id();
        if has_passed {
            let again = |m: &mut Machine| taken.into_iter().try_for_each(|id| name_again(m, id));
            self.step(&format!("names {task}"), again)?.map_err(Fatal)?;
        }
        self.keep_secret(first);
        Ok(())
    }

    /// Runs the student's answer, and defines what it asks for. Gives a mark if that fails.
    fn take_answer(
        &mut self,
        task: usize,
        index: usize,
        taken: &mut Vec<WordId>,
    ) -> Result<Option<Mark>, Fatal> {
        let asks = &self.lab.cells[index].asks;
        let first = self.session.machine.dictionary.next_id();
        let visit = self.session.machine.admit_guest();
        let due = self.submission.due(task, index);
        let mut errors = self.run_students(due)?;
        let mut found = self.look_up(asks, first);
        if found.contains(&None) && self.submission.has_failed_to_define(asks) {
            // It may have come before the set-up or the answers that it needs.
            let failed = self.submission.take_failed();
            errors = self.run_students(failed)?;
            found = self.look_up(asks, first);
        }
        self.session.machine.dismiss_guest(visit).map_err(|fault| Fatal(fault.to_string()))?;
        let lacking = asks.iter().zip(&found).filter(|(_, id)| id.is_none());
        let lacking = join(lacking.map(|(ask, _)| &ask.name), ", ");
        if !lacking.is_empty() {
            let is_tried =
                found.iter().any(Option::is_some) || self.submission.has_failed_to_define(asks);
            let shown = errors.into_iter().rev().take(ERRORS_SHOWN).rev();
            let reason = join([format!("not defined: {lacking}")].into_iter().chain(shown), "\n");
            return Ok(Some(Mark {
                grade: if is_tried { Grade::Failed } else { Grade::Missing },
                reason,
            }));
        }
        let first = self.session.machine.dictionary.next_id();
        let outcome = self.step(&format!("answer {index}"), |m| {
            for (ask, id) in asks.iter().zip(found.into_iter().flatten()) {
                taken.push(take(m, ask, id)?);
            }
            Ok(())
        })?;
        let machine = &mut self.session.machine;
        let own: Vec<_> =
            machine.dictionary.ids_from(first).filter(|id| taken.contains(id)).collect();
        machine.guest.keep_secret(own.into_iter());
        Ok(outcome.err().map(failed))
    }

    /// The student's words of these names. Those from `first` on are the student's too.
    fn look_up(&mut self, asks: &[Definition], first: WordId) -> Vec<Option<WordId>> {
        let machine = &mut self.session.machine;
        let mut own = |ask| {
            find(machine, ask).ok().flatten().filter(|&id| id >= first || machine.guest.owns(id))
        };
        asks.iter().map(&mut own).collect()
    }

    /// Runs each of these statements whatever became of the others, and gives the errors.
    fn run_students(&mut self, places: Vec<usize>) -> Result<Vec<String>, Fatal> {
        let (origin, mut errors) = (Origin::Code(self.submission.name.into()), vec![]);
        for place in places {
            let (statement, text) = (self.submission.statement(place), self.submission.text());
            let run = |m: &mut Machine| run_statement(m, statement, &origin, text);
            if let Err(error) = self.step(&format!("student {place}"), run)? {
                self.submission.note_failed(place);
                errors.extend(self.submission.is_own(place).then_some(error));
            }
        }
        Ok(errors)
    }
}

fn failed(reason: String) -> Mark {
    Mark { grade: Grade::Failed, reason }
}

fn run_statement(m: &mut Machine, statement: &Statement, origin: &Origin, text: &str) -> Outcome {
    // A handout's opening word would have nothing left to run.
    if statement.words == ["check-tasks"] {
        return Ok(());
    }
    let id = m.files.fresh_id();
    m.run_source(statement.source(origin.clone(), text), id)
}

/// Defines a name of the lab's as the student's word. A constant is asked for its value only once.
fn take(m: &mut Machine, ask: &Definition, word: WordId) -> Outcome<WordId> {
    if ask.form == Form::Constant {
        let depth = m.stack.depth;
        m.call_guest(Value::Cell(word.token()), Some(0))?;
        if m.stack.depth != depth + 1 {
            return Err(Fault::invalid(format!("{} should give one value", ask.name)));
        }
        let kind = WordKind::Constant(m.pop()?);
        return m.dictionary.add(ask.name.clone().into(), kind, m.memory.here());
    }
    let inputs = Help { effect: ask.effect.clone(), ..Help::default() }.inputs();
    let id = m.stand_in_for(&ask.name, word, inputs)?;
    if let Some(wordlist) = wordlist_for(m, ask.form)? {
        m.dictionary.edit(id).wordlist = wordlist;
    }
    Ok(id)
}

/// Makes a name find this word again, though the model answer has defined it since.
fn name_again(m: &mut Machine, id: WordId) -> Outcome {
    let (name, wordlist) = (m.dictionary[id].name.clone(), m.dictionary[id].wordlist);
    let synonym = m.dictionary.add(name, WordKind::Synonym(id), m.memory.here())?;
    m.dictionary.edit(synonym).wordlist = wordlist;
    Ok(())
}
