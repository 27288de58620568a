//! Reads any script as a sequence of cells: prose, code, answers and checks.

use std::ops::Range;

use super::statements::{Definition, Form, Sort, Statement, statements};

/// Starts the place for an answer in a handout, and is followed by the names that are asked for.
pub const YOUR_ANSWER: &str = "Your answer:";
/// Stands before the name of a menu command there.
pub const COMMAND: &str = ">CMD";

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum CellKind {
    /// Lines of comment, which hold Markdown.
    Prose,
    Code,
    /// A model answer or a student's, from its mark on.
    Answer,
    Checks,
}

#[derive(Debug, Clone)]
pub struct Cell {
    pub kind: CellKind,
    /// The place of its task among the lab's.
    pub task: Option<usize>,
    /// Whether a handout leaves it out, though it is no answer.
    pub is_hidden: bool,
    pub range: Range<usize>,
    /// What it runs.
    pub statements: Vec<Statement>,
    /// What an answer defines for the rest of the lab.
    pub asks: Vec<Definition>,
}

#[derive(Debug, Clone)]
pub struct Task {
    /// Its number as it is written, such as `2` or `3b`.
    pub label: String,
    /// Without a mark, its answers are the code before its first check, and definitions between checks.
    pub has_mark: bool,
}

#[derive(Debug, Clone)]
pub struct Lab {
    pub text: String,
    pub cells: Vec<Cell>,
    pub tasks: Vec<Task>,
}

