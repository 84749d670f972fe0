//! Mora's normal form, for orders under which some variable is below 1 (Seiler, section 10, Algorithm 5).
//!
//! The *écart* of a polynomial is its degree less that of its leading monomial. A head is reduced by divisors of least
//! écart; if that exceeds its own, the polynomial is first kept as a further reducer. Kept polynomials divide in the
//! ordinary sense: with multiplicative variables, as the paper has them, the reduction need not end.
//!
//! It ends because the leading terms of the kept polynomials, homogenised, generate an ascending chain of ideals, and
//! without a new one the degree cannot rise. That needs weights under which products do not raise the degree, which
//! every algebra has once its relations are checked. Applied to any `g` and an `s` with the leading term 1, it gives
//! `u*g = q*s` where `u` has the leading term 1 too. This is Ore's condition, so the localisation exists.
//!
//! The work goes in *rounds*, each an ordinary head reduction by the multiples that stay below a ceiling on the degree.
//! In a completion all polynomials are members, so the kept ones serve all reductions, and each round waits its turn.

use super::Representation;
use super::normal_form::{Extent, Goal};
use super::reducers::Reducers;
use crate::{Monomial, Polynomial, Result, Term};
use std::borrow::Cow;

impl Reducers<'_> {
    /// A polynomial with an irreducible leading term that differs from a unit times `p` by a member.
    pub(super) fn mora_normal_form(&mut self, mut p: Polynomial) -> Result<Polynomial> {
        if self.corner.is_some() {
            return Ok(self.reduce(p, 0, Extent::All, Goal::Exact(&mut []))?.0);
        }
        while let Some(ceiling) = self.ceiling(&p)? {
            p = self.round(p, ceiling, Goal::Exact(&mut []))?;
            if self.ceiling(&p)?.is_some() {
                p = self.without_unit(p);
            }
        }
        self.forget_kept();
        Ok(p)
    }

    pub(super) fn mora_representation(&mut self, p: &Polynomial) -> Result<Representation> {
        let (algebra, size, corner) = (self.algebra, self.elements.len(), self.corner.take());
        let cofactors = vec![Polynomial::zero(); size];
        let mut current = Representation { unit: algebra.one(), cofactors, remainder: p.clone() };
        let mut histories: Vec<Representation> = Vec::new();
        while let Some(ceiling) = self.ceiling(&current.remainder)? {
            let (mut terms, before) = (vec![Vec::new(); self.elements.len()], current.clone());
            current.remainder = self.round(current.remainder, ceiling, Goal::Exact(&mut terms))?;
            let mut quotients = terms.into_iter().map(|terms| algebra.collect(terms));
            for (cofactor, quotient) in current.cofactors.iter_mut().zip(quotients.by_ref().take(size)) {
                *cofactor = algebra.add(cofactor, &quotient);
            }
            for (history, quotient) in histories.iter().zip(quotients).filter(|pair| !pair.1.is_zero()) {
                let ours = current.cofactors.iter_mut().chain([&mut current.unit]);
                for (sum, part) in ours.zip(history.cofactors.iter().chain([&history.unit])) {
                    self.control.check()?;
                    *sum = algebra.sub(sum, &algebra.multiply_within(&quotient, part, self.control)?);
                }
            }
            histories.extend((self.kept.len() > histories.len()).then_some(before));
        }
        self.forget_kept();
        self.corner = corner;
        Ok(current)
    }

    /// One round on a member. If its head is still reducible then, also the ceiling of the next.
    pub(super) fn mora_round(&mut self, mut p: Polynomial) -> Result<(Polynomial, Option<i128>)> {
        if self.corner.is_some() {
            p = self.reduce(p, 0, Extent::Head, Goal::Multiple)?.0;
        } else if let Some(ceiling) = self.ceiling(&p)? {
            p = self.round(p, ceiling, Goal::Multiple)?;
        }
        let p = self.normalised(self.without_unit(p));
        let next = self.ceiling(&p)?;
        Ok((p, next))
    }

    /// The least degree, from that of `p` on, within which its head can be cancelled.
    fn ceiling(&self, p: &Polynomial) -> Result<Option<i128>> {
        let Some(Term { coefficient, monomial }) = p.leading() else { return Ok(None) };
        let mut divisors = self.all_divisors(monomial);
        divisors.sort_by_key(|&id| self.elements[id].excess);
        for count in 1..=divisors.len() {
            if self.equations.is_none() || self.solve(coefficient, &divisors[..count], monomial)?.1.is_zero() {
                return Ok(Some(self.top_degree(p).max(self.reach(divisors[count - 1], monomial))));
            }
        }
        Ok(None)
    }

    fn round(&mut self, p: Polynomial, ceiling: i128, goal: Goal) -> Result<Polynomial> {
        let degree = self.top_degree(&p);
        let keepsake = (ceiling > degree).then(|| p.clone());
        let (remainder, _) = self.reduce(p, ceiling, Extent::Head, goal)?;
        if let Some(p) = keepsake {
            let id = self.push(Cow::Owned(p), degree);
            self.kept.push(id);
        }
        Ok(remainder)
    }

    /// The leading term of `p` if `p` is visibly a unit times that, and otherwise `p`.
    fn without_unit(&self, p: Polynomial) -> Polynomial {
        let Some(head) = p.leading() else { return p };
        let is_multiple = |term: &Term| head.monomial.divides(&term.monomial);
        let has_no_tails = self.algebra.relations().iter().all(|relation| relation.tail.is_empty());
        let factors = self.equations.is_none() && (has_no_tails || head.monomial.is_one());
        if factors && p.terms().iter().all(is_multiple) { Polynomial::from_sorted(vec![head.clone()]) } else { p }
    }

    /// Finds the *highest corner*: if every variable is below 1 and finitely many monomials are irreducible, the least
    /// of them. All smaller monomials are then members in the localisation, and can be dropped wherever they appear.
    pub(super) fn find_corner(&mut self) {
        /// Beyond so many irreducible monomials the search is not worth its cost.
        const MOST_VISITED: usize = 200_000;
        let (order, n) = (self.algebra.order(), self.algebra.variables());
        if self.is_module || self.equations.is_some() || !(0..n).all(|x| order.is_local(x)) {
            return;
        }
        let has_power = |x: usize| self.ordinary.iter().any(|&id| self.lead(id).support().all(|y| y == x));
        if !(0..n).all(has_power) {
            return;
        }
        let (mut corner, mut pending) = (Monomial::one(n), vec![(Monomial::one(n), 0)]);
        for _ in 0..MOST_VISITED {
            let Some((monomial, first)) = pending.pop() else {
                self.corner = Some(corner);
                return;
            };
            let multiples = (first..n).map(|x| (monomial.times_variable(x), x));
            pending.extend(multiples.filter(|(multiple, _)| self.ordinary_divisors(multiple).next().is_none()));
            if order.compare(&monomial, &corner).is_lt() {
                corner = monomial;
            }
        }
    }
}
