//! Polynomials on interned monomials, and the collection of like terms.

use super::field::Field;
use super::table::{Id, NONE};
use std::sync::Arc;

/// A polynomial on interned monomials, its leading term first. Cloning is cheap.
#[derive(Clone, Default)]
pub(super) struct Row<E> {
    pub(super) monomials: Arc<[Id]>,
    pub(super) coefficients: Arc<[E]>,
}

impl<E: Copy> Row<E> {
    pub(super) fn len(&self) -> usize {
        self.monomials.len()
    }

    pub(super) fn terms(&self) -> impl Iterator<Item = (Id, E)> + Clone + '_ {
        self.monomials.iter().copied().zip(self.coefficients.iter().copied())
    }

    pub(super) fn from_terms(terms: &[(Id, E)]) -> Self {
        Self { monomials: terms.iter().map(|t| t.0).collect(), coefficients: terms.iter().map(|t| t.1).collect() }
    }
}

/// A sum being collected, in the order in which its monomials first appear. Whether a monomial is new is hard to
/// predict, so nothing branches on it.
#[derive(Default)]
pub(super) struct Sum<E> {
    /// By monomial, its place in the sum. All are `NONE` between sums.
    places: Vec<u32>,
    monomials: Vec<Id>,
    /// Zero from `length` on.
    coefficients: Vec<E>,
    length: usize,
}

impl<E: Copy + Default + PartialEq> Sum<E> {
    pub(super) fn start(&mut self, monomials: usize, most_terms: usize) {
        self.places.resize(monomials, NONE);
        self.coefficients[..self.length].fill(E::default());
        self.length = 0;
        if self.monomials.len() < most_terms {
            self.monomials.resize(most_terms, NONE);
            self.coefficients.resize(most_terms, E::default());
        }
    }

    #[inline]
    pub(super) fn add<F: Field<Element = E>>(&mut self, field: &F, id: Id, coefficient: E) {
        let place = (self.places[id as usize] as usize).min(self.length);
        self.places[id as usize] = place as u32;
        self.length += usize::from(place == self.length);
        self.monomials[place] = id;
        self.coefficients[place] = field.add(self.coefficients[place], coefficient);
    }

    pub(super) fn finish(&mut self) {
        let mut kept = 0;
        for place in 0..self.length {
            let (id, coefficient) = (self.monomials[place], self.coefficients[place]);
            self.places[id as usize] = NONE;
            (self.monomials[kept], self.coefficients[kept]) = (id, coefficient);
            kept += usize::from(coefficient != E::default());
        }
        self.coefficients[kept..self.length].fill(E::default());
        self.length = kept;
    }

    pub(super) fn row(&self) -> Row<E> {
        Row { monomials: self.monomials[..self.length].into(), coefficients: self.coefficients[..self.length].into() }
    }

    pub(super) fn terms(&self) -> Vec<(Id, E)> {
        self.monomials[..self.length].iter().copied().zip(self.coefficients.iter().copied()).collect()
    }
}
