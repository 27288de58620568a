//! What the page may ask of its session.

use std::path::PathBuf;

use base64::prelude::{BASE64_STANDARD, Engine};
use serde::Deserialize;
use serde_json::{Value, json};

use super::explorer::Inquiry;
use super::page_host::PageHost;
use super::{messages, scripts};
use crate::forth::read::text_of;
use crate::{Report, Session, Stop};

const STACK_SHOWN: usize = 50;

#[derive(Deserialize)]
#[serde(tag = "op", rename_all = "camelCase", rename_all_fields = "camelCase")]
enum Request {
    Run { name: String, code: String },
    Stack,
    Words { only_own: bool },
    IsComplete { code: String },
    Cells { text: String, as_handout: bool },
    Dictionary,
    Explore { inquiry: Inquiry },
    ReadFile { name: PathBuf },
    FileText { name: PathBuf },
    WriteFile { name: PathBuf, base64: String },
    DeleteFile { name: PathBuf },
}

pub struct Server {
    session: Session,
    host: PageHost,
}

impl Server {
    pub fn new() -> Self {
        let host = PageHost::default();
        Self { session: Session::new(host.clone()), host }
    }

    pub fn answer(&mut self, request: &[u8]) -> Value {
        let reply = serde_json::from_slice(request).map_err(refusal).and_then(|it| self.serve(it));
        self.host.end_request();
        match reply {
            Ok(value) => json!({ "kind": "reply", "value": value }),
            Err(report) => json!({ "kind": "refusal", "report": messages::report(&report) }),
        }
    }

    fn serve(&mut self, request: Request) -> Result<Value, Report> {
        let Self { session, host } = self;
        Ok(match request {
            Request::Run { name, code } => {
                host.files.take_changed();
                let error = session.run_cell(&name, &code).err().and_then(report_of);
                let error = error.as_ref().map(messages::report);
                json!({ "error": error, "changedFiles": host.files.take_changed() })
            }
            Request::Stack => {
                json!({ "depth": session.depth(), "top": session.stack(STACK_SHOWN) })
            }
            Request::Words { only_own } => {
                let words = session.words();
                let wanted = words.iter().filter(|word| !only_own || word.topic.is_none());
                wanted.map(messages::word).collect()
            }
            Request::IsComplete { code } => session.is_complete(&code).into(),
            Request::Cells { text, as_handout } => scripts::cells(&text, as_handout),
            Request::FileText { name } => {
                let bytes =
                    host.files.contents(&name).ok_or_else(|| refusal("there is no such file"))?;
                text_of(&bytes, &name).map_err(refusal)?.into()
            }
            Request::Dictionary => {
                let (text, losses) = session.dictionary_text().map_err(failure)?;
                json!({ "text": text, "losses": losses })
            }
            Request::Explore { inquiry } => inquiry.answer(session).map_err(failure)?,
            Request::ReadFile { name } => {
                host.files.contents(&name).map(|bytes| BASE64_STANDARD.encode(bytes)).into()
            }
            Request::WriteFile { name, base64 } => {
                let bytes = BASE64_STANDARD.decode(base64).map_err(refusal)?;
                host.files.replace(&name, &bytes).map_err(refusal)?.into()
            }
            Request::DeleteFile { name } => host.files.delete(&name).map_err(refusal)?.into(),
        })
    }
}

/// `BYE` and `QUIT` only end the cell.
fn report_of(stop: Stop) -> Option<Report> {
    match stop {
        Stop::Error(report) | Stop::Alarm(report) => Some(report),
        Stop::Bye | Stop::Quit | Stop::OutputClosed => None,
    }
}

fn failure(stop: Stop) -> Report {
    report_of(stop).unwrap_or_else(|| Report::error("a word ended the work early"))
}

fn refusal(error: impl ToString) -> Report {
    Report::error(error.to_string())
}
