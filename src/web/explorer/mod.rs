//! The explorer's questions. Each is about the group that some code leaves, and is then undone.
//!
//! `engine/exploring.ts` describes the answers. Elements are given by their places.

mod group;
mod pictures;
mod subgroup;

use serde::Deserialize;
use serde_json::{Value, json};

use crate::algebra::Direction;
use crate::forth::fault::Outcome;
use crate::forth::machine::Machine;
use crate::{Session, Stop};

/// The order up to which the page lists the elements.
const MAX_LISTED: usize = 1_024;
/// The order up to which it draws a table.
const MAX_TABLED: usize = 256;

#[derive(Deserialize)]
pub struct Inquiry {
    code: String,
    question: Question,
    /// The direction, as whether it is `Right->Left`, and the alphabet. Else the session's own.
    conventions: Option<(bool, String)>,
    /// A subgroup's generators, by their places or else as the user typed them.
    #[serde(default)]
    places: Vec<u32>,
    typed: Option<String>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
enum Question {
    /// What the code prints is all that is wanted.
    Printed,
    Conventions,
    Group,
    Lattice,
    Cayley,
    Subgroup,
}

impl Inquiry {
    pub fn answer(&self, session: &mut Session) -> Result<Value, Stop> {
        let checkpoint = session.machine.checkpoint();
        let answer = session
            .attempt(|m| self.prepare(m))
            .and_then(|()| session.run("the explorer", &self.code))
            .and_then(|()| session.attempt(|m| self.ask(m)));
        session.machine.roll_back(checkpoint);
        answer
    }

    fn prepare(&self, m: &mut Machine) -> Outcome {
        let groups = &mut m.settings.groups;
        (groups.current, groups.omits_moduli) = (None, true);
        if let Some((is_right_to_left, alphabet)) = &self.conventions {
            groups.alphabet = alphabet.chars().collect();
            groups.direction =
                if *is_right_to_left { Direction::RightToLeft } else { Direction::LeftToRight };
        }
        Ok(())
    }

    fn ask(&self, m: &mut Machine) -> Outcome<Value> {
        Ok(match self.question {
            Question::Printed => Value::Null,
            Question::Conventions => {
                let groups = &m.settings.groups;
                let alphabet: String = groups.alphabet.iter().collect();
                json!([groups.direction == Direction::RightToLeft, alphabet])
            }
            Question::Group => group::portrait(&m.pop_group()?, m)?,
            Question::Lattice => pictures::lattice(&m.pop_group()?, m)?,
            Question::Cayley => pictures::cayley(&m.pop_group()?, m)?,
            Question::Subgroup => {
                let group = m.pop_group()?;
                let (subgroup, phrase) = match &self.typed {
                    Some(text) => (group.subgroup_named(text, m)?, subgroup::quoting(text)),
                    None => subgroup::generated(&group, &self.places, m)?,
                };
                subgroup::portrait(&group, &subgroup, &phrase, m)?
            }
        })
    }
}
