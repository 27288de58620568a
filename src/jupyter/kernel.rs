//! Takes Jupyter's requests in turn, and runs cells.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::rc::Rc;
use std::sync::mpsc::Receiver;
use std::time::Duration;

use jupyter_protocol::{
    CommInfoReply, ErrorOutput, ExecuteInput, ExecuteReply, ExecuteRequest, ExecuteResult,
    ExecutionCount, HistoryReply, JupyterMessage, JupyterMessageContent as Content, MediaType,
    Payload, ReplyError, ReplyStatus, ShutdownReply, UnknownMessage,
};
use serde_json::json;

use super::assistance;
use super::notebook_host::{NotebookHost, RunningCell};
use super::outbox::Outbox;
use super::patrol::Patrol;
use super::sockets::Incoming;
use super::stream::Stream;
use super::turns::Turns;
use crate::computer::limits::Limits;
use crate::{Report, Session, Stop, StopReason};

/// How long the rest of a "run all" may take to come, when its first cell fails at once.
const QUEUE_TIME: Duration = Duration::from_millis(100);

pub struct Kernel {
    session: Session,
    outbox: Outbox,
    stream: Stream,
    patrol: Patrol,
    turns: Turns,
    cell: Rc<RefCell<RunningCell>>,
    requests: Receiver<JupyterMessage>,
    /// Requests that were sent before their client could know that a cell had failed.
    overtaken: VecDeque<JupyterMessage>,
    count: usize,
}

impl Kernel {
    pub fn new(outbox: Outbox, Incoming { requests, answers }: Incoming, limits: Limits) -> Self {
        let (stream, patrol) = (Stream::new(outbox.clone()), Patrol::new(limits));
        let cell = Rc::<RefCell<RunningCell>>::default();
        let host = NotebookHost::new(cell.clone(), stream.clone(), patrol.clone(), answers);
        let session = Session::new(host);
        patrol.start(session.budget(), stream.clone());
        let (turns, overtaken) = (Turns::new(session.budget()), VecDeque::new());
        Self { session, outbox, stream, patrol, turns, cell, requests, overtaken, count: 0 }
    }

    pub fn turns(&self) -> Turns {
        self.turns.clone()
    }

    pub fn serve(mut self) {
        let outbox = self.outbox.clone();
        loop {
            let is_overtaken = !self.overtaken.is_empty();
            let next = self.overtaken.pop_front().or_else(|| self.requests.recv().ok());
            let Some(request) = next else { break };
            outbox.answer(&request, || self.reply_to(&request, is_overtaken));
            if let Content::ShutdownRequest(_) = request.content {
                break;
            }
        }
        // The system takes the memory back faster than freeing each object would.
        std::mem::forget(self.session);
    }

    fn reply_to(&mut self, request: &JupyterMessage, is_overtaken: bool) -> Option<Content> {
        Some(match &request.content {
            Content::ExecuteRequest(order) => {
                let reply = match is_overtaken || self.turns.is_closing() {
                    true => self.reply(ReplyStatus::Aborted),
                    false => self.execute(request, order),
                };
                self.turns.note_cell_ended();
                reply.into()
            }
            Content::KernelInfoRequest(_) => assistance::kernel_info().into(),
            Content::CompleteRequest(it) => assistance::complete(&self.session, it).into(),
            Content::InspectRequest(it) => assistance::inspect(&self.session, it).into(),
            Content::IsCompleteRequest(it) => assistance::is_complete(&self.session, it).into(),
            Content::HistoryRequest(_) => HistoryReply::default().into(),
            Content::CommInfoRequest(_) => CommInfoReply::default().into(),
            Content::ShutdownRequest(order) => {
                let reply =
                    ShutdownReply { restart: order.restart, status: ReplyStatus::Ok, error: None };
                self.outbox.publish(request, reply.clone());
                reply.into()
            }
            _ => refusal_of(request)?,
        })
    }

