//! Arithmetic on elements of every kind.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use crate::algebra::Element;
use crate::forth::builtin::{Topic, word};
use crate::forth::fault::{Fault, Outcome};
use crate::forth::machine::Machine;
use crate::forth::state::primitive::Primitive;
use crate::forth::value::{List, Value};

pub static TOPIC: Topic = Topic {
    title: "Elements",
    words: &[
        word(
            "G*",
            "( x y -- z )",
            "The product xy. Numbers give a number, and objects an object. With a list on either side, it gives the list of products; with a group or a coset, their set.",
            ["(1 2) (1 3) G* .", "(1 2 3)"],
            |m| {
                let [left, right] = m.pop_cells()?;
                if let Some(product) = m.heap.known_product(left, right, m.settings.groups.direction) {
                    return m.push(product);
                }
                let product = multiply(m, m.heap.value(left), m.heap.value(right))?;
                m.push_value(product)
            },
        )
        .fast(Primitive::GroupProduct)
        .see("GInv G/ G^ Left->Right Left-Cosets"),
        word(
            "GInv",
            "( x -- y )",
            "The inverse of x: the element whose product with x is the identity.",
            ["(1 2 3) GInv .", "(1 3 2)"],
            |m| {
                let cell = m.pop()?;
                if let Some(inverse) = m.heap.known_inverse(cell, m.settings.groups.direction) {
                    return m.push(inverse);
                }
                let value = m.heap.value(cell);
                let inverse = m.element_of(value.clone(), None)?.inverse(m)?;
                push_like(m, &value, inverse)
            },
        )
        .fast(Primitive::GroupInverse)
        .see("G* G/ G^"),
        word(
            "G/",
            "( x y -- z )",
            "The product xy⁻¹.",
            ["(1 2 3) (1 2) G/ .", "(2 3)"],
            |m| {
                let [left, right] = m.pop_values()?;
                let inverse = m.element_of(right.clone(), None)?.inverse(m)?;
                let inverse = like(m, &right, inverse)?;
                let quotient = multiply(m, left, inverse)?;
                m.push_value(quotient)
            },
        )
        .see("G* GInv"),
        word(
            "G^",
            "( x n -- y )",
            "The power xⁿ, for any integer n.",
            ["(1 2 3 4) 2 G^ .", "(1 3)(2 4)"],
            |m| {
                let [value, exponent] = m.pop_values()?;
                let power =
                    m.element_of(value.clone(), None)?.power(m.integer_of(&exponent)?, m)?;
                push_like(m, &value, power)
            },
        )
        .see("G* GInv EleOrder"),
        word(
            "EleOrder",
            "( x -- n )",
            "The order of x: the least n > 0 for which xⁿ is the identity.",
            ["(1 2)(3 4 5) EleOrder .", "6"],
            |m| {
                // Looking at an object where it lies spares copying it.
                let top = &mut m.stack.top(1)?[0];
                if let Some(Value::Element(element)) = m.heap.get(*top)
                    && let Some(order) = element.small_order()
                {
                    *top = order.into();
                    return Ok(());
                }
                let element = m.pop_element()?;
                match element.small_order() {
                    Some(order) => m.push(order.into()),
                    None => element
                        .order(m)
                        .map_err(Fault::from)
                        .and_then(|order| m.push_integer(order)),
                }
            },
        )
        .fast(Primitive::ElementOrder)
        .limit("Where the order must be found by multiplying, it stops after 4,000,000 powers.")
        .see("Size Exponent Orders G^"),
        word(
            ">Set",
            "( l -- l' )",
            "Some elements as a set, as cosets are: sorted with the identity first, without repeats, and giving a set under G*.",
            ["{ (1 3) () (1 3) } >Set .", "{ () (1 3) }"],
            |m| {
                let items = m.pop_list()?.items().to_vec();
                if let Some(other) = items.iter().find(|item| !matches!(item, Value::Element(_))) {
                    return Err(m.mismatch("element objects", other));
                }
                let set = m.set_of(items)?;
                m.push_value(set)
            },
        )
        .see("G* Left-Cosets Elements"),
    ],
};

/// The element as a number, if `model` is one.
fn like(m: &mut Machine, model: &Value, element: Element) -> Outcome<Value> {
    match model {
        Value::Cell(_) => Ok(Value::Cell(m.current()?.listing.index_of(&element)?.into())),
        _ => Ok(element.into()),
    }
}

fn push_like(m: &mut Machine, model: &Value, element: Element) -> Outcome {
    let value = like(m, model, element)?;
    m.push_value(value)
}

pub fn multiply(m: &mut Machine, left: Value, right: Value) -> Outcome<Value> {
    let is_many = |value: &Value| matches!(value, Value::List(_) | Value::Group(_));
    let gives_set = [&left, &right].into_iter().any(|value| match value {
        Value::List(list) => list.is_set(),
        other => is_many(other),
    });
    let products = match (is_many(&left), is_many(&right)) {
        (false, false) => {
            let product =
                m.element_of(left.clone(), None)?.times(&m.element_of(right.clone(), None)?, m)?;
            return like(m, if matches!(left, Value::Cell(_)) { &right } else { &left }, product);
        }
        (true, false) => each_product(m, left, right, |member, other| (member, other))?,
        (false, true) => each_product(m, right, left, |member, other| (other, member))?,
        (true, true) => all_products(m, left, right)?,
    };
    if gives_set && products.iter().all(|product| matches!(product, Value::Element(_))) {
        return m.set_of(products);
    }
    Value::list(products)
}

/// The distinct products, as they first occur.
fn all_products(m: &mut Machine, left: Value, right: Value) -> Outcome<Vec<Value>> {
    let mut products: IndexSet<Value, FxBuildHasher> = IndexSet::default();
    for member in m.list_of(left)?.items().iter() {
        // The cosets of a group are equal or disjoint.
        if matches!(right, Value::Group(_)) && products.contains(member) {
            continue;
        }
        let row = multiply(m, member.clone(), right.clone())?;
        products.extend(m.list_of(row)?.items().iter().cloned());
        List::check_length(products.len())?;
    }
    Ok(products.into_iter().collect())
}

/// A number beside a subgroup is an element of the group that that lies in.
fn each_product(
    m: &mut Machine,
    set: Value,
    mut other: Value,
    arrange: fn(Value, Value) -> (Value, Value),
) -> Outcome<Vec<Value>> {
    if let (Value::Group(group), Value::Cell(_)) = (&set, &other) {
        other = m.element_of(other, Some(group))?.into();
    }
    let members = m.list_of(set)?;
    let product = |member: &Value| {
        m.budget.poll()?;
        let (left, right) = arrange(member.clone(), other.clone());
        multiply(m, left, right)
    };
    members.items().iter().map(product).collect()
}
