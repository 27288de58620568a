//! The builtins, by topic. Each pops its arguments, calls a lower layer and pushes the result.

mod extensions;
mod groups;
mod standard;

use crate::forth::builtin::Topic;

/// In the order of the manual.
pub static TOPICS: &[&Topic] = &[
    &groups::notation::TOPIC,
    &groups::current::TOPIC,
    &groups::elements::TOPIC,
    &groups::element_kinds::TOPIC,
    &groups::permutations::TOPIC,
    &groups::families::TOPIC,
    &groups::constructions::TOPIC,
    &groups::presentations::TOPIC,
    &groups::operations::TOPIC,
    &groups::members::TOPIC,
    &groups::subgroups::TOPIC,
    &groups::actions::TOPIC,
    &groups::orbits::TOPIC,
    &groups::counting::TOPIC,
    &groups::transitivity::TOPIC,
    &groups::symmetries::TOPIC,
    &groups::questions::TOPIC,
    &groups::maps::TOPIC,
    &groups::structure::TOPIC,
    &groups::series::TOPIC,
    &groups::collections::TOPIC,
    &groups::characters::TOPIC,
    &groups::library::TOPIC,
    &groups::conjectures::TOPIC,
    &groups::drawing::TOPIC,
    &extensions::dialogue::TOPIC,
    &extensions::lists::TOPIC,
    &extensions::exact_numbers::TOPIC,
    &extensions::sets::TOPIC,
    &extensions::numbers::TOPIC,
    &extensions::inspecting::TOPIC,
    &extensions::saving::TOPIC,
    &extensions::testing::TOPIC,
    &extensions::labs::TOPIC,
    &standard::stack::TOPIC,
    &standard::arithmetic::TOPIC,
    &standard::comparison::TOPIC,
    &standard::doubles::TOPIC,
    &standard::memory::TOPIC,
    &standard::control::TOPIC,
    &standard::defining::TOPIC,
    &standard::compiling::TOPIC,
    &standard::parsing::TOPIC,
    &standard::strings::TOPIC,
    &standard::output::TOPIC,
    &standard::exceptions::TOPIC,
    &standard::search_order::TOPIC,
    &standard::files::TOPIC,
];
