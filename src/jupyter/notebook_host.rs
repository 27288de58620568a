//! The host that is a notebook, with this computer's files.

use std::any::Any;
use std::cell::RefCell;
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::mpsc::{Receiver, RecvTimeoutError};
use std::time::{Duration, Instant};
use std::{fs, io};

use jupyter_protocol::{
    DisplayData, JupyterMessage, JupyterMessageContent, MediaType, StreamContent,
};

use super::formula::formula_of;
use super::patrol::Patrol;
use super::stream::Stream;
use crate::computer::disk::{self, with_home};
use crate::computer::limits::{self, TICK};
use crate::computer::locking::Locks;
use crate::foundation::keys::Keys;
use crate::{Access, Budget, Exhibit, Host, OpenFile, Place, Reading, Report, StopReason};

const MAX_FAILURES_SHOWN: usize = 20;
/// What Jupyter sends when the user ends the input.
const END_OF_INPUT: &str = "\x04";

/// What the kernel and its host both know of the running cell.
#[derive(Default)]
pub struct RunningCell {
    pub budget: Budget,
    /// Its request, if its client takes questions.
    pub asker: Option<JupyterMessage>,
    /// The first tests to fail, which are shown when it ends.
    pub failures: Vec<Report>,
    pub keys: Keys,
}

pub struct NotebookHost {
    cell: Rc<RefCell<RunningCell>>,
    stream: Stream,
    patrol: Patrol,
    answers: Receiver<JupyterMessage>,
    locks: Locks,
    started: Instant,
    /// Whether the next report is that of a failed test.
    has_test_failed: bool,
}

impl NotebookHost {
    pub fn new(
        cell: Rc<RefCell<RunningCell>>,
        stream: Stream,
        patrol: Patrol,
        answers: Receiver<JupyterMessage>,
    ) -> Self {
        let (locks, started) = (Locks::default(), Instant::now());
        Self { cell, stream, patrol, answers, locks, started, has_test_failed: false }
    }

    fn ask(&self, asker: Option<&JupyterMessage>, budget: &Budget) -> io::Result<Option<Vec<u8>>> {
        let Some(request) = asker else { return Ok(None) };
        // An answer to a question that was interrupted is no answer to this one.
        self.answers.try_iter().for_each(drop);
        self.stream.ask(request);
        let paused = self.patrol.meter().pause();
        let answer = loop {
            match self.answers.recv_timeout(TICK).map(|message| message.content) {
                Ok(JupyterMessageContent::InputReply(reply)) => {
                    break Ok((reply.value != END_OF_INPUT).then(|| reply.value.into()));
                }
                Err(RecvTimeoutError::Disconnected) => break Ok(None),
                _ if budget.poll().is_err() => break Err(io::ErrorKind::Interrupted.into()),
                _ => {}
            }
        };
        if let Some(spent) = paused {
            self.patrol.meter().resume(spent);
        }
        answer
    }
}

fn tell(stream: &Stream, report: &Report) {
    let text = format!("{report}\n");
    stream.add(text.len(), StreamContent::stderr(&text));
}

impl Host for NotebookHost {
    fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.stream.write(bytes);
        Ok(())
    }

    fn report(&mut self, report: &Report) {
        let failures = &mut self.cell.borrow_mut().failures;
        if !std::mem::take(&mut self.has_test_failed) {
            tell(&self.stream, report);
        } else if failures.len() < MAX_FAILURES_SHOWN {
            failures.push(report.clone());
        }
    }

    fn is_worksheet(&self) -> bool {
        true
    }

    fn show(&mut self, Exhibit { title, svg, latex, text }: &Exhibit) {
        let plain = text.clone().unwrap_or_else(|| format!("{title} (a picture)"));
        let mut forms = vec![MediaType::Plain(plain), MediaType::Svg(svg.clone())];
        forms.extend(latex.as_deref().and_then(formula_of).map(MediaType::Latex));
        self.stream.add(svg.len(), DisplayData::from(forms));
    }

    fn note_test(&mut self, _: &Place, passed: bool) {
        self.has_test_failed = !passed;
    }

    fn read_line(&mut self, _: Reading) -> io::Result<Option<Vec<u8>>> {
        let RunningCell { keys, asker, budget, .. } = &mut *self.cell.borrow_mut();
        keys.line(|| self.ask(asker.as_ref(), budget))
    }

    fn read_key(&mut self) -> io::Result<Option<u8>> {
        let RunningCell { keys, asker, budget, .. } = &mut *self.cell.borrow_mut();
        keys.key(|| self.ask(asker.as_ref(), budget))
    }

    fn wait(&mut self, time: Duration, budget: &Budget) {
        limits::wait(time, budget);
    }

    fn milliseconds(&self) -> u64 {
        self.started.elapsed().as_millis() as u64
    }

    fn stop_reason(&mut self) -> StopReason {
        self.patrol.meter().reason
    }

    fn has_room(&mut self, bytes: u64) -> bool {
        self.patrol.meter().has_room(bytes)
    }

    fn open(&mut self, path: &Path, access: Access) -> io::Result<Box<dyn OpenFile>> {
        Ok(Box::new(disk::open(&with_home(path), access)?))
    }

    fn replace(&mut self, path: &Path, contents: &[u8]) -> io::Result<()> {
        self.locks.replace(&with_home(path), contents)
    }

    fn lock(&mut self, path: &Path) -> Box<dyn Any> {
        let is_stopped = |_| self.cell.borrow().budget.poll().is_err();
        self.locks.take(&with_home(path), |report| tell(&self.stream, &report), is_stopped)
    }

    fn is_ordinary_file(&mut self, path: &Path) -> bool {
        with_home(path).is_file()
    }

    fn delete(&mut self, path: &Path) -> io::Result<()> {
        fs::remove_file(with_home(path))
    }

    fn rename(&mut self, from: &Path, to: &Path) -> io::Result<()> {
        fs::rename(with_home(from), with_home(to))
    }

    fn identify(&mut self, path: &Path) -> io::Result<PathBuf> {
        dunce::canonicalize(with_home(path))
    }
}
