//! How the machine and the algebra meet: showing, comparing and converting objects, the current
//! group, and elements whose operations are the user's words.

pub mod arguments;
mod compare;
mod current;
pub mod custom;
pub mod labelled;
mod sets;
pub mod show;
