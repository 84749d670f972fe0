//! Monomials. An ideal is a submodule of rank one, so every monomial carries a component.

use super::storage::Exponents;
use crate::{Error, Result};
use std::fmt::Write;

/// The largest exponent in any result. The sum of two still fits in 32 bits, so one check after a product suffices.
pub(crate) const MAX_EXPONENT: u32 = (1 << 31) - 1;

/// A standard monomial, in one component of a free module.
///
/// The derived `Ord` is lexicographic and serves for sorted containers; an [`Order`](crate::Order) compares terms.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Monomial {
    exponents: Exponents,
    component: u32,
}

impl Monomial {
    /// The monomial with these exponents, in component 0.
    pub fn new(exponents: impl IntoIterator<Item = u32>) -> Self {
        Self { exponents: exponents.into_iter().collect(), component: 0 }
    }

    /// The monomial 1 in `variables` variables.
    pub fn one(variables: usize) -> Self {
        Self::new(std::iter::repeat_n(0, variables))
    }

    /// The variable at `index`, of `variables`.
    pub(crate) fn variable(variables: usize, index: usize) -> Self {
        Self::power(variables, index, 1)
    }

    /// A power of the variable at `index`, of `variables`.
    pub(crate) fn power(variables: usize, index: usize, exponent: u32) -> Self {
        Self::new((0..variables).map(|i| if i == index { exponent } else { 0 }))
    }

    /// All monomials of at most this degree in the `chosen` of so many `variables`, by degree. `None` if there are more
    /// than `most`.
    pub(crate) fn up_to_degree(variables: usize, chosen: &[usize], degree: u64, most: usize) -> Option<Vec<Self>> {
        let count = (1..=chosen.len()).fold(1.0, |count, i| count * (degree as f64 + i as f64) / i as f64);
        if count > most as f64 {
            return None;
        }
        // Each monomial is kept with the place of its last variable, from which on it may still grow.
        let (mut all, mut next) = (vec![(Self::one(variables), 0)], 0);
        while let Some((monomial, last)) = all.get(next).filter(|entry| entry.0.degree() < degree).cloned() {
            all.extend((last..chosen.len()).map(|place| (monomial.times_variable(chosen[place]), place)));
            next += 1;
        }
        Some(all.into_iter().map(|entry| entry.0).collect())
    }

    /// One exponent for each variable.
    pub fn exponents(&self) -> &[u32] {
        &self.exponents
    }

    /// The exponents, to change in place.
    pub(crate) fn exponents_mut(&mut self) -> &mut [u32] {
        &mut self.exponents
    }

    /// The component of the free module, from 0.
    pub fn component(&self) -> usize {
        self.component as usize
    }

    /// The same exponents in another component.
    pub fn in_component(self, component: usize) -> Self {
        Self { component: component as u32, ..self }
    }

    /// The total degree.
    pub fn degree(&self) -> u64 {
        self.exponents.iter().map(|&e| u64::from(e)).sum()
    }

    /// The scalar product of the exponents with `weights`.
    pub(crate) fn weighted_degree(&self, weights: &[i64]) -> i128 {
        self.exponents.iter().zip(weights).map(|(&e, &w)| i128::from(e) * i128::from(w)).sum()
    }

    /// Whether all exponents are zero.
    pub fn is_one(&self) -> bool {
        self.exponents.iter().all(|&e| e == 0)
    }

    /// The variables that occur, in ascending order of index.
    pub(crate) fn support(&self) -> impl DoubleEndedIterator<Item = usize> + '_ {
        (0..self.exponents.len()).filter(|&i| self.exponents[i] > 0)
    }

    /// Whether `other` is a multiple of this, in the same component.
    pub fn divides(&self, other: &Self) -> bool {
        self.component == other.component && self.exponents.iter().zip(other.exponents()).all(|(a, b)| a <= b)
    }

    /// Whether no variable occurs in both.
    pub(crate) fn is_coprime_to(&self, other: &Self) -> bool {
        self.exponents.iter().zip(other.exponents()).all(|(&a, &b)| a == 0 || b == 0)
    }

    fn combined(&self, other: &Self, component: u32, combine: impl Fn(u32, u32) -> u32) -> Self {
        let mut exponents = self.exponents.clone();
        exponents.iter_mut().zip(other.exponents()).for_each(|(a, &b)| *a = combine(*a, b));
        Self { exponents, component }
    }

    /// The sum of the exponents. At most one of the two lies outside component 0, and gives the component.
    pub(crate) fn times(&self, other: &Self) -> Self {
        self.combined(other, self.component.max(other.component), u32::saturating_add)
    }

    /// This monomial with the exponent of `variable` raised by one.
    pub fn times_variable(&self, variable: usize) -> Self {
        let mut product = self.clone();
        product.exponents[variable] = product.exponents[variable].saturating_add(1);
        product
    }

    /// This monomial with the exponent of `variable`, which occurs in it, lowered by one.
    pub(crate) fn over_variable(&self, variable: usize) -> Self {
        let mut quotient = self.clone();
        quotient.exponents[variable] -= 1;
        quotient
    }

    /// The difference of the exponents, cut off at zero, in component 0.
    pub(crate) fn quotient(&self, divisor: &Self) -> Self {
        self.combined(divisor, 0, u32::saturating_sub)
    }

    /// The least common multiple, in the component of `self`.
    pub(crate) fn lcm(&self, other: &Self) -> Self {
        self.combined(other, self.component, u32::max)
    }

    /// The exponents of the `kept` variables alone, as they are listed.
    pub(crate) fn on_variables(&self, kept: &[usize]) -> Self {
        Self::new(kept.iter().map(|&variable| self.exponents[variable])).in_component(self.component())
    }

    /// Fails if an exponent is past [`MAX_EXPONENT`].
    pub(crate) fn check_size(&self) -> Result<()> {
        if self.exponents.iter().any(|&e| e > MAX_EXPONENT) {
            return Err(Error::limit(format!("an exponent grew past the limit of {MAX_EXPONENT}")));
        }
        Ok(())
    }

    /// The exponents as text such as `x^2*Dx`, or `1`. The component is not shown.
    pub fn format(&self, names: &[String]) -> String {
        let mut text = String::new();
        self.write(names, &mut text);
        text
    }

    pub(crate) fn write(&self, names: &[String], text: &mut String) {
        let start = text.len();
        for (&exponent, name) in self.exponents.iter().zip(names).filter(|(e, _)| **e > 0) {
            if text.len() > start {
                text.push('*');
            }
            text.push_str(name);
            match exponent {
                1 => {}
                2..=9 => {
                    text.push('^');
                    text.push(char::from(b'0' + exponent as u8));
                }
                _ => drop(write!(text, "^{exponent}")),
            }
        }
        if text.len() == start {
            text.push('1');
        }
    }
}
