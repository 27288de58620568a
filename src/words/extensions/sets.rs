//! Lists as sets.

use crate::algebra::numbers::binomial;
use crate::forth::builtin::{Topic, word};
use crate::forth::cell::Cell;
use crate::forth::fault::{Fault, Outcome};
use crate::forth::machine::Machine;
use crate::forth::pitfalls::mixes_elements_and_numbers;
use crate::forth::state::verdict::Verdict;
use crate::forth::value::{List, Value};

const MAX_SUBSETS: usize = 4_000_000;

pub static TOPIC: Topic = Topic {
    title: "Lists",
    words: &[
        word(
            "Set=",
            "( l1 l2 -- flag )",
            "Whether two lists have the same items, whatever their order and repeats.",
            ["{ 1 2 2 } { 2 1 } Set= .", "-1"],
            |m| {
                let sides = pop_operands(m)?;
                let are_same = match &sides {
                    [Value::Group(_), Value::Group(_)] => m.equal(&sides[0], &sides[1])?,
                    _ => m.item_in_only_one(&sides)?.is_none(),
                };
                m.note_users_test(Verdict::SameItems(sides))?;
                m.push_flag(are_same)
            },
        )
        .see("Union Difference Intersection Why"),
        word(
            "Union",
            "( l1 l2 -- l3 )",
            "The items that are in either list, each once and as they first occur. Groups and cosets give a sorted set.",
            ["{ 3 1 } { 1 2 } Union .", "{ 3 1 2 }"],
            |m| {
                let [first, second] = pop_operands(m)?;
                let gives_set = first.is_set() && second.is_set();
                let both = m.list_of(first)?.items().to_vec();
                let both = [&both[..], &m.list_of(second)?.items()].concat();
                let union = if gives_set { m.set_of(both)? } else { Value::list(m.distinct(&both)?)? };
                m.push_value(union)
            },
        )
        .see("Intersection Difference Set= Concat"),
        word(
            "Difference",
            "( l1 l2 -- l3 )",
            "The items of the first list that are not in the second, each once and in their order.",
            ["S3 A3 Difference .", "{ (2 3) (1 2) (1 3) }"],
            |m| {
                let [first, second] = pop_operands(m)?;
                let rest = m.items_outside(&first, &second)?;
                m.push_value(part_of(&first, rest)?)
            },
        )
        .see("Union Intersection Set= Filter"),
        word(
            "Position",
            "( x l -- i )",
            "The first place at which x is in a list, counting from 0, or -1 if it is absent.",
            ["7 { 5 7 } Position .", "1"],
            position,
        )
        .see("Nth Member?"),
        word(
            "Subsets",
            "( l k -- l' )",
            "All the sets of k different items of a list, each in the list's order.",
            ["{ 1 2 3 } 2 Subsets .", "{ { 1 2 } { 1 3 } { 2 3 } }"],
            subsets,
        )
        .limit("There may be 4,000,000 of them.")
        .see("Binomial Set="),
    ],
};

/// Two lists or groups. Beside a group, a list of numbers is one of its elements.
fn pop_operands(m: &mut Machine) -> Outcome<[Value; 2]> {
    let mut sides = m.pop_values()?;
    for (this, other) in [(0, 1), (1, 0)] {
        match (&sides[this], &sides[other]) {
            (Value::List(list), Value::Group(group))
                if is_all(list, |x| matches!(x, Value::Cell(_))) =>
            {
                sides[this] = Value::list(m.elements_of(sides[this].clone(), Some(group))?)?;
            }
            (Value::List(_) | Value::Group(_), _) => {}
            (other, _) => return Err(m.mismatch("a list", other)),
        }
    }
    if mixes_elements_and_numbers(&sides[0], &sides[1]) {
        m.note_difference(&sides[0], &sides[1]);
    }
    Ok(sides)
}

fn is_all(list: &List, test: fn(&Value) -> bool) -> bool {
    list.len() > 0 && list.items().iter().all(test)
}

/// Some items of a sorted set, in their order, are one too.
fn part_of(whole: &Value, items: Vec<Value>) -> Outcome<List> {
    List::new(items).map(|part| if whole.is_set() { part.into_set() } else { part })
}

fn position(m: &mut Machine) -> Outcome {
    let [mut wanted, items] = m.pop_values()?;
    if let Value::Group(group) = &items {
        let element = m.element_of(wanted, Some(group))?;
        group.check_akin(&element, m)?;
        let place = group.listing(m)?.find(&element);
        return m.push(place.map_or(-1, Cell::from));
    }
    let list = m.list_of(items)?;
    // Among elements, a number is one of the current group.
    if matches!(wanted, Value::Cell(_)) && is_all(&list, |x| matches!(x, Value::Element(_))) {
        wanted = m.element_of(wanted, None)?.into();
    }
    for place in 0..list.len() {
        let item = list.items()[place].clone();
        if m.equal(&wanted, &item)? {
            return m.push_count(place);
        }
    }
    let first = list.items().first().cloned();
    if let Some(first) = first.filter(|first| mixes_elements_and_numbers(&wanted, first)) {
        m.note_difference(&wanted, &first);
    }
    m.push(-1)
}

fn subsets(m: &mut Machine) -> Outcome {
    m.stack.top(2)?;
    let (size, whole) = (m.pop_count()?, m.pop_value()?);
    let items = m.list_of(whole.clone())?.items().to_vec();
    let items = m.distinct(&items)?;
    let Some(spare) = items.len().checked_sub(size) else { return m.push_list::<Value>([]) };
    // The count grows with the lesser of the two, and is at least 2 to that power.
    let fewer = size.min(spare).min(MAX_SUBSETS.ilog2() as usize + 1);
    let count = binomial(&items.len().into(), fewer as u32, &m.budget)?;
    if count > MAX_SUBSETS.into() {
        return Err(Fault::limit("listing these subsets", MAX_SUBSETS, "subsets"));
    }
    let (mut places, mut subsets) = (Vec::from_iter(0..size), List::new(vec![])?);
    loop {
        m.budget.poll()?;
        let subset = part_of(&whole, places.iter().map(|&place| items[place].clone()).collect())?;
        subsets.push(subset.into())?;
        let Some(last) = (0..size).rfind(|&at| places[at] < at + spare) else {
            return m.push_value(subsets);
        };
        let next = places[last] + 1;
        places[last..].iter_mut().zip(next..).for_each(|(place, new)| *place = new);
    }
}
