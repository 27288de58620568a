//! The calls between WebAssembly and the worker's script. Text crosses as UTF-8 in one buffer.

#![allow(unsafe_code, reason = "exports and imports are declared as unsafe")]

use std::cell::RefCell;

#[link(wasm_import_module = "worker")]
unsafe extern "C" {
    safe fn send(text: *const u8, length: usize);
    safe fn fail(text: *const u8, length: usize);
    /// Fills the buffer with the user's answer, or gives false at the end of input.
    safe fn ask() -> bool;
    safe fn now() -> f64;
}

thread_local! {
    static BUFFER: RefCell<Vec<u8>> = const { RefCell::new(vec![]) };
}

/// Where the worker may write so many bytes.
#[unsafe(no_mangle)]
extern "C" fn buffer(length: usize) -> *mut u8 {
    BUFFER.replace(vec![0; length]);
    BUFFER.with_borrow_mut(|buffer| buffer.as_mut_ptr())
}

pub fn take_request() -> Vec<u8> {
    BUFFER.take()
}

pub fn report_panic(text: &str) {
    fail(text.as_ptr(), text.len());
}

pub fn post(message: &serde_json::Value) {
    let text = message.to_string();
    send(text.as_ptr(), text.len());
}

/// Waits for the user to type a line.
pub fn answer() -> Option<Vec<u8>> {
    ask().then(|| BUFFER.take())
}

/// The time since the page opened.
pub fn milliseconds() -> u64 {
    now() as u64
}
