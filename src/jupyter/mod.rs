//! The Jupyter kernel: one session, served over the sockets that a connection file names.

mod assistance;
mod formula;
mod install;
mod kernel;
mod notebook_host;
mod outbox;
mod patrol;
mod sockets;
mod stream;
mod turns;
mod wire;

use std::path::Path;

use jupyter_protocol::ConnectionInfo;

pub use self::install::install;
use self::kernel::Kernel;
use self::wire::Wire;
use crate::Report;
use crate::computer::limits::Limits;

/// Serves until Jupyter asks the kernel to shut down.
pub fn serve(connection_file: &Path, limits: Limits) -> Result<(), Report> {
    let refuse = |reason: String| {
        Report::error(format!("cannot use {}: {reason}", connection_file.display()))
            .note("--kernel takes the connection file that Jupyter writes when it starts a kernel")
    };
    let text = std::fs::read(connection_file).map_err(|error| refuse(error.to_string()))?;
    let connection: ConnectionInfo =
        serde_json::from_slice(&text).map_err(|error| refuse(error.to_string()))?;
    let wire = Wire::new(&connection).map_err(refuse)?;
    let (outbox, outgoing) = outbox::open();
    let (inbox, incoming) = sockets::inbox();
    let kernel = Kernel::new(outbox.clone(), incoming, limits);
    let network = sockets::listen(connection, wire, inbox, outbox, outgoing, kernel.turns());
    let network = network.map_err(refuse)?;
    kernel.serve();
    network.close();
    Ok(())
}
