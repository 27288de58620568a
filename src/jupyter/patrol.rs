//! Watches a running cell from outside: its limits, its output, and whether Jupyter is still there.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::stream::Stream;
use crate::Budget;
use crate::computer::interrupts;
use crate::computer::limits::{Limits, Meter, TICK};

/// A notebook's server drops output that comes in many more pieces than this makes.
const TICKS_PER_FLUSH: u32 = 10;

/// Clones share one meter.
#[derive(Clone)]
pub struct Patrol(Arc<Mutex<Meter>>);

impl Patrol {
    pub fn new(limits: Limits) -> Self {
        let mut meter = Meter::new(limits);
        meter.working_since = None;
        Self(Arc::new(Mutex::new(meter)))
    }

    pub fn meter(&self) -> MutexGuard<'_, Meter> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Without a thread the kernel still runs, only unwatched.
    pub fn start(&self, budget: Budget, stream: Stream) {
        // Some clients interrupt by signal, whatever the kernel asks for.
        interrupts::catch(&budget, Arc::default());
        let (patrol, launcher) = (self.clone(), launcher());
        let _ = std::thread::Builder::new().spawn(move || {
            loop {
                for _ in 0..TICKS_PER_FLUSH {
                    patrol.look(&budget);
                }
                stream.flush();
                if self::launcher() != launcher {
                    std::process::exit(1);
                }
            }
        });
    }

    fn look(&self, budget: &Budget) {
        let mut meter = self.meter();
        meter.enforce(budget);
        let pause = if meter.working_since.is_some() { TICK } else { 4 * TICK };
        drop(meter);
        std::thread::sleep(pause);
    }
}

/// The parent process, if Jupyter has asked that the kernel not outlive it.
#[cfg(unix)]
fn launcher() -> Option<u32> {
    std::env::var_os("JPY_PARENT_PID").map(|_| std::os::unix::process::parent_id())
}

#[cfg(not(unix))]
fn launcher() -> Option<u32> {
    None
}
