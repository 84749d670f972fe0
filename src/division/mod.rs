//! Involutive divisions and the combinatorics of monomial ideals.
//!
//! An involutive division lets each monomial of a finite set be multiplied by some variables only, its
//! *multiplicative* ones, so that the resulting cones do not overlap. A set whose cones fill the ideal that it
//! generates is an involutive basis. Nothing here knows polynomials. Monomials of different components of a free
//! module never affect each other.
//!
//! The conventions are those of Gerdt, *Involutive Division Technique*: the first variable is the largest.

mod apel;
mod axioms;
mod classical;
mod complete;
mod cone;
mod hilbert;
mod index;
mod janet_tree;
mod lattice;
mod names;
mod numerator;
mod quasi_stable;
mod rule;
mod sets;
mod slices;
mod sparse;
#[cfg(test)]
mod tests;
mod variables;

pub use apel::{Apel, admissible_ordering, submaximal_refinement};
pub use axioms::{Axiom, Violation, check_division};
pub use classical::{DivisionOne, DivisionTwo, Induced, Janet, Pommaret, Thomas};
pub use complete::{MonomialCompletion, complete_by_prolongations, complete_monomials};
pub use cone::{Cone, separate};
pub use hilbert::HilbertSeries;
pub use lattice::{admissible_divisions, maximal_divisions};
pub use names::{DIVISION_NAMES, division_named};
pub use quasi_stable::{Obstruction, quasi_stability_obstruction};
pub use rule::{Division, DivisionKind};
pub use variables::VariableSet;

pub(crate) use index::{Cones, prolongation_graph};
pub(crate) use janet_tree::JanetTree;
pub(crate) use sets::minimal_generators;
pub(crate) use slices::{janet_basis_size, stanley_decomposition};
