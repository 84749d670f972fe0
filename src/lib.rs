//! Involutive and Gröbner bases in non-commutative algebras of solvable type.
//!
//! Make an [`Algebra`] from relations, from the catalogue or from your own [`SolvableAlgebra`]. Give generators to an
//! [`Ideal`], and ask it for a basis or for what is read off one. [`Options`] choose the [`Division`], the engine and
//! the limits. [`dmodule`] has the algorithms for the Weyl algebra.
//!
//! ```
//! use involute::{Algebra, Domain, Ideal, Options};
//!
//! let weyl = Algebra::weyl(Domain::rationals(), &["x"])?;
//! let ideal = Ideal::left(&weyl, [weyl.parse("x*Dx - 2")?, weyl.parse("Dx^3")?]);
//! let basis = ideal.basis(&Options::default())?;
//! assert!(basis.contains(&weyl.parse("x^2*Dx^2 - 2")?, &Default::default())?);
//! # Ok::<(), involute::Error>(())
//! ```

mod algebra;
mod certainty;
mod certificate;
mod coefficient;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod command;
mod completion;
mod control;
mod division;
pub mod dmodule;
mod error;
mod ideal;
mod lift;
mod matrix;
mod monomial;
mod name;
mod proof;
mod random;
mod structure;
mod text;

pub use algebra::{Algebra, Polynomial, SolvableAlgebra, Term};
pub use certainty::Certainty;
pub use certificate::{BasisTest, Verdict, verify_certificate};
pub use coefficient::{Domain, Scalar};
pub use completion::{CompletionStrategy, Criteria, Representation, Statistics};
pub use control::{Cancellation, Control, Progress};
pub use division::{
    Apel, Axiom, Cone, DIVISION_NAMES, Division, DivisionKind, DivisionOne, DivisionTwo, HilbertSeries, Induced, Janet,
    MonomialCompletion, Obstruction, Pommaret, Thomas, VariableSet, Violation, admissible_divisions,
    admissible_ordering, check_division, complete_by_prolongations, complete_monomials, division_named,
    maximal_divisions, quasi_stability_obstruction, separate, submaximal_refinement,
};
pub use error::{Error, ErrorKind, Result};
pub use ideal::{
    AnySide, Engine, GroebnerBasis, Ideal, InvolutiveBasis, Left, LocalMethod, Options, OreMultipliers, Right, Side,
    StrongBasis, TwoSided, WeakBasis,
};
pub use monomial::{ModuleOrder, Monomial, Order, OrderKind};
pub use structure::{
    BettiTable, Derived, Filtration, Invariants, PommaretAnalysis, Resolution, StanleyDecomposition, Transformation,
};
pub use text::{Element, Problem};

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
