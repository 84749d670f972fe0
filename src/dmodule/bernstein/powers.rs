//! The action of differential operators on `f^s`.

use super::Hypersurface;
use crate::dmodule::span::on_prefix;
use crate::dmodule::weyl;
use crate::{Algebra, Control, Monomial, Polynomial, Result, Term};
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;

/// The derivatives of `f^s`, in an algebra whose variables are the `x`, their derivations and `s`.
pub(super) struct Powers<'a> {
    algebra: &'a Algebra,
    control: &'a Control,
    /// The powers of `f`, from 1 on.
    powers: Vec<Polynomial>,
    /// For a derivative of order `k`, its value over `f^(s-k)`.
    derivatives: FxHashMap<Monomial, Polynomial>,
}

impl<'a> Powers<'a> {
    pub(super) fn new(surface: &Hypersurface, algebra: &'a Algebra, control: &'a Control) -> Self {
        let powers = vec![algebra.one(), on_prefix(algebra, surface.ring.variables(), &surface.f)];
        let derivatives = FxHashMap::from_iter([(Monomial::one(algebra.variables()), algebra.one())]);
        Self { algebra, control, powers, derivatives }
    }

    /// What the monomial, with at most `order` derivations, makes of `f^s`, over `f^(s-order)`.
    pub(super) fn value(&mut self, monomial: &Monomial, order: u64) -> Result<Polynomial> {
        let (algebra, n) = (self.algebra, self.algebra.variables() / 2);
        let mut reached = Monomial::one(2 * n + 1);
        for x in (0..n).flat_map(|x| std::iter::repeat_n(x, monomial.exponents()[n + x] as usize)) {
            self.control.check()?;
            let further = reached.times_variable(n + x);
            if !self.derivatives.contains_key(&further) {
                let (f, g) = (&self.powers[1], &self.derivatives[&reached]);
                let lowered = algebra.constant(algebra.domain().integer(reached.degree() as i64));
                let exponent = algebra.sub(&algebra.variable(2 * n), &lowered);
                let outer = algebra.multiply_within(
                    &algebra.multiply_within(&exponent, &weyl::derivative(algebra, f, x), self.control)?,
                    g,
                    self.control,
                )?;
                let sum =
                    algebra.add(&algebra.multiply_within(f, &weyl::derivative(algebra, g, x), self.control)?, &outer);
                self.derivatives.insert(further.clone(), sum);
            }
            reached = further;
        }
        let lacking = (order - reached.degree()) as usize;
        while self.powers.len() <= lacking {
            self.powers.push(algebra.multiply_within(
                &self.powers[1],
                &self.powers[self.powers.len() - 1],
                self.control,
            )?);
        }
        let value = algebra.multiply_within(&self.powers[lacking], &self.derivatives[&reached], self.control)?;
        algebra.monomial_times(&monomial.quotient(&reached), &value, self.control)
    }

    /// Whether the operator kills `f^s`.
    pub(super) fn is_killed_by(&mut self, operator: &Polynomial) -> Result<bool> {
        let (algebra, n) = (self.algebra, self.algebra.variables() / 2);
        let mut coefficients: BTreeMap<(u64, Monomial), Vec<Term>> = BTreeMap::new();
        for Term { coefficient, monomial } in operator.terms() {
            let mut factor = monomial.clone();
            factor.exponents_mut()[n..2 * n].fill(0);
            let derivative = monomial.quotient(&factor);
            coefficients
                .entry((derivative.degree(), derivative))
                .or_default()
                .push(Term::new(coefficient.clone(), factor));
        }
        // Horner's rule: the sum so far is over f^(s - reached).
        let (mut sum, mut reached) = (Polynomial::zero(), 0);
        for ((order, derivative), terms) in coefficients {
            while reached < order {
                (sum, reached) = (algebra.multiply_within(&self.powers[1], &sum, self.control)?, reached + 1);
            }
            sum = algebra.add(
                &sum,
                &algebra.multiply_within(&algebra.collect(terms), &self.value(&derivative, order)?, self.control)?,
            );
        }
        Ok(sum.is_zero())
    }
}
