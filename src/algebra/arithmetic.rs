//! Sums and products of polynomials, all from the one product that [`SolvableAlgebra`](super::SolvableAlgebra) gives.

use super::{Algebra, Polynomial, Term, checks};
use crate::{Control, Error, Monomial, Result, Scalar};
use std::borrow::Cow;
use std::cmp::Ordering;

impl Algebra {
    /// The sum of terms given in any order. Fails if a monomial has the wrong number of exponents, or a coefficient
    /// cannot be one of this algebra.
    pub fn polynomial(&self, terms: Vec<Term>) -> Result<Polynomial> {
        checks::terms_fit(&terms, self.domain(), self.variables())?;
        Ok(self.collect(terms))
    }

    /// A caller's polynomial, sorted for this order, if it fits the free module of this rank.
    pub(crate) fn admit(&self, p: &Polynomial, rank: usize) -> Result<Polynomial> {
        if let Some(term) = p.terms().iter().find(|term| term.monomial.component() >= rank) {
            let component = term.monomial.component() + 1;
            return Err(Error::invalid(format!("an element has a component {component}, but the rank is {rank}")));
        }
        self.polynomial(p.terms().to_vec())
    }

    /// The same for several.
    pub(crate) fn admit_all(&self, elements: &[Polynomial], rank: usize) -> Result<Vec<Polynomial>> {
        elements.iter().map(|p| self.admit(p, rank)).collect()
    }

    /// The sum of the terms that a product gave.
    fn collect_product(&self, terms: Vec<Term>) -> Result<Polynomial> {
        checks::monomials_fit(&terms, self.variables())?;
        Ok(self.collect(terms))
    }

    /// The sum of terms of this algebra, given in any order.
    pub(crate) fn collect(&self, terms: Vec<Term>) -> Polynomial {
        Polynomial::collect(self.domain(), self.order(), terms)
    }

    /// An element of the same algebra under another order, sorted for this one.
    pub fn adopt(&self, p: &Polynomial) -> Polynomial {
        self.collect(p.terms().to_vec())
    }

    /// An element of this algebra, from the images of the monomials of `p`; a term whose image is `None` is dropped.
    pub(crate) fn map_monomials(&self, p: &Polynomial, image: impl Fn(&Monomial) -> Option<Monomial>) -> Polynomial {
        let mapped = p.terms().iter().filter_map(|t| Some(Term::new(t.coefficient.clone(), image(&t.monomial)?)));
        self.collect(mapped.collect())
    }

    /// A coefficient as an element.
    pub fn constant(&self, value: Scalar) -> Polynomial {
        Polynomial::term(value, Monomial::one(self.variables()))
    }

    /// The element 1.
    pub fn one(&self) -> Polynomial {
        self.constant(Scalar::ONE)
    }

    /// The variable at `index`.
    pub(crate) fn variable(&self, index: usize) -> Polynomial {
        Polynomial::monomial(Monomial::variable(self.variables(), index))
    }

    /// The generator of a free module in this component.
    pub(crate) fn unit(&self, component: usize) -> Polynomial {
        Polynomial::monomial(Monomial::one(self.variables()).in_component(component))
    }

    /// What generates the algebra: the variables, then the generators of the coefficients if they are acted on.
    pub(crate) fn letters(&self) -> Vec<Polynomial> {
        let constants = self.domain().generators().into_iter().filter(|_| self.acts_on_coefficients());
        (0..self.variables()).map(|v| self.variable(v)).chain(constants.map(|c| self.constant(c))).collect()
    }

    /// The module element with these entries.
    pub fn vector(&self, entries: &[Polynomial]) -> Polynomial {
        let terms = entries.iter().enumerate().flat_map(|(component, entry)| {
            let place = move |t: &Term| Term::new(t.coefficient.clone(), t.monomial.clone().in_component(component));
            entry.terms().iter().map(place)
        });
        self.collect(terms.collect())
    }

    /// `a + b`.
    pub fn add(&self, a: &Polynomial, b: &Polynomial) -> Polynomial {
        self.add_scaled(a.clone(), &Scalar::ONE, b)
    }

    /// `a - b`.
    pub fn sub(&self, a: &Polynomial, b: &Polynomial) -> Polynomial {
        self.add_scaled(a.clone(), &self.domain().integer(-1), b)
    }

    /// `-p`.
    pub fn neg(&self, p: &Polynomial) -> Polynomial {
        self.scale(&self.domain().integer(-1), p)
    }

    /// `factor * p`.
    pub fn scale(&self, factor: &Scalar, p: &Polynomial) -> Polynomial {
        self.add_scaled(Polynomial::zero(), factor, p)
    }

