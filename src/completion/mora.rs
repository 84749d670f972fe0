//! Mora's normal form, for orders under which some variable is below 1 (Seiler, section 10, Algorithm 5).
//!
//! The *écart* of a polynomial is its degree less that of its leading monomial. A head is reduced by divisors of least
//! écart; if that exceeds its own, the polynomial is first kept as a further reducer. Kept polynomials divide in the
//! ordinary sense: with multiplicative variables, as the paper has them, the reduction need not end.
//!
//! It ends because the leading terms of the kept polynomials, homogenised, generate an ascending chain of ideals, and
//! without a new one the degree cannot rise. That needs weights under which products do not raise the degree. Applied
//! to any `g` and a unit `s`, it gives `u*g = q*s` with a unit `u`: Ore's condition, so the localisation exists.

use super::Representation;
use super::reducers::Reducers;
use crate::{Algebra, Error, Monomial, Polynomial, Result, Scalar};

/// Positive weights under which no tail of a relation outweighs its product. A well-order can do without.
pub(crate) fn ecart_weights(algebra: &Algebra) -> Result<Vec<i64>> {
    let plain = || algebra.order().is_well_order().then(|| vec![1; algebra.variables()]);
    algebra.presentation().tail_weights(0).or_else(plain).ok_or_else(|| {
        Error::invalid(
            "the order is not a well-order, and under all positive weights some relation raises the degree: \
             the algebra cannot be homogenised, and its localisation need not exist",
        )
    })
}

/// A polynomial met on the way, with its history: the unit, then the cofactors. That list is empty if not wanted.
#[derive(Clone)]
struct Stage {
    polynomial: Polynomial,
    history: Vec<Polynomial>,
}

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

    fn mora(&self, mut current: Stage) -> Result<Stage> {
        let mut kept: Vec<(Stage, i128)> = Vec::new();
        while let Some(head) = current.polynomial.leading().cloned() {
            self.control.check()?;
            let lead = &head.monomial;
            let elements =
                self.all_divisors(lead).into_iter().map(|id| (self.elements[id].excess, Divisor::Element(id)));
            let earlier = kept.iter().enumerate().filter(|(_, k)| k.0.polynomial.terms()[0].monomial.divides(lead));
            let mut divisors: Vec<_> = elements.chain(earlier.map(|(at, k)| (k.1, Divisor::Kept(at)))).collect();
            divisors.sort_by_key(|&(ecart, divisor)| (ecart, self.polynomial_of(divisor, &kept).terms().len()));
            let Some(factors) = self.fewest_factors(&head.coefficient, lead, &divisors, &kept)? else { break };
            let ecart = self.top_degree(&current.polynomial) - self.degree(lead);
            if divisors[factors.len() - 1].0 > ecart {
                kept.push((current.clone(), ecart));
            }
            for (factor, &(_, divisor)) in factors.iter().zip(&divisors).filter(|(factor, _)| !factor.is_zero()) {
                self.mora_step(&mut current, factor, lead, divisor, &kept)?;
            }
        }
        Ok(current)
    }

    fn polynomial_of<'s>(&'s self, divisor: Divisor, kept: &'s [(Stage, i128)]) -> &'s Polynomial {
        match divisor {
            Divisor::Element(id) => &self.elements[id].polynomial,
            Divisor::Kept(at) => &kept[at].0.polynomial,
        }
    }

    /// Factors for the shortest prefix of the divisors that cancels the term: over a field, for the first alone.
    fn fewest_factors(
        &self,
        coefficient: &Scalar,
        lead: &Monomial,
        divisors: &[(i128, Divisor)],
        kept: &[(Stage, i128)],
    ) -> Result<Option<Vec<Scalar>>> {
        let mut leading = Vec::new();
        for &(_, divisor) in divisors {
            leading.push(self.algebra.leading_coefficient_at(self.polynomial_of(divisor, kept), lead)?);
            let (factors, rest) = self.algebra.domain().divide_by_all(coefficient, &leading, self.control)?;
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
        kept: &[(Stage, i128)],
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
}
