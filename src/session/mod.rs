//! A running system with the builtins and the prelude: what a front end talks to.

#[cfg(feature = "cli")]
mod dictionary_file;
#[cfg(feature = "cli")]
pub(crate) mod marking;
mod prelude;
#[cfg(feature = "cli")]
pub(crate) mod submission;
mod unfinished;
mod vocabulary;

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;

pub use self::vocabulary::{Vocabulary, WordHelp};
use crate::forth::fault::{Fault, Outcome};
use crate::forth::machine::Machine;
use crate::forth::source::{Origin, Source};
use crate::foundation::budget::Budget;
use crate::foundation::host::{Host, Reading, StopReason};
use crate::foundation::report::Report;
use crate::foundation::text;
use crate::words;

/// Why a piece of source did not run to its end.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stop {
    /// An error in the program.
    Error(Report),
    /// The budget's alarm was raised.
    Alarm(Report),
    /// The program ran `BYE`.
    Bye,
    /// The program ran `QUIT`.
    Quit,
    /// Nobody is reading the output any more.
    OutputClosed,
}

/// One dictionary and one stack.
///
/// ```
/// use groupwords::{Host, Report, Session};
///
/// struct Console;
///
/// impl Host for Console {
///     fn write(&mut self, bytes: &[u8]) -> std::io::Result<()> {
///         std::io::Write::write_all(&mut std::io::stdout(), bytes)
///     }
///
///     fn report(&mut self, report: &Report) {
///         eprintln!("{report}");
///     }
/// }
///
/// let mut session = Session::new(Console);
/// session.run("lesson", "8 >Group /B EleOrder").unwrap();
/// assert_eq!(session.stack(10), ["3"]);
/// ```
pub struct Session {
    pub(crate) machine: Machine,
}

impl Session {
    /// A session that has only the system's words.
    pub fn new(host: impl Host + 'static) -> Self {
        let mut machine = Machine::new(Box::new(host));
        if let Err(fault) = load_system(&mut machine) {
            panic!("the bundled prelude does not load:\n{}", machine.diagnose(&fault));
        }
        Self { machine }
    }

    /// Raising this budget's alarm stops whatever the session is running.
    pub fn budget(&self) -> Budget {
        self.machine.budget.clone()
    }

    /// Runs code as a script. Reports call it by `name`.
    pub fn run(&mut self, name: &str, code: &str) -> Result<(), Stop> {
        self.attempt(|machine| run_code(machine, name, code))
    }

    /// Runs a file as a script.
    pub fn run_file(&mut self, path: &Path) -> Result<(), Stop> {
        self.attempt(|machine| machine.include(path, false))
    }

    /// Runs the host's input as a script, line by line.
    pub fn run_input(&mut self) -> Result<(), Stop> {
        self.attempt(|machine| {
            while let Some(line) = machine.read_line(Reading::Source)? {
                machine.run_console_line(&line)?;
            }
            machine.check_closed([0; 3])
        })
    }

    /// Runs a line from a prompt. It may leave a definition open for the next line.
    ///
    /// After an error, everything is as it was before the line. After Ctrl-C the stack is, but
    /// what the line defined and stored is kept.
    pub fn enter(&mut self, line: &str) -> Result<(), Stop> {
        self.undoably(|machine| machine.run_console_line(line.as_bytes()))
    }

    /// Runs a worksheet's cell: a script that is undone as a whole, as [`Session::enter`] undoes
    /// a line. Reports call it by `name`.
    pub fn run_cell(&mut self, name: &str, code: &str) -> Result<(), Stop> {
        self.undoably(|machine| run_whole(machine, name, code))
    }

    /// As [`Session::run_cell`], but a cell with a failed test fails, once all of it has run.
    #[cfg(feature = "jupyter")]
    pub(crate) fn run_checked_cell(&mut self, name: &str, code: &str) -> Result<(), Stop> {
        let before = self.failed_tests();
        self.undoably(|machine| {
            match (run_whole(machine, name, code), machine.failed_tests.count() - before) {
                (Ok(()) | Err(Fault::Bye | Fault::Quit), failed @ 1..) => {
                    machine.unwind();
                    let failed = text::counted(failed, "test");
                    Err(Fault::invalid(format!("{failed} failed, so this cell is undone")))
                }
                (outcome, _) => outcome,
            }
        })
    }

