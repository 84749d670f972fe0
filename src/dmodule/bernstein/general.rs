//! The b-function of any polynomial, as the minimal polynomial of `s` on `D[s]f^s / D[s]f^(s+1)`.

use super::annihilator::{self, Plan};
use super::{Hypersurface, Place};
use crate::dmodule::quotient::Quotient;
use crate::dmodule::span::{Span, on_prefix};
use crate::dmodule::univariate;
use crate::dmodule::work::Work;
use crate::{Algebra, Polynomial, Result, Scalar};

/// The coefficients of the reduced b-function. It follows the `plan` if there is one, and otherwise leaves one.
pub(super) fn reduced_polynomial(
    surface: &Hypersurface,
    place: Place,
    plan: &mut Option<Plan>,
    work: &mut Work,
) -> Result<Vec<Scalar>> {
    let (domain, n) = (surface.ring.domain(), surface.ring.variables());
    let of_s = |quotient: &mut Quotient, algebra: &Algebra| {
        quotient.minimal_polynomial(&algebra.variable(2 * n), &algebra.one())
    };
    // With the partial derivatives in the ideal, the factor s + 1 drops out.
    let singular = |annihilator: Span| {
        let (algebra, gradient) = (annihilator.algebra.clone(), surface.gradient());
        annihilator.plus(gradient.iter().chain([&surface.f]).map(|p| on_prefix(&algebra, n, p)))
    };
    let (ideal, reduced) = if let Some(plan) = plan {
        let ideal = singular(plan.follow(surface, work)?);
        let reduced = work.in_quotient(&ideal, |quotient| of_s(quotient, &ideal.algebra))?;
        (ideal, reduced)
    } else {
        let (annihilator, found, b) = annihilator::search(surface, work, of_s)?;
        *plan = Some(found);
        (singular(annihilator), univariate::divide(domain, &b, &[Scalar::ONE, Scalar::ONE]).0)
    };
    // Under a positive grading every point can be scaled towards the origin.
    if place == Place::Everywhere || surface.positive_grading().is_some() {
        return Ok(reduced);
    }
    at_origin(&work.basis(&ideal)?, reduced, work)
}

/// The part of the minimal polynomial `b` of `s` on `D[s]/ideal` that is left near the origin (Nishiyama and Noro).
/// Root by root, a power of `s - root` vanishes there if a function that is not zero there kills it.
fn at_origin(ideal: &Span, b: Vec<Scalar>, work: &mut Work) -> Result<Vec<Scalar>> {
    let (algebra, domain, n) = (&ideal.algebra, ideal.algebra.domain(), ideal.algebra.variables() / 2);
    let ring = Algebra::commutative(domain.clone(), algebra.names())?;
    let mut local = vec![Scalar::ONE];
    for (root, multiplicity) in super::modular::roots_in(domain, b, work.control())? {
        let factor = [domain.neg(&root), Scalar::ONE];
        let power = |exponent: usize| ring.power(&univariate::polynomial(&ring, 2 * n, &factor), exponent as u32);
        let primary = ideal.weighted(Vec::new())?.plus([power(multiplicity)?]);
        let functions =
            work.eliminate(&primary, &[vec![0; n], vec![1; n], vec![0]].concat())?.map(&ring, |p| ring.adopt(p));
        let is_unit = |p: &Polynomial| {
            let at_origin = p.terms().iter().filter(|term| term.monomial.support().all(|variable| variable == 2 * n));
            let values =
                at_origin.map(|term| domain.mul(&term.coefficient, &domain.pow(&root, term.monomial.degree())));
            !values.fold(Scalar::ZERO, |sum, value| domain.add(&sum, &value)).is_zero()
        };
        for exponent in 0..multiplicity {
            if work.relations(&functions, &[power(exponent)?])?.generators.iter().any(is_unit) {
                break;
            }
            local = univariate::multiply(domain, &local, &factor);
        }
    }
    Ok(local)
}
