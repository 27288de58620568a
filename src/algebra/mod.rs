//! Finite groups of any kind of element. Nothing here knows of Forth, input or output.
//!
//! ```
//! use groupwords::algebra::{Conventions, Element, Group, Permutation};
//!
//! # fn main() -> groupwords::algebra::Result<()> {
//! let cx = &mut Conventions::default();
//! let cycle = |text: &str| text.parse::<Permutation>().map(Element::from);
//! let square = Group::generated_by(vec![cycle("(1 2 3 4)")?, cycle("(1 3)")?], cx)?;
//! let quotient = square.quotient(&square.center(cx)?, cx)?;
//! assert_eq!(quotient.order(cx)?, 4u32.into());
//! assert!(!quotient.is_cyclic(cx)?);
//! # Ok(())
//! # }
//! ```

pub(crate) mod action;
pub(crate) mod chain;
pub(crate) mod characters;
pub(crate) mod constructions;
pub(crate) mod context;
pub(crate) mod cyclotomic;
pub(crate) mod dimino;
pub(crate) mod element;
pub(crate) mod error;
pub(crate) mod group;
pub(crate) mod homomorphism;
pub(crate) mod library;
pub(crate) mod notation;
pub(crate) mod numbers;
pub(crate) mod orbit;
pub(crate) mod permgroup;
pub(crate) mod presentation;
pub(crate) mod primes;
pub(crate) mod random;
mod residues;
pub(crate) mod stoppable;
pub(crate) mod structure;
pub(crate) mod subgroups;
pub(crate) mod table;

pub use self::context::{Context, Conventions, Cx, Direction};
pub use self::element::any::{Custom, Element};
pub use self::element::matrix::square::Matrix;
pub use self::element::permutation::Permutation;
pub use self::error::{Error, Result};
pub use self::group::core::Group;
pub use self::homomorphism::Homomorphism;
#[doc(hidden)]
pub use self::library::construct::Construction;
pub use self::random::Random;
