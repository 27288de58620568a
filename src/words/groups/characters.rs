//! Character tables and class functions. Tensor, Restrict and Induce are in the prelude.

use super::arguments::ask_of_two;
use super::drawing::write;
use crate::algebra::Error;
use crate::algebra::Group;
use crate::algebra::characters::inner_products::Calculation;
use crate::algebra::cyclotomic::Cyclotomic;
use crate::forth::builtin::{Topic, word};
use crate::forth::fault::{Fault, Outcome};
use crate::forth::machine::Machine;
use crate::forth::state::verdict::Verdict;
use crate::forth::value::{List, Value};
use crate::foundation::text::counted;
use crate::render::characters::CharacterChart;
use crate::render::draw::Picture;

const TABLE_LIMIT: &str = "G may have 2,500 classes.";
const CHART_LIMIT: &str = "G may have 1,024 classes.";

pub static TOPIC: Topic = Topic {
    title: "Characters",
    words: &[
        word(
            "Character-Table",
            "( G -- )",
            "Prints the irreducible characters, under a representative and the size of each class. ω is a cube root of 1, and ζ₅ a fifth root.",
            [
                "3 Z/n Character-Table",
                "class |  0   1   2\n size |  1   1   1\n------+-----------\n   χ₀ |  1   1   1\n   χ₁ |  1   ω  ω²\n   χ₂ |  1  ω²   ω",
            ],
            |m| {
                let text = CharacterChart::new(&m.pop_group()?, m)?.on_screen(m.host.columns());
                m.start_line()?;
                m.print(text)
            },
        )
        .limit(CHART_LIMIT)
        .see("Characters Draw-Characters Class-Representatives"),
        word(
            "Draw-Characters",
            "( G c-addr u -- )",
            "Writes the character table to a file that ends in .svg, .tex, .csv, .md or .txt.",
            ["A5 S\" a5.svg\" Draw-Characters", ""],
            |m| write(m, |_| Ok(Picture::Characters)),
        )
        .limit(CHART_LIMIT)
        .see("Character-Table Draw-Table"),
        word(
            "Characters",
            "( G -- l )",
            "The irreducible characters by increasing degree, the trivial one first. Each is a list of values, in the order of Class-Representatives.",
            ["S3 Characters .", "{ { 1 1 1 } { 1 -1 1 } { 2 0 -1 } }"],
            characters,
        )
        .limit(TABLE_LIMIT)
        .see("Character-Table Character-Degrees Character-Value Decompose"),
        word(
            "Character-Degrees",
            "( G -- l )",
            "The degree of each irreducible character: its value at the identity.",
            ["A5 Character-Degrees .", "{ 1 3 3 4 5 }"],
            |m| {
                let table = m.pop_group()?.character_table(m)?;
                let degrees = table.degrees().iter().map(|&degree| Value::integer(degree));
                m.push_list(degrees.collect::<Outcome<Vec<_>>>()?)
            },
        )
        .limit(TABLE_LIMIT)
        .see("Characters Character-Table"),
        word(
            "Character-Value",
            "( G chi x -- z )",
            "The value of a character, or any class function, at an element of G.",
            ["S3 { 2 0 -1 } (1 3 2) Character-Value .", "-1"],
            |m| {
                let [group, function, element] = m.pop_values()?;
                let group = m.group_of(group)?;
                let function = class_function(m, &group, &function)?;
                let class = group.class_of(&m.element_of(element, Some(&group))?, m)?;
                let value = function.items()[class].clone();
                m.push_value(value)
            },
        )
        .see("Characters Class-Representatives Character-Kernel"),
        word(
            "Inner-Product",
            "( G chi psi -- z )",
            "The mean over G of chi times the complex conjugate of psi, for any two class functions. Why shows the sum.",
            ["S3 { 3 1 0 } DUP Inner-Product . S3 { 1 0 0 } DUP Inner-Product .", "2 1/6"],
            |m| {
                let [group, left, right] = m.pop_values()?;
                let group = m.group_of(group)?;
                let functions = [values_of(m, &group, &left)?, values_of(m, &group, &right)?];
                let calculation = group.inner_product(functions, m)?;
                noted(m, calculation)?.into_iter().try_for_each(|result| m.push_value(result))
            },
        )
        .see("Decompose Characters Why"),
        word(
            "Decompose",
            "( G chi -- l )",
            "The multiplicity in chi of each irreducible character. If chi is no character, some are negative or no integers, and Why says so.",
            ["S3 { 3 1 0 } Decompose .", "{ 1 0 1 }"],
            |m| {
                let [group, function] = m.pop_values()?;
                let group = m.group_of(group)?;
                let calculation = group.decompose(&values_of(m, &group, &function)?, m)?;
                let coefficients = noted(m, calculation)?;
                m.push_list(coefficients)
            },
        )
        .limit(TABLE_LIMIT)
        .see("Inner-Product Characters Tensor Why"),
        word(
            "Class-Fusion",
            "( G H -- l )",
            "For each class of the subgroup H, the place of the class of G that holds it.",
            ["S3 A3 Class-Fusion .", "{ 0 2 2 }"],
            |m| {
                ask_of_two(m, Group::class_fusion, |m, places| {
                    m.push_list(places.into_iter().map(|place| place as i64))
                })
            },
        )
        .unlisted(),
        word(
            "Check-Class-Function",
            "( G chi -- )",
            "Refuses all but a list with a number for each class of G.",
            ["S3 { 2 0 } ' Check-Class-Function CATCH 0<> .", "-1"],
            |m| {
                let [group, function] = m.pop_values()?;
                let group = m.group_of(group)?;
                class_function(m, &group, &function).map(drop)
            },
        )
        .unlisted(),
        word(
            "Check-Character",
            "( G chi -- )",
            "Like Check-Class-Function, and warns if the mean of chi is no integer, as for another group's character.",
            ["S3 { 2 0 } ' Check-Character CATCH 0<> .", "-1"],
            check_character,
        )
        .unlisted(),
        word(
            "Check-Same-Classes",
            "( chi psi -- )",
            "Refuses all but two lists of numbers that have one length.",
            ["{ 1 1 } { 1 } ' Check-Same-Classes CATCH 0<> .", "-1"],
            |m| {
                let [left, right] = m.pop_values()?;
                let (left, right) = (numbers(m, &left)?.len(), numbers(m, &right)?.len());
                if left == right {
                    return Ok(());
                }
                let witness = format!("one has {}, and the other {right}", counted(left, "value"));
                Err(Error::witnessed("these are not characters of one group", witness).into())
            },
        )
        .unlisted(),
    ],
};