/// A line of comment that gives a lab its shape.
enum Mark<'a> {
    Task(&'a str),
    Heading,
    Answer,
    YourAnswer(&'a str),
    Hidden,
    End,
}

impl<'a> Mark<'a> {
    fn of(line: &'a str) -> Option<Self> {
        let text = line.strip_prefix('\\')?.trim();
        let bare = text.trim_start_matches(['#', '*', ' ']);
        let head = bare.split(':').next().unwrap_or_default().trim_end_matches(['.', '*']);
        // Without a colon, a word in small letters is more likely the end of a sentence.
        let is_plain = bare.contains(':') || head.starts_with(char::is_uppercase);
        Some(match head.to_lowercase().as_str() {
            _ if let Some(label) = task_label(bare) => Self::Task(label),
            _ if let Some(names) = text.strip_prefix(YOUR_ANSWER) => Self::YourAnswer(names),
            "answer" | "model answer" | "solution" if is_plain => Self::Answer,
            "hidden" | "hidden checks" if is_plain => Self::Hidden,
            "end" if head == "End" && !bare.contains(':') => Self::End,
            _ if text.starts_with('#') && text.trim_start_matches('#').starts_with(' ') => {
                Self::Heading
            }
            _ => return None,
        })
    }
}

/// The `2` of `Task 2.`, but not of a sentence such as `Task 2 shows more`.
fn task_label(text: &str) -> Option<&str> {
    let rest = ["Task ", "TASK ", "Exercise "].iter().find_map(|word| text.strip_prefix(word))?;
    let length = rest.find(|c: char| !c.is_ascii_alphanumeric() && c != '.').unwrap_or(rest.len());
    let label = rest[..length].trim_end_matches('.');
    let after = rest[label.len()..].trim_start();
    let goes_on = after.starts_with(|c: char| c.is_lowercase() || ",;'’".contains(c));
    (label.starts_with(|c: char| c.is_ascii_digit()) && !goes_on).then_some(label)
}

fn is_border(line: &str) -> bool {
    matches!(Mark::of(line), Some(Mark::Task(_) | Mark::Answer | Mark::YourAnswer(_)))
        || line.starts_with("T{ ")
}

/// The names on the line that starts a student's answer. Their stack effects are only for reading.
fn names_asked(line: &str) -> Vec<Definition> {
    let (mut asks, mut form, mut words) = (vec![], Form::Word, line.split_whitespace());
    while let Some(word) = words.next() {
        match word {
            "(" => _ = words.find(|word| word.ends_with(')')),
            COMMAND => form = Form::Command,
            name => {
                let form = std::mem::replace(&mut form, Form::Word);
                asks.push(Definition { name: name.into(), form, effect: String::new() });
            }
        }
    }
    asks
}

impl Lab {
    pub fn read(text: &str) -> Self {
        let mut lab = Self { text: text.into(), cells: vec![], tasks: vec![] };
        lab.gather(statements(text, is_border));
        (0..lab.tasks.len()).for_each(|task| lab.find_unmarked_answer(task));
        (0..lab.cells.len()).for_each(|cell| lab.find_asks(cell));
        lab
    }

    fn gather(&mut self, statements: Vec<Statement>) {
        let (mut task, mut is_hidden, mut is_answer) = (None, false, false);
        for statement in statements {
            let range = statement.range.clone();
            let mark = Mark::of(&self.text[range.clone()]);
            let mark = mark.filter(|_| statement.sort == Sort::Comment);
            if mark.is_some() {
                is_answer = matches!(mark, Some(Mark::Answer | Mark::YourAnswer(_)));
                is_hidden = matches!(mark, Some(Mark::Hidden));
            }
            let mut asks = vec![];
            match mark {
                Some(Mark::Task(label)) => {
                    task = Some(self.tasks.len());
                    self.tasks.push(Task { label: label.into(), has_mark: false });
                }
                Some(Mark::Heading) => task = None,
                Some(Mark::YourAnswer(names)) => asks = names_asked(names),
                Some(Mark::End) => continue,
                _ => {}
            }
            is_answer &= statement.sort != Sort::Check;
            let kind = match statement.sort {
                _ if is_answer => CellKind::Answer,
                Sort::Comment => CellKind::Prose,
                Sort::Code => CellKind::Code,
                Sort::Check => CellKind::Checks,
            };
            if let Some(task) = task {
                self.tasks[task].has_mark |= is_answer;
            }
            let statements = if statement.sort == Sort::Comment { vec![] } else { vec![statement] };
            match self.cells.last_mut() {
                Some(last)
                    if mark.is_none()
                        && (last.kind, last.is_hidden) == (kind, is_hidden)
                        && self.text[last.range.end..range.start].trim().is_empty() =>
                {
                    last.range.end = range.end;
                    last.statements.extend(statements);
                }
                _ => self.cells.push(Cell { kind, task, is_hidden, range, statements, asks }),
            }
        }
    }

    /// The places of a task's cells.
    pub fn cells_of(&self, task: usize) -> Range<usize> {
        let start = self.cells.iter().position(|cell| cell.task == Some(task)).unwrap_or(0);
        start..start + self.cells[start..].iter().take_while(|cell| cell.task == Some(task)).count()
    }

    fn find_unmarked_answer(&mut self, task: usize) {
        if self.tasks[task].has_mark {
            return;
        }
        let open = |&index: &usize| {
            self.cells[index].kind != CellKind::Checks && !self.cells[index].is_hidden
        };
        let mut code = self.cells_of(task).take_while(open);
        let mut code = code.by_ref().filter(|&index| self.cells[index].kind == CellKind::Code);
        let Some(first) = code.next() else { return };
        let last = code.last().unwrap_or(first);
        let later: Vec<Cell> = self.cells.drain(first + 1..=last).collect();
        let answer = &mut self.cells[first];
        answer.kind = CellKind::Answer;
        for cell in later {
            answer.range.end = cell.range.end;
            answer.statements.extend(cell.statements);
        }
        let last_checks = self.last_checks(task).unwrap_or(0);
        for cell in self.cells.iter_mut().take(last_checks).skip(first) {
            let defines = cell.statements.iter().any(|s| !s.definitions.is_empty());
            if cell.kind == CellKind::Code && !cell.is_hidden && defines {
                cell.kind = CellKind::Answer;
            }
        }
    }

    /// A model answer's other names are its own helpers.
    fn find_asks(&mut self, index: usize) {
        let cell = &self.cells[index];
        if cell.kind != CellKind::Answer || self.is_for_student(cell) {
            return;
        }
        let later = self.cells[index..].iter().filter(|cell| cell.kind != CellKind::Answer);
        let later = later.flat_map(|cell| &cell.statements);
        let mut asks: Vec<Definition> = vec![];
        for definition in cell.statements.iter().flat_map(|statement| &statement.definitions) {
            if definition.form == Form::Command
                || later.clone().any(|statement| statement.mentions(&definition.name))
            {
                asks.retain(|earlier| !earlier.is_of(definition));
                asks.push(definition.clone());
            }
        }
        self.cells[index].asks = asks;
    }

    /// Whether a cell is the place that a handout leaves for an answer.
    pub fn is_for_student(&self, cell: &Cell) -> bool {
        let first_line = self.text[cell.range.clone()].lines().next().unwrap_or_default();
        matches!(Mark::of(first_line), Some(Mark::YourAnswer(_)))
    }

    pub fn is_handout(&self) -> bool {
        self.cells.iter().any(|cell| self.is_for_student(cell))
    }

    pub fn asks_of(&self, task: usize) -> impl Iterator<Item = &Definition> + Clone {
        self.cells[self.cells_of(task)].iter().flat_map(|cell| &cell.asks)
    }

    /// The place of a task's last cell of checks.
    pub fn last_checks(&self, task: usize) -> Option<usize> {
        self.cells_of(task).rfind(|&index| self.cells[index].kind == CellKind::Checks)
    }

    /// Whether a task asks for a name, and has checks after its answer.
    pub fn is_markable(&self, task: usize) -> bool {
        let checked = self.cells_of(task).start..self.last_checks(task).unwrap_or(0);
        checked.into_iter().any(|index| !self.cells[index].asks.is_empty())
    }
}
