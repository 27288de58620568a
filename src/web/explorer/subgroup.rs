//! A subgroup, with its cosets and its quotient, and the Forth that makes it.

use serde_json::{Value, json};

use super::group::{isomorphism_type, labels};
use super::{MAX_LISTED, MAX_TABLED};
use crate::algebra::{Cx, Element, Error, Group, Result};
use crate::forth::machine::Machine;
use crate::foundation::text::join;

pub fn quoting(generators: &str) -> String {
    format!("Subgroup\" {generators}\"")
}

/// The subgroup that the elements in some places generate, and words that make it from the group.
pub fn generated(group: &Group, places: &[u32], m: &mut Machine) -> Result<(Group, String)> {
    if places.is_empty() {
        return Ok((group.trivial_subgroup(m), "{ } Subgroup".into()));
    }
    let listing = group.listing(m)?;
    if places.iter().any(|&place| place as usize >= listing.len()) {
        return Err(Error::invalid("the group has changed; choose it again"));
    }
    let generators: Vec<Element> = places.iter().map(|&place| listing.get(place)).collect();
    let names: Vec<String> = generators.iter().map(|x| x.short_name(m)).collect::<Result<_>>()?;
    let (names, subgroup) = (names.join(", "), group.subgroup(generators.clone(), m)?);
    // Some names, such as the letters after Z, cannot be read back as the worksheet would read them.
    m.settings.groups.omits_moduli = false;
    let read_back = group.subgroup_named(&names, m);
    m.settings.groups.omits_moduli = true;
    if !names.contains(['"', '\n'])
        && read_back.is_ok_and(|it| it.generators() == subgroup.generators())
    {
        return Ok((subgroup, quoting(&names)));
    }
    let numbers = places_in(group.ambient(), &generators, m)?;
    Ok((subgroup, format!("{{ {} }} Subgroup", join(numbers, " "))))
}

pub fn portrait(group: &Group, subgroup: &Group, phrase: &str, cx: Cx) -> Result<Value> {
    let is_normal = group.has_normal_subgroup(subgroup, cx)?;
    let mut portrait = json!({
        "phrase": phrase,
        "type": isomorphism_type(subgroup, cx)?,
        "generators": labels(subgroup.generators(), cx)?,
        "index": group.index(subgroup, cx)?.to_string(),
        "isNormal": is_normal,
    });
    if group.saturated_order(cx)? <= MAX_LISTED {
        let left = group.numbered_cosets(subgroup, true, cx)?;
        if is_normal && left.len() <= MAX_TABLED {
            portrait["quotientTable"] = coset_products(group, &left, cx)?;
        }
        portrait["places"] = places_in(group, subgroup.generators(), cx)?.into();
        portrait["rightCosets"] = group.numbered_cosets(subgroup, false, cx)?.into();
        portrait["leftCosets"] = left.into();
    }
    Ok(portrait)
}

fn places_in(group: &Group, elements: &[Element], cx: Cx) -> Result<Vec<u32>> {
    let listing = group.listing(cx)?;
    elements.iter().map(|x| listing.index_of(x)).collect()
}

/// The table of the cosets of a normal subgroup, by their places among `cosets`.
fn coset_products(group: &Group, cosets: &[Vec<u32>], cx: Cx) -> Result<Value> {
    let table = group.table(cx)?;
    let mut coset_of = vec![0; table.order()];
    for (place, coset) in cosets.iter().enumerate() {
        coset.iter().for_each(|&x| coset_of[x as usize] = place);
    }
    let row = |left: &Vec<u32>| -> Value {
        cosets.iter().map(|right| coset_of[table.product(left[0], right[0]) as usize]).collect()
    };
    Ok(cosets.iter().map(row).collect())
}
