//! Proofs that a lifted basis is right, for any order, side and grading.
//!
//! Let `I` be the submodule of the generators and `J` that of the lifted set. Exact reductions show that the set is a
//! Gröbner basis of `J`, and that `I ⊆ J` ([`criterion`]). It remains to find each leading monomial of `J` in `I`. A
//! [`search`] modulo a prime tells how. Where no degree falls on the way, a count of dimensions ends the proof.
//! Otherwise the steps that mattered are repeated exactly ([`mod@derivation`], [`replay`]).
//!
//! Nothing here relies on the matrix engine, on its primes or on a checkpoint.

mod criterion;
mod derivation;
mod numbers;
mod pairs;
mod replay;
mod search;
mod sweep;
mod table;
#[cfg(test)]
mod tests;

pub(crate) use derivation::{Derivation, Start, Step};

use crate::coefficient::DomainKind;
use crate::lift::{Outcome, Request};
use crate::matrix::System;
use crate::random::Random;
use crate::{Algebra, Certainty, Domain, Error, Monomial, Polynomial, Result, Scalar, Term};
use numbers::{Residues, with_numbers};
use rustc_hash::FxHashSet;
use search::Pace;

/// The primes that are tried before the search itself is made exact.
const ATTEMPTS: u64 = 3;

/// What `lifted` gives for the request, with a proof. `None` if it gives nothing, or a wrong basis.
pub(crate) fn basis(
    request: &Request<'_>,
    lifted: impl Fn(&Request<'_>) -> Result<Option<Outcome>>,
) -> Result<Option<Outcome>> {
    if matches!(request.algebra.domain().kind(), DomainKind::PrimeField(_)) {
        return lifted(&Request { exact: true, ..*request });
    }
    let targets = &|leading: &[Monomial]| {
        let mut all = [&(request.targets)(leading)?, leading].concat();
        all.sort_unstable();
        all.dedup();
        Ok(all)
    };
    let Some(mut outcome) = lifted(&Request { targets, exact: false, ..*request })? else { return Ok(None) };
    if !is_reduced(request.algebra, &outcome) || !is_basis(&request.system(), &outcome.elements)? {
        return Ok(None);
    }
    let wanted: FxHashSet<Monomial> = (request.targets)(&outcome.leading)?.into_iter().collect();
    outcome.elements.retain(|p| p.leading_monomial().is_some_and(|lead| wanted.contains(lead)));
    Ok(Some(Outcome { certainty: Certainty::Proved, ..outcome }))
}

/// Whether the elements have the form that an outcome promises: sorted, monic, and standard after the first term.
fn is_reduced(algebra: &Algebra, Outcome { elements, leading, .. }: &Outcome) -> bool {
    let descends = |pair: &[Term]| algebra.order().compare(&pair[0].monomial, &pair[1].monomial).is_gt();
    let is_monic = |p: &Polynomial| p.leading().is_some_and(|term| term.coefficient.is_one());
    let tails = || elements.iter().flat_map(|p| &p.terms()[1..]);
    let is_standard = |monomial: &Monomial| !leading.iter().any(|lead| lead.divides(monomial));
    elements.iter().all(|p| is_monic(p) && p.terms().windows(2).all(descends))
        && tails().all(|term| !term.coefficient.is_zero())
        && tails().map(|term| &term.monomial).collect::<FxHashSet<_>>().into_iter().all(is_standard)
        && minimal_leads(elements).len() == leading.len()
}

/// Whether the `elements`, none of them zero, are a Gröbner basis of the system.
fn is_basis(system: &System<'_>, elements: &[Polynomial]) -> Result<bool> {
    let goal = minimal_leads(elements);
    let passes = with_numbers!(system.algebra.domain(), |numbers| criterion::holds(system, numbers, elements, &goal))?;
    Ok(passes && (guided(system, &goal, true)?.is_some() || exact(system, &goal)?.is_some()))
}

/// Steps from the generators to members with the minimal leading monomials of `elements`. The coefficients are a
/// field and the order is a well-order.
pub(crate) fn derivation(system: &System<'_>, elements: &[Polynomial]) -> Result<Derivation> {
    let goal = minimal_leads(elements);
    let found = guided(system, &goal, false)?.map_or_else(|| exact(system, &goal), |found| Ok(Some(found)))?;
    let wrong = || Error::no_answer("the set has a leading monomial that does not follow from the generators");
    found.ok_or_else(wrong)
}

fn minimal_leads(elements: &[Polynomial]) -> Vec<Monomial> {
    crate::division::minimal_generators(&Polynomial::leading_monomials(elements))
}

fn exact(system: &System<'_>, goal: &[Monomial]) -> Result<Option<Derivation>> {
    let found = with_numbers!(system.algebra.domain(), |numbers| search::run(system, numbers, goal, Pace::ByDegree))?;
    Ok(found.map(|found| found.derivation))
}

/// A derivation that is found in an image, and holds exactly unless `may_count` and dimensions make it needless.
fn guided(system: &System<'_>, goal: &[Monomial], may_count: bool) -> Result<Option<Derivation>> {
    for seed in 0..ATTEMPTS {
        let Some((algebra, generators, residues)) = image(system, seed) else { continue };
        let image = System { algebra: &algebra, generators: &generators, ..*system };
        let Some(found) = search::run(&image, residues.clone(), goal, Pace::ByDegree)? else { continue };
        if may_count && found.keeps_degrees {
            return Ok(Some(found.derivation));
        }
        let rival = || Ok(search::run(&image, residues, goal, Pace::ByPair(found.work))?.map(|rival| rival.derivation));
        let held = with_numbers!(system.algebra.domain(), |numbers| replay::first_to_hold(
            system,
            numbers,
            found.derivation,
            rival
        ))?;
        if held.is_some() {
            return Ok(held);
        }
    }
    Ok(None)
}

/// The system modulo a prime and at a point, both drawn from `seed`, if no coefficient vanishes or has a pole there.
fn image(system: &System<'_>, seed: u64) -> Option<(Algebra, Vec<Polynomial>, Residues)> {
    let (domain, mut random) = (system.algebra.domain(), Random::new(seed));
    let prime = match (domain.kind(), domain.base().kind()) {
        (DomainKind::Rationals | DomainKind::RationalFunctions, DomainKind::Rationals) => {
            std::iter::repeat_with(|| random.word() >> 2 | 1 << 61).find(|&p| machine_prime::is_prime(p))?
        }
        (DomainKind::RationalFunctions, DomainKind::PrimeField(prime)) => prime,
        _ => return None,
    };
    let field = Domain::prime_field(prime).ok()?;
    let point: Vec<Scalar> = domain.generators().iter().map(|_| Scalar::from_residue(random.below(prime))).collect();
    let value = |c: &Scalar| domain.evaluate(c, &field, &point).filter(|value| !value.is_zero());
    let term = |term: &Term| Some(Term::new(value(&term.coefficient)?, term.monomial.clone()));
    let polynomial = |p: &Polynomial| p.terms().iter().map(term).collect::<Option<_>>().map(Polynomial::from_sorted);
    let generators = system.generators.iter().map(polynomial).collect::<Option<_>>()?;
    Some((system.algebra.with_domain(&field, value)?, generators, Residues::new(prime)))
}
