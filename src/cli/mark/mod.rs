//! `--handout`, `--notebook` and `--mark`. Each student's script runs in a process of its own.

mod child;
mod message;
mod roll;
mod sandbox;
mod sheet;
mod supervisor;

use std::path::{Path, PathBuf};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

pub use self::child::serve;
use self::roll::{Student, read_text};
use self::sheet::{Row, Sheet};
use self::supervisor::Supervisor;
use super::screen::Screen;
use crate::Report;
use crate::computer::limits::Limits;
use crate::lab::cells::Lab;
use crate::lab::notebook::notebook_of;
use crate::session::marking::Grade;

/// For one statement of a student's, or one run of checks.
pub const DEFAULT_SECONDS: f64 = 10.0;
pub const DEFAULT_MEGABYTES: u64 = 1_000;
/// The option by which gw asks itself to mark one script.
pub const CHILD_OPTION: &str = "mark-one";

pub struct Order {
    pub lab: PathBuf,
    pub scripts: Vec<PathBuf>,
    pub as_csv: bool,
    pub with_reasons: bool,
    pub limits: Limits,
}

fn read_lab(path: &Path, screen: &Screen) -> Result<Lab, Report> {
    let lab = Lab::read(&read_text(path).map_err(Report::error)?);
    lab.review(&path.display().to_string())?.iter().for_each(|warning| screen.report(warning));
    Ok(lab)
}

pub fn handout(path: &Path, screen: &Screen) -> Result<String, Report> {
    Ok(read_lab(path, screen)?.handout())
}

pub fn notebook(path: &Path, as_handout: bool, screen: &Screen) -> Result<String, Report> {
    let lab = match as_handout {
        true => read_lab(path, screen)?,
        false => Lab::read(&read_text(path).map_err(Report::error)?),
    };
    let has_answers = (0..lab.tasks.len()).any(|task| lab.is_markable(task)) && !as_handout;
    if has_answers && !lab.is_handout() {
        let warning = Report::warning("this notebook holds the lab's model answers");
        screen.report(&warning.note("add --handout to leave them out"));
    }
    Ok(notebook_of(&lab, as_handout))
}

/// The table of marks.
pub fn mark(order: &Order, screen: &Screen) -> Result<String, Report> {
    let lab = &read_lab(&order.lab, screen)?;
    let students = roll::call(&order.scripts, &order.lab)?;
    let mut supervisor = Supervisor::new(lab, &order.lab, order.limits)?;
    let model = supervisor.examine(&order.lab.display().to_string(), &lab.text);
    let failure = model.marks.iter().find(|mark| mark.grade != Grade::Passed);
    if let Some(reason) = failure.map(|mark| &mark.reason).or(model.lab_failure.as_ref()) {
        let message = format!("{} does not pass its own checks", order.lab.display());
        let report = reason.lines().fold(Report::error(message), Report::note);
        return Err(report.note(
            "if it runs by itself: an answer may only define names, so put other set-up before its \\ Answer: line",
        ));
    }
    supervisor.share(model.files_read);
    let labels = supervisor.tasks().iter().map(|&task| lab.tasks[task].label.clone()).collect();
    let sheet = Sheet { labels, rows: examine_all(&supervisor, &students, screen) };
    Ok(if order.as_csv { sheet.csv(order.with_reasons) } else { sheet.text(order.with_reasons) })
}

fn examine_all(supervisor: &Supervisor, students: &[Student], screen: &Screen) -> Vec<Row> {
    let rows: Vec<OnceLock<Row>> = students.iter().map(|_| OnceLock::new()).collect();
    let next = AtomicUsize::new(0);
    let work = || {
        loop {
            let place = next.fetch_add(1, Ordering::Relaxed);
            let Some(student) = students.get(place) else { return };
            screen.show_progress(|| format!("[marking {} of {}]", place + 1, students.len()));
            let marks = match student.script() {
                Ok(text) => supervisor.examine(&student.name, &text).marks,
                Err(reason) => supervisor.fail_all(&reason),
            };
            rows[place].get_or_init(|| Row { name: student.name.clone(), marks });
        }
    };
    // Each may take all of its memory limit, so only a few run at once.
    let workers = std::thread::available_parallelism().map_or(1, |count| count.get().min(4));
    std::thread::scope(|scope| {
        (1..workers).for_each(|_| drop(std::thread::Builder::new().spawn_scoped(scope, work)));
        work();
    });
    // A failure here shows again when the table is written.
    let _ = screen.flush();
    rows.into_iter().filter_map(OnceLock::into_inner).collect()
}
