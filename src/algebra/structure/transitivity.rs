//! Transitivity and primitivity, on the points that a permutation group moves.

use super::shape::Shape;
use crate::algebra::context::Cx;
use crate::algebra::error::{Error, Result};
use crate::algebra::group::core::{Group, PermutationImage};
use crate::algebra::permgroup::perm::{MAX_POINTS, Point};
use crate::foundation::report::shorten;
use crate::foundation::text::join;

impl Group {
    /// The largest k for which it takes any k distinct points to any others.
    pub(crate) fn transitivity(&self, cx: Cx) -> Result<usize> {
        if self.orbits(cx)?.len() != 1 {
            return Ok(0);
        }
        match self.shape(cx)? {
            Shape::Giant(giant) => Ok(giant.points.len() - if giant.even_only { 2 } else { 0 }),
            _ => Ok(self.on_moved_points(cx)?.group.transitivity()),
        }
    }

    /// The smallest blocks of a transitive group, unless it is primitive.
    pub(crate) fn minimal_blocks(&self, orbit: &[i64], cx: Cx) -> Result<Option<Vec<Vec<i64>>>> {
        if matches!(self.shape(cx)?, Shape::Giant(_)) {
            return Ok(None);
        }
        let image = self.on_moved_points(cx)?;
        let points: Vec<Point> =
            orbit.iter().filter_map(|&point| image.point(point as u32 - 1)).collect();
        let numbered = |block: Vec<Point>| -> Vec<i64> {
            block
                .iter()
                .filter_map(|point| points.binary_search(point).ok())
                .map(|at| orbit[at])
                .collect()
        };
        let blocks = image.group.minimal_blocks(&points, cx.budget())?;
        Ok(blocks.map(|blocks| blocks.into_iter().map(numbered).collect()))
    }

    fn on_moved_points(&self, cx: Cx) -> Result<&PermutationImage> {
        self.permutation_image(cx)?
            .ok_or_else(|| Error::limit("this group's action", MAX_POINTS, "points"))
    }
}

fn sets(sets: &[Vec<i64>]) -> String {
    shorten(&join(sets.iter().map(|set| format!("{{ {} }}", join(set, " "))), " "), 300)
}

/// An answer, its reason, and the orbits or blocks that the reason names.
pub struct Finding {
    pub answer: bool,
    pub text: String,
    pub sets: Vec<Vec<i64>>,
}

impl Finding {
    pub fn transitive(group: &Group, cx: Cx) -> Result<Self> {
        let (orbits, title) = (group.orbits(cx)?, group.title(cx)?);
        let text = match orbits.len() {
            0 => format!("{title} is transitive: it moves no points."),
            1 => format!(
                "{title} is transitive: the points that it moves are one orbit,\n  {}.",
                sets(&orbits)
            ),
            count => {
                format!("{title} is not transitive: it has {count} orbits,\n  {}.", sets(&orbits))
            }
        };
        Ok(Self { answer: orbits.len() <= 1, text, sets: orbits })
    }

    pub fn primitive(group: &Group, cx: Cx) -> Result<Self> {
        let (orbits, title) = (group.orbits(cx)?, group.title(cx)?);
        let blocks = match &orbits[..] {
            [] => None,
            [orbit] => group.minimal_blocks(orbit, cx)?,
            _ => {
                let text = format!(
                    "{title} is not primitive: it is not even transitive, with orbits\n  {}.",
                    sets(&orbits)
                );
                return Ok(Self { answer: false, text, sets: orbits });
            }
        };
        let text = match &blocks {
            Some(blocks) => {
                format!("{title} is not primitive: it permutes the blocks\n  {}.", sets(blocks))
            }
            None => format!(
                "{title} is primitive: it is transitive, and a block that holds two points holds them all."
            ),
        };
        Ok(Self { answer: blocks.is_none(), text, sets: blocks.unwrap_or_default() })
    }
}
