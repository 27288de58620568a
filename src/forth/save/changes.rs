//! Tells which words' data has changed since the dictionary was last written.

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use crate::forth::cell::{CELL, WordId};
use crate::forth::fault::Outcome;
use crate::forth::machine::Machine;
use crate::forth::state::dictionary::Kind;
use crate::forth::state::kept::Snapshot;
use crate::forth::state::memory::Role;

impl Machine {
    /// The user's words that a file holds, oldest first.
    pub(super) fn words_to_save(&self) -> Vec<WordId> {
        let words = self.dictionary.ids_from(self.dictionary.first_user_word);
        words.filter(|&id| self.dictionary[id].is_findable()).collect()
    }

    /// A word's own cells; or, if `CREATE` made it, all that was allotted up to the next word.
    pub(super) fn data_of(&self, id: WordId, next: Option<&WordId>) -> Outcome<&[u8]> {
        match self.dictionary[id].kind {
            Kind::Value(at) | Kind::Variable(at) | Kind::Deferred(at) => {
                self.memory.bytes(at, CELL)
            }
            Kind::TwoValue(at) => self.memory.bytes(at, 2 * CELL),
            Kind::Created { address, .. } => {
                let end = next.map_or(self.memory.here(), |&next| self.dictionary[next].here);
                self.memory.bytes(address, (end - address).max(0) as usize)
            }
            _ => Ok(&[]),
        }
    }

    pub(super) fn snapshot(&self) -> Outcome<Snapshot> {
        let deferred = self.default_actions.iter().map(|&(id, _)| id);
        let words: Vec<WordId> = deferred.chain(self.words_to_save()).collect();
        let contents = words.iter().enumerate().map(|(place, &id)| {
            let data = self.data_of(id, words.get(place + 1))?;
            Ok((id, (data.len(), FxBuildHasher.hash_one(data))))
        });
        let blocks = self.memory.segments.iter().filter(|segment| segment.role == Role::Allocated);
        Ok(Snapshot {
            latest: self.dictionary.latest(),
            contents: contents.collect::<Outcome<_>>()?,
            blocks: FxBuildHasher.hash_one(blocks.map(|block| &block.bytes).collect::<Vec<_>>()),
            data: self.unowned_data()?,
        })
    }

    /// A digest of what was allotted after words that have no data of their own.
    fn unowned_data(&self) -> Outcome<Vec<u64>> {
        let words = self.words_to_save();
        let ends = words.iter().map(|&id| self.dictionary[id].here).chain([self.memory.here()]);
        let starts = words.iter().map(|&id| match &self.dictionary[id] {
            word if matches!(word.kind, Kind::Created { .. }) => None,
            word => Some(word.here + word.kind.own_bytes()),
        });
        let spans = [Some(self.memory.data_start())].into_iter().chain(starts).zip(ends);
        let spans = spans
            .filter_map(|(start, end)| Some((start?, end - start?)))
            .filter(|&(_, length)| length >= CELL as i64);
        spans
            .map(|(start, length)| {
                Ok(FxBuildHasher.hash_one(self.memory.bytes(start, length as usize)?))
            })
            .collect()
    }
}

impl Snapshot {
    /// Whether what has changed since `earlier` can be written as lines that follow its file.
    pub(super) fn extends(&self, earlier: &Self) -> bool {
        let is_as_long = |(id, (length, _)): (&WordId, &(usize, u64))| {
            self.contents.get(id).is_some_and(|now| now.0.abs_diff(*length) < CELL)
        };
        earlier.contents.iter().all(is_as_long) && self.data.starts_with(&earlier.data)
    }
}
