//! Sends a cell's output to the page as it comes, and cuts what has no end.

use serde_json::{Value, json};

use super::boundary;
use crate::foundation::printed::Printed;

/// What one cell may send, between two questions.
const MAX_TEXT_BYTES: usize = 300_000;
const MAX_EVENTS: usize = 1_000;
const MAX_EXHIBIT_BYTES: usize = 30_000_000;
/// So many pieces of text go at once. Later ones wait for a line's end, or for a pause.
const PROMPT_PIECES: usize = 500;
const PAUSE_MILLISECONDS: u64 = 40;
const PROGRESS_MILLISECONDS: u64 = 200;

#[derive(Default)]
pub struct Stream {
    printed: Printed,
    waiting: String,
    text_bytes: usize,
    exhibit_bytes: usize,
    events: usize,
    pieces: usize,
    last_sent: u64,
    last_progress: u64,
    is_cut: bool,
}

impl Stream {
    pub fn write(&mut self, bytes: &[u8]) {
        let room = MAX_TEXT_BYTES - self.text_bytes;
        if room > 0 {
            self.waiting += &self.printed.read(&bytes[..bytes.len().min(room)]);
            self.text_bytes += bytes.len().min(room);
            let is_due = self.pieces < PROMPT_PIECES
                || bytes.contains(&b'\n') && self.pieces < 10 * PROMPT_PIECES
                || boundary::milliseconds() > self.last_sent + PAUSE_MILLISECONDS;
            if is_due {
                self.send_text();
            }
        }
        if bytes.len() > room {
            self.cut();
        }
    }

    /// Sends something other than text, which holds a picture of so many bytes.
    pub fn send(&mut self, exhibit_bytes: usize, event: impl FnOnce() -> Value) {
        if self.events >= MAX_EVENTS || self.exhibit_bytes + exhibit_bytes > MAX_EXHIBIT_BYTES {
            return self.cut();
        }
        self.events += 1;
        self.exhibit_bytes += exhibit_bytes;
        self.flush();
        boundary::post(&event());
    }

    pub fn note_progress(&mut self, text: &str) {
        let now = boundary::milliseconds();
        if now > self.last_progress + PROGRESS_MILLISECONDS {
            self.last_progress = now;
            boundary::post(&json!({ "kind": "progress", "text": text }));
        }
    }

    pub fn flush(&mut self) {
        self.waiting += &self.printed.rest();
        self.send_text();
    }

    /// Sends what waits, and allows as much again.
    pub fn restart(&mut self) {
        self.flush();
        *self = Self::default();
    }

    fn cut(&mut self) {
        if !std::mem::replace(&mut self.is_cut, true) {
            self.flush();
            boundary::post(&json!({ "kind": "cut" }));
        }
    }

    fn send_text(&mut self) {
        if !self.waiting.is_empty() {
            let text = std::mem::take(&mut self.waiting);
            boundary::post(&json!({ "kind": "text", "text": text }));
            (self.pieces, self.last_sent) = (self.pieces + 1, boundary::milliseconds());
        }
    }
}
