//! Ctrl-C. Without a handler the program still runs, and Ctrl-C ends it.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use crate::foundation::budget::Budget;

/// Makes Ctrl-C raise the alarm; but while `is_fatal` is set, it ends the program.
#[cfg(unix)]
pub fn catch(budget: &Budget, is_fatal: Arc<AtomicBool>) {
    use signal_hook::{consts::SIGINT, flag};

    let _ = flag::register_conditional_default(SIGINT, is_fatal);
    let _ = flag::register(SIGINT, budget.alarm().clone());
}

/// The C library's signals would forget their handler at each Ctrl-C, so this asks the console.
#[cfg(windows)]
pub fn catch(budget: &Budget, is_fatal: Arc<AtomicBool>) {
    use std::sync::atomic::Ordering::Relaxed;

    const ENDED_BY_CTRL_C: u32 = 0xC000_013A;
    let alarm = budget.alarm().clone();
    let _ = ctrlc::set_handler(move || match is_fatal.load(Relaxed) {
        true => std::process::exit(ENDED_BY_CTRL_C.cast_signed()),
        false => alarm.store(true, Relaxed),
    });
}
