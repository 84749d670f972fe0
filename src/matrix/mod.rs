//! The completion over a prime field, in batches, by sparse linear algebra (Faugère's F4 for solvable algebras).
//!
//! [`solve`] completes modulo one prime and can record a [`Trace`]. [`replay`] follows a trace modulo eight primes, or
//! at eight values of the parameters, side by side. The engine finds a Gröbner basis by critical pairs. An involutive
//! basis follows from it by monomial completion and one more matrix (Seiler, Remark 5.11), through `targets`.

mod basis;
mod echelon;
mod engine;
mod field;
mod grading;
mod image;
mod kernels;
mod pairs;
mod products;
mod quotient;
mod ranking;
mod rounds;
mod routes;
mod row;
mod strip;
mod symbolic;
mod table;
mod trace;

pub(crate) use echelon::Elimination;
pub(crate) use engine::Effort;
pub(crate) use image::Image;
pub(crate) use kernels::{LANES, Vector};
pub(crate) use quotient::Quotient;
pub(crate) use trace::Trace;

use crate::{Algebra, Control, Monomial, Polynomial, Result, Scalar};
use engine::Engine;
use field::{Field, Lanes, Large, Small};
use routes::Planner;
use std::sync::Arc;

/// Maps the minimal leading monomials, ascending, to the leading monomials of the elements that are wanted.
pub(crate) type Targets<'a> = &'a (dyn Fn(&[Monomial]) -> Result<Vec<Monomial>> + Sync);

/// A submodule to complete. The order is a well-order, and no variable acts on the coefficients.
#[derive(Clone, Copy)]
pub(crate) struct System<'a> {
    pub(crate) algebra: &'a Algebra,
    pub(crate) generators: &'a [Polynomial],
    pub(crate) two_sided: bool,
    pub(crate) control: &'a Control,
}

impl System<'_> {
    /// The number of components that the generators reach, at least one.
    pub(crate) fn rank(&self) -> usize {
        let terms = self.generators.iter().flat_map(Polynomial::terms);
        terms.map(|term| term.monomial.component()).max().unwrap_or(0) + 1
    }
}

/// A completion modulo one prime, or in each lane.
pub(crate) struct Solution<C = u64> {
    /// The minimal leading monomials, ascending.
    pub(crate) leading: Vec<Monomial>,
    /// What `targets` made of them, ascending.
    pub(crate) targets: Vec<Monomial>,
    /// For each target `m`, the element `m - NF(m)`.
    pub(crate) image: Image<C>,
    /// Over one prime, it can be replayed only after exact elimination.
    pub(crate) trace: Trace,
    pub(crate) effort: Effort,
}

/// Completes the system modulo `prime`, where `residue` gives the image of a coefficient. `None` if some coefficient
/// has none, or a relation degenerates.
pub(crate) fn solve(
    system: &System<'_>,
    prime: u64,
    residue: &dyn Fn(&Scalar) -> Option<u64>,
    elimination: Elimination,
    targets: Targets<'_>,
) -> Result<Option<Solution>> {
    match Small::new(prime) {
        Some(field) => run(system, field, |f, c| Some(f.integer(residue(c)?)), elimination, targets),
        None => run(system, Large::new(prime), |f, c| Some(f.integer(residue(c)?)), elimination, targets),
    }
}

/// Completes the system in each lane, modulo that lane's odd prime below 2^31, and records the trace. No lane takes
/// another's word for a reduction to zero. `None` if the lanes disagree, or some coefficient has no image.
pub(crate) fn solve_lanes(
    system: &System<'_>,
    primes: Vector,
    residues: &dyn Fn(&Scalar) -> Option<Vector>,
    seed: u64,
    targets: Targets<'_>,
) -> Result<Option<Solution<Vector>>> {
    run(system, Lanes::new(primes), |f, c| Some(f.element(residues(c)?)), Elimination::Random(seed), targets)
}

/// An engine that holds a Gröbner basis of the system, with its trace. `None` if the system has no image.
fn complete<'a, F: Field>(
    system: &System<'a>,
    field: F,
    image: impl Fn(&F, &Scalar) -> Option<F::Element>,
    elimination: Elimination,
) -> Result<Option<(Engine<'a, F>, Trace)>> {
    let field = Arc::new(field);
    Planner::new(system, field.clone(), &|c| image(&field, c)).complete(elimination)
}

fn run<F: Field>(
    system: &System<'_>,
    field: F,
    image: impl Fn(&F, &Scalar) -> Option<F::Element>,
    elimination: Elimination,
    targets: Targets<'_>,
) -> Result<Option<Solution<F::Plain>>> {
    let Some((mut engine, trace)) = complete(system, field, image, elimination)? else { return Ok(None) };
    let leading = engine.leading_monomials();
    let mut targets = targets(&leading)?;
    targets.sort_by(|a, b| system.algebra.order().compare(a, b));
    let image = engine.image(&targets)?;
    Ok(Some(Solution { leading, targets, image, trace, effort: engine.effort }))
}

/// Follows a trace in each lane, modulo that lane's odd prime below 2^31, and gives the elements for the `targets` of
/// its [`Solution`]. `residues` gives the images of a coefficient. `None` if some lane is unlucky, or the trace
/// does not end at the `leading` monomials.
pub(crate) fn replay(
    system: &System<'_>,
    trace: &Trace,
    leading: &[Monomial],
    targets: &[Monomial],
    primes: Vector,
    residues: &dyn Fn(&Scalar) -> Option<Vector>,
) -> Result<Option<Image<Vector>>> {
    let field = Arc::new(Lanes::new(primes));
    let residue = |c: &Scalar| Some(field.element(residues(c)?));
    let Some(mut engine) = Planner::new(system, field.clone(), &residue).replay(trace)? else { return Ok(None) };
    if engine.leading_monomials() != leading {
        return Ok(None);
    }
    let image = engine.image(targets)?;
    Ok((!engine.field.is_spoiled()).then_some(image))
}
