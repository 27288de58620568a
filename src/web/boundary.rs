//! The calls between WebAssembly and the worker's script. Text crosses as UTF-8 in one buffer.

#![allow(unsafe_code, reason = "exports and imports are declared as unsafe")]

use std::cell::RefCell;

use super::requests::Server;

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
    static SERVER: RefCell<Server> = RefCell::new(Server::new());
}

/// Where the worker may write so many bytes.
#[unsafe(no_mangle)]
extern "C" fn buffer(length: usize) -> *mut u8 {
    BUFFER.replace(vec![0; length]);
    BUFFER.with_borrow_mut(|buffer| buffer.as_mut_ptr())
}

/// Answers the request in the buffer: with any number of events, and then one reply.
#[unsafe(no_mangle)]
extern "C" fn serve() {
    // A panic aborts here, and so does running out of memory. The worker must tell them apart.
    std::panic::set_hook(Box::new(|panic| {
        let text = panic.to_string();
        fail(text.as_ptr(), text.len());
    }));
    let request = BUFFER.take();
    post(&SERVER.with_borrow_mut(|server| server.answer(&request)));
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
