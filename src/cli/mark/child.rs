//! The process that marks one script. Its standard output carries only messages to the marker.

use std::cell::RefCell;
use std::io;
use std::path::Path;
use std::rc::Rc;

use super::message::{Message, tell};
use super::sandbox::Sandbox;
use crate::cli::screen::Screen;
use crate::cli::watch::Watch;
use crate::computer::limits::Limits;
use crate::forth::state::guest::Guest;
use crate::lab::cells::Lab;
use crate::session::marking::{Examiner, Fatal, Mark, Marking};
use crate::session::submission::{Submission, read_script};
use crate::{Budget, Report, Session};

struct Messenger {
    watch: Watch,
    budget: Budget,
    fates: Vec<(String, String)>,
    step: String,
    failed_check: Rc<RefCell<Option<Report>>>,
}

impl Examiner for Messenger {
    fn begin(&mut self, step: &str) -> Option<String> {
        step.clone_into(&mut self.step);
        tell(&Message::Begin(step.into()));
        self.watch.begin_work(&self.budget);
        self.fates.iter().find(|fate| fate.0 == step).map(|fate| fate.1.clone())
    }

    fn failed_check(&mut self) -> Option<Report> {
        self.failed_check.take()
    }

    fn mark(&mut self, task: usize, mark: Mark) {
        tell(&Message::Mark(task, mark));
    }

    fn lab_failed(&mut self, reason: String) {
        tell(&Message::LabFailed(reason));
    }
}

/// Marks the script that standard input describes, against the lab that is at this path.
pub fn serve(path: &Path, limits: Limits, screen: &Screen) {
    let watch = Watch::new(limits, false);
    let mut sandbox = Sandbox::new(path, watch.clone());
    let (mut lab, mut script, mut fates) = (Default::default(), Default::default(), vec![]);
    for message in Message::receive(io::stdin().lock()) {
        match message {
            Message::Lab { name, text } => lab = (name, text),
            Message::Script { name, text } => script = (name, text),
            Message::File(path) => sandbox.shared.push(path),
            Message::IsModel => sandbox.is_model = true,
            Message::Fate { step, reason } => fates.push((step, reason)),
            _ => {}
        }
    }
    let (failed_check, is_guest) = (sandbox.failed_check.clone(), sandbox.is_guest.clone());
    let mut session = Session::new(sandbox);
    session.machine.guest = Guest::new(is_guest);
    let budget = session.budget();
    watch.start(budget.clone(), screen.clone());
    let mut messenger = Messenger { watch, budget, fates, step: String::new(), failed_check };
    let ((lab_name, lab), (name, script)): ((String, String), (String, String)) = (lab, script);
    let (lab, script) = (&Lab::read(&lab), &read_script(&script));
    let submission = Submission::new(&name, script, lab);
    let (examiner, lab_name) = (&mut messenger, &lab_name);
    let outcome = Marking { session: &mut session, examiner, lab, lab_name, submission }.run();
    tell(&match outcome {
        Ok(()) => Message::Done,
        Err(Fatal(reason)) => Message::Fate { step: messenger.step, reason },
    });
    // The system takes the memory back faster than freeing each object would.
    std::mem::forget(session);
}
