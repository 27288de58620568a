//! The five sockets, on a thread of their own, so that they answer while a cell runs.

use std::cell::RefCell;
use std::io::{self, Write};
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread::JoinHandle;
use std::time::Duration;

use jupyter_protocol::{
    Channel, ConnectionInfo, InterruptReply, JupyterMessage, JupyterMessageContent,
};
use zeromq::{
    PubSocket, RouterRecvHalf, RouterSendHalf, RouterSocket, Socket, SocketRecv, SocketSend,
    ZmqMessage,
};

use super::assistance::kernel_info;
use super::outbox::{Outbox, Outgoing};
use super::turns::Turns;
use super::wire::Wire;

/// How long the last messages get to leave.
const LINGER: Duration = Duration::from_millis(100);
/// How long a client may take to connect for output, and then to subscribe to it.
const LONGEST_JOINING: Duration = Duration::from_secs(1);
const SUBSCRIBING: Duration = Duration::from_millis(50);
/// A client that has just connected may need this long before its socket for input is known.
const RESENDS: usize = 20;
const RESEND_PAUSE: Duration = Duration::from_millis(50);

/// Where the sockets put what the session must deal with.
pub struct Inbox {
    requests: Sender<JupyterMessage>,
    answers: Sender<JupyterMessage>,
}

pub struct Incoming {
    pub requests: Receiver<JupyterMessage>,
    /// What users type for a word that asks.
    pub answers: Receiver<JupyterMessage>,
}

pub fn inbox() -> (Inbox, Incoming) {
    let ((to_requests, requests), (to_answers, answers)) = (mpsc::channel(), mpsc::channel());
    (Inbox { requests: to_requests, answers: to_answers }, Incoming { requests, answers })
}

pub struct Network {
    thread: JoinHandle<()>,
    outbox: Outbox,
}

impl Network {
    /// Returns when all that was posted has left.
    pub fn close(self) {
        self.outbox.close();
        let _ = self.thread.join();
    }
}

struct Sockets {
    shell: RouterSocket,
    control: RouterSocket,
    stdin: RouterSocket,
    heartbeat: RouterSocket,
    iopub: PubSocket,
}

async fn bound<S: Socket>(address: String) -> Result<S, String> {
    let mut socket = S::new();
    socket.bind(&address).await.map_err(|error| format!("cannot listen at {address}: {error}"))?;
    Ok(socket)
}

impl Sockets {
    async fn bind(mut connection: ConnectionInfo) -> Result<Self, String> {
        // ZeroMQ's spelling of every interface.
        if connection.ip == "*" {
            connection.ip = "0.0.0.0".into();
        }
        Ok(Self {
            shell: bound(connection.shell_url()).await?,
            control: bound(connection.control_url()).await?,
            stdin: bound(connection.stdin_url()).await?,
            heartbeat: bound(connection.hb_url()).await?,
            iopub: bound(connection.iopub_url()).await?,
        })
    }
}

pub fn listen(
    connection: ConnectionInfo,
    wire: Wire,
    inbox: Inbox,
    outbox: Outbox,
    outgoing: Outgoing,
    turns: Turns,
) -> Result<Network, String> {
    let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build();
    let runtime = runtime.map_err(|error| error.to_string())?;
    let sockets = runtime.block_on(Sockets::bind(connection))?;
    let exchange = Exchange { wire: RefCell::new(wire), inbox, outbox: outbox.clone(), turns };
    let work = move || runtime.block_on(exchange.run(sockets, outgoing));
    let thread = std::thread::Builder::new().spawn(work).map_err(|error| error.to_string())?;
    Ok(Network { thread, outbox })
}

struct Exchange {
    wire: RefCell<Wire>,
    inbox: Inbox,
    outbox: Outbox,
    turns: Turns,
}

impl Exchange {
    async fn run(&self, sockets: Sockets, outgoing: Outgoing) {
        let (to_shell, shell) = sockets.shell.split();
        let (to_control, control) = sockets.control.split();
        let (to_stdin, stdin) = sockets.stdin.split();
        tokio::select! {
            () = self.send([to_shell, to_control, to_stdin], sockets.iopub, outgoing) => {}
            () = self.receive(shell, Channel::Shell) => {}
            () = self.receive(control, Channel::Control) => {}
            () = self.receive(stdin, Channel::Stdin) => {}
            () = echo(sockets.heartbeat) => {}
        }
    }

    async fn receive(&self, mut socket: RouterRecvHalf, channel: Channel) {
        while let Ok(frames) = socket.recv().await {
            let message = self.wire.borrow_mut().read(&frames.into_vec());
            match message {
                Ok(message) => self.deliver(message.with_channel(channel.clone())),
                Err(reason) => drop(writeln!(io::stderr(), "gw: a message was ignored: {reason}")),
            }
        }
    }

    fn deliver(&self, message: JupyterMessage) {
        use JupyterMessageContent::{
            ExecuteRequest, InterruptRequest, KernelInfoRequest, ShutdownRequest,
        };

        // The session is gone only while the kernel shuts down.
        match (&message.channel, &message.content) {
            (Some(Channel::Stdin), _) => drop(self.inbox.answers.send(message)),
            (_, InterruptRequest(_)) => self.outbox.answer(&message, || {
                self.turns.interrupt();
                Some(InterruptReply::new().into())
            }),
            (Some(Channel::Control), KernelInfoRequest(_)) => {
                self.outbox.answer(&message, || Some(kernel_info().into()));
            }
            (Some(Channel::Control), ShutdownRequest(_)) => {
                self.turns.close();
                drop(self.inbox.requests.send(message));
            }
            (_, ExecuteRequest(_)) => {
                self.turns.note_cell_came();
                drop(self.inbox.requests.send(message));
            }
            _ => drop(self.inbox.requests.send(message)),
        }
    }

    /// A client that has left misses its messages.
    async fn send(&self, routers: [RouterSendHalf; 3], mut iopub: PubSocket, mut queue: Outgoing) {
        let [mut shell, mut control, mut stdin] = routers;
        await_subscriber(&mut iopub).await;
        while let Some(Some(message)) = queue.recv().await {
            let frames = self.wire.borrow().frames(&message);
            let Ok(frames) = ZmqMessage::try_from(frames) else { continue };
            match message.channel {
                Some(Channel::Shell) => drop(shell.send(frames).await),
                Some(Channel::Control) => drop(control.send(frames).await),
                Some(Channel::Stdin) => {
                    for _ in 0..RESENDS {
                        if stdin.send(frames.clone()).await.is_ok() {
                            break;
                        }
                        tokio::time::sleep(RESEND_PAUSE).await;
                    }
                }
                _ => drop(iopub.send(frames).await),
            }
        }
        tokio::time::sleep(LINGER).await;
    }
}

/// What is published before a client subscribes is lost, and after a restart its request may come first.
async fn await_subscriber(iopub: &mut PubSocket) {
    let mut events = iopub.monitor();
    if tokio::time::timeout(LONGEST_JOINING, events.recv()).await.is_ok() {
        tokio::time::sleep(SUBSCRIBING).await;
    }
}

async fn echo(mut socket: RouterSocket) {
    while let Ok(beat) = socket.recv().await {
        let _ = socket.send(beat).await;
    }
}