    fn reply(&self, status: ReplyStatus) -> ExecuteReply {
        let (execution_count, user_expressions) = (self.number(), Some(Default::default()));
        ExecuteReply { status, execution_count, user_expressions, ..ExecuteReply::default() }
    }

    fn number(&self) -> ExecutionCount {
        ExecutionCount::new(self.count)
    }

    fn execute(&mut self, request: &JupyterMessage, order: &ExecuteRequest) -> ExecuteReply {
        let publish = |kernel: &Self, content: Content| {
            if !order.silent {
                kernel.outbox.publish(request, content);
            }
        };
        self.count += usize::from(order.store_history && !order.silent);
        let code = order.code.clone();
        publish(self, ExecuteInput { code, execution_count: self.number() }.into());
        let stack_before = self.session.stack_in_brief();
        let outcome = self.run(request, order);
        // A console leaves at this. A notebook does not.
        let exit = (outcome == Err(Stop::Bye)).then_some(Payload::AskExit { keepkernel: false });
        let Some(error) = self.error_of(outcome) else {
            let stack = self.session.stack_in_brief();
            if self.session.depth() > 0 && stack != stack_before {
                publish(self, ExecuteResult::from((self.number(), MediaType::Plain(stack))).into());
            }
            return ExecuteReply { payload: Vec::from_iter(exit), ..self.reply(ReplyStatus::Ok) };
        };
        if order.stop_on_error && !order.silent {
            std::thread::sleep(QUEUE_TIME);
            self.overtaken.extend(self.requests.try_iter());
        }
        let ReplyError { ename, evalue, traceback } = error.clone();
        publish(self, ErrorOutput { ename, evalue, traceback }.into());
        ExecuteReply { error: Some(error.into()), ..self.reply(ReplyStatus::Error) }
    }

    fn run(&mut self, request: &JupyterMessage, order: &ExecuteRequest) -> Result<(), Stop> {
        let (budget, asker) = (self.session.budget(), order.allow_stdin.then(|| request.clone()));
        self.cell.replace(RunningCell { budget, asker, ..RunningCell::default() });
        self.stream.turn_to((!order.silent).then(|| request.clone()));
        self.patrol.meter().begin_work();
        let outcome = self.session.run_checked_cell(&format!("In[{}]", self.count), &order.code);
        self.patrol.meter().working_since = None;
        self.stream.turn_to(None);
        outcome
    }

    fn error_of(&self, outcome: Result<(), Stop>) -> Option<ReplyError> {
        let (failures, reason) = (self.cell.take().failures, self.patrol.meter().reason);
        if reason != StopReason::Interrupt {
            // A limit that was passed as the cell ended is not the next cell's.
            self.session.budget().clear_alarm();
        }
        let (name, report) = match outcome {
            Err(Stop::Alarm(report)) if reason == StopReason::Interrupt => ("Interrupted", report),
            Err(Stop::Alarm(report)) => ("LimitReached", report),
            Err(Stop::Error(report)) if failures.is_empty() => ("Error", report),
            Err(Stop::Error(report)) => ("TestFailed", report),
            _ => return None,
        };
        let evalue =
            failures.first().filter(|_| name == "TestFailed").unwrap_or(&report).message().into();
        let traceback = failures.iter().chain([&report]).map(|it: &Report| it.render(true));
        Some(ReplyError { ename: name.into(), evalue, traceback: traceback.collect() })
    }
}

/// The reply to a request that gw does not know, or cannot read. Other messages get none.
fn refusal_of(request: &JupyterMessage) -> Option<Content> {
    let kind = request.header.msg_type.strip_suffix("_request")?;
    let fault = match &request.content {
        Content::UnknownMessage(unknown) => unknown.content["fault"].as_str(),
        _ => None,
    };
    let evalue = fault.unwrap_or("gw does not serve this request");
    let content =
        json!({ "status": "error", "ename": "BadRequest", "evalue": evalue, "traceback": [] });
    Some(UnknownMessage { msg_type: format!("{kind}_reply"), content }.into())
}
