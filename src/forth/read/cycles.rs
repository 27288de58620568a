//! Permutation literals, which may hold spaces.

use crate::algebra::{Context, Direction, Element, Permutation};
use crate::forth::fault::Outcome;
use crate::forth::machine::Machine;
use crate::forth::state::card::Replay;

pub fn starts_permutation(word: &str) -> bool {
    word.strip_prefix('(')
        .is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit() || c == ')' || c == '-'))
}

impl Machine {
    /// Reads words up to one that closes a cycle, and pushes or compiles their permutation.
    pub(super) fn permutation_literal(&mut self) -> Outcome {
        let mut token = self.input()?.token.clone();
        while !self.source_bytes(token.clone()).ends_with(b")") {
            let word = self.parse_word()?;
            if word.is_empty() {
                break;
            }
            token.end = word.end;
        }
        self.input_mut()?.token = token.clone();
        let (permutation, is_product) =
            Permutation::parse(&self.source_text(token), self.direction())?;
        // A saved dictionary is read from left to right.
        if is_product && self.direction() != Direction::LeftToRight {
            self.compiler.note_replay(Replay::Differs);
        }
        self.deliver(Element::from(permutation).into())
    }
}
