//! Runs a lab that is partly done, and says how each task stands.

use super::cells::{Cell, CellKind, Lab};
use super::statements::{Definition, Form, Statement};
use crate::forth::cell::WordId;
use crate::forth::fault::{Fault, Outcome};
use crate::forth::machine::Machine;
use crate::forth::source::Origin;
use crate::forth::state::dictionary::key;
use crate::foundation::text::{counted, join};

#[derive(Clone, Default)]
struct Progress {
    has_failed: bool,
    /// The names that its checks could not do without.
    lacks: Vec<String>,
}

struct Practice<'a> {
    lab: &'a Lab,
    origin: Origin,
    tasks: Vec<Progress>,
    /// The names that are not there yet, through no fault of the code that uses them.
    awaited: Vec<String>,
}

/// The word list in which a definition of this form is looked for, if not in the search order.
pub fn wordlist_for(m: &mut Machine, form: Form) -> Outcome<Option<WordId>> {
    if form != Form::Command {
        return Ok(None);
    }
    m.execute_word(m.system_word("Menu-Wordlist")?)?;
    let token = m.pop()?;
    Ok(m.dictionary.by_token(token))
}

pub fn find(m: &mut Machine, ask: &Definition) -> Outcome<Option<WordId>> {
    Ok(match wordlist_for(m, ask.form)? {
        Some(wordlist) => m.dictionary.find_in(wordlist, &ask.name),
        None => m.dictionary.find(&ask.name),
    })
}

/// Runs the statements of a script from the offset `from` on.
pub fn practise(m: &mut Machine, text: &str, from: usize, origin: Origin) -> Outcome {
    let lab = &Lab::read(text);
    let awaited = lab.cells.iter().flat_map(|cell| &cell.asks).map(|ask| key(&ask.name)).collect();
    let tasks = vec![Progress::default(); lab.tasks.len()];
    let mut practice = Practice { lab, origin, tasks, awaited };
    for (index, cell) in lab.cells.iter().enumerate() {
        let is_ready = cell.kind != CellKind::Checks || practice.has_answers(m, index)?;
        for statement in cell.statements.iter().filter(|s| is_ready && s.range.start >= from) {
            practice.run(m, cell, statement)?;
        }
        if cell.task.is_some_and(|task| lab.cells_of(task).end == index + 1) {
            practice.has_answers(m, index)?;
        }
    }
    practice.sum_up(m)
}

impl Practice<'_> {
    /// Whether all is defined that the task of this cell has asked for so far.
    fn has_answers(&mut self, m: &mut Machine, index: usize) -> Outcome<bool> {
        let Some(task) = self.lab.cells[index].task else { return Ok(true) };
        let cells = &self.lab.cells[self.lab.cells_of(task).start..=index];
        let mut has_all = true;
        for ask in cells.iter().flat_map(|cell| &cell.asks) {
            if find(m, ask)?.is_none_or(|id| m.dictionary.is_system(id)) {
                let kind = if ask.form == Form::Command { "the command " } else { "" };
                self.tasks[task].lack(&format!("{kind}{}", ask.name));
                has_all = false;
            }
        }
        Ok(has_all)
    }

    fn run(&mut self, m: &mut Machine, cell: &Cell, statement: &Statement) -> Outcome {
        let source = statement.source(self.origin.clone(), &self.lab.text);
        let (id, failures, mut lacking) = (m.files.fresh_id(), m.failed_tests.count(), None);
        m.guarded(
            |m| m.run_source(source, id),
            |m, fault| {
                match fault {
                    Fault::Undefined(name) if self.awaited.contains(&key(name)) => {
                        lacking = Some(name.clone());
                    }
                    _ if fault.code().is_some() => {
                        let report = m.diagnose(fault);
                        m.host.report(&report);
                        m.failed_tests.add_one();
                    }
                    _ => return false,
                }
                true
            },
        )?;
        if lacking.is_some() {
            self.awaited.extend(statement.definitions.iter().map(|made| key(&made.name)));
        }
        if let Some(task) = cell.task.map(|task| &mut self.tasks[task]) {
            task.has_failed |= m.failed_tests.count() > failures;
            lacking.filter(|_| cell.kind != CellKind::Code).inspect(|name| task.lack(name));
        }
        Ok(())
    }

    fn sum_up(&self, m: &mut Machine) -> Outcome {
        let (mut lines, mut done) = (vec![], 0);
        for (task, progress) in self.tasks.iter().enumerate() {
            let is_checked = self.lab.last_checks(task).is_some();
            let standing = match &progress.lacks[..] {
                _ if progress.has_failed => "failed".into(),
                [] if is_checked => "passed".into(),
                [] if self.lab.asks_of(task).next().is_none() => continue,
                [] => "answered, and checked when it is marked".into(),
                names => format!("to do: define {}", join(names, ", ")),
            };
            done += usize::from(!progress.has_failed && progress.lacks.is_empty());
            lines.push(format!("Task {}  {standing}\n", self.lab.tasks[task].label));
        }
        if done < lines.len() {
            m.failed_tests.add_one();
        }
        m.start_line()?;
        m.print(format!("{}{done} of {} done\n", lines.concat(), counted(lines.len(), "task")))
    }
}

impl Progress {
    fn lack(&mut self, name: &str) {
        if !self.lacks.iter().any(|other| key(other) == key(name)) {
            self.lacks.push(name.into());
        }
    }
}