/// Equal values share one object.
fn characters(m: &mut Machine) -> Outcome {
    let table = m.pop_group()?.character_table(m)?;
    let values: Vec<Value> =
        table.values().iter().cloned().map(Value::number).collect::<Outcome<_>>()?;
    let character = |index: usize| {
        m.budget.poll()?;
        Value::list(table.row(index).iter().map(|&place| values[place as usize].clone()))
    };
    let characters: Vec<Value> = (0..table.len()).map(character).collect::<Outcome<_>>()?;
    m.push_list(characters)
}

fn check_character(m: &mut Machine) -> Outcome {
    let [group, function] = m.pop_values()?;
    let group = m.group_of(group)?;
    let values = values_of(m, &group, &function)?;
    let trivial = vec![Cyclotomic::integer(1); values.len()];
    if group.inner_product([values, trivial], m)?.results()[0].as_integer().is_none() {
        let message =
            format!("{} is not a character of {}", m.show_briefly(&function), group.title(m)?);
        m.warn_once(
            message,
            "it is taken as a class function; Restrict takes one of G, and Induce one of H",
        );
    }
    Ok(())
}

fn numbers(m: &Machine, function: &Value) -> Outcome<List> {
    const EXPECTED: &str = "a character: a list with a number for each class";
    let Value::List(list) = function else { return Err(m.mismatch(EXPECTED, function)) };
    let is_number =
        |item: &Value| matches!(item, Value::Cell(_) | Value::Big(_) | Value::Number(_));
    let stray = list.items().iter().find(|item| !is_number(item)).cloned();
    let Some(stray) = stray else { return Ok(list.clone()) };
    let advice = match &stray {
        Value::List(_) => "; Nth takes one character from a list of them",
        Value::Element(x) if x.as_matrix().is_some() => "; Trace and Exact-Det give numbers",
        _ => "",
    };
    Err(Fault::expected(EXPECTED, format!("a list that holds {}{advice}", m.describe(&stray))))
}

fn class_function(m: &mut Machine, group: &Group, function: &Value) -> Outcome<List> {
    let (list, classes) = (numbers(m, function)?, group.conjugacy_classes(m)?.len());
    if list.len() == classes {
        return Ok(list);
    }
    let reason = format!("{} is not a character of {}", m.show_briefly(function), group.title(m)?);
    let values = counted(list.len(), "value");
    let witness = format!("it has {values}, but needs {classes}: one for each class");
    Err(Error::witnessed(reason, witness).into())
}

fn values_of(m: &mut Machine, group: &Group, function: &Value) -> Outcome<Vec<Cyclotomic>> {
    let list = class_function(m, group, function)?;
    Ok(list.items().iter().filter_map(|item| Some(item.to_number()?.into_owned())).collect())
}

/// The results, with the work kept for `Why`.
fn noted(m: &mut Machine, calculation: Calculation) -> Outcome<Vec<Value>> {
    let results =
        calculation.results().iter().cloned().map(Value::number).collect::<Outcome<_>>()?;
    m.set_verdict(Verdict::Characters(calculation)).map(|()| results)
}
