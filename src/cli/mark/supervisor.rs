//! Has a script marked by a child process. When a step ends the child, a new child passes over it.

use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::Duration;

use super::message::Message;
use super::{CHILD_OPTION, DEFAULT_SECONDS};
use crate::Report;
use crate::computer::limits::Limits;
use crate::lab::cells::Lab;
use crate::session::marking::{Grade, Mark};

/// A child should end itself at its limit. One that is silent for this much longer is killed.
const GRACE_SECONDS: f64 = 5.0;
/// How many steps of one script may meet a limit, for each task of the lab.
const RESTARTS_PER_TASK: usize = 3;
/// A script's time in all, in time limits for each task.
const LIMITS_PER_TASK: f64 = 8.0;

pub struct Supervisor<'a> {
    program: PathBuf,
    lab: &'a Lab,
    path: &'a Path,
    limits: Limits,
    /// The tasks that can be marked.
    tasks: Vec<usize>,
    /// The files that students may read. They are not known until the model has run.
    shared: Option<Vec<String>>,
}

#[derive(Default)]
pub struct Findings {
    pub marks: Vec<Mark>,
    pub lab_failure: Option<String>,
    pub files_read: Vec<String>,
}

/// The step that ended a child, if it had begun any, and why.
type Ending = (Option<String>, String);

impl<'a> Supervisor<'a> {
    pub fn new(lab: &'a Lab, path: &'a Path, limits: Limits) -> Result<Self, Report> {
        let program = std::env::current_exe()
            .map_err(|error| Report::error(format!("cannot find gw's own program: {error}")))?;
        let tasks = (0..lab.tasks.len()).filter(|&task| lab.is_markable(task)).collect();
        Ok(Self { program, lab, path, limits, tasks, shared: None })
    }

    pub fn tasks(&self) -> &[usize] {
        &self.tasks
    }

    pub fn share(&mut self, files: Vec<String>) {
        self.shared = Some(files);
    }

    fn seconds(&self) -> f64 {
        self.limits.seconds.unwrap_or(DEFAULT_SECONDS)
    }

    pub fn fail_all(&self, reason: &str) -> Vec<Mark> {
        vec![Mark { grade: Grade::Failed, reason: reason.into() }; self.tasks.len()]
    }

    pub fn examine(&self, name: &str, text: &str) -> Findings {
        let mut brief = vec![
            Message::Lab { name: self.path.display().to_string(), text: self.lab.text.clone() },
            Message::Script { name: name.into(), text: text.into() },
        ];
        match &self.shared {
            Some(files) => brief.extend(files.iter().cloned().map(Message::File)),
            None => brief.push(Message::IsModel),
        }
        let mut result = Findings { marks: self.fail_all(""), ..Findings::default() };
        let started = std::time::Instant::now();
        let allowed = (self.seconds() + 1.0) * LIMITS_PER_TASK * self.tasks.len() as f64;
        let time_left = || allowed - started.elapsed().as_secs_f64();
        let mut last_reason = String::new();
        for _ in 0..=RESTARTS_PER_TASK * self.tasks.len() {
            let ending = self.run_child(&brief, &mut result, &time_left).unwrap_or_else(|error| {
                Some((None, format!("error: cannot start {}: {error}", self.program.display())))
            });
            let Some((step, reason)) = ending else { return result };
            last_reason.clone_from(&reason);
            let Some(step) = step.filter(|_| time_left() > 0.0) else { break };
            brief.push(Message::Fate { step, reason });
        }
        let is_unmarked = |mark: &&mut Mark| mark.grade == Grade::Failed && mark.reason.is_empty();
        for mark in result.marks.iter_mut().filter(is_unmarked) {
            mark.reason = format!("marking gave up before this task, after\n{last_reason}");
        }
        result.lab_failure.get_or_insert(last_reason);
        result
    }

    fn run_child(
        &self,
        brief: &[Message],
        result: &mut Findings,
        time_left: &dyn Fn() -> f64,
    ) -> io::Result<Option<Ending>> {
        let mut command = Command::new(&self.program);
        command.arg(format!("--{CHILD_OPTION}"));
        command.args(["--time-limit", &self.seconds().to_string()]);
        command.args(["--memory-limit", &self.limits.megabytes.to_string()]);
        command.arg("--").arg(self.path);
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut child = command.spawn()?;
        let (input, output) = (child.stdin.take(), child.stdout.take());
        let (sender, messages) = mpsc::channel();
        let listen = move || {
            output.into_iter().flat_map(Message::receive).try_for_each(|m| sender.send(m).ok())
        };
        let listener = std::thread::Builder::new().spawn(listen);
        // A child that takes no brief has died, and the end of its messages will show it.
        let _ =
            input.map(|mut input| brief.iter().try_for_each(|message| message.send(&mut input)));
        let ending = self.follow(&messages, result, time_left);
        let _ = child.kill();
        let last_words = last_words(&mut child)?;
        listener?;
        Ok(ending.map(|(step, reason)| (step, if reason.is_empty() { last_words } else { reason })))
    }

    /// Takes a child's messages until it ends. The reason is empty if it died without giving one.
    fn follow(
        &self,
        messages: &Receiver<Message>,
        result: &mut Findings,
        time_left: &dyn Fn() -> f64,
    ) -> Option<Ending> {
        let mut current = None;
        loop {
            if time_left() <= 0.0 {
                return Some((None, "error: the script took too long in all".into()));
            }
            let patience = Duration::try_from_secs_f64(self.seconds() + GRACE_SECONDS);
            match messages.recv_timeout(patience.unwrap_or(Duration::MAX)) {
                Ok(Message::Begin(step)) => current = Some(step),
                Ok(Message::Mark(task, mark)) => {
                    if let Ok(column) = self.tasks.binary_search(&task) {
                        result.marks[column] = mark;
                    }
                }
                Ok(Message::File(path)) => result.files_read.push(path),
                Ok(Message::LabFailed(reason)) => _ = result.lab_failure.get_or_insert(reason),
                Ok(Message::Fate { step, reason }) => return Some((Some(step), reason)),
                Ok(Message::Done) => return None,
                Ok(Message::Lab { .. } | Message::Script { .. } | Message::IsModel) => {}
                Err(RecvTimeoutError::Disconnected) => return Some((current, String::new())),
                Err(RecvTimeoutError::Timeout) => {
                    let reason =
                        format!("error: the time limit of {} s was reached", self.seconds());
                    return Some((current, reason));
                }
            }
        }
    }
}

fn last_words(child: &mut Child) -> io::Result<String> {
    child.wait()?;
    let mut bytes = vec![];
    child.stderr.take().map(|mut errors| errors.read_to_end(&mut bytes)).transpose()?;
    Ok(match String::from_utf8_lossy(&bytes).trim() {
        said if said.starts_with("error: ") => said.into(),
        said => format!("error: gw crashed\n{said}").trim_end().into(),
    })
}
