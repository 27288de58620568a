//! What is known of the file that a session keeps up to date.

use std::path::PathBuf;

use rustc_hash::FxHashMap;

use crate::forth::cell::WordId;

/// The dictionary when it was last written, in enough detail to tell what has changed since.
pub struct Snapshot {
    pub latest: Option<WordId>,
    /// The length and a digest of each word's data.
    pub contents: FxHashMap<WordId, (usize, u64)>,
    /// Digests of the data that no word names.
    pub data: Vec<u64>,
    /// A digest of all allocated memory.
    pub blocks: u64,
}

pub struct Keeper {
    pub path: PathBuf,
    /// The file as this session last read or wrote it whole.
    pub on_disk: Option<String>,
    /// This session's dictionary when it was last written, and what could not be saved of it.
    pub text: String,
    pub losses: Vec<String>,
    pub snapshot: Snapshot,
    /// Tries whether a text loads. Absent for a private copy, which needs no such care.
    pub loads: Option<fn(&str) -> bool>,
    /// Whether the file holds someone else's changes, so that it may only be added to.
    pub is_shared: bool,
    /// The time spent on saving while code was running.
    pub milliseconds: u64,
}
