//! Making lists and taking them apart. Most words that run code over one are in the prelude.

use num_bigint::BigInt;

use crate::forth::builtin::{Topic, word};
use crate::forth::fault::{Fault, Outcome, code};
use crate::forth::machine::{Machine, OpenList};
use crate::forth::state::stack::STACK_LIMIT;
use crate::forth::value::{List, Value};
use crate::text::counted;

pub static TOPIC: Topic = Topic {
    title: "Lists",
    words: &[
        word(
            "{",
            "( -- )",
            "Starts a list. What the code up to } leaves on the stack becomes its items.",
            ["{ 4 0 DO I I * LOOP } .", "{ 0 1 4 9 }"],
            |m| {
                if m.settings.open_lists.len() >= STACK_LIMIT {
                    return Err(Fault::limit("lists that are not closed", STACK_LIMIT, "levels"));
                }
                let (depth, beneath) = (m.stack.depth, m.stack.cells[m.stack.depth]);
                m.settings.open_lists.push(OpenList {
                    opened: m.running_span(),
                    depth,
                    beneath,
                    frame: (m.inputs.len(), m.returns.base),
                });
                Ok(())
            },
        )
        .pure(),
        word("}", "( i*x -- l )", "Ends a list.", ["{ 1 { 2 3 } } Length .", "2"], |m| {
            let OpenList { depth, beneath, .. } =
                m.settings.open_lists.pop().ok_or(Fault::Unmatched { wanted: "{", open: None })?;
            if m.stack.depth < depth || depth > 0 && m.stack.cells[depth] != beneath {
                return Err(Fault::invalid(
                    "the code in this list took a value from outside it; a local can bring one in",
                ));
            }
            let items = m.pop_down_to(depth)?;
            m.push_value(List::new(items)?)
        })
        .pure(),
        word(
            "Length",
            "( l -- n )",
            "How many items a list has.",
            ["{ 5 6 7 } Length .", "3"],
            |m| {
                let length = match m.pop_value()? {
                    Value::Group(group) => group.listing(m)?.len(),
                    list => m.list_of(list)?.len(),
                };
                m.push_count(length)
            },
        ),
        word(
            "Nth",
            "( l i -- x )",
            "The item at place i, counting from 0.",
            ["{ 5 6 7 } 1 Nth .", "6"],
            nth,
        ),
        word(
            "Append",
            "( l x -- l' )",
            "The list with x added at its end.",
            ["{ 5 6 } 7 Append .", "{ 5 6 7 }"],
            |m| {
                let (item, list) = (m.pop_value()?, m.pop_list()?);
                m.push_value(list.extended(&[item])?)
            },
        ),
        word(
            "Concat",
            "( l1 l2 -- l3 )",
            "The items of one list, then those of another.",
            ["{ 5 } { 6 7 } Concat .", "{ 5 6 7 }"],
            |m| {
                let (second, first) = (m.pop_list()?, m.pop_list()?);
                m.push_value(first.extended(&second.items())?)
            },
        ),
        word(
            "Range",
            "( lo hi -- l )",
            "The numbers from lo to hi, both included.",
            ["2 5 Range .", "{ 2 3 4 5 }"],
            |m| {
                let [low, high] = m.pop_numbers()?;
                List::check_length(high.saturating_sub(low).saturating_add(1).max(0) as usize)?;
                m.push_list(low..=high)
            },
        ),
        word(
            "Sort",
            "( l -- l' )",
            "The items in increasing order. Lists are ordered as words are in a dictionary, and groups by size.",
            ["{ 3 1 2 } Sort .", "{ 1 2 3 }"],
            |m| {
                let items = m.pop_list()?.items().to_vec();
                let items = m.sorted(items)?;
                m.push_list(items)
            },
        ),
        word(
            "Unique",
            "( l -- l' )",
            "The list without any item that equals an earlier one.",
            ["{ 3 1 3 2 1 } Unique .", "{ 3 1 2 }"],
            |m| {
                let list = m.pop_list()?;
                let distinct = m.distinct(&list.items())?;
                m.push_list(distinct)
            },
        ),
        word(
            "Sum",
            "( l -- n )",
            "The exact sum of a list of numbers.",
            ["{ 9223372036854775807 1 } Sum .", "9223372036854775808"],
            sum,
        ),
        word(
            "Map",
            "( l xt -- l' )",
            "The list of what xt ( x -- y ) makes of each item.",
            ["{ 1 2 3 } [: DUP * ;] Map .", "{ 1 4 9 }"],
            map,
        ),
        word(
            "Curry",
            "( x xt -- xt' )",
            "A word that pushes x and then runs xt.",
            ["1 10 ' + Curry EXECUTE .", "11"],
            |m| {
                let (action, argument) = (m.pop_action()?, m.pop_value()?);
                m.push_value(Value::curried(argument, action)?)
            },
        ),
    ],
};

fn map(m: &mut Machine) -> Outcome {
    m.stack.top(2)?;
    let (action, list) = (m.pop_action()?, m.pop_list()?);
    let (depth, mut results) = (m.stack.depth, Vec::with_capacity(list.len()));
    m.repeatedly(&action, list.len(), |m, place| {
        if place > 0 {
            if m.stack.depth != depth + 1 {
                let message = "the word that is run on each item must leave one value in its place: ( x -- y )";
                return Err(Fault::refused(code::ABORT_MESSAGE, message));
            }
            results.push(m.pop_value()?);
        }
        // The action may append to the list's buffer, so it is borrowed anew each time.
        list.items().get(place).map_or(Ok(()), |item| m.push_value(item.clone()))
    })?;
    m.push_value(List::new(results)?)
}

fn sum(m: &mut Machine) -> Outcome {
    let (mut small, mut big) = (0i128, BigInt::ZERO);
    for item in m.pop_list()?.items().iter() {
        m.budget.poll()?;
        match item {
            Value::Cell(cell) => small += i128::from(*cell),
            other => big += m.integer_of(other)?,
        }
    }
    m.push_integer(big + small)
}

/// A group's elements are not made into a list, since a loop asks for each in turn.
fn nth(m: &mut Machine) -> Outcome {
    m.stack.top(2)?;
    let index = m.pop_number()?;
    let (item, length) = match m.pop_value()? {
        Value::Group(group) => {
            let listing = group.listing_in_any_direction(m)?;
            (
                ((index as usize) < listing.len()).then(|| listing.get(index as u32).into()),
                listing.len(),
            )
        }
        list => {
            m.list_of(list).map(|list| (list.items().get(index as usize).cloned(), list.len()))?
        }
    };
    let missing = || {
        format!(
            "there is no item {index} in a list of {}; they count from 0",
            counted(length, "item")
        )
    };
    m.push_value(item.ok_or_else(|| Fault::invalid(missing()))?)
}
