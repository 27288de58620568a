//! What can be asked of a group of any kind.
//!
//! Each question has one short dispatcher, which chooses among named methods by the group's
//! [`shape::Shape`] and order.

mod abelian;
mod center;
mod centralizer;
mod class_of;
mod classes;
mod closed;
mod conjugacy;
mod conjugacy_reasons;
mod conjugates;
mod core_of;
mod cosets;
mod cycle_type;
mod differences;
pub mod explanation;
mod exponent;
mod frattini;
mod giant_search;
pub mod homomorphisms;
mod intersection;
mod isomorphism;
mod maximal;
mod maximal_normal;
mod normal;
mod normal_subgroups;
mod normalizer;
mod orbits;
pub mod reasons;
mod series;
pub mod shape;
mod subgroup_classes;
mod subgroups;
mod subsets;
mod sylow;
mod symmetries;
pub mod transitivity;
pub(crate) mod words;
