//! Making lists and taking them apart. Most words that run code over one are in the prelude.

use num_bigint::BigInt;

use crate::algebra::cyclotomic::{Cyclotomic, Total};
use crate::forth::builtin::{Topic, word};
use crate::forth::cell::index_of;
use crate::forth::fault::{Fault, Outcome, code};
use crate::forth::machine::Machine;
use crate::forth::state::primitive::{Primitive, Routine};
use crate::forth::state::settings::OpenList;
use crate::forth::state::stack::STACK_LIMIT;
use crate::forth::state::verdict::Verdict;
use crate::forth::value::{List, Value};
use crate::foundation::text::counted;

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
                let items = m.pop_value()?;
                let length = length_of(m, &items)?;
                m.push_count(length)
            },
        )
        .fast(Primitive::Routine(Routine::Length)),
        word(
            "Nth",
            "( l i -- x )",
            "The item at place i, counting from 0.",
            ["{ 5 6 7 } 1 Nth .", "6"],
            nth,
        )
        .fast(Primitive::Routine(Routine::Nth)),
        word(
            "Append",
            "( l x -- l' )",
            "The list with x added at its end.",
            ["{ 5 6 } 7 Append .", "{ 5 6 7 }"],
            |m| {
                let (item, list) = (m.pop_value()?, m.pop_list()?);
                m.push_value(list.extended(&[item])?)
            },
        )
        .fast(Primitive::Routine(Routine::Append)),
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
            "Rest",
            "( l n -- l' )",
            "A list without its first n items.",
            ["{ 5 6 7 } 1 Rest .", "{ 6 7 }"],
            |m| {
                m.stack.top(2)?;
                let (count, list) = (m.pop_count()?, m.pop_list()?);
                m.push_value(list.without_first(count)?)
            },
        ),
        word(
            "Range",
            "( lo hi -- l )",
            "The numbers from lo to hi, both included.",
            ["2 5 Range .", "{ 2 3 4 5 }"],
            |m| {
                let [low, high] = m.pop_numbers()?;
                List::check_length(index_of(high.saturating_sub(low).saturating_add(1).max(0)))?;
                m.push_list(low..=high)
            },
        ),
        word(
            "Sort",
            "( l -- l' )",
            "The items in increasing order. Lists are ordered as words are in a dictionary, groups by size, and complex numbers by real and then imaginary part.",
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
            "Push-Item",
            "( x l -- )",
            "Adds x to a list that is still being made, in place.",
            ["{ 5 } 6 OVER Push-Item .", "{ 5 6 }"],
            |m| {
                let [item, list] = m.pop_cells()?;
                let item = m.heap.value(item);
                match m.heap.growing_list(list, item.unshared_bytes()) {
                    Some(list) => list.push(item),
                    None => Err(m.mismatch("a list", &m.heap.value(list))),
                }
            },
        )
        .fast(Primitive::Routine(Routine::PushItem))
        .unlisted(),
        word(
            "Any?",
            "( l xt -- flag )",
            "Whether xt ( x -- flag ) is true for some item. It stops at the first.",
            ["{ 1 -2 3 } ' 0< Any? .", "-1"],
            |m| search(m, true),
        ),
        word(
            "All?",
            "( l xt -- flag )",
            "Whether xt ( x -- flag ) is true for every item. It stops at the first exception.",
            ["{ 1 -2 3 } ' 0> All? .", "0"],
            |m| search(m, false),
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
        )
        .fast(Primitive::Routine(Routine::Curry)),
    ],
};

fn check_one_left(m: &Machine, depth: usize) -> Outcome {
    let message = "the word that is run on each item must leave one value in its place: ( x -- y )";
    if m.stack.depth == depth + 1 {
        Ok(())
    } else {
        Err(Fault::refused(code::ABORT_MESSAGE, message))
    }
}

/// Looks for an item whose flag is `wanted`. Gives `wanted` if there is one, and else its opposite.
fn search(m: &mut Machine, wanted: bool) -> Outcome {
    m.stack.top(2)?;
    let (action, items) = (m.pop_action()?, m.pop_value()?);
    let (length, depth) = (length_of(m, &items)?, m.stack.depth);
    let mut verdict = Verdict::Exhausted { wanted, length };
    for place in 0..length {
        m.budget.poll()?;
        let Some(item) = item_of(m, &items, place)? else { break };
        let earlier = m.last_verdict()?;
        m.push_value(item.clone())?;
        m.execute(action.clone())?;
        check_one_left(m, depth)?;
        if (m.pop()? != 0) == wanted {
            let because = Verdict::cause(earlier, m.last_verdict()?);
            verdict = Verdict::Found { wanted, place, item, because };
            break;
        }
    }
    let is_found = matches!(verdict, Verdict::Found { .. });
    m.note_users_test(verdict)?;
    m.push_flag(is_found == wanted)
}

fn length_of(m: &mut Machine, items: &Value) -> Outcome<usize> {
    match items {
        Value::Group(group) => Ok(group.listing(m)?.len()),
        list => Ok(m.list_of(list.clone())?.len()),
    }
}

fn sum(m: &mut Machine) -> Outcome {
    let (mut small, mut big) = (0i128, BigInt::ZERO);
    let mut rest: Option<Total> = None;
    for item in m.pop_list()?.items().iter() {
        m.budget.poll()?;
        match item {
            Value::Cell(cell) => small += i128::from(*cell),
            Value::Number(number) => rest.get_or_insert_default().add(number)?,
            other => big += m.integer_of(other)?,
        }
    }
    let Some(mut total) = rest else { return m.push_integer(big + small) };
    total.add(&Cyclotomic::integer(big + small))?;
    m.push_value(Value::number(total.finish()?)?)
}

/// A group's elements are not made into a list, since a loop asks for each in turn.
fn item_of(m: &mut Machine, items: &Value, place: usize) -> Outcome<Option<Value>> {
    match items {
        Value::Group(group) => {
            let listing = group.listing_in_any_direction(m)?;
            Ok((place < listing.len()).then(|| listing.get(place as u32).into()))
        }
        Value::List(list) => Ok(list.items().get(place).cloned()),
        other => Err(m.mismatch("a list", other)),
    }
}

fn nth(m: &mut Machine) -> Outcome {
    m.stack.top(2)?;
    let (index, items) = (m.pop_number()?, m.pop_value()?);
    let Some(item) = item_of(m, &items, index_of(index))? else {
        let items = counted(length_of(m, &items)?, "item");
        return Err(Fault::invalid(format!(
            "there is no item {index} in a list of {items}; they count from 0"
        )));
    };
    m.push_value(item)
}
