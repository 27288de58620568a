//! Tests on groups, and their reasons.

use num_integer::Integer;

use super::arguments::residue_class;
use crate::algebra::Group;
use crate::algebra::structure::reasons::Question;
use crate::forth::builtin::{Topic, word};
use crate::forth::fault::{Fault, Outcome};
use crate::forth::machine::Machine;
use crate::forth::value::Value;
use crate::forth::verdicts::Explanation;

pub static TOPIC: Topic = Topic {
    title: "Tests on groups",
    words: &[
        word(
            "Member?",
            "( x G -- flag )",
            "Whether x is in a group or a list, or a number is in a residue class.",
            ["(1 2) A4 Member? .", "0"],
            member,
        )
        .see("Subgroup? Elements Why"),
        word(
            "Abelian?",
            "( G -- flag )",
            "Whether xy = yx for all x and y in G.",
            ["S3 Abelian? .", "0"],
            |m| of_one(m, Question::Abelian),
        )
        .see("Commute? Center Cyclic? Why"),
        word(
            "Cyclic?",
            "( G -- flag )",
            "Whether G consists of the powers of one element.",
            ["U(8) Cyclic? .", "0"],
            |m| of_one(m, Question::Cyclic),
        )
        .see("Abelian? EleOrder Why"),
        word(
            "Simple?",
            "( G -- flag )",
            "Whether G has exactly two normal subgroups: itself and the trivial one.",
            ["A5 Simple? .", "-1"],
            |m| of_one(m, Question::Simple),
        )
        .limit("Above order 4,000,000, G needs a faithful action on at most 32,767 points.")
        .see("Normal-Subgroups Composition-Series Why"),
        word(
            "Solvable?",
            "( G -- flag )",
            "Whether G is built from abelian groups: whether its derived series reaches the trivial subgroup.",
            ["S4 Solvable? . S5 Solvable? .", "-1 0"],
            |m| of_one(m, Question::Solvable),
        )
        .see("Derived-Series Nilpotent? Why"),
        word(
            "Nilpotent?",
            "( G -- flag )",
            "Whether the lower central series reaches the trivial subgroup, or equally, whether every Sylow subgroup is normal.",
            ["D4 Nilpotent? . S3 Nilpotent? .", "-1 0"],
            |m| of_one(m, Question::Nilpotent),
        )
        .see("Lower-Central-Series Sylow Solvable? Why"),
        word(
            "Perfect?",
            "( G -- flag )",
            "Whether G is its own derived subgroup, so that the commutators generate it.",
            ["A5 Perfect? .", "-1"],
            |m| of_one(m, Question::Perfect),
        )
        .see("Derived Simple? Why"),
        word(
            "Isomorphic?",
            "( G H -- flag )",
            "Whether there is an isomorphism from G to H: a bijection that preserves products.",
            ["D3 S3 Isomorphic? . D4 Q8 Isomorphic? .", "-1 0"],
            |m| of_two(m, Question::Isomorphic),
        )
        .limit("It may have to list the elements, of which there may be 4,000,000.")
        .see("Isomorphism IdGroup Why"),
        word(
            "Subgroup?",
            "( G H -- flag )",
            "Whether H is a subgroup of G: a nonempty subset that is closed under products and inverses. H may be a list of elements.",
            ["S4 D4 Subgroup? .", "-1"],
            subgroup,
        )
        .see("Normal? Subgroup Member? Why"),
        word(
            "Normal?",
            "( G H -- flag )",
            "Whether H is a normal subgroup of G: one with x⁻¹Hx = H for all x in G.",
            ["S4 V4 Normal? . S4 D4 Normal? .", "-1 0"],
            |m| of_two(m, Question::Normal),
        )
        .see("Normal-Subgroups Normalizer Quotient Why"),
        word(
            "Conjugate?",
            "( x y G -- flag )",
            "Whether g⁻¹xg = y for some g in G, where x and y are two elements or two subgroups. Witness then gives such a g.",
            ["(1 2 3) (1 3 2) A4 Conjugate? . (1 2 3) (1 3 2) S4 Conjugate? . Witness .", "0 -1 { (2 3) }"],
            conjugate,
        )
        .limit("A large group is searched, not listed, if it acts faithfully on at most 65,535 points.")
        .see("Conjugate Conjugates Centralizer Normalizer Why Witness"),
        word(
            "Why",
            "( -- )",
            "Explains the answer of the last test, such as Abelian?, Member?, Commute?, All?, Isomorphism, or = on groups.",
            [
                "S3 Abelian? . Why",
                "0\nS3 (order 6) is not abelian:\n  (1 2) · (1 2 3) is (1 3), but (1 2 3) · (1 2) is (2 3).",
            ],
            |m| {
                let (text, _) = reason(m)?;
                m.start_line()?;
                m.print(text + "\n")
            },
        )
        .see("Witness Abelian? Normal? Isomorphic?"),
        word(
            "Aside",
            "( i*x xt -- j*x )",
            "Runs xt, and leaves Why explaining the test before it.",
            ["8 Abelian? DROP 8 ' Cyclic? Aside . Witness .", "0 { B D }"],
            |m| {
                let (action, before) = (m.pop_action()?, m.last_verdict()?);
                m.execute(action)?;
                m.restore_verdict(before)
            },
        )
        .unlisted(),
        word(
            "Witness",
            "( -- l )",
            "The elements, subgroups, map or item that the reason for the last test points to.",
            ["S3 Abelian? . Witness .", "0 { (1 2) (1 2 3) }"],
            |m| {
                let (_, things) = reason(m)?;
                m.push_list(things)
            },
        )
        .see("Why"),
    ],
};

