//! Reduction, over fields and rings.
//!
//! A term is reduced by its involutive divisor. In the middle of a completion it may have none although it has an
//! ordinary one; then that is used, so that every new leading term is really new. Where coefficients have
//! denominators, a completion cross-multiplies instead of dividing and removes the content now and then.
//!
//! Under an order that is no well-order, the multiples used stay within a ceiling on the degree or above a corner, so
//! that there are finitely many.

use super::Representation;
use super::accumulator::Row;
use super::reducers::{Ids, Reducers};
use crate::{Domain, Monomial, Polynomial, Result, Scalar, Term};

/// Which terms to reduce.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Extent {
    /// Up to the first irreducible one.
    Head,
    /// All but the leading one.
    Tail,
    All,
}

/// What is wanted of a normal form.
pub(super) enum Goal<'c> {
    /// Any scalar multiple.
    Multiple,
    /// The normal form itself, and the terms of the cofactors if there is a list for each element.
    Exact(&'c mut [Vec<Term>]),
}

/// A reduction under way. The terms not yet looked at are in the accumulator.
struct Reduction<'c> {
    goal: Goal<'c>,
    irreducible: Vec<(u32, Scalar)>,
    sugar: i128,
    ceiling: Option<i128>,
    /// Content is removed when a leading coefficient has more bits than this.
    tolerated_bits: usize,
}

fn exact_quotient(domain: &Domain, a: &Scalar, b: &Scalar) -> Scalar {
    domain.divide(a, b).expect("the divisor is a non-zero element of a field")
}

