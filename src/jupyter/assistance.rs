//! What a notebook asks while code is typed: what the kernel is, completions, and help.

use jupyter_protocol::{
    CodeMirrorMode, CompleteReply, CompleteRequest, InspectReply, InspectRequest, IsCompleteReply,
    IsCompleteRequest, KernelInfoReply, LanguageInfo, MediaType, ReplyStatus,
};

use crate::Session;

const VERSION: &str = env!("CARGO_PKG_VERSION");

pub fn kernel_info() -> KernelInfoReply {
    KernelInfoReply {
        status: ReplyStatus::Ok,
        protocol_version: "5.3".into(),
        implementation: "groupwords".into(),
        implementation_version: VERSION.into(),
        language_info: LanguageInfo {
            name: "groupwords".into(),
            version: VERSION.into(),
            mimetype: Some("text/x-forth".into()),
            file_extension: Some(".gw".into()),
            pygments_lexer: Some("forth".into()),
            codemirror_mode: Some(CodeMirrorMode::Simple("forth".into())),
            nbconvert_exporter: Some("script".into()),
        },
        banner: format!("groupwords {VERSION}. Try 8 Orders, S4 Show-Lattice or Help."),
        help_links: vec![],
        debugger: false,
        error: None,
    }
}

/// The code before and after a cursor, whose place Jupyter counts in characters.
fn around(code: &str, cursor: usize) -> (&str, &str) {
    code.split_at(code.char_indices().nth(cursor).map_or(code.len(), |(at, _)| at))
}

pub fn complete(session: &Session, request: &CompleteRequest) -> CompleteReply {
    let (before, _) = around(&request.code, request.cursor_pos);
    let vocabulary = session.vocabulary();
    let (start, words) = vocabulary.complete(before);
    let cursor_end = before.chars().count();
    let cursor_start = cursor_end - start.chars().count();
    let matches = words.iter().map(|word| word.name.clone()).collect();
    CompleteReply { matches, cursor_start, cursor_end, ..CompleteReply::default() }
}

/// Explains the word at the cursor, or else the one before it.
pub fn inspect(session: &Session, request: &InspectRequest) -> InspectReply {
    let (before, after) = around(&request.code, request.cursor_pos);
    let end = before.len() + after.find(char::is_whitespace).unwrap_or(after.len());
    let name = request.code[..end].split_whitespace().next_back();
    match name.and_then(|name| session.help_page(name)) {
        Some(page) => {
            InspectReply { found: true, data: MediaType::Plain(page).into(), ..Default::default() }
        }
        None => InspectReply::default(),
    }
}

pub fn is_complete(session: &Session, request: &IsCompleteRequest) -> IsCompleteReply {
    match session.is_complete(&request.code) {
        true => IsCompleteReply::complete(),
        false => IsCompleteReply::incomplete("  ".into()),
    }
}
