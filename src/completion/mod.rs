//! The generic completion: Gerdt's InvolutiveBasis II, for every algebra, coefficient domain and order.
//!
//! There is one loop, in [`run`]. An order that is no well-order swaps its normal form ([`mora`]), a coefficient ring
//! swaps the way an element joins the basis ([`saturation`]), and a two-sided ideal adds products from the right.
//!
//! # Why it is right
//!
//! Every element is an *ancestor*, whose leading term was new when it came, or descends from one by prolongations
//! that kept their leading term. Call two elements *linked at `m`* if the difference of their multiples with leading
//! monomial `m` has a representation below `m`. A descendant is linked to its ancestor, and a treated prolongation
//! links its element to an involutive divisor. The loop ends only when every non-multiplicative prolongation is linked
//! to the divisor that it has *then*. By continuity of the division and induction on divisibility, all elements are
//! then linked everywhere, which is Buchberger's criterion. The argument does not depend on the sequence in which
//! prolongations are treated, nor on cones only shrinking, so it covers sugar and Apel's changing division.

mod accumulator;
mod basis;
mod criteria;
mod mora;
mod normal_form;
mod queue;
mod reduced_multiples;
mod reducers;
mod run;
mod saturation;
mod schedule;
mod settings;
mod statistics;

pub(crate) use reducers::Reducers;
pub(crate) use run::{Completion, Task};
pub use settings::{CompletionStrategy, Criteria};
pub use statistics::Statistics;

use crate::Polynomial;

/// A division with remainder: `unit*p = Σ cofactors[i]*basis[i] + remainder`, where no summand has a larger leading
/// monomial than `p`. For a right ideal the factors stand on the right.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Representation {
    /// Has the leading term 1, and is 1 under a well-order.
    pub unit: Polynomial,
    /// One for each element of the basis.
    pub cofactors: Vec<Polynomial>,
    /// The normal form.
    pub remainder: Polynomial,
}
