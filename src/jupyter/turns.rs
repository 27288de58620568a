//! Which cell an interrupt or a shutdown is meant for. The sockets and the session share this.

use std::sync::Arc;
use std::sync::atomic::Ordering::SeqCst;
use std::sync::atomic::{AtomicBool, AtomicUsize};

use crate::Budget;

#[derive(Clone)]
pub struct Turns {
    budget: Budget,
    /// The cells that have come and have not yet ended.
    cells: Arc<AtomicUsize>,
    is_closing: Arc<AtomicBool>,
}

impl Turns {
    pub fn new(budget: Budget) -> Self {
        Self { budget, cells: Arc::default(), is_closing: Arc::default() }
    }

    /// An interrupt that came while there was no cell is not meant for this one.
    pub fn note_cell_came(&self) {
        if self.cells.fetch_add(1, SeqCst) == 0 {
            self.budget.clear_alarm();
        }
    }

    pub fn note_cell_ended(&self) {
        self.cells.fetch_sub(1, SeqCst);
    }

    pub fn interrupt(&self) {
        self.budget.alarm().store(true, SeqCst);
    }

    /// Stops the running cell, and lets no other begin.
    pub fn close(&self) {
        self.is_closing.store(true, SeqCst);
        self.interrupt();
    }

    pub fn is_closing(&self) -> bool {
        self.is_closing.load(SeqCst)
    }
}
