//! The table of students and tasks.

use unicode_width::UnicodeWidthStr;

use crate::foundation::text::{counted, join};
use crate::render::spreadsheet;
use crate::session::marking::{Grade, Mark};

pub struct Row {
    pub name: String,
    pub marks: Vec<Mark>,
}

pub struct Sheet {
    pub labels: Vec<String>,
    pub rows: Vec<Row>,
}

fn passes<'a>(marks: impl IntoIterator<Item = &'a Mark>) -> usize {
    marks.into_iter().filter(|mark| mark.grade == Grade::Passed).count()
}

/// A student can choose the words of an error, but must not steer the teacher's terminal with them.
fn printable(line: &str) -> String {
    line.replace(char::is_control, " ")
}

impl Sheet {
    pub fn csv(&self, with_reasons: bool) -> String {
        let titles = |word: &'static str| self.labels.iter().map(move |l| format!("{word} {l}"));
        let mut head: Vec<String> = ["Student".into()].into_iter().chain(titles("Task")).collect();
        head.push("Total".into());
        head.extend(titles("Why").filter(|_| with_reasons));
        let line = |row: &Row| {
            let mut cells = vec![row.name.clone()];
            cells.extend(row.marks.iter().map(|mark| passes([mark]).to_string()));
            cells.push(passes(&row.marks).to_string());
            let reason = |mark: &Mark| join(mark.reason.lines().map(printable), "\n");
            cells.extend(row.marks.iter().filter(|_| with_reasons).map(reason));
            cells
        };
        spreadsheet::csv([head].into_iter().chain(self.rows.iter().map(line)))
    }

    pub fn text(&self, with_reasons: bool) -> String {
        let titles = self.labels.iter().map(|label| format!("Task {label}"));
        let mut lines = vec![("Student", titles.chain(["Total".into()]).collect::<Vec<String>>())];
        for row in &self.rows {
            let cells = row.marks.iter().map(|mark| match mark.grade {
                Grade::Passed => "ok".into(),
                Grade::Failed => "FAIL".into(),
                Grade::Missing => "-".into(),
            });
            let total = format!("{}/{}", passes(&row.marks), row.marks.len());
            lines.push((&row.name, cells.chain([total]).collect()));
        }
        let column = |task: usize| passes(self.rows.iter().map(|row| &row.marks[task])).to_string();
        let footing = format!("Passed, of {}", counted(self.rows.len(), "script"));
        lines.push((&footing, (0..self.labels.len()).map(column).collect()));
        let name_width = lines.iter().map(|(name, _)| name.width()).max().unwrap_or(0);
        let mut text = String::new();
        for (name, cells) in &lines {
            text.extend([name, " ".repeat(name_width - name.width()).as_str()]);
            for (cell, title) in cells.iter().zip(&lines[0].1) {
                text += &format!("  {cell:>0$}", title.len());
            }
            text.push('\n');
        }
        text.extend(self.rows.iter().filter(|_| with_reasons).map(|row| self.reasons(row)));
        text
    }

    /// Tasks that failed for one reason share its telling.
    fn reasons(&self, row: &Row) -> String {
        let tasks = self.labels.iter().zip(&row.marks);
        let failed: Vec<_> = tasks.filter(|(_, mark)| mark.grade != Grade::Passed).collect();
        let mut text = String::new();
        for alike in failed.chunk_by(|a, b| a.1.reason == b.1.reason) {
            let noun = if alike.len() == 1 { "task" } else { "tasks" };
            text += &format!("\n{}, {noun} {}:\n", row.name, join(alike.iter().map(|t| t.0), ", "));
            text.extend(alike[0].1.reason.lines().map(|line| format!("  {}\n", printable(line))));
        }
        text
    }
}
