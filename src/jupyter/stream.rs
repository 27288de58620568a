//! A cell's output: text in batches, in order with all else, and cut if it has no end.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use jupyter_protocol::{
    Channel, InputRequest, JupyterMessage, JupyterMessageContent, StreamContent,
};

use super::outbox::Outbox;
use crate::foundation::printed::Printed;

/// What one cell may send, between two questions. A notebook keeps it all.
const MAX_TEXT_BYTES: usize = 2_000_000;
const MAX_ITEMS: usize = 1_000;
const MAX_ITEM_BYTES: usize = 30_000_000;
const CUT: &str = "\nwarning: this cell's further output is left out\n";

/// Clones share one stream.
#[derive(Clone)]
pub struct Stream {
    outbox: Outbox,
    state: Arc<Mutex<CellOutput>>,
}

#[derive(Default)]
struct CellOutput {
    /// The request that the output belongs to. A silent one has none.
    request: Option<JupyterMessage>,
    printed: Printed,
    waiting: String,
    /// Whether the unfinished line has been held back once.
    is_line_due: bool,
    text_bytes: usize,
    items: usize,
    item_bytes: usize,
    is_cut: bool,
}

impl CellOutput {
    fn take_open_line(&mut self) -> String {
        self.waiting.split_off(self.waiting.rfind('\n').map_or(0, |end| end + 1))
    }
}

impl Stream {
    pub fn new(outbox: Outbox) -> Self {
        Self { outbox, state: Arc::default() }
    }

    fn cell(&self) -> MutexGuard<'_, CellOutput> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Sends what waits, and starts afresh for another request, or for none.
    pub fn turn_to(&self, request: Option<JupyterMessage>) {
        let cell = &mut *self.cell();
        self.settle(cell);
        *cell = CellOutput { request, ..CellOutput::default() };
    }

    pub fn write(&self, bytes: &[u8]) {
        let cell = &mut *self.cell();
        if cell.is_cut {
            return;
        }
        cell.is_line_due &= !bytes.contains(&b'\n');
        let taken = bytes.len().min(MAX_TEXT_BYTES - cell.text_bytes);
        cell.waiting += &cell.printed.read(&bytes[..taken]);
        cell.text_bytes += taken;
        if taken < bytes.len() {
            self.cut(cell);
        }
    }

    /// Sends something other than printed text, of about so many bytes.
    pub fn add(&self, bytes: usize, item: impl Into<JupyterMessageContent>) {
        let cell = &mut *self.cell();
        if cell.is_cut || cell.items >= MAX_ITEMS || cell.item_bytes + bytes > MAX_ITEM_BYTES {
            return self.cut(cell);
        }
        (cell.items, cell.item_bytes) = (cell.items + 1, cell.item_bytes + bytes);
        self.settle(cell);
        self.publish(cell, item);
    }

    /// Asks for a line. The unfinished line of output serves as the question.
    pub fn ask(&self, request: &JupyterMessage) {
        let cell = &mut *self.cell();
        cell.waiting += &cell.printed.rest();
        let prompt = cell.take_open_line();
        self.send_text(cell);
        *cell = CellOutput { request: cell.request.take(), ..CellOutput::default() };
        self.outbox.send(Channel::Stdin, request, InputRequest { prompt, password: false });
    }

    /// A new unfinished line waits for the next flush, since it may be a question.
    pub fn flush(&self) {
        let cell = &mut *self.cell();
        let held = if cell.is_line_due { String::new() } else { cell.take_open_line() };
        self.send_text(cell);
        (cell.is_line_due, cell.waiting) = (!held.is_empty(), held);
    }

    fn cut(&self, cell: &mut CellOutput) {
        if !std::mem::replace(&mut cell.is_cut, true) {
            self.settle(cell);
            self.publish(cell, StreamContent::stderr(CUT));
        }
    }

    fn settle(&self, cell: &mut CellOutput) {
        cell.waiting += &cell.printed.rest();
        self.send_text(cell);
    }

    fn send_text(&self, cell: &mut CellOutput) {
        if !cell.waiting.is_empty() {
            let text = std::mem::take(&mut cell.waiting);
            self.publish(cell, StreamContent::stdout(&text));
        }
    }

    fn publish(&self, cell: &CellOutput, content: impl Into<JupyterMessageContent>) {
        if let Some(request) = &cell.request {
            self.outbox.publish(request, content);
        }
    }
}
