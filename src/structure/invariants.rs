//! Invariants of the quotient by an ideal, read off the cones of its leading monomials.
//!
//! Over a field, the standard monomials of any order are a basis of the quotient, and their growth gives its
//! Gelfand–Kirillov dimension. Counting them by degree gives the Hilbert function only if the order compares degrees
//! first, so the leading monomials are computed for such an order where the algebra has one.

use super::Submodule;
use super::require_field;
use crate::division::stanley_decomposition;
use crate::{Certainty, Cone, HilbertSeries, Options, Result};

/// What the Hilbert series of [`Invariants`] counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Filtration {
    /// The quotient, filtered by total degree. This does not depend on the order.
    Degree,
    /// The localised quotient, filtered by the powers of the maximal ideal: the Hilbert–Samuel function.
    Local,
    /// The standard monomials of the given order, because it is mixed or because no order that compares degrees first
    /// respects the relations. The Hilbert function and the degree then depend on the order.
    StandardMonomials,
}

/// The size of a quotient. For an order that is not a well-order, it is that of the localisation.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Invariants {
    /// The Hilbert series, which also gives dimension, degree and Hilbert polynomial.
    pub series: HilbertSeries,
    /// What the series counts.
    pub filtration: Filtration,
    /// How sure the leading monomials are.
    pub certainty: Certainty,
}

/// The standard monomials of a quotient as disjoint cones. For a system of linear partial differential equations
/// they are the parametric derivatives: those whose values at a generic point can be chosen freely.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct StanleyDecomposition {
    /// The cones, by ascending vertex.
    pub cones: Vec<Cone>,
    /// How sure the leading monomials are.
    pub certainty: Certainty,
}

pub(super) fn invariants(input: &Submodule, options: &Options) -> Result<Invariants> {
    require_field(input.algebra(), "a Hilbert function")?;
    let (algebra, filtration) = match input.algebra().with_degree_order() {
        Some(algebra) if algebra.order().is_well_order() => (algebra, Filtration::Degree),
        Some(algebra) => (algebra, Filtration::Local),
        None => (input.algebra().clone(), Filtration::StandardMonomials),
    };
    let (leading, certainty) = super::reordered(input, &algebra).leading_monomials(options)?;
    let series = HilbertSeries::of_quotient(algebra.variables(), input.rank(), &leading, &options.control)?;
    Ok(Invariants { series, filtration, certainty })
}

pub(super) fn stanley(input: &Submodule, options: &Options) -> Result<StanleyDecomposition> {
    let algebra = input.algebra();
    require_field(algebra, "a Stanley decomposition")?;
    let (leading, certainty) = input.leading_monomials(options)?;
    let mut cones = stanley_decomposition(algebra.variables(), input.rank(), &leading, &options.control)?;
    cones.sort_by(|a, b| algebra.order().compare(&a.vertex, &b.vertex));
    Ok(StanleyDecomposition { cones, certainty })
}
