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
//! In a completion all polynomials are members, so one list of kept ones serves all reductions, and a reduction is
//! put off whenever its degree rises.

use super::Representation;
use super::reducers::Reducers;
use crate::{Monomial, Polynomial, Result, Scalar, Term};

/// A polynomial met on the way.
#[derive(Clone)]
pub(super) struct Stage {
    polynomial: Polynomial,
    /// The unit, then the cofactors; empty if they are not wanted.
    history: Vec<Polynomial>,
}

/// The polynomials kept as reducers, each with its écart.
pub(super) type Kept = Vec<(Stage, i128)>;

#[derive(Clone, Copy)]
enum Divisor {
    Element(usize),
    Kept(usize),
}

impl Reducers<'_> {
    /// A polynomial with an irreducible leading term that differs from a unit times `p` by a member.
    pub(super) fn mora_normal_form(&self, p: Polynomial) -> Result<Polynomial> {
        Ok(self.mora(Stage { polynomial: p, history: Vec::new() })?.polynomial)
    }

    pub(super) fn mora_representation(&self, p: &Polynomial) -> Result<Representation> {
        let mut history = vec![Polynomial::zero(); self.elements.len() + 1];
        history[0] = self.algebra.one();
        let Stage { polynomial, mut history } = self.mora(Stage { polynomial: p.clone(), history })?;
        Ok(Representation { unit: history.remove(0), cofactors: history, remainder: polynomial })
    }

    /// Reduces a member until its degree has risen or its head is irreducible, and tells whether it is the latter.
    pub(super) fn mora_remainder(&self, p: Polynomial, kept: &mut Kept) -> Result<(Polynomial, bool)> {
        let mut current = Stage { polynomial: p, history: Vec::new() };
        let is_final = self.advance(&mut current, kept)?;
        Ok((self.without_unit(current.polynomial), is_final))
    }

    fn mora(&self, mut current: Stage) -> Result<Stage> {
        let mut kept = Kept::new();
        while !self.advance(&mut current, &mut kept)? {
            if current.history.is_empty() {
                current.polynomial = self.without_unit(current.polynomial);
            }
        }
        Ok(current)
    }

    /// Returns `true` once the head is irreducible, and `false` after a step that may have raised the degree.
    fn advance(&self, current: &mut Stage, kept: &mut Kept) -> Result<bool> {
        loop {
            self.control.check()?;
            if let Some(corner) = self.corner.as_ref().filter(|_| current.history.is_empty()) {
                let mut terms = std::mem::take(&mut current.polynomial).into_terms();
                terms.truncate(terms.partition_point(|t| self.algebra.order().compare(&t.monomial, corner).is_ge()));
                current.polynomial = Polynomial::from_sorted(terms);
            }
            let Some(head) = current.polynomial.leading().cloned() else { return Ok(true) };
            let divisors = self.by_ecart(&head.monomial, kept);
            let Some(factors) = self.fewest_factors(&head, &divisors, kept)? else { return Ok(true) };
            let ecart = self.top_degree(&current.polynomial) - self.degree(&head.monomial);
            // Above a corner there are finitely many monomials, so plain reduction ends.
            let rises = divisors[factors.len() - 1].0 > ecart && (self.corner.is_none() || !current.history.is_empty());
            if rises {
                kept.push((current.clone(), ecart));
            }
            for (factor, &(_, divisor)) in factors.iter().zip(&divisors).filter(|(factor, _)| !factor.is_zero()) {
                self.mora_step(current, factor, &head.monomial, divisor, kept)?;
            }
            if rises {
                return Ok(false);
            }
        }
    }

    /// The leading term of `p` if `p` is visibly a unit times that, and otherwise `p`.
    fn without_unit(&self, p: Polynomial) -> Polynomial {
        let Some(head) = p.leading() else { return p };
        let is_multiple = |term: &Term| head.monomial.divides(&term.monomial);
        let has_no_tails = self.algebra.relations().iter().all(|relation| relation.tail.is_empty());
        let factors = self.equations.is_none() && (has_no_tails || head.monomial.is_one());
        if factors && p.terms().iter().all(is_multiple) { Polynomial::from_sorted(vec![head.clone()]) } else { p }
    }

    fn by_ecart(&self, lead: &Monomial, kept: &Kept) -> Vec<(i128, Divisor)> {
        let elements = self.all_divisors(lead).into_iter().map(|id| (self.elements[id].excess, Divisor::Element(id)));
        let earlier = kept.iter().enumerate().filter(|(_, k)| k.0.polynomial.terms()[0].monomial.divides(lead));
        let mut divisors: Vec<_> = elements.chain(earlier.map(|(at, k)| (k.1, Divisor::Kept(at)))).collect();
        divisors.sort_by_key(|&(ecart, divisor)| (ecart, self.polynomial_of(divisor, kept).terms().len()));
        divisors
    }

    fn polynomial_of<'s>(&'s self, divisor: Divisor, kept: &'s Kept) -> &'s Polynomial {
        match divisor {
            Divisor::Element(id) => &self.elements[id].polynomial,
            Divisor::Kept(at) => &kept[at].0.polynomial,
        }
    }

    /// Factors for the shortest prefix of the divisors that cancels the term: over a field, for the first alone.
    fn fewest_factors(&self, head: &Term, divisors: &[(i128, Divisor)], kept: &Kept) -> Result<Option<Vec<Scalar>>> {
        let mut leading = Vec::new();
        for &(_, divisor) in divisors {
            leading.push(self.algebra.leading_coefficient_at(self.polynomial_of(divisor, kept), &head.monomial)?);
            let (factors, rest) = self.algebra.domain().divide_by_all(&head.coefficient, &leading, self.control)?;
            if rest.is_zero() {
                return Ok(Some(factors));
            }
        }
        Ok(None)
    }

    /// Subtracts `factor` times the multiple of the divisor at `lead`.
    fn mora_step(
        &self,
        current: &mut Stage,
        factor: &Scalar,
        lead: &Monomial,
        divisor: Divisor,
        kept: &Kept,
    ) -> Result<()> {
        let (algebra, reducer) = (self.algebra, self.polynomial_of(divisor, kept));
        let (multiplier, negated) = (lead.quotient(&reducer.terms()[0].monomial), algebra.domain().neg(factor));
        let subtract = |from: &mut Polynomial, p: &Polynomial| -> Result<()> {
            *from = algebra.add_scaled(std::mem::take(from), &negated, &algebra.monomial_times(&multiplier, p)?);
            Ok(())
        };
        subtract(&mut current.polynomial, reducer)?;
        match divisor {
            Divisor::Element(id) => match current.history.get_mut(id + 1) {
                Some(cofactor) => subtract(cofactor, &algebra.neg(&algebra.one())),
                None => Ok(()),
            },
            Divisor::Kept(at) => {
                current.history.iter_mut().zip(&kept[at].0.history).try_for_each(|(a, b)| subtract(a, b))
            }
        }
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
