//! The annihilator of `f^s`, order by order, with a test that says when it is complete.
//!
//! The operators of total order at most `k` in the derivations and `s` are the syzygies, over the polynomials in `x`,
//! of the derivatives of `f^s`: a commutative computation. Let `A` be the left ideal that they generate.
//!
//! `D[s]/(A, f)` maps onto `D[s]f^s / D[s]f^(s+1)`, whose dimension `n` and multiplicity the Rees algebra tells. If
//! the first has these too, the kernel has a dimension below `n`, and is zero by Bernstein's inequality. Then `A` is
//! the whole annihilator, because `s -> s + 1` with the product by `f` is both nilpotent and surjective on the rest.

use super::powers::Powers;
use super::rees::{self, Size, Ties};
use super::{Hypersurface, Place};
use crate::division::minimal_generators;
use crate::dmodule::quotient::Quotient;
use crate::dmodule::span::{Span, on_prefix};
use crate::dmodule::weyl;
use crate::dmodule::work::Work;
use crate::monomial::Position;
use crate::{Algebra, Error, Monomial, Polynomial, Result, Scalar, Term};
use dashu_ratio::RBig;

/// The most factors `f` that lead from a root of the b-function to an exponent.
const MOST_STEPS: u32 = 10_000;

/// What a search found out, so that another prime need not search.
#[derive(Clone, Copy)]
pub(super) struct Plan {
    ties: Ties,
    /// The total order up to which the operators generate the annihilator.
    order: u64,
}

impl Plan {
    /// Generators of the annihilator.
    pub(super) fn follow(self, surface: &Hypersurface, work: &mut Work) -> Result<Span> {
        let mut known = no_operators(surface, self.ties)?;
        extend(surface, &mut known, 1, work)?;
        if self.order > 1 {
            extend(surface, &mut known, self.order, work)?;
        }
        Ok(known)
    }
}

/// Generators of the annihilator, and what `read` makes of the quotient by them and `f`.
pub(super) fn search<T>(
    surface: &Hypersurface,
    work: &mut Work,
    read: impl Fn(&mut Quotient, &Algebra) -> Result<T>,
) -> Result<(Span, Plan, T)> {
    let (ties, size) = rees::race(surface, &operator_names(surface), work)?;
    let (mut known, mut order, control) = (no_operators(surface, ties)?, 0, work.control().clone());
    let algebra = known.algebra.clone();
    loop {
        order += 1;
        if !extend(surface, &mut known, order, work)? && order > 1 {
            continue;
        }
        let section = known.clone().plus([on_prefix(&algebra, surface.ring.variables(), &surface.f)]);
        let found = work.in_quotient(&section, |quotient| {
            let is_whole = Size::new(algebra.variables(), &quotient.leading_monomials(), &control)? == size;
            is_whole.then(|| read(quotient, &algebra)).transpose()
        })?;
        if let Some(found) = found {
            return Ok((known, Plan { ties, order }, found));
        }
    }
}

/// The variables, their derivations and `s`.
fn operator_names(surface: &Hypersurface) -> Vec<String> {
    let ring = &surface.ring;
    let wanted = Vec::from_iter(ring.names().iter().map(|x| format!("D{x}")).chain(["s".into()]));
    ring.domain().with_fresh_names(ring.names(), &wanted)
}

fn no_operators(surface: &Hypersurface, ties: Ties) -> Result<Span> {
    let algebra = weyl::algebra(surface.ring.domain(), surface.ring.variables(), operator_names(surface))?;
    Ok(Span::new(&algebra.with_order(ties.order(surface, false)?)?, 1, []))
}