fn test(m: &mut Machine, question: Question) -> Outcome {
    let answer = question.answer(m)?;
    m.note_question(question)?;
    m.push_flag(answer)
}

fn of_one(m: &mut Machine, question: fn(Group) -> Question) -> Outcome {
    let group = m.pop_group()?;
    test(m, question(group))
}

fn of_two(m: &mut Machine, question: fn(Group, Group) -> Question) -> Outcome {
    let [first, second] = m.pop_groups()?;
    test(m, question(first, second))
}

fn subgroup(m: &mut Machine) -> Outcome {
    let top = m.stack.top(2)?[1];
    if !matches!(m.heap.get(top), Some(Value::List(_))) {
        return of_two(m, Question::Subgroup);
    }
    let (group, elements) = m.pop_group_and_elements()?;
    let question = Question::about_subset(&group, elements, m)?;
    test(m, question)
}

fn conjugate(m: &mut Machine) -> Outcome {
    let [x, y, group] = m.pop_values()?;
    let group = m.group_of(group)?;
    let question = if matches!(x, Value::Group(_)) || matches!(y, Value::Group(_)) {
        Question::ConjugateSubgroups([m.group_of(x)?, m.group_of(y)?], group)
    } else {
        Question::Conjugate([m.element_of(x, Some(&group))?, m.element_of(y, Some(&group))?], group)
    };
    test(m, question)
}

fn reason(m: &mut Machine) -> Outcome<Explanation> {
    let none = || Fault::invalid("there has been no test to explain; try 8 Abelian? . Why");
    let verdict = m.last_verdict()?.ok_or_else(none)?;
    m.explain(&verdict)
}

fn member(m: &mut Machine) -> Outcome {
    let [candidate, set] = m.pop_values()?;
    let question = match (residue_class(&set), set) {
        (Some((least, modulus)), _) => {
            let remainder = m.integer_of(&candidate)?.mod_floor(&modulus.into());
            let text = format!(
                "Its remainder mod {modulus} is {remainder}, and the class holds those with remainder {least}."
            );
            Question::Settled(remainder == least.into(), text)
        }
        (_, Value::List(list)) => {
            // Among elements, a number is one of the current group.
            let among_elements =
                list.len() > 0 && list.items().iter().all(|item| matches!(item, Value::Element(_)));
            let candidate =
                if among_elements { m.element_of(candidate, None)?.into() } else { candidate };
            let found = !m.common(&[candidate], &list.items())?.is_empty();
            Question::Settled(
                found,
                format!("It equals {} item of the list.", if found { "an" } else { "no" }),
            )
        }
        (_, group) => {
            let group = m.group_of(group)?;
            Question::Member(m.element_of(candidate, Some(&group))?, group)
        }
    };
    test(m, question)
}
