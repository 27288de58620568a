//! The core of the browser page: a session in WebAssembly that answers requests in JSON.
//!
//! `engine/protocol.ts` describes the messages. All state, the files too, lies in the module's
//! memory, so that a copy of that memory is a snapshot to go back to.

mod boundary;
mod explorer;
mod files;
mod messages;
mod page_host;
mod requests;
mod scripts;
mod stream;
