//! A student's script, and which of its statements are to run for each task.

use crate::foundation::text::is_dictionary;
use crate::lab::cells::{CellKind, Lab};
use crate::lab::statements::{Definition, Sort, Statement};

pub struct Submission<'a> {
    pub name: &'a str,
    script: &'a Lab,
    lab: &'a Lab,
    /// Its code without its checks, each statement with the number of the task that it is under.
    statements: Vec<(&'a Statement, Option<&'a str>)>,
    /// The first statement that has not had its turn.
    next: usize,
    failed: Vec<usize>,
    /// What the lab has run itself, and the student's copy of which is therefore passed over.
    set_up: Vec<&'a [String]>,
}

/// A script as a student's. A saved dictionary reads its names in its own way, so it is not cut up.
pub fn read_script(text: &str) -> Lab {
    let mut script = Lab::read(text);
    if is_dictionary(text) {
        let parts = script.cells.iter_mut().flat_map(|cell| std::mem::take(&mut cell.statements));
        let mut whole = Statement {
            sort: Sort::Code,
            range: 0..text.len(),
            words: vec![],
            definitions: vec![],
        };
        for part in parts {
            whole.words.extend(part.words);
            whole.definitions.extend(part.definitions);
        }
        script.cells.iter_mut().take(1).for_each(|cell| cell.statements.push(whole.clone()));
    }
    script
}

fn defines(statement: &Statement, ask: &Definition) -> bool {
    statement.definitions.iter().any(|definition| definition.is_of(ask))
}

impl<'a> Submission<'a> {
    pub fn new(name: &'a str, script: &'a Lab, lab: &'a Lab) -> Self {
        let statements = script.cells.iter().flat_map(|cell| {
            let label = cell.task.map(|task| script.tasks[task].label.as_str());
            let is_code = |s: &&Statement| s.sort == Sort::Code && !s.words.is_empty();
            cell.statements.iter().filter(is_code).map(move |statement| (statement, label))
        });
        let statements = statements.collect();
        Self { name, script, lab, statements, next: 0, failed: vec![], set_up: vec![] }
    }

    pub fn text(&self) -> &'a str {
        &self.script.text
    }

    pub fn statement(&self, place: usize) -> &'a Statement {
        self.statements[place].0
    }

    /// Whether a statement is the student's own, and no copy of the lab's.
    pub fn is_own(&self, place: usize) -> bool {
        let code = self.lab.cells.iter().filter(|cell| cell.kind == CellKind::Code);
        !code.flat_map(|cell| &cell.statements).any(|s| s.words == self.statement(place).words)
    }

    pub fn note_set_up(&mut self, statements: &'a [Statement]) {
        self.set_up.extend(statements.iter().map(|statement| &statement.words[..]));
    }

    pub fn note_failed(&mut self, place: usize) {
        self.failed.push(place);
    }

    pub fn take_failed(&mut self) -> Vec<usize> {
        std::mem::take(&mut self.failed)
    }

    pub fn has_failed_to_define(&self, asks: &[Definition]) -> bool {
        self.failed.iter().any(|&place| asks.iter().any(|ask| defines(self.statement(place), ask)))
    }

    /// The statement that answers: the last to define the name, under its own task if any does.
    fn answer_to(&self, ask: &Definition, label: &str, is_asked_again: bool) -> Option<usize> {
        let places = self.next..self.statements.len();
        let mut defining = places.clone().filter(|&place| defines(self.statement(place), ask));
        let in_place = defining.clone().rfind(|&place| self.statements[place].1 == Some(label));
        let anywhere = if is_asked_again { defining.next() } else { defining.next_back() };
        // A defining word of the student's own may make it.
        let mentions =
            |&place: &usize| self.is_own(place) && self.statement(place).mentions(&ask.name);
        let is_defined = self.statements.iter().any(|(statement, _)| defines(statement, ask));
        in_place.or(anywhere).or_else(|| places.filter(|_| !is_defined).find(mentions))
    }

    /// The statements to run in place of the lab's answer in this cell.
    pub fn due(&mut self, task: usize, cell: usize) -> Vec<usize> {
        let later = self.lab.cells[cell + 1..].iter().flat_map(|cell| &cell.asks);
        let answers = self.lab.cells[cell].asks.iter().filter_map(|ask| {
            let is_asked_again = later.clone().any(|other| other.is_of(ask));
            self.answer_to(ask, &self.lab.tasks[task].label, is_asked_again)
        });
        let Some(last) = answers.max() else { return vec![] };
        // What follows may fill in what was just defined.
        let completes = |&place: &usize| {
            let (statement, label) = self.statements[place];
            statement.definitions.is_empty()
                && label == self.statements[last].1
                && self.is_own(place)
        };
        let end = last + 1 + (last + 1..self.statements.len()).take_while(completes).count();
        let places = std::mem::replace(&mut self.next, end)..end;
        places.filter(|&place| !self.passes_over(place)).collect()
    }

    fn passes_over(&mut self, place: usize) -> bool {
        let words = &self.statement(place).words;
        let copied = self.set_up.iter().position(|set_up| set_up == words);
        copied.map(|at| self.set_up.swap_remove(at)).is_some()
    }
}