impl Reducers<'_> {
    /// The normal form of `p`: zero exactly for the members, if the elements are a basis.
    pub(crate) fn normal_form(&mut self, p: &Polynomial) -> Result<Polynomial> {
        if !self.algebra.order().is_well_order() {
            return self.mora_normal_form(p.clone());
        }
        Ok(self.reduce(p.clone(), 0, Extent::All, Goal::Exact(&mut []))?.0)
    }

    /// The same with its cofactors.
    pub(crate) fn representation(&mut self, p: &Polynomial) -> Result<Representation> {
        if !self.algebra.order().is_well_order() {
            return self.mora_representation(p);
        }
        let mut terms = vec![Vec::new(); self.elements.len()];
        let (remainder, _) = self.reduce(p.clone(), 0, Extent::All, Goal::Exact(&mut terms))?;
        let cofactors = terms.into_iter().map(|terms| self.algebra.collect(terms)).collect();
        Ok(Representation { unit: self.algebra.one(), cofactors, remainder })
    }

    /// The preferred multiple of `p` by a unit, with its tail reduced if the order is a well-order.
    pub(crate) fn with_reduced_tail(&mut self, p: Polynomial) -> Result<Polynomial> {
        let mut p = self.normalised(p);
        if self.algebra.order().is_well_order() {
            p = self.remainder(p, 0, Extent::Tail)?.0;
        }
        Ok(self.algebra.monic(p))
    }

    /// A [normalised](Self::normalised) remainder of `p`, and its sugar.
    pub(super) fn remainder(&mut self, p: Polynomial, sugar: i128, extent: Extent) -> Result<(Polynomial, i128)> {
        let is_local = !self.algebra.order().is_well_order();
        let sugar = if is_local { self.top_degree(&p) } else { sugar };
        let (remainder, sugar) = self.reduce(p, sugar, extent, Goal::Multiple)?;
        let sugar = if is_local { self.top_degree(&remainder) } else { sugar };
        Ok((self.normalised(remainder), sugar))
    }

    /// The multiple of `p` by a unit that a completion works with: primitive where there are denominators, monic over
    /// other fields, and with the preferred leading coefficient over a ring.
    pub(super) fn normalised(&self, p: Polynomial) -> Polynomial {
        let (domain, Some(lead)) = (self.algebra.domain(), p.leading()) else { return p };
        if let Some(equations) = self.equations {
            let unit = equations.normalising_unit(&lead.coefficient);
            return if unit.is_one() { p } else { self.algebra.scale(&unit, &p) };
        }
        match domain.content(p.terms().iter().map(|term| &term.coefficient)) {
            Some(content) if content.is_one() => p,
            Some(content) => {
                let divided = |t: Term| Term::new(exact_quotient(domain, &t.coefficient, &content), t.monomial);
                Polynomial::from_sorted(p.into_terms().into_iter().map(divided).collect())
            }
            None => self.algebra.monic(p),
        }
    }

    /// The remainder and its sugar. Where a ceiling is needed, it is the given `sugar`.
    pub(super) fn reduce(
        &mut self,
        p: Polynomial,
        sugar: i128,
        extent: Extent,
        goal: Goal,
    ) -> Result<(Polynomial, i128)> {
        self.trim();
        let row = self.sum.row(p.into_terms());
        let (kept, rest) = row.split_at(usize::from(extent == Extent::Tail).min(row.len()));
        let tolerated_bits = 2 * row.first().map_or(0, |term| term.1.bits()) + 64;
        let ceiling = (self.corner.is_none() && !self.algebra.order().is_well_order()).then_some(sugar);
        let mut reduction = Reduction { goal, irreducible: kept.to_vec(), sugar, ceiling, tolerated_bits };
        self.sum.add(&Scalar::ONE, self.above_corner(rest));
        while let Some((number, mut coefficient)) = self.sum.pop() {
            if extent != Extent::Head || reduction.irreducible.is_empty() {
                self.control.check()?;
                let monomial = self.sum.monomial(number).clone();
                coefficient = match self.equations {
                    None => self.cancel(coefficient, &monomial, &mut reduction)?,
                    Some(_) => self.cancel_over_ring(coefficient, &monomial, &mut reduction)?,
                };
            }
            if !coefficient.is_zero() {
                reduction.irreducible.push((number, coefficient));
            }
        }
        Ok((self.sum.polynomial(&reduction.irreducible), reduction.sugar))
    }

    fn above_corner<'r>(&self, row: &'r Row) -> &'r Row {
        let Some(corner) = &self.corner else { return row };
        &row[..row.partition_point(|term| self.algebra.order().compare(self.sum.monomial(term.0), corner).is_ge())]
    }

    /// Reduces one term over a field, and returns what is left of its coefficient.
    fn cancel(&mut self, coefficient: Scalar, monomial: &Monomial, reduction: &mut Reduction) -> Result<Scalar> {
        let Some(id) = self.divisor(monomial, reduction.ceiling) else { return Ok(coefficient) };
        let domain = self.algebra.domain();
        let swells = self.algebra.acts_on_coefficients() && self.algebra.order().is_well_order();
        let row = if swells && matches!(reduction.goal, Goal::Multiple) {
            let multiple = self.reduced_multiple(id, monomial)?;
            self.sum.row(multiple.into_terms()).into()
        } else {
            self.multiple(id, monomial)?
        };
        let lead = &row[0].1;
        let common = match reduction.goal {
            Goal::Multiple if !lead.is_one() => domain.content([&coefficient, lead]),
            _ => None,
        };
        let factor = exact_quotient(domain, &coefficient, common.as_ref().unwrap_or(lead));
        let scale = common.map_or(Scalar::ONE, |common| exact_quotient(domain, lead, &common));
        if !scale.is_one() {
            self.map_coefficients(reduction, |c| domain.mul(&scale, c));
        }
        self.subtract(factor, id, monomial, &row, reduction);
        if !scale.is_one() && coefficient.bits() > reduction.tolerated_bits {
            let all = reduction.irreducible.iter().map(|term| &term.1).chain(self.sum.coefficients());
            if let Some(content) = domain.content(all.filter(|c| !c.is_zero())).filter(|c| !c.is_zero()) {
                reduction.tolerated_bits = (coefficient.bits() + scale.bits()).saturating_sub(content.bits()) * 3 / 2;
                if !content.is_one() {
                    self.map_coefficients(reduction, |c| exact_quotient(domain, c, &content));
                }
            }
        }
        Ok(Scalar::ZERO)
    }

    fn map_coefficients(&mut self, reduction: &mut Reduction, change: impl Fn(&Scalar) -> Scalar) {
        reduction.irreducible.iter_mut().for_each(|term| term.1 = change(&term.1));
        self.sum.map_coefficients(change);
    }

    /// Reduces one coefficient modulo the leading coefficients of the divisors, and returns the remainder.
    fn cancel_over_ring(&mut self, c: Scalar, monomial: &Monomial, reduction: &mut Reduction) -> Result<Scalar> {
        let fits = |&id: &usize| reduction.ceiling.is_none_or(|ceiling| self.reach(id, monomial) <= ceiling);
        let mut ids: Ids = self.cones.divisors(monomial).into_iter().filter(fits).collect();
        let (mut factors, mut rest) = self.solve(&c, &ids, monomial)?;
        if !rest.is_zero() {
            let all: Ids = self.all_divisors(monomial).into_iter().filter(fits).collect();
            if all.len() > ids.len() {
                (factors, rest) = self.solve(&c, &all, monomial)?;
                ids = all;
            }
        }
        for (id, factor) in ids.into_iter().zip(factors).filter(|(_, factor)| !factor.is_zero()) {
            let row = self.multiple(id, monomial)?;
            self.subtract(factor, id, monomial, &row, reduction);
        }
        Ok(rest)
    }

    /// `target` as a combination of the leading coefficients of the multiples at `lead`, and a remainder.
    pub(super) fn solve(&self, target: &Scalar, ids: &[usize], lead: &Monomial) -> Result<(Vec<Scalar>, Scalar)> {
        self.algebra.domain().divide_by_all(target, &self.leading_coefficients(ids, lead)?, self.control)
    }

    /// Subtracts `factor` times the tail of `row`, the multiple of an element at `lead`.
    fn subtract(&mut self, factor: Scalar, id: usize, lead: &Monomial, row: &Row, reduction: &mut Reduction) {
        self.sum.add(&self.algebra.domain().neg(&factor), self.above_corner(&row[1..]));
        self.work += (row.len() * (1 + factor.bits() / 64)) as u64;
        reduction.sugar = reduction.sugar.max(self.reach(id, lead));
        if let Goal::Exact(cofactors) = &mut reduction.goal
            && let Some(cofactor) = cofactors.get_mut(id)
        {
            cofactor.push(Term::new(factor, lead.quotient(self.lead(id))));
        }
    }
}