    fn undoably(&mut self, work: impl FnOnce(&mut Machine) -> Outcome) -> Result<(), Stop> {
        let machine = &mut self.machine;
        let checkpoint = machine.checkpoint();
        let outcome = machine.interactively(|machine| contained(machine, work));
        let Err(fault) = outcome else {
            machine.commit();
            return Ok(());
        };
        let stop = stop_for(machine, &fault);
        match stop {
            Stop::Alarm(_) if machine.host.stop_reason() == StopReason::Interrupt => {
                machine.keep_work(&checkpoint);
            }
            Stop::Error(_) | Stop::Alarm(_) => machine.roll_back(checkpoint),
            _ => {
                machine.unwind();
                machine.commit();
            }
        }
        Err(stop)
    }

    pub(crate) fn attempt<T>(
        &mut self,
        work: impl FnOnce(&mut Machine) -> Outcome<T>,
    ) -> Result<T, Stop> {
        contained(&mut self.machine, work).map_err(|fault| {
            let stop = stop_for(&mut self.machine, &fault);
            self.machine.unwind();
            stop
        })
    }

    /// Whether a definition, a control structure, a list or a test is waiting for more lines.
    pub fn is_open(&self) -> bool {
        self.machine.check_closed([0; 3]).is_err()
    }

    /// Gives up whatever is waiting for more lines.
    pub fn abandon(&mut self) {
        let outside =
            self.machine.settings.open_lists.first().map_or(usize::MAX, |list| list.depth);
        self.machine.stack.depth = self.machine.stack.depth.min(outside);
        self.machine.unwind();
    }

    /// How many values are on the stack.
    pub fn depth(&self) -> usize {
        self.machine.stack.depth
    }

    /// Up to `count` values from the top of the stack, in brief, the top last.
    pub fn stack(&self, count: usize) -> Vec<String> {
        let cells = &self.machine.stack.contents()[self.depth().saturating_sub(count)..];
        cells
            .iter()
            .map(|&cell| self.machine.show_briefly(&self.machine.heap.value(cell)))
            .collect()
    }

    /// The stack's depth and its top few values, in a line.
    #[cfg(feature = "cli")]
    pub(crate) fn stack_in_brief(&self) -> String {
        const SHOWN: usize = 8;
        let (depth, top) = (self.depth(), self.stack(SHOWN).join(" "));
        format!("<{depth}> {}{top}", if depth > SHOWN { "… " } else { "" })
    }

    /// The user's words as `Save-Dict` writes them, and a line for each value that source cannot
    /// express.
    pub fn dictionary_text(&mut self) -> Result<(String, Vec<String>), Stop> {
        self.attempt(|machine| machine.saved(None)).map(|saved| (saved.text, saved.losses))
    }

    /// How many `T{ … }T` tests have failed.
    pub fn failed_tests(&self) -> usize {
        self.machine.failed_tests.count()
    }
}

fn run_code(machine: &mut Machine, name: &str, code: &str) -> Outcome {
    let source = Source::new(Origin::Code(name.into()), text::decode(code.as_bytes()));
    let id = machine.files.fresh_id();
    machine.run_source(source, id)
}

fn run_whole(machine: &mut Machine, name: &str, code: &str) -> Outcome {
    run_code(machine, name, code).and_then(|()| machine.check_kind_ended())
}

/// A bug in gw must not cost the user the dictionary, so a panic becomes an error.
fn contained<T>(
    machine: &mut Machine,
    work: impl FnOnce(&mut Machine) -> Outcome<T>,
) -> Outcome<T> {
    catch_unwind(AssertUnwindSafe(|| work(machine))).unwrap_or_else(|_| {
        machine.recover_from_panic();
        Err(Fault::invalid(
            "internal error: this is a bug in gw; please report the line that met it",
        ))
    })
}

fn load_system(machine: &mut Machine) -> Outcome {
    words::TOPICS.iter().try_for_each(|topic| machine.install(topic))?;
    for chapter in prelude::CHAPTERS {
        machine.dictionary.begin_topic(chapter.title);
        let id = machine.files.fresh_id();
        machine.run_source(Source::prelude(chapter.file, chapter.text), id)?;
    }
    machine.set_fresh_start(|host| {
        let mut fresh = Machine::new(host);
        load_system(&mut fresh).map(|()| fresh)
    });
    machine.seal_system()
}

fn stop_for(machine: &mut Machine, fault: &Fault) -> Stop {
    match fault {
        Fault::Bye => Stop::Bye,
        Fault::Quit => Stop::Quit,
        Fault::OutputClosed => Stop::OutputClosed,
        Fault::Stopped => {
            machine.budget.clear_alarm();
            Stop::Alarm(machine.diagnose(fault))
        }
        _ => Stop::Error(machine.diagnose(fault)),
    }
}
