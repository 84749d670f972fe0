//! Textbook division and Buchberger's criterion, over a field and under a well-order. Short rather than fast.

use super::{Check, require};
use crate::{Algebra, Control, Monomial, Polynomial, Result};
use rustc_hash::FxHashMap;

/// The leading monomial of an element that is not zero.
pub(super) fn lead(p: &Polynomial) -> &Monomial {
    &p.terms()[0].monomial
}

/// A monomial as a message names it.
pub(super) fn shown(algebra: &Algebra, monomial: &Monomial) -> String {
    match monomial.component() {
        0 => monomial.format(algebra.names()),
        component => format!("{} in component {}", monomial.format(algebra.names()), component + 1),
    }
}

/// `monomial * p`, a variable at a time where it does not commute with `p`, so that limits are seen.
pub(super) fn times(algebra: &Algebra, monomial: &Monomial, p: &Polynomial, control: &Control) -> Result<Polynomial> {
    let (presentation, mut product) = (algebra.presentation(), p.clone());
    for variable in monomial.support().rev() {
        let passes = |m: &Monomial| m.support().all(|other| other >= variable || presentation.commute(other, variable));
        if presentation.action(variable).is_none() && product.terms().iter().all(|term| passes(&term.monomial)) {
            let power = Monomial::power(algebra.variables(), variable, monomial.exponents()[variable]);
            product = algebra.map_monomials(&product, |m| Some(m.times(&power)));
            product.terms().iter().try_for_each(|term| term.monomial.check_size())?;
            continue;
        }
        for _ in 0..monomial.exponents()[variable] {
            control.check()?;
            product = algebra.variable_times(variable, &product)?;
        }
    }
    Ok(product)
}

/// `p` less the multiple of the monic `pivot` that cancels its term there. `None` if it has no such term.
pub(super) fn cancelled(algebra: &Algebra, p: Polynomial, pivot: &Polynomial) -> Option<Polynomial> {
    let term = p.terms().iter().find(|term| term.monomial == *lead(pivot))?;
    let factor = algebra.domain().neg(&term.coefficient);
    Some(algebra.add_scaled(p, &factor, pivot))
}

/// A set of elements that are not zero, to divide by.
pub(super) struct Divisors<'a> {
    algebra: &'a Algebra,
    elements: &'a [Polynomial],
    /// One element for each minimal leading monomial.
    minimal: Vec<usize>,
    /// Monic multiples, by their leading monomials.
    multiples: FxHashMap<Monomial, Polynomial>,
    control: &'a Control,
}

impl<'a> Divisors<'a> {
    pub(super) fn new(algebra: &'a Algebra, elements: &'a [Polynomial], control: &'a Control) -> Self {
        let hides = |j: usize, i: usize| {
            lead(&elements[j]).divides(lead(&elements[i])) && (j < i || lead(&elements[j]) != lead(&elements[i]))
        };
        let minimal = (0..elements.len()).filter(|&i| !(0..elements.len()).any(|j| hides(j, i))).collect();
        Self { algebra, elements, minimal, multiples: FxHashMap::default(), control }
    }

    /// The minimal leading monomials.
    pub(super) fn leads(&self) -> impl Iterator<Item = &'a Monomial> {
        self.minimal.iter().map(|&index| lead(&self.elements[index]))
    }

    fn multiple(&self, index: usize, at: &Monomial) -> Result<Polynomial> {
        let element = &self.elements[index];
        Ok(self.algebra.monic(times(self.algebra, &at.quotient(lead(element)), element, self.control)?))
    }

    /// Cancels leading terms for as long as one is divisible.
    pub(super) fn remainder(&mut self, mut p: Polynomial) -> Result<Polynomial> {
        while let Some(top) = p.leading_monomial().cloned() {
            self.control.check()?;
            if !self.multiples.contains_key(&top) {
                let Some(&index) = self.minimal.iter().find(|&&i| lead(&self.elements[i]).divides(&top)) else { break };
                self.multiples.insert(top.clone(), self.multiple(index, &top)?);
            }
            p = cancelled(self.algebra, p, &self.multiples[&top]).expect("both lead with the same monomial");
        }
        Ok(p)
    }

    /// Requires `p`, which `name` describes, to reduce to zero.
    pub(super) fn require_zero(&mut self, p: Polynomial, name: impl FnOnce() -> String) -> Check {
        let rest = self.remainder(p)?;
        let left = || shown(self.algebra, lead(&rest));
        require(rest.is_zero(), || format!("{} does not reduce to zero: a term at {} is left", name(), left()))
    }

    /// Requires the set to be a Gröbner basis of the left or two-sided submodule that it generates. `numbers` are
    /// those by which messages call the elements.
    pub(super) fn require_groebner(&mut self, two_sided: bool, numbers: &dyn Fn(usize) -> usize) -> Check {
        let (algebra, elements, minimal) = (self.algebra, self.elements, self.minimal.clone());
        for (position, &i) in minimal.iter().enumerate() {
            self.control.report(|now| (now.stage, now.pending) = ("checking pairs", minimal.len() - position))?;
            for &j in &minimal[..position] {
                let (a, b) = (lead(&elements[i]), lead(&elements[j]));
                let lcm = a.lcm(b);
                // The chain criterion, by induction on the least common multiple.
                let links = |c: &Monomial| c.divides(&lcm) && a.lcm(c) != lcm && b.lcm(c) != lcm;
                if a.component() == b.component() && !self.leads().any(links) {
                    let difference = algebra.sub(&self.multiple(i, &lcm)?, &self.multiple(j, &lcm)?);
                    let name = || format!("the S-polynomial of elements {} and {}", numbers(j), numbers(i));
                    self.require_zero(difference, name)?;
                }
            }
            for letter in algebra.letters().iter().filter(|_| two_sided) {
                let name = || format!("the commutator of element {} with {}", numbers(i), algebra.format(letter));
                self.require_zero(algebra.commutator(&elements[i], letter)?, name)?;
            }
        }
        let mut others = (0..elements.len()).filter(|index| !minimal.contains(index));
        others.try_for_each(|i| self.require_zero(elements[i].clone(), || format!("element {}", numbers(i))))
    }
}
