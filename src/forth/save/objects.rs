//! Phrases for elements, groups, maps and actions.

use std::rc::Rc;

use super::phrase::{self, Names, Phrase, list_of, number};
use crate::algebra::action::arrangements::Arrangement;
use crate::algebra::action::core::{Action, Rule};
use crate::algebra::action::images::Side;
use crate::algebra::constructions::automorphism::AutomorphismsOf;
use crate::algebra::constructions::called::Called;
use crate::algebra::constructions::presented::Presented;
use crate::algebra::constructions::products::Semidirect;
use crate::algebra::constructions::quaternions::Quaternions;
use crate::algebra::context::{Context, Conventions};
use crate::algebra::element::any::{Family, Form};
use crate::algebra::group::core::{Constructor, Recipe};
use crate::algebra::library::catalogue::InLibrary;
use crate::algebra::notation::cayley_table::FromTable;
use crate::algebra::table::cayley::Table;
use crate::algebra::{Direction, Element, Group, Homomorphism, Matrix};
use crate::forth::objects::custom::CustomElement;
use crate::forth::objects::labelled::Labelled;
use crate::forth::value::{Labels, Value};
use crate::foundation::text::join;

pub fn object<'m>(names: &mut dyn Names<'m>, value: &Value) -> Phrase {
    match value {
        Value::Element(x) => element(names, x),
        Value::Group(of) => group(names, of),
        Value::Map(f) => map(names, f),
        Value::Action(of) => action(names, &of.action, of.labels.as_deref()),
        Value::Cell(_) | Value::Big(_) | Value::Number(_) | Value::List(_) | Value::Curried(_) => {
            phrase::value(names, value)
        }
    }
}

fn elements<'m>(names: &mut dyn Names<'m>, items: &[Element]) -> Phrase {
    list_of(names, items, element)
}

fn numbers<'m>(names: &mut dyn Names<'m>, items: impl IntoIterator<Item = u32>) -> Phrase {
    list_of(names, &items.into_iter().collect::<Vec<u32>>(), |names, item| Ok(number(names, item)))
}

/// The arguments, and then a word that must run under the given direction.
fn made<'m>(
    names: &mut dyn Names<'m>,
    arguments: &[String],
    word: &str,
    direction: Option<Direction>,
) -> Phrase {
    Ok(format!("{} {}", arguments.join(" "), names.directed(word, direction)?))
}

fn quoted<'m>(names: &dyn Names<'m>, word: &'static str, text: &str) -> String {
    format!("{} {text}\"", names.system(word))
}

fn element<'m>(names: &mut dyn Names<'m>, element: &Element) -> Phrase {
    let (arguments, word, direction) = match &element.0 {
        Form::Permutation(permutation) => {
            return Ok(permutation_literal(names, permutation.to_string()));
        }
        Form::Matrix(matrix) => return Ok(matrix_literal(names, matrix)),
        Form::Word(word) => return Ok(format!("{} {word}\"", names.system("Word\""))),
        Form::Residue { modulus, value } => {
            (vec![number(names, value), number(names, modulus)], "Residue", None)
        }
        Form::Additive { modulus, value } => {
            (vec![number(names, value), number(names, modulus)], "Additive", None)
        }
        Form::Pair(pair) => (
            vec![self::element(names, &pair.sides[0])?, self::element(names, &pair.sides[1])?],
            "Pair",
            None,
        ),
        _ if let Some(of) = element.family().filter(|family| family.quotient_of().is_some()) => {
            let Ok(Some(member)) = element.coset_representative(&mut names.machine().detached())
            else {
                return names.lost("a coset");
            };
            (
                vec![self::element(names, &member)?, family(names, of)?],
                "Coset",
                of.provenance.direction(),
            )
        }
        // A name, unlike a place, still means the element once the group above it is edited.
        Form::Numbered(x)
            if x.family.provenance::<Called>().is_some()
                || x.family.provenance::<Quaternions>().is_some() =>
        {
            let Ok(name) = element.text(&mut names.machine().detached()) else {
                return names.lost("an element");
            };
            let (group, name) = (family(names, &x.family)?, phrase::text(names, name.as_bytes()));
            (vec![group, name], ">Element", x.family.provenance.direction())
        }
        Form::Numbered(x) => (vec![family(names, &x.family)?, number(names, x.index)], "Nth", None),
        Form::Represented(automorphism) => {
            let (family, permutation) = &**automorphism;
            let Some(provenance) = family.provenance::<AutomorphismsOf>() else {
                return names.lost("an automorphism");
            };
            let images = family.table.generators().iter().flat_map(|&x| [x, permutation.image(x)]);
            (
                vec![shared(names, &provenance.group)?, numbers(names, images)?],
                "Restore-Automorphism",
                family.provenance.direction(),
            )
        }
        Form::Mapping(mapping) => {
            let present = names.machine().detached();
            let direction = mapping.family.provenance.direction().unwrap_or(present.direction());
            let cx = &mut Conventions { direction, budget: present.budget().clone() };
            let (Some(group), Ok([generators, images])) =
                (element.automorphism_of(), mapping.definition(cx))
            else {
                return names.lost("an automorphism");
            };
            (
                vec![
                    shared(names, group)?,
                    elements(names, &generators)?,
                    elements(names, &images)?,
                ],
                "Restore-Images",
                mapping.family.provenance.direction(),
            )
        }
        Form::Custom(_) => {
            let Some(CustomElement { methods, value }) = element.as_custom() else {
                return names.lost("a foreign element");
            };
            let (value, kind) = (phrase::value(names, value)?, methods.kind);
            match names.name(kind).filter(|_| names.may_run_user_words()) {
                Some(kind) => return Ok(format!("{value} {kind}")),
                None => (vec![value, phrase::token(names, kind)?], "Restore-Element", None),
            }
        }
    };
    made(names, &arguments, word, direction)
}

