//! Jupyter's messages as ZeroMQ frames, with their signatures.

use bytes::Bytes;
use hmac::{Hmac, KeyInit, Mac};
use indexmap::IndexSet;
use jupyter_protocol::{
    ConnectionInfo, Header, JupyterMessage, JupyterMessageContent, UnknownMessage,
};
use serde_json::{Value, json};
use sha2::Sha256;

const DELIMITER: &[u8] = b"<IDS|MSG>";
/// How many signatures are kept, so that no message is obeyed twice.
const REMEMBERED: usize = 1 << 16;

pub struct Wire {
    /// An empty key in the connection file turns signing off.
    key: Option<Hmac<Sha256>>,
    seen: IndexSet<Vec<u8>>,
}

impl Wire {
    pub fn new(connection: &ConnectionInfo) -> Result<Self, String> {
        let (key, scheme) = (connection.key.as_bytes(), &connection.signature_scheme);
        if !key.is_empty() && scheme != "hmac-sha256" {
            return Err(format!("its signature scheme is {scheme}, and gw has only hmac-sha256"));
        }
        let key = (!key.is_empty()).then(|| Hmac::new_from_slice(key)).transpose();
        Ok(Self { key: key.map_err(|error| error.to_string())?, seen: IndexSet::new() })
    }

    fn digest(&self, parts: &[Bytes]) -> Option<Hmac<Sha256>> {
        Some(parts.iter().fold(self.key.clone()?, Mac::chain_update))
    }

    fn verify(&mut self, signature: &[u8], parts: &[Bytes]) -> Result<(), &'static str> {
        let Some(digest) = self.digest(parts) else { return Ok(()) };
        let signature = hex::decode(signature).unwrap_or_default();
        digest.verify_slice(&signature).map_err(|_| "its signature is wrong")?;
        if self.seen.len() >= REMEMBERED {
            self.seen.drain(..REMEMBERED / 8);
        }
        self.seen.insert(signature).then_some(()).ok_or("it has come before")
    }

    /// A request whose content cannot be read becomes an unknown one, so that it gets a reply.
    pub fn read(&mut self, frames: &[Bytes]) -> Result<JupyterMessage, &'static str> {
        const MALFORMED: &str = "it is not a Jupyter message";
        let start = frames.iter().position(|frame| frame == DELIMITER).ok_or(MALFORMED)?;
        let signed = frames.get(start + 1..start + 6).ok_or(MALFORMED)?;
        let (signature, parts) = (&signed[0], &signed[1..]);
        self.verify(signature, parts)?;
        let header: Header = serde_json::from_slice(&parts[0]).map_err(|_| MALFORMED)?;
        let content = serde_json::from_slice(&parts[3])
            .map(|content| with_defaults(&header.msg_type, content))
            .and_then(|it| JupyterMessageContent::from_type_and_content(&header.msg_type, it))
            .unwrap_or_else(|error| {
                let content = json!({ "fault": error.to_string() });
                UnknownMessage { msg_type: header.msg_type.clone(), content }.into()
            });
        let message = JupyterMessage::new(content, None);
        let parent_header = serde_json::from_slice(&parts[1]).ok();
        let zmq_identities = frames[..start].to_vec();
        Ok(JupyterMessage { header, parent_header, zmq_identities, ..message })
    }

    pub fn frames(&self, message: &JupyterMessage) -> Vec<Bytes> {
        let parent = message.parent_header.as_ref().map_or(json!({}), |header| json!(header));
        let mut content = json!(message.content);
        // The protocol leaves out what jupyter-protocol writes as null.
        content.as_object_mut().into_iter().for_each(|it| it.retain(|_, value| !value.is_null()));
        let parts = [json!(message.header), parent, json!(message.metadata), content]
            .map(|part| Bytes::from(part.to_string()));
        let signature = self.digest(&parts).map(|digest| digest.finalize().into_bytes());
        let seal = [DELIMITER.into(), signature.map(hex::encode).unwrap_or_default().into()];
        message.zmq_identities.iter().cloned().chain(seal).chain(parts).collect()
    }
}

/// Fills in the fields that clients may leave out, but that jupyter-protocol needs.
fn with_defaults(kind: &str, content: Value) -> Value {
    let defaults = match kind {
        "execute_request" => json!({ "silent": false, "store_history": true }),
        "history_request" => {
            json!({ "output": false, "raw": true, "start": 0, "stop": 0, "n": 0, "unique": false })
        }
        "shutdown_request" => json!({ "restart": false }),
        _ => return content,
    };
    match (defaults, content) {
        (Value::Object(mut fields), Value::Object(given)) => {
            fields.extend(given.into_iter().filter(|(_, value)| !value.is_null()));
            fields.into()
        }
        (_, content) => content,
    }
}