/// Adds what the `known` operators lack to generate all up to this total order, and says whether that was anything.
fn extend(surface: &Hypersurface, known: &mut Span, order: u64, work: &mut Work) -> Result<bool> {
    let (algebra, n, values) = (&known.algebra, surface.ring.variables(), order as usize + 1);
    let mut leading = Polynomial::leading_monomials(&known.generators);
    let mut labels = weyl::monomials_up_to(2 * n + 1, &Vec::from_iter(n..=2 * n), order, "the annihilator")?;
    labels.retain(|label| !leading.iter().any(|u| u.divides(label)));
    // The first components are the powers of s in the value of an operator, the highest first. The others are the
    // monomials in the derivations and s, placed so that the syzygies compare as the operators do.
    let one = Monomial::one(2 * n + 1);
    let shifts = std::iter::repeat_n(&one, values).chain(&labels).cloned().enumerate();
    let positions = shifts.map(|(rank, shift)| Position { group: rank.min(values), shift, offsets: Vec::new(), rank });
    let plain = Algebra::commutative(algebra.domain().clone(), algebra.names())?;
    let ring = plain.with_order(algebra.order().clone().with_positions(positions.collect()))?;
    let by_power = |u: &Monomial| {
        let mut u = u.clone();
        let power = std::mem::take(&mut u.exponents_mut()[2 * n]);
        Some(u.in_component(values - 1 - power as usize))
    };
    let (mut powers, mut graph) = (Powers::new(surface, &plain, work.control()), Vec::new());
    for (label, component) in labels.iter().zip(values..) {
        let mut terms = ring.map_monomials(&powers.value(label, order)?, by_power).into_terms();
        terms.push(Term::new(Scalar::ONE, one.clone().in_component(component)));
        graph.push(Polynomial::from_sorted(terms));
    }
    let operator = |u: &Monomial| Some(u.times(&labels[u.component().checked_sub(values)?]).in_component(0));
    let is_new = |u: &Monomial| operator(u).is_some_and(|u| !leading.iter().any(|old| old.divides(&u)));
    let syzygies = work.basis_where(&Span::new(&ring, values + labels.len(), graph), &is_new)?;
    let mut new = syzygies.map(algebra, |p| algebra.map_monomials(p, operator)).generators;
    leading = minimal_generators(&Polynomial::leading_monomials(&new));
    new.retain(|p| leading.contains(&p.terms()[0].monomial));
    known.generators.extend(new);
    Ok(!leading.is_empty())
}

/// Generators, under degrevlex.
pub(super) fn of_symbolic_power(surface: &Hypersurface, work: &mut Work) -> Result<Span> {
    search(surface, work, |_, _| Ok(()))?.0.weighted(Vec::new())
}

/// The reduced basis (Saito, Sturmfels and Takayama, Algorithm 5.3.15). A value may be put in for `s` unless a root of
/// the b-function lies an integer below it. Otherwise the power is a multiple of the one at the lowest such root.
pub(super) fn of_power(surface: &Hypersurface, exponent: &RBig, work: &mut Work) -> Result<Span> {
    let (ring, n) = (&surface.ring, surface.ring.variables());
    let names = operator_names(surface)[..2 * n].to_vec();
    let algebra = weyl::algebra(ring.domain(), n, names)?;
    let is_natural = |value: &RBig| value.denominator().is_one() && *value >= RBig::ZERO;
    let (base, generators) = if is_natural(exponent) {
        (RBig::ZERO, Span::new(&algebra, 1, (n..2 * n).map(|d| algebra.variable(d))))
    } else {
        let mut roots = surface.roots(Place::Everywhere, work)?.into_keys();
        let base = roots.find(|root| is_natural(&(exponent - root))).unwrap_or_else(|| exponent.clone());
        let value = algebra.constant(Scalar::from_rational(base.clone()));
        let images = Vec::from_iter((0..2 * n).map(|variable| algebra.variable(variable)).chain([value]));
        let symbolic = of_symbolic_power(surface, work)?;
        (base, symbolic.try_map(&algebra, |p| algebra.substitute(&images, p, work.control()))?)
    };
    let steps = u32::try_from((exponent - base).numerator()).ok().filter(|&steps| steps <= MOST_STEPS);
    let steps =
        steps.ok_or_else(|| Error::invalid(format!("an exceptional exponent is past the limit of {MOST_STEPS}")))?;
    let mut basis = work.basis(&generators)?;
    for _ in 0..steps {
        basis = work.relations(&basis, &[on_prefix(&algebra, n, &surface.f)])?;
    }
    Ok(basis)
}