/// Commas, or a second spelling of the identity, keep a user's word from capturing the literal.
fn permutation_literal<'m>(names: &dyn Names<'m>, text: String) -> String {
    let first_word = text.split(' ').next().unwrap_or_default();
    let namesake = names.machine().dictionary.namesakes(first_word).next();
    match namesake {
        Some(_) if text == "()" => "()()".into(),
        Some(_) => text.replace(' ', ","),
        None => text,
    }
}

fn matrix_literal<'m>(names: &dyn Names<'m>, matrix: &Matrix) -> String {
    let literal = format!(
        "{} {}\"",
        names.system("Matrix\""),
        Matrix { projective: false, ..matrix.clone() }
    );
    if matrix.projective { format!("{literal} {}", names.system("Projective")) } else { literal }
}

/// The group of all a family's elements.
fn family<'m>(names: &mut dyn Names<'m>, family: &Rc<Family>) -> Phrase {
    if let Some(InLibrary { number: library_number, .. }) = family.provenance() {
        return Ok(format!("{} {}", number(names, library_number), names.system("Library-Group")));
    }
    names.shared(Rc::as_ptr(family).addr(), &|names| {
        let (arguments, word) = if let Some(presented) = family.provenance::<Presented>() {
            return Ok(match &presented.name {
                Some(name) => quoted(names, word_for(Constructor::Title), name),
                None => quoted(names, "Group\"", &presented.text),
            });
        } else if family.provenance::<Quaternions>().is_some() {
            return Ok(quoted(names, word_for(Constructor::Title), &family.provenance.title()));
        } else if let Some(called) = family.provenance::<Called>() {
            let letters = phrase::text(names, called.names.join(",").as_bytes());
            (vec![group(names, &called.original)?, letters], ">Called")
        } else if let Some([whole, normal]) = family.quotient_of() {
            (vec![group(names, whole)?, group(names, normal)?], "Quotient")
        } else if let Some(product) = family.provenance::<Semidirect>() {
            let (normal, acting) =
                (group(names, &product.normal)?, group(names, product.action.source())?);
            (vec![normal, acting, map(names, &product.action)?], "Semidirect")
        } else if let Some(labelled) = family.provenance::<Labelled>() {
            (
                vec![
                    list_of(names, &labelled.labels, phrase::value)?,
                    actions(names, &family.table)?,
                ],
                "Restore-Table",
            )
        } else if let Some(written) = family.provenance::<FromTable>() {
            (
                vec![
                    phrase::text(names, written.names.join("\n").as_bytes()),
                    actions(names, &family.table)?,
                ],
                "Restore-Names",
            )
        } else {
            return names.lost("a group of an unknown kind");
        };
        made(names, &arguments, word, family.provenance.direction())
    })
}

fn actions<'m>(names: &mut dyn Names<'m>, table: &Table) -> Phrase {
    list_of(names, table.generators(), |names, &by| numbers(names, table.action(by)))
}

/// A group that many objects may refer to.
fn shared<'m>(names: &mut dyn Names<'m>, shared: &Group) -> Phrase {
    match shared.recipe() {
        Recipe::Named(_) | Recipe::Family | Recipe::LargeQuotient => group(names, shared),
        _ => names.shared(shared.address(), &|names| group(names, shared)),
    }
}

