//! The `Division` trait: Gerdt, *Involutive Division Technique*, Definition 2.1.

use super::VariableSet;
use crate::{Monomial, Result};
use std::fmt::Debug;

/// A rule that gives each monomial of a finite set its multiplicative variables.
///
/// The *cone* of `u` holds the products of `u` with its multiplicative variables. The rule must satisfy:
///
/// - if two cones meet, the vertex of one lies in the other;
/// - a cone whose vertex lies in another cone is contained in it;
/// - a monomial gains no multiplicative variable when the set grows.
///
/// Completion also needs the division to be continuous and constructive.
/// [`check_division`](super::check_division) searches for a violation of any of these.
///
/// ```
/// use involute::{Division, DivisionKind, Monomial, VariableSet, check_division};
///
/// /// Janet's division, looking at the last variable first.
/// #[derive(Debug)]
/// struct Mirrored;
///
/// impl Division for Mirrored {
///     fn name(&self) -> String {
///         "mirrored".into()
///     }
///
///     fn multiplicative(&self, u: &Monomial, set: &[&Monomial]) -> VariableSet {
///         let u = u.exponents();
///         let blocks = |v: &[u32], i: usize| v[i] > u[i] && v[i + 1..] == u[i + 1..];
///         (0..u.len()).filter(|&i| !set.iter().any(|v| blocks(v.exponents(), i))).collect()
///     }
///
///     fn kind(&self) -> DivisionKind {
///         DivisionKind::Pairwise
///     }
/// }
///
/// assert_eq!(check_division(&Mirrored, 3, 100), Ok(()));
/// ```
pub trait Division: Debug + Send + Sync {
    /// The name to print.
    fn name(&self) -> String;

    /// The multiplicative variables of `u` in `set`, which holds `u` and only monomials of its component.
    fn multiplicative(&self, u: &Monomial, set: &[&Monomial]) -> VariableSet;

    /// How the answer depends on the set. A stronger promise makes updates cheaper.
    fn kind(&self) -> DivisionKind {
        DivisionKind::General
    }

    /// Fails if the rule is made for another number of variables.
    #[doc(hidden)]
    fn admit(&self, _variables: usize) -> Result<()> {
        Ok(())
    }
}

/// How the multiplicative variables of a monomial depend on the rest of the set.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum DivisionKind {
    /// No promise: everything is recomputed whenever the set changes.
    General,
    /// A variable is multiplicative for `u` if it is so in every pair `{u, v}` (Gerdt's Definition 4.5).
    Pairwise,
    /// Pairwise, and adding a non-multiplicative prolongation to a set changes nothing for any other monomial.
    #[doc(hidden)]
    Settled,
    /// The rest of the set does not matter.
    Global,
    /// Janet's division, which is pairwise and has its own search tree.
    #[doc(hidden)]
    Janet,
    /// Pommaret's division, which is global and need not have finite bases.
    #[doc(hidden)]
    Pommaret,
    /// Thomas's division, which is settled.
    #[doc(hidden)]
    Thomas,
    /// Apel's changing division, under which a monomial can also gain variables.
    #[doc(hidden)]
    Apel,
}
