//! Watches the running program from outside: Ctrl-C, its limits, and its progress.

use std::io::{self, IsTerminal, Write};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};
use std::time::{Duration, Instant};

use super::screen::Screen;
use super::terminal;
use crate::computer::interrupts;
use crate::computer::limits::{Limits, Meter, TICK};
use crate::{Budget, StopReason};

const TICKS_PER_REDRAW: u64 = 40;
const PATROL_STACK_BYTES: usize = 1 << 17;

/// A script that does not heed its time limit within this long is ended from outside.
const GRACE_SECONDS: f64 = 2.0;
/// How long its output may then take to be written.
const LAST_FLUSH: Duration = Duration::from_millis(500);

/// Clones share one watch.
#[derive(Clone)]
pub struct Watch {
    limits: Limits,
    has_prompt: bool,
    started: Instant,
    budget: Arc<OnceLock<Budget>>,
    state: Arc<Mutex<WatchState>>,
    /// While this is set, nothing polls the alarm, so Ctrl-C must end a script by itself.
    waits_for_input: Arc<AtomicBool>,
}

struct WatchState {
    meter: Meter,
    /// How far the work says that it has come.
    progress: String,
}

/// Writes out what was printed so far, unless the screen is held by a write that never ends.
fn flush_if_free(screen: &Screen) {
    let (screen, (done, wait)) = (screen.clone(), std::sync::mpsc::channel());
    let thread = std::thread::Builder::new().stack_size(PATROL_STACK_BYTES);
    if thread.spawn(move || done.send(screen.flush().is_ok())).is_ok() {
        let _ = wait.recv_timeout(LAST_FLUSH);
    }
}

impl Watch {
    pub fn new(limits: Limits, has_prompt: bool) -> Self {
        let state = WatchState { meter: Meter::new(limits), progress: String::new() };
        Self {
            limits,
            has_prompt,
            started: Instant::now(),
            budget: Arc::default(),
            state: Arc::new(Mutex::new(state)),
            waits_for_input: Arc::default(),
        }
    }

    fn state(&self) -> MutexGuard<'_, WatchState> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Without a thread the program still runs, only unwatched.
    pub fn start(&self, budget: Budget, screen: Screen) {
        self.budget.get_or_init(|| budget.clone());
        terminal::catch_signals();
        // A read from a terminal is broken off by Ctrl-C, and puts the terminal back itself.
        let reads_a_pipe = !self.has_prompt && !io::stdin().is_terminal();
        let is_fatal = if reads_a_pipe { self.waits_for_input.clone() } else { Arc::default() };
        interrupts::catch(&budget, is_fatal);
        let watch = self.clone();
        let thread = std::thread::Builder::new().stack_size(PATROL_STACK_BYTES);
        let _ = thread.spawn(move || watch.patrol(&budget, &screen));
    }

    fn patrol(&self, budget: &Budget, screen: &Screen) {
        for tick in 1.. {
            std::thread::sleep(TICK);
            terminal::heed_signals();
            let mut state = self.state();
            let Some(since) = state.meter.working_since else {
                drop(state);
                std::thread::sleep(10 * TICK);
                continue;
            };
            if let Some(StopReason::Time(seconds)) = state.meter.enforce(budget) {
                let spent = since.elapsed().as_secs_f64();
                let is_stuck =
                    self.waits_for_input.load(Ordering::Relaxed) || spent > seconds + GRACE_SECONDS;
                if is_stuck && !self.has_prompt {
                    flush_if_free(screen);
                    terminal::leave(|| {
                        // The screen may be held by a write that never ends.
                        let message = format!("error: the time limit of {seconds} s was reached");
                        let _ = writeln!(io::stderr(), "{message}");
                        std::process::exit(1);
                    });
                }
            }
            if tick % TICKS_PER_REDRAW == 0 && !self.waits_for_input.load(Ordering::Relaxed) {
                let seconds = since.elapsed().as_secs();
                let (progress, gap) =
                    (&state.progress, if state.progress.is_empty() { "" } else { "; " });
                screen.show_progress(|| {
                    format!("[working: {seconds} s; {progress}{gap}Ctrl-C stops]")
                });
            }
        }
    }

    pub fn note_progress(&self, text: &str) {
        text.clone_into(&mut self.state().progress);
    }

    pub fn has_room(&self, bytes: u64) -> bool {
        self.state().meter.has_room(bytes)
    }

    /// A line from the prompt is about to run.
    pub fn begin_work(&self, budget: &Budget) {
        let state = &mut *self.state();
        state.meter.begin_work();
        state.progress.clear();
        budget.clear_alarm();
    }

    /// Where a person types, each command of the menu is work of its own.
    pub fn renew(&self, budget: &Budget) -> bool {
        if self.has_prompt {
            self.begin_work(budget);
        }
        self.has_prompt
    }

    /// No limit applies until the next work begins, so that saving cannot be cut short.
    pub fn stand_down(&self) {
        self.state().meter.working_since = None;
    }

    pub fn while_waiting<T>(&self, wait: impl FnOnce() -> T) -> T {
        self.waits_for_input.store(true, Ordering::Relaxed);
        let paused = if self.has_prompt { self.state().meter.pause() } else { None };
        let result = wait();
        if let Some(spent) = paused {
            self.state().meter.resume(spent);
        }
        self.waits_for_input.store(false, Ordering::Relaxed);
        result
    }

    /// Whether Ctrl-C or the time limit ends a wait to save. This holds outside any work too.
    pub fn ends_wait(&self, start: Instant) -> bool {
        let spent = if self.has_prompt { start } else { self.started }.elapsed().as_secs_f64();
        let alarmed = self.budget.get().filter(|budget| budget.poll().is_err());
        // Outside any work the alarm has nothing else to stop, and must not stop a rescue.
        if let Some(budget) = alarmed.filter(|_| self.state().meter.working_since.is_none()) {
            budget.clear_alarm();
        }
        alarmed.is_some() || self.limits.seconds.is_some_and(|seconds| spent > seconds)
    }

    pub fn reason(&self) -> StopReason {
        self.state().meter.reason
    }
}