fn group<'m>(names: &mut dyn Names<'m>, of: &Group) -> Phrase {
    let has_user_kind = of.identity().any_component(&|x| x.custom_kind().is_some());
    let direction = of.made_under().or(of.identity().made_under());
    let (arguments, word) = match (of.recipe(), of.identity().family()) {
        (Recipe::Family | Recipe::LargeQuotient, Some(whole)) => return family(names, whole),
        (Recipe::Named(name), _) if name.constructor == Constructor::Title => {
            return Ok(quoted(names, word_for(Constructor::Title), &name.title));
        }
        (Recipe::Named(name), _) => {
            let arguments =
                join(name.arguments.iter().map(|argument| number(names, argument)), " ");
            let listed = format!("{} {arguments} {}", names.system("{"), names.system("}"));
            (
                vec![if name.constructor == Constructor::Abelian { listed } else { arguments }],
                word_for(name.constructor),
            )
        }
        (Recipe::Direct(left, right), _) => {
            (vec![group(names, left)?, group(names, right)?], "Direct")
        }
        (Recipe::Automorphisms, _) if let Some(base) = of.identity().automorphism_of() => {
            (vec![shared(names, base)?], "Automorphisms")
        }
        (recipe, _) if has_user_kind && !names.may_run_user_words() => {
            let ambient = if let Recipe::Subgroup(ambient) = recipe {
                shared(names, ambient)?
            } else {
                number(names, 0)
            };
            (
                vec![ambient, element(names, of.identity())?, elements(names, of.generators())?],
                "Restore-Group",
            )
        }
        (Recipe::Subgroup(ambient), _) => {
            (vec![shared(names, ambient)?, members(names, of, of.generators())?], "Subgroup")
        }
        _ => (vec![elements(names, &of.given_generators())?], "Group"),
    };
    made(names, &arguments, word, direction)
}

/// Members of a group, as numbers where those cannot change, nor be taken for names.
fn members<'m>(names: &mut dyn Names<'m>, of: &Group, items: &[Element]) -> Phrase {
    match of.ambient().whole_family().filter(|family| family.provenance::<InLibrary>().is_some()) {
        Some(_) => numbers(names, items.iter().filter_map(Element::as_numbered).map(|x| x.index)),
        None => elements(names, items),
    }
}

fn map<'m>(names: &mut dyn Names<'m>, map: &Homomorphism) -> Phrase {
    let [generators, images] = map.definition();
    let source = map.source();
    let target = map.target();
    let groups = [shared(names, source)?, shared(names, target)?];
    let lists = [members(names, source, generators)?, members(names, target, images)?];
    made(names, &[groups, lists].concat(), "Hom", map.made_under())
}

/// A user's word is not written, only what it made the generators do.
fn action<'m>(names: &mut dyn Names<'m>, of: &Action, labels: Option<&Labels>) -> Phrase {
    let (rest, word) = match of.rule() {
        Rule::Solid(parts) => return Ok(quoted(names, "Rotations\"", &parts.name())),
        Rule::Induced(base, all) => {
            let word = match all.kind {
                Arrangement::Subset => "On-Subsets",
                Arrangement::Tuple => "On-Tuples",
                Arrangement::Colouring => "On-Colourings",
            };
            let arguments = [action(names, base, labels)?, number(names, all.size)];
            return made(names, &arguments, word, of.root().made_under());
        }
        Rule::Points => (vec![number(names, of.degree())], "On-Points"),
        Rule::Itself => (vec![], "On-Itself"),
        Rule::Vectors => (vec![], "On-Vectors"),
        Rule::Cosets(cosets) => (vec![shared(names, &cosets.subgroup)?], "On-Cosets"),
        Rule::Conjugates(all) => {
            (vec![elements(names, &Vec::from_iter(all.iter().cloned()))?], "By-Conjugation")
        }
        Rule::Images(images) => {
            let Some(labels) = labels else { return names.lost("an action") };
            let points = phrase::value(names, &labels.list.clone().into())?;
            if images.conjugated.is_some() {
                (vec![points], "By-Conjugation")
            } else {
                let generators = elements(names, &images.generators)?;
                let rows = list_of(names, &images.images, |names, row| {
                    numbers(names, row.iter().map(|place| place + 1))
                })?;
                let is_left = number(names, -i32::from(images.side == Side::Left));
                (vec![points, generators, rows, is_left], "Restore-Action")
            }
        }
    };
    let arguments = [vec![shared(names, of.group())?], rest].concat();
    made(names, &arguments, word, of.made_under())
}

fn word_for(constructor: Constructor) -> &'static str {
    match constructor {
        Constructor::Cyclic => "Cyclic",
        Constructor::Dihedral => "Dihedral",
        Constructor::Symmetric => "Symmetric",
        Constructor::Alternating => "Alternating",
        Constructor::Abelian => "Abelian",
        Constructor::IntegersMod => "Z/n",
        Constructor::Units => "Units",
        Constructor::GeneralLinear => "GL",
        Constructor::SpecialLinear => "SL",
        Constructor::ProjectiveSpecialLinear => "PSL",
        Constructor::GeneralLinearMod => "GL-Mod",
        Constructor::Title => "Named\"",
    }
}
