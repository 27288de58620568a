//! The core of the browser page: a session in WebAssembly that answers requests in JSON.
//!
//! `engine/protocol.ts` describes the messages. All state, the files too, lies in the module's
//! memory, so that a copy of that memory is a snapshot to go back to.

#[cfg(target_family = "wasm")]
mod allocator;
mod boundary;
mod explorer;
mod files;
mod messages;
mod page_host;
mod requests;
mod scripts;
mod stream;

use std::cell::RefCell;

use self::requests::Server;

thread_local! {
    static SERVER: RefCell<Server> = RefCell::new(Server::new());
}

/// Answers the request in the buffer: with any number of events, and then one reply.
#[allow(unsafe_code, reason = "an export is declared as unsafe")]
#[unsafe(no_mangle)]
extern "C" fn serve() {
    // A panic aborts here, and so does running out of memory. The worker must tell them apart.
    std::panic::set_hook(Box::new(|panic| boundary::report_panic(&panic.to_string())));
    let request = boundary::take_request();
    boundary::post(&SERVER.with_borrow_mut(|server| server.answer(&request)));
}
