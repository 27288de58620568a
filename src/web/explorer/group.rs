//! A group's name, elements and table.

use serde_json::{Value, json};

use super::{MAX_LISTED, MAX_TABLED, pictures};
use crate::algebra::library::catalogue;
use crate::algebra::{Cx, Element, Error, Group, Result};
use crate::render::label::Label;

pub fn portrait(group: &Group, cx: Cx) -> Result<Value> {
    let order = group.saturated_order(cx)?;
    let mut portrait = json!({
        "type": isomorphism_type(group, cx)?,
        "generators": labels(group.generators(), cx)?,
    });
    if order <= catalogue::MAX_ORDER {
        let number = group.library_number(cx)?;
        portrait["library"] = json!({ "number": number, "id": catalogue::identifier(number)?.1 });
    }
    if order <= MAX_LISTED {
        let table = group.table(cx)?;
        portrait["elements"] = labels(&group.elements(cx)?, cx)?;
        portrait["orders"] = table.orders().into();
        if order <= MAX_TABLED {
            let row = |x| table.elements().map(|y| table.product(x, y)).collect::<Value>();
            portrait["table"] = table.elements().map(row).collect();
        }
    }
    Ok(portrait)
}

/// A group that is too large to be named still has an order.
pub fn isomorphism_type(group: &Group, cx: Cx) -> Result<Value> {
    let name = match group.structure_name(cx) {
        Err(Error::Limit { .. }) => Value::Null,
        name => pictures::label(&Label::formula(&name?)),
    };
    Ok(json!({ "name": name, "order": group.order(cx)?.to_string() }))
}

pub fn labels(elements: &[Element], cx: Cx) -> Result<Value> {
    elements.iter().map(|x| Ok(pictures::label(&Label::of_element(x, cx)?))).collect()
}
