//! The invariants that a Pommaret basis for degrevlex shows (Seiler, *A Combinatorial Approach to Involution and
//! δ-Regularity II*, as cited by Binaei, Hashemi and Seiler).
//!
//! For graded input, the regularity is the largest degree in the basis, and the depth of the quotient is one less than
//! the least number of multiplicative variables. The quotient is finite over the last `dimension` variables.

use super::Submodule;
use super::coordinates::regular_coordinates;
use super::grading::Grading;
use super::require_field;
use crate::monomial::Position;
use crate::{Algebra, Certainty, Cone, Error, HilbertSeries, ModuleOrder, Monomial, Options, Polynomial};
use crate::{Pommaret, Result};

/// δ-regular coordinates for a commutative ideal or submodule, and what its Pommaret basis in them shows.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct PommaretAnalysis {
    /// The algebra, under degrevlex. The new variables have the names of the old ones.
    pub algebra: Algebra,
    /// What is put in place of each variable in the generators.
    pub change: Vec<Polynomial>,
    /// The Pommaret basis in the new coordinates, ascending, each element with its cone.
    pub basis: Vec<(Polynomial, Cone)>,
    /// The dimension of the quotient; `None` if it is zero.
    pub dimension: Option<usize>,
    /// Linear forms in the *old* variables that generate a polynomial ring over which the quotient is finite.
    pub noether_normalisation: Vec<Polynomial>,
    /// Whether the ideal is homogeneous. Only then are the next three known.
    pub graded: bool,
    /// The depth of the quotient, unless it is zero.
    pub depth: Option<usize>,
    /// The projective dimension of the quotient, unless it is zero.
    pub projective_dimension: Option<usize>,
    /// The Castelnuovo–Mumford regularity of the ideal, unless it is zero.
    pub regularity: Option<u64>,
    /// How sure the basis is.
    pub certainty: Certainty,
}

pub(super) fn analyse(input: &Submodule, options: &Options) -> Result<PommaretAnalysis> {
    require_field(input.algebra(), "a change of coordinates")?;
    if !input.algebra().is_commutative() {
        return Err(Error::invalid(
            "a linear change of variables does not keep the relations, so the algebra must be commutative; a Janet \
             basis exists in any coordinates, and `involute invariants` gives the dimension",
        ));
    }
    if !input.algebra().order().is_well_order() {
        return Err(Error::invalid("the Pommaret analysis is of the polynomial ring itself and needs a well-order"));
    }
    let (n, rank) = (input.algebra().variables(), input.rank());
    let mut input = super::reordered(input, &input.algebra().with_standard_order(ModuleOrder::Top)?);
    let mut grading = Grading::standard(n, rank, input.generators());
    if grading.is_none() && rank > 1 {
        // The degrees of the components decide the order, so they must be known before the search.
        grading = Grading::standard(n, rank, input.groebner(options)?.elements());
    }
    let shifts = grading.as_ref().map_or(vec![0; rank], |grading| grading.shifts.clone());
    let unshifted = shifts.iter().all(|&shift| shift == 0);
    if !unshifted {
        input = super::reordered(&input, &with_shifts(input.algebra(), &shifts)?);
    }
    let degree = |u: &Monomial| i128::from(u.degree()) + shifts[u.component()];

    let mut options = options.clone();
    let drives = unshifted && grading.is_some() && Grading::standard(n, rank, input.generators()) == grading;
    let change = regular_coordinates(&input, &degree, drives, &mut options)?;
    let options = options.with_division(Pommaret);
    let found = change.apply(&input, &options)?.basis(&options)?;
    let cones: Vec<Cone> = found.cones().to_vec();

    let is_homogeneous = |p: &Polynomial| p.neighbours().all(|(u, v)| degree(u) == degree(v));
    let graded = found.elements().iter().all(is_homogeneous);
    let leading: Vec<Monomial> = cones.iter().map(|cone| cone.vertex.clone()).collect();
    let dimension = HilbertSeries::of_quotient(n, rank, &leading, &options.control)?.dimension();
    let depths = cones.iter().filter(|cone| !cone.vertex.is_one()).map(|cone| cone.multiplicative.len() - 1);
    let depth = (graded && dimension.is_some()).then(|| depths.min().unwrap_or(n));
    Ok(PommaretAnalysis {
        algebra: input.algebra().clone(),
        change: change.images,
        basis: found.elements().iter().cloned().zip(cones).collect(),
        dimension,
        noether_normalisation: change.inverse[n - dimension.unwrap_or(0)..].to_vec(),
        graded,
        depth,
        projective_dimension: depth.map(|depth| n - depth),
        regularity: leading.iter().map(|u| degree(u) as u64).max().filter(|_| graded),
        certainty: found.certainty().clone(),
    })
}

/// Degrevlex for components of these degrees. The first variable carries the shift, since it is compared last.
fn with_shifts(algebra: &Algebra, shifts: &[i128]) -> Result<Algebra> {
    let position = |(component, &shift): (usize, &i128)| {
        let exponent = u32::try_from(shift).unwrap_or(u32::MAX);
        let shift = Monomial::power(algebra.variables(), 0, exponent);
        shift.check_size()?;
        Ok(Position { shift, ..algebra.order().position(component) })
    };
    let positions = shifts.iter().enumerate().map(position).collect::<Result<_>>()?;
    algebra.with_order(algebra.order().clone().with_positions(positions))
}
