//! From an ideal to its basis: what is refused, and which parts serve which coefficients, orders and sides.

use super::basis::Data;
use super::engine::{Found, Job, Keep};
use super::frame::Frame;
use super::handle::Untyped;
use super::heads::{self, Head};
use super::{Engine, Options, Side, local};
use crate::completion::Reducers;
use crate::{Algebra, Cone, DivisionKind, Error, Monomial, Polynomial, Result, complete_monomials};
use std::sync::{Mutex, PoisonError};

#[derive(Clone, Copy)]
pub(super) enum Wanted<'a> {
    /// The elements of the Gröbner basis whose leading monomials pass.
    Groebner(Keep<'a>),
    Involutive,
}

pub(super) fn compute(ideal: &Untyped, options: &Options, wanted: Wanted) -> Result<Data> {
    let Untyped { algebra, side, rank, generators } = ideal;
    refuse_uncovered(algebra, options)?;
    let frame = Frame::new(algebra, *side, &options.control)?;
    let mut options = options.clone();
    if frame.is_turned() {
        let reversed: Vec<usize> = (0..algebra.variables()).rev().collect();
        options.completion_order = options.completion_order.map(|order| order.on_variables(&reversed));
    }
    let generators = &frame.enter(generators)?;
    let job =
        Job { algebra: &frame.algebra, generators, rank: *rank, two_sided: *side == Side::TwoSided, options: &options };
    let is_localised = !algebra.order().is_well_order() && options.local != super::LocalMethod::Homogenise;
    let has_minimal_basis = algebra.domain().is_field() && (algebra.order().is_well_order() || is_localised);
    let (found, cones) = match wanted {
        Wanted::Groebner(keep) => (groebner(&job, &|lead| keep(&frame.turn(lead)))?.0, None),
        Wanted::Involutive if has_minimal_basis => minimal_involutive(&job, &frame, algebra.names())?,
        Wanted::Involutive => weak_involutive(&job, &frame, algebra.names())?,
    };
    let is_janet = options.division.kind() == DivisionKind::Janet;
    Ok(Data {
        algebra: algebra.clone(),
        side: *side,
        rank: *rank,
        elements: found.elements.into_iter().map(|p| frame.leave(p)).collect::<Result<_>>()?,
        leading: found.leading.iter().map(|lead| frame.turn(lead)).collect(),
        cones,
        is_strong: has_minimal_basis || is_janet && algebra.domain().is_field(),
        is_localised,
        certainty: found.certainty,
        statistics: found.statistics,
    })
}

fn refuse_uncovered(algebra: &Algebra, options: &Options) -> Result<()> {
    let domain = algebra.domain();
    options.division.admit(algebra.variables())?;
    if options.engine == Engine::Matrix && options.tunes_generic() {
        return Err(Error::invalid("strategies, criteria and completion orders belong to the generic engine"));
    }
    if let Some(order) = &options.completion_order
        && (order.variables() != algebra.variables() || !order.is_well_order())
    {
        return Err(Error::invalid("a completion order must be a well-order on all the variables"));
    }
    if domain.is_field() {
        return Ok(());
    }
    if options.strategy == crate::CompletionStrategy::Syzygy {
        return Err(Error::invalid(format!(
            "the syzygy criterion needs a field of coefficients, and {domain} is none"
        )));
    }
    if algebra.acts_on_coefficients() && algebra.opposite().is_err() {
        return Err(Error::invalid(format!(
            "a variable makes a substitution in {domain} for which no inverse was found; without one the algebra need \
             not be Noetherian, and a finite basis need not exist"
        )));
    }
    Ok(())
}

/// The wanted part of a Gröbner basis, and for each element the power of the homogenising variable in its head.
fn groebner(job: &Job, keep: Keep) -> Result<(Found, Vec<u32>)> {
    let (mut found, mut levels) = if job.algebra.order().is_well_order() {
        (job.solve(&|leading| Ok(leading.iter().filter(|lead| keep(lead)).cloned().collect()))?, Vec::new())
    } else {
        local::standard_basis(job, keep)?
    };
    levels.resize(found.elements.len(), 0);
    let all = std::mem::take(&mut found.elements).into_iter().zip(levels);
    (found.elements, levels) = all.filter(|(p, _)| p.leading_monomial().is_some_and(keep)).unzip();
    Ok((found, levels))
}

/// Over a field, the members that lead with the minimal involutive basis of the leading monomials.
fn minimal_involutive(job: &Job, frame: &Frame, names: &[String]) -> Result<(Found, Option<Vec<Cone>>)> {
    let (options, order) = (job.options, job.algebra.order());
    // A lifting asks again when its first prime was unlucky, so the answer is kept with its question.
    let latest: Mutex<Option<(Vec<Monomial>, Vec<Cone>)>> = Mutex::default();
    let latest = || latest.lock().unwrap_or_else(PoisonError::into_inner);
    let targets = |leading: &[Monomial]| {
        let mut latest = latest();
        if latest.as_ref().is_none_or(|latest| latest.0 != leading) {
            let mut seen: Vec<Monomial> = leading.iter().map(|lead| frame.turn(lead)).collect();
            seen.sort_unstable();
            let cones = complete_monomials(&options.division, &seen, names, &options.control)?;
            let mut cones: Vec<Cone> = cones.iter().map(|cone| frame.turn_cone(cone)).collect();
            cones.sort_by(|a, b| order.compare(&a.vertex, &b.vertex));
            *latest = Some((leading.to_vec(), cones));
        }
        Ok(latest.iter().flat_map(|latest| &latest.1).map(|cone| cone.vertex.clone()).collect())
    };
    let mut found = if order.is_well_order() { job.solve(&targets)? } else { groebner(job, &|_| true)?.0 };
    let vertices: Vec<Monomial> = targets(&found.leading)?;
    if !order.is_well_order() {
        let multiple = |vertex: &Monomial| {
            options.control.check()?;
            let divisors = found.elements.iter().filter(|p| p.terms()[0].monomial.divides(vertex));
            let shortest = divisors.min_by_key(|p| p.terms().len()).expect("a vertex is a leading monomial");
            let multiplier = vertex.quotient(&shortest.terms()[0].monomial);
            Ok(job.algebra.monic(job.algebra.monomial_times(&multiplier, shortest, &options.control)?))
        };
        found.elements = vertices.iter().map(multiple).collect::<Result<_>>()?;
    }
    let cones = latest().take().map(|latest| latest.1.iter().map(|cone| frame.turn_cone(cone)).collect());
    Ok((found, cones))
}

/// Over a ring or by homogenisation: a Gröbner basis, with the multiples that make it involutive.
fn weak_involutive(job: &Job, frame: &Frame, names: &[String]) -> Result<(Found, Option<Vec<Cone>>)> {
    let (algebra, (mut found, levels)) = (job.algebra, groebner(job, &|_| true)?);
    let heads = found.elements.iter().zip(levels).map(|(p, level)| Head { polynomial: p.clone(), level });
    let completed = heads::complete(heads.collect(), frame, names, job.options)?;
    let mut reducers = Reducers::of(algebra, job.rank, &found.elements, None, &job.options.control);
    let tidy = |(p, cone): (Polynomial, Cone)| Ok((reducers.with_reduced_tail(p)?, cone));
    let mut pairs: Vec<(Polynomial, Cone)> = completed.into_iter().map(tidy).collect::<Result<_>>()?;
    pairs.sort_by(|a, b| algebra.order().compare(&a.0.terms()[0].monomial, &b.0.terms()[0].monomial));
    let (elements, cones) = pairs.into_iter().unzip();
    found.elements = elements;
    Ok((found, Some(cones)))
}
