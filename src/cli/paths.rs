//! Completes a file's name, spelled as `INCLUDE` reads it.

use std::path::Path;

use rustyline::completion::Pair;

use crate::computer::disk;

const FILE_WORDS: [&str; 3] = ["include", "require", "save-dict"];

/// Where the name of a file begins, if `typed` ends within one.
pub fn start_in(typed: &str) -> Option<usize> {
    let follows_file_word = |&start: &usize| {
        let before = &typed[..start];
        let word = before.split_whitespace().next_back().unwrap_or_default();
        before.ends_with(char::is_whitespace) && FILE_WORDS.contains(&&*word.to_lowercase())
    };
    let last_word = typed.trim_end_matches(|c: char| !c.is_whitespace()).len();
    typed.rfind('"').into_iter().chain([last_word]).find(follows_file_word)
}

pub fn completions(typed: &str) -> Vec<Pair> {
    let path = typed.strip_prefix('"').unwrap_or(typed);
    let (folder, prefix) =
        path.split_at(path.rfind(std::path::is_separator).map_or(0, |at| at + 1));
    let place = disk::with_home(&Path::new(folder).join("any"));
    let entries = std::fs::read_dir(disk::folder_of(&place)).into_iter().flatten().flatten();
    let mut names: Vec<String> = entries
        .filter_map(|entry| {
            let name = entry.file_name().into_string().ok().filter(|n| n.starts_with(prefix))?;
            Some(if entry.path().is_dir() { name + "/" } else { name })
        })
        .collect();
    names.sort();
    // All are quoted or none, so that they share their start.
    let is_quoted = path != typed || names.iter().any(|name| name.contains(char::is_whitespace));
    let pair = |name: String| {
        let opening = if is_quoted { "\"" } else { "" };
        let closing = if name.ends_with('/') { "" } else { opening };
        Pair { replacement: format!("{opening}{folder}{name}{closing}"), display: name }
    };
    names.into_iter().map(pair).collect()
}