    /// `a + factor * b`, in one merge.
    pub(crate) fn add_scaled(&self, a: Polynomial, factor: &Scalar, b: &Polynomial) -> Polynomial {
        let mut sum = Vec::with_capacity(a.terms().len() + b.terms().len());
        let mut rest = a.into_terms().into_iter().peekable();
        for term in b.terms() {
            let mut coefficient = self.domain().mul(factor, &term.coefficient);
            while let Some(next) = rest.peek() {
                match self.order().compare(&next.monomial, &term.monomial) {
                    Ordering::Greater => sum.extend(rest.next()),
                    Ordering::Less => break,
                    Ordering::Equal => {
                        coefficient = self.domain().add(&next.coefficient, &coefficient);
                        rest.next();
                        break;
                    }
                }
            }
            if !coefficient.is_zero() {
                sum.push(Term::new(coefficient, term.monomial.clone()));
            }
        }
        sum.extend(rest);
        Polynomial::from_sorted(sum)
    }

    /// `p` divided from the left by its leading coefficient, if that is a unit; otherwise `p`.
    pub(crate) fn monic(&self, p: Polynomial) -> Polynomial {
        let lead = p.leading().map(|term| &term.coefficient).filter(|lead| !lead.is_one());
        match lead.and_then(|lead| self.domain().inverse(lead)) {
            Some(inverse) => self.scale(&inverse, &p),
            None => p,
        }
    }

    /// The variable at this index times `p`.
    pub(crate) fn variable_times(&self, variable: usize, p: &Polynomial, control: &Control) -> Result<Polynomial> {
        let action = self.presentation().action(variable);
        let mut terms = Vec::with_capacity(2 * p.terms().len());
        let mut left_behind = Vec::new();
        for Term { coefficient, monomial } in p.terms() {
            control.check()?;
            let product = self.product.variable_times(variable, &monomial.clone().in_component(0), control)?;
            let (moved, derived) = match action {
                Some(action) => action.apply(self.domain(), coefficient)?,
                None => (coefficient.clone(), Scalar::ZERO),
            };
            self.push_scaled(&mut terms, &mut left_behind, &moved, product, monomial.component());
            if !derived.is_zero() {
                left_behind.push(Term::new(derived, monomial.clone()));
            }
        }
        terms.append(&mut left_behind);
        self.collect_product(terms)
    }

    /// Appends `factor * product`. The first terms of products are kept apart from the others, since they tend to
    /// come sorted, and the sort finds such runs.
    fn push_scaled(
        &self,
        first: &mut Vec<Term>,
        others: &mut Vec<Term>,
        factor: &Scalar,
        product: Vec<Term>,
        at: usize,
    ) {
        let scale = |t: Term| Term::new(self.domain().mul(factor, &t.coefficient), t.monomial.in_component(at));
        let mut scaled = product.into_iter().map(scale);
        first.extend(scaled.next());
        others.extend(scaled);
    }

    /// A standard monomial times `p`.
    pub(crate) fn monomial_times(&self, monomial: &Monomial, p: &Polynomial, control: &Control) -> Result<Polynomial> {
        if monomial.support().all(|v| self.presentation().only_shifts(v)) {
            return shifted(monomial, p);
        }
        if let Some(closed) = self.closed_product(monomial, p, control)? {
            return Ok(closed);
        }
        let mut product = Cow::Borrowed(p);
        for variable in monomial.support().rev() {
            let exponent = monomial.exponents()[variable];
            if self.presentation().only_shifts(variable) {
                let power = Monomial::power(self.variables(), variable, exponent);
                product = Cow::Owned(shifted(&power, &product)?);
            } else {
                for _ in 0..exponent {
                    product = Cow::Owned(self.variable_times(variable, &product, control)?);
                }
            }
        }
        Ok(product.into_owned())
    }

    fn closed_product(&self, monomial: &Monomial, p: &Polynomial, control: &Control) -> Result<Option<Polynomial>> {
        if self.acts_on_coefficients() {
            return Ok(None);
        }
        let (mut terms, mut others) = (Vec::with_capacity(2 * p.terms().len()), Vec::new());
        for term in p.terms() {
            control.check()?;
            let Some(product) = self.product.monomial_times(monomial, &term.monomial.clone().in_component(0), control)
            else {
                return Ok(None);
            };
            self.push_scaled(&mut terms, &mut others, &term.coefficient, product?, term.monomial.component());
        }
        terms.append(&mut others);
        self.collect_product(terms).map(Some)
    }

