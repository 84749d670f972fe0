//! Standard bases under orders that are not well-orders, by homogenisation or by Mora's normal form (Seiler,
//! sections 9 and 10).

use super::engine::{Found, Job, Keep};
use super::{Engine, LocalMethod, Options};
use crate::algebra::Homogenised;
use crate::division::minimal_generators;
use crate::{Monomial, Polynomial, Result};

/// The operations on words of coefficients that Mora's normal form may spend on finding a highest corner.
const PATIENCE: u64 = 2_000_000;

/// A standard basis, or at least the elements of one that are to be kept. After homogenisation each comes with the
/// power of the new variable in its leading monomial.
pub(super) fn standard_basis(job: &Job, keep: Keep) -> Result<(Found, Vec<u32>)> {
    let targets = |leading: &[Monomial]| Ok(leading.iter().filter(|lead| keep(lead)).cloned().collect());
    let mut found = match (job.options.local, job.algebra.homogenised()) {
        (LocalMethod::Homogenise, homogenised) => return by_homogenisation(job, &homogenised?, false, keep),
        (LocalMethod::Auto, Ok(homogenised)) if job.algebra.domain().is_field() => {
            let attempt = may_have_corner(job).then(|| job.solve_generically(&targets, Some(PATIENCE)));
            match attempt.transpose()?.flatten() {
                Some(found) => found,
                None => by_homogenisation(job, &homogenised, true, keep)?.0,
            }
        }
        _ => job.solve(&targets)?,
    };
    let is_unit = |p: &&mut Polynomial| p.leading() == job.algebra.one().leading();
    if let Some(unit) = found.elements.iter_mut().find(is_unit).filter(|_| job.rank == 1) {
        *unit = job.algebra.one();
    }
    Ok((found, Vec::new()))
}

/// Whether the quotient of the localisation can have finite dimension. Mora's normal form then works modulo all small
/// monomials, while homogenisation also pays for the solutions away from the origin.
fn may_have_corner(job: &Job) -> bool {
    let (order, variables) = (job.algebra.order(), job.algebra.variables());
    let is_free_to_choose = job.options.engine != Engine::Matrix && job.options.checkpoint.is_none();
    is_free_to_choose && job.rank == 1 && job.generators.len() >= variables && (0..variables).all(|x| order.is_local(x))
}

/// Lazard's method. If `minimal`, only the elements that the localisation needs are computed in full.
fn by_homogenisation(job: &Job, homogenised: &Homogenised, minimal: bool, keep: Keep) -> Result<(Found, Vec<u32>)> {
    let generators: Vec<Polynomial> =
        job.generators.iter().map(|p| homogenised.homogenise(p)).collect::<Result<_>>()?;
    let completion_order = job.options.completion_order.as_ref().map(|order| order.homogenised(&homogenised.degrees));
    let options = &Options { completion_order: completion_order.transpose()?, hilbert: None, ..job.options.clone() };
    let project = |leading: &[Monomial]| -> Vec<Monomial> {
        leading.iter().map(|lead| homogenised.dehomogenise_monomial(lead)).collect()
    };
    let targets = |leading: &[Monomial]| {
        let projected = project(leading);
        let needed = if minimal { minimal_generators(&projected) } else { Vec::new() };
        let is_wanted = |lead: &Monomial| keep(lead) && (!minimal || needed.contains(lead));
        Ok(leading.iter().zip(&projected).filter(|pair| is_wanted(pair.1)).map(|pair| pair.0.clone()).collect())
    };
    let found = Job { algebra: &homogenised.algebra, generators: &generators, options, ..*job }.solve(&targets)?;
    let level = |p: &Polynomial| p.terms()[0].monomial.exponents()[job.algebra.variables()];
    let mut pairs: Vec<_> = found.elements.iter().map(|p| (homogenised.dehomogenise(p), level(p))).collect();
    pairs.sort_by(|a, b| job.algebra.order().compare(&a.0.terms()[0].monomial, &b.0.terms()[0].monomial));
    let (elements, levels) = pairs.into_iter().unzip();
    Ok((Found { elements, leading: project(&found.leading), ..found }, levels))
}
