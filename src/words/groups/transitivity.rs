//! How thoroughly a permutation group mixes its points, and the wreath products that do so in blocks.

use super::arguments::{ask, from_groups};
use crate::algebra::structure::transitivity::Finding;
use crate::algebra::{Cx, Group, Result};
use crate::forth::builtin::{Topic, word};
use crate::forth::fault::Outcome;
use crate::forth::machine::Machine;
use crate::forth::state::verdict::{ActionQuestion, Verdict};

const POINTS: &str =
    "G may move 65,535 points, or more if it is a symmetric or an alternating group.";

pub static TOPIC: Topic = Topic {
    title: "Transitivity and blocks",
    words: &[
        word(
            "Transitive?",
            "( G -- flag )",
            "Whether a permutation group takes each point that it moves to every other. Given an action, whether it has exactly one orbit.",
            ["{ (1 2 3) (4 5 6) } Group Transitive? .", "0"],
            |m| test(m, Finding::transitive, ActionQuestion::Transitive),
        )
        .see("Orbits Transitivity Primitive? Why"),
        word(
            "Primitive?",
            "( G -- flag )",
            "Whether a permutation group is transitive on the points that it moves, and permutes the parts of no partition of them but the two trivial ones. Given an action, the same of all its points.",
            ["D4 Primitive? . Why", "0\nD4 is not primitive: it permutes the blocks\n  { 1 3 } { 2 4 }."],
            |m| test(m, Finding::primitive, ActionQuestion::Primitive),
        )
        .limit(POINTS)
        .see("Transitive? Wreath Why"),
        word(
            "Transitivity",
            "( G -- n )",
            "The largest k for which a permutation group takes any k distinct points that it moves to any other k, in order. Given an action, the same of all its points.",
            ["M24 Transitivity .", "5"],
            |m| {
                if !m.is_group_action_under(0)? {
                    return ask(m, Group::transitivity, Machine::push_count);
                }
                let degree = m.pop_group_action()?.action.transitivity(m)?;
                m.push_count(degree)
            },
        )
        .limit(POINTS)
        .see("Transitive? Stabilizer"),
        word(
            "Faithful?",
            "( A -- flag )",
            "Whether only the identity fixes every point of an action.",
            ["S4 D4 On-Cosets Faithful? .", "0"],
            |m| test_action(m, ActionQuestion::Faithful),
        )
        .see("Kernel Image Why"),
        word(
            "Wreath",
            "( G H -- W )",
            "The wreath product G ≀ H: a copy of G on each of n blocks of points, which H permutes as it does 1 to n. A group that is not made of permutations acts on its own elements.",
            ["C2 S3 Wreath Size .", "48"],
            |m| from_groups(m, Group::wreath),
        )
        .limit("It may move 1,000,000 points.")
        .see("Direct Semidirect Primitive?"),
        word(
            "Core",
            "( G H -- N )",
            "The largest normal subgroup of G within H: the intersection of the conjugates of H.",
            ["S4 D4 Core V4 = .", "-1"],
            |m| from_groups(m, Group::core),
        )
        .see("Normal-Closure Normalizer Intersection"),
    ],
};

fn test(
    m: &mut Machine,
    of_group: fn(&Group, Cx) -> Result<Finding>,
    of_action: ActionQuestion,
) -> Outcome {
    if m.is_group_action_under(0)? {
        return test_action(m, of_action);
    }
    let Finding { answer, text, sets } = of_group(&m.pop_group()?, m)?;
    m.set_verdict(Verdict::Partition(text, sets))?;
    m.push_flag(answer)
}

fn test_action(m: &mut Machine, question: ActionQuestion) -> Outcome {
    let of = m.pop_group_action()?;
    let answer = m.answer_about(&of, &question)?;
    m.set_verdict(Verdict::Action(of, question))?;
    m.push_flag(answer)
}
