//! Polynomial algebras of solvable type (Seiler, section 3) and their elements.
//!
//! Non-commutativity lives in one operation, a variable times a monomial from the left: see [`SolvableAlgebra`].
//! An [`Algebra`] wraps one such product with its names, order and checked relations.

mod action;
mod arithmetic;
mod checks;
mod handle;
mod homogenised;
mod opposite;
mod orders;
mod polynomial;
mod presentation;
mod print;
mod product;
mod rewriting;
mod solvable;
mod subalgebra;
mod weyl;

pub(crate) use action::Action;
pub use handle::Algebra;
pub(crate) use homogenised::Homogenised;
pub(crate) use opposite::Opposite;
pub use polynomial::{Polynomial, Term};
pub(crate) use presentation::{Presentation, Relation};
pub use solvable::SolvableAlgebra;