    /// The leading coefficient of the multiple of `p` whose leading monomial is `lead`.
    pub(crate) fn leading_coefficient_at(&self, p: &Polynomial, lead: &Monomial, control: &Control) -> Result<Scalar> {
        let Some(term) = p.leading() else { return Ok(Scalar::ZERO) };
        if !self.twists_leading_coefficients() {
            return Ok(term.coefficient.clone());
        }
        let head = Polynomial::from_sorted(vec![term.clone()]);
        let product = self.monomial_times(&lead.quotient(&term.monomial), &head, control)?;
        Ok(product.leading().map_or(Scalar::ZERO, |term| term.coefficient.clone()))
    }

    /// `a * b`. One of the two may be a module element. Fails for an element of another algebra, and when an
    /// exponent grows past 2^31 - 1.
    pub fn multiply(&self, a: &Polynomial, b: &Polynomial) -> Result<Polynomial> {
        self.multiply_within(a, b, Control::unlimited())
    }

    /// The same, within limits.
    pub(crate) fn multiply_within(&self, a: &Polynomial, b: &Polynomial, control: &Control) -> Result<Polynomial> {
        [a, b].iter().try_for_each(|p| checks::terms_fit(p.terms(), self.domain(), self.variables()))?;
        if a.is_vector() && b.is_vector() {
            return Err(Error::invalid("two module elements cannot be multiplied"));
        }
        let (mut terms, mut collected) = (Vec::new(), 0);
        for Term { coefficient, monomial } in a.terms() {
            control.check()?;
            let product = self.monomial_times(&monomial.clone().in_component(0), b, control)?;
            terms.extend(product.into_terms().into_iter().map(|t| {
                let component = t.monomial.component().max(monomial.component());
                Term::new(self.domain().mul(coefficient, &t.coefficient), t.monomial.in_component(component))
            }));
            if terms.len() > 4 * collected + 4096 {
                terms = self.collect(terms).into_terms();
                collected = terms.len();
            }
        }
        Ok(self.collect(terms))
    }

    /// `p` to the power `exponent`.
    pub fn power(&self, p: &Polynomial, exponent: u32) -> Result<Polynomial> {
        self.power_within(p, exponent, Control::unlimited())
    }

    fn power_within(&self, p: &Polynomial, exponent: u32, control: &Control) -> Result<Polynomial> {
        if p.terms().len() > 1 {
            // Products by the short factor cost less than squares of long ones.
            return (0..exponent).try_fold(self.one(), |power, _| self.multiply_within(p, &power, control));
        }
        (0..32 - exponent.leading_zeros()).rev().try_fold(self.one(), |power, bit| {
            let square = self.multiply_within(&power, &power, control)?;
            if exponent >> bit & 1 == 1 { self.multiply_within(p, &square, control) } else { Ok(square) }
        })
    }

    /// `a*b - b*a`.
    pub fn commutator(&self, a: &Polynomial, b: &Polynomial) -> Result<Polynomial> {
        self.commutator_within(a, b, Control::unlimited())
    }

    /// The same, within limits.
    pub(crate) fn commutator_within(&self, a: &Polynomial, b: &Polynomial, control: &Control) -> Result<Polynomial> {
        Ok(self.sub(&self.multiply_within(a, b, control)?, &self.multiply_within(b, a, control)?))
    }

    /// The image of `p` under the homomorphism into this algebra that takes the variables of `p` to the `images`.
    pub(crate) fn substitute(&self, images: &[Polynomial], p: &Polynomial, control: &Control) -> Result<Polynomial> {
        let mut terms = Vec::new();
        for Term { coefficient, monomial } in p.terms() {
            let mut product = self.scale(coefficient, &self.unit(monomial.component()));
            for variable in monomial.support().rev() {
                let (image, exponent) = (&images[variable], monomial.exponents()[variable]);
                // One factor at a time beats squaring for a short sum.
                let (factor, times) = if image.terms().len() > 1 {
                    (image.clone(), exponent)
                } else {
                    (self.power_within(image, exponent, control)?, 1)
                };
                for _ in 0..times {
                    product = self.multiply_within(&factor, &product, control)?;
                }
            }
            terms.extend(product.into_terms());
        }
        Ok(self.collect(terms))
    }
}

/// `p` with the exponents of `shift` added to all its monomials, which keeps their order.
fn shifted(shift: &Monomial, p: &Polynomial) -> Result<Polynomial> {
    let mut terms = Vec::with_capacity(p.terms().len());
    for term in p.terms() {
        let monomial = term.monomial.times(shift);
        monomial.check_size()?;
        terms.push(Term::new(term.coefficient.clone(), monomial));
    }
    Ok(Polynomial::from_sorted(terms))
}
