//! How much time and memory a piece of work may take, and whether it has.

use std::sync::atomic::Ordering;
use std::time::{Duration, Instant};

use crate::foundation::budget::Budget;
use crate::foundation::host::StopReason;

/// How often a watcher, or a wait, looks at the limits and the alarm.
pub const TICK: Duration = Duration::from_millis(5);
/// Memory that was freed may still be counted, so the limit also needs this much growth.
const LEAST_GROWTH_MB: u64 = 16;
const DEFAULT_MEGABYTES: u64 = 2_500;
const MEGABYTE: u64 = 1_000_000;

#[derive(Debug, Clone, Copy)]
pub struct Limits {
    pub seconds: Option<f64>,
    pub megabytes: u64,
}

impl Default for Limits {
    fn default() -> Self {
        Self { seconds: None, megabytes: DEFAULT_MEGABYTES }
    }
}

/// One piece of work, held against its limits.
pub struct Meter {
    limits: Limits,
    /// When the work began, while it goes on.
    pub working_since: Option<Instant>,
    megabytes_before: u64,
    /// Why it was stopped, if it was.
    pub reason: StopReason,
}

fn megabytes_in_use() -> u64 {
    memory_stats::memory_stats().map_or(0, |stats| stats.physical_mem as u64 / MEGABYTE)
}

impl Meter {
    /// For the work that starts with the program.
    pub fn new(limits: Limits) -> Self {
        let working_since = Some(Instant::now());
        Self { limits, working_since, megabytes_before: 0, reason: StopReason::Interrupt }
    }

    pub fn begin_work(&mut self) {
        *self = Self { megabytes_before: megabytes_in_use(), ..Self::new(self.limits) };
    }

    pub fn has_room(&mut self, more_bytes: u64) -> bool {
        let limit = self.limits.megabytes.max(self.megabytes_before + LEAST_GROWTH_MB);
        let fits = megabytes_in_use() + more_bytes / MEGABYTE <= limit;
        if !fits {
            self.reason = StopReason::Memory(self.limits.megabytes);
        }
        fits
    }

    /// Stops the clock, since the time that a person takes is no work. Gives the time spent so far.
    pub fn pause(&mut self) -> Option<Duration> {
        self.working_since.take().map(|since| since.elapsed())
    }

    pub fn resume(&mut self, spent: Duration) {
        self.working_since = Some(Instant::now() - spent);
    }

    /// Raises the alarm if the work has passed a limit, and tells which.
    pub fn enforce(&mut self, budget: &Budget) -> Option<StopReason> {
        let spent = self.working_since?.elapsed().as_secs_f64();
        if self.has_room(0) {
            self.reason = StopReason::Time(self.limits.seconds.filter(|&limit| spent > limit)?);
        }
        budget.alarm().store(true, Ordering::Relaxed);
        Some(self.reason)
    }
}

/// Lets so much time pass, or less if the alarm is raised.
pub fn wait(time: Duration, budget: &Budget) {
    let start = Instant::now();
    while start.elapsed() < time && budget.poll().is_ok() {
        std::thread::sleep(time.saturating_sub(start.elapsed()).min(TICK));
    }
}
