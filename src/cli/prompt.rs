//! The conversation at the prompt.

use std::cell::RefCell;
use std::io;

use super::keyboard::Keyboard;
use super::screen::Screen;
use super::watch::Watch;
use crate::forth::fault::Fault;
use crate::foundation::text::counted;
use crate::{Report, Session, Stop, StopReason};

pub struct Prompt<'a> {
    pub screen: &'a Screen,
    pub keyboard: &'a RefCell<Keyboard>,
    pub watch: &'a Watch,
}

impl Prompt<'_> {
    /// Runs until `BYE`, the end of input, or the loss of the terminal.
    pub fn converse(&self, session: &mut Session) {
        let version = env!("CARGO_PKG_VERSION");
        self.say(&format!("groupwords {version}. Try 8 Orders, Menu or Help. BYE leaves."));
        loop {
            self.watch.stand_down();
            if !self.keyboard.borrow().has_waiting() {
                self.between_lines(session);
            }
            let line = self.keyboard.borrow_mut().source_line(unfinished(session).as_deref());
            match line {
                Ok(Some(line)) if self.run_line(session, &line) => {}
                Err(error) if error.kind() == io::ErrorKind::Interrupted => session.abandon(),
                Err(error) if error.kind() == io::ErrorKind::InvalidData => {
                    self.screen.report(&Report::error("the terminal sent text that is not UTF-8"));
                }
                _ => return session.abandon(),
            }
        }
    }

    fn between_lines(&self, session: &mut Session) {
        if !session.is_open() {
            self.screen.conclude(session.keep_up());
        }
        let mut keyboard = self.keyboard.borrow_mut();
        if keyboard.is_terminal {
            keyboard.offer(session.vocabulary());
        }
    }

    /// Tells whether the conversation goes on.
    fn run_line(&self, session: &mut Session, line: &str) -> bool {
        self.watch.begin_work(&session.budget());
        let outcome = session.enter(line);
        self.watch.stand_down();
        session.budget().clear_alarm();
        if matches!(outcome, Err(Stop::Alarm(_))) && self.watch.reason() == StopReason::Interrupt {
            self.keyboard.borrow_mut().discard_typed_ahead();
        }
        let status = match outcome {
            Err(Stop::Bye | Stop::OutputClosed) => return false,
            Err(Stop::Error(report) | Stop::Alarm(report)) => {
                self.screen.report(&self.with_consequences(report, session));
                "stack"
            }
            _ => "ok",
        };
        let is_news = status == "ok" || session.depth() > 0;
        if is_news && !session.is_open() && !self.keyboard.borrow().has_waiting() {
            self.say(&stack_line(status, session));
        }
        true
    }

    fn with_consequences(&self, mut report: Report, session: &Session) -> Report {
        let skipped = self.keyboard.borrow_mut().discard_waiting();
        if skipped > 0 {
            report =
                report.note(format!("the paste's last {} did not run", counted(skipped, "line")));
        }
        if session.is_open() {
            report =
                report.note("the earlier lines stand: type this one again, or Ctrl-C to give up");
        }
        report
    }

    pub fn say(&self, text: &str) {
        if self.keyboard.borrow().is_terminal {
            // A lost terminal ends the conversation at the next read.
            let _ = self.screen.converse(&(self.screen.dim(text) + "\n"));
        }
    }
}

/// What is waiting for more lines, and what would close it.
fn unfinished(session: &Session) -> Option<String> {
    Some(match session.machine.check_closed([0; 3]).err()? {
        Fault::Unclosed { what, closer, .. } => format!("{what} needs {closer}"),
        _ => "a definition is open".into(),
    })
}

fn stack_line(status: &str, session: &Session) -> String {
    match session.depth() {
        0 => status.into(),
        _ => format!("{status} {}", session.stack_in_brief()),
    }
}
