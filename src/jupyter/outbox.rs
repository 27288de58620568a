//! Messages on their way to the sockets, from any thread.

use jupyter_protocol::{Channel, JupyterMessage, JupyterMessageContent, Status};
use tokio::sync::mpsc::{UnboundedReceiver, UnboundedSender, unbounded_channel};

/// `None` is the last thing to be sent.
pub type Outgoing = UnboundedReceiver<Option<JupyterMessage>>;

/// Clones share one queue, so messages leave in the order in which they were posted.
#[derive(Clone)]
pub struct Outbox {
    queue: UnboundedSender<Option<JupyterMessage>>,
    /// By a change in this, a client tells that the kernel has restarted.
    session: String,
}

pub fn open() -> (Outbox, Outgoing) {
    let (queue, outgoing) = unbounded_channel();
    let session = JupyterMessage::new(Status::starting(), None).header.session;
    (Outbox { queue, session }, outgoing)
}

impl Outbox {
    pub fn send(
        &self,
        channel: Channel,
        request: &JupyterMessage,
        content: impl Into<JupyterMessageContent>,
    ) {
        let mut message = JupyterMessage::new(content, Some(request)).with_session(&self.session);
        message.header.username = "groupwords".into();
        if let Channel::IOPub = channel {
            message.zmq_identities = vec![message.header.msg_type.clone().into()];
        }
        // Once the sockets are closed there is nobody to tell.
        let _ = self.queue.send(Some(message.with_channel(channel)));
    }

    /// Tells every client of the kernel.
    pub fn publish(&self, request: &JupyterMessage, content: impl Into<JupyterMessageContent>) {
        self.send(Channel::IOPub, request, content);
    }

    /// Sends the reply that `work` makes, if any, between the two reports of status that Jupyter expects.
    pub fn answer(
        &self,
        request: &JupyterMessage,
        work: impl FnOnce() -> Option<JupyterMessageContent>,
    ) {
        self.publish(request, Status::busy());
        if let Some(reply) = work() {
            self.send(request.channel.clone().unwrap_or(Channel::Shell), request, reply);
        }
        self.publish(request, Status::idle());
    }

    pub fn close(&self) {
        let _ = self.queue.send(None);
    }
}
