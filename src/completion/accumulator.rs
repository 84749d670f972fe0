//! A polynomial under reduction: a dense array over numbered monomials, and a heap of those in use.
//!
//! Adding a row costs one multiplication and one addition for each term. Monomials are compared only when they first
//! appear.

use crate::{Algebra, Monomial, Polynomial, Scalar, Term};
use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

/// A polynomial whose monomials are given by their numbers.
pub(super) type Row = [(u32, Scalar)];

pub(super) struct Accumulator<'a> {
    algebra: &'a Algebra,
    monomials: IndexSet<Monomial, FxBuildHasher>,
    /// `Some` exactly for the monomials in the heap. The value may be zero.
    coefficients: Vec<Option<Scalar>>,
    heap: Vec<u32>,
}

impl<'a> Accumulator<'a> {
    pub(super) fn new(algebra: &'a Algebra) -> Self {
        Self { algebra, monomials: IndexSet::default(), coefficients: Vec::new(), heap: Vec::new() }
    }

    /// How many monomials have a number.
    pub(super) fn numbered(&self) -> usize {
        self.monomials.len()
    }

    pub(super) fn monomial(&self, number: u32) -> &Monomial {
        &self.monomials[number as usize]
    }

    pub(super) fn row(&mut self, terms: impl IntoIterator<Item = Term>) -> Vec<(u32, Scalar)> {
        let number = |term: Term| (self.monomials.insert_full(term.monomial).0 as u32, term.coefficient);
        let row = terms.into_iter().map(number).collect();
        self.coefficients.resize(self.monomials.len(), None);
        row
    }

    pub(super) fn polynomial(&self, row: &Row) -> Polynomial {
        Polynomial::from_sorted(row.iter().map(|(at, c)| Term::new(c.clone(), self.monomial(*at).clone())).collect())
    }

    /// Adds `factor * row`.
    pub(super) fn add(&mut self, factor: &Scalar, row: &Row) {
        let domain = self.algebra.domain();
        for (number, coefficient) in row {
            let product = domain.mul(factor, coefficient);
            match &mut self.coefficients[*number as usize] {
                Some(sum) => *sum = domain.add(sum, &product),
                empty => {
                    *empty = Some(product);
                    self.heap.push(*number);
                    self.sift_up(self.heap.len() - 1);
                }
            }
        }
    }

    pub(super) fn coefficients(&self) -> impl Iterator<Item = &Scalar> {
        self.heap.iter().filter_map(|&number| self.coefficients[number as usize].as_ref())
    }

    pub(super) fn map_coefficients(&mut self, change: impl Fn(&Scalar) -> Scalar) {
        for &number in &self.heap {
            if let Some(coefficient) = self.coefficients[number as usize].as_mut().filter(|c| !c.is_zero()) {
                *coefficient = change(coefficient);
            }
        }
    }

    /// Takes out the leading term.
    pub(super) fn pop(&mut self) -> Option<(u32, Scalar)> {
        while !self.heap.is_empty() {
            let number = self.heap.swap_remove(0);
            self.sift_down();
            if let Some(coefficient) = self.coefficients[number as usize].take().filter(|c| !c.is_zero()) {
                return Some((number, coefficient));
            }
        }
        None
    }

    fn is_above(&self, a: usize, b: usize) -> bool {
        self.algebra.order().compare(self.monomial(self.heap[a]), self.monomial(self.heap[b])).is_gt()
    }

    fn sift_up(&mut self, mut at: usize) {
        while at > 0 && self.is_above(at, (at - 1) / 2) {
            self.heap.swap(at, (at - 1) / 2);
            at = (at - 1) / 2;
        }
    }

    /// The root came from the bottom and mostly belongs there, so it goes all the way down before it is compared.
    fn sift_down(&mut self) {
        let mut at = 0;
        while 2 * at + 1 < self.heap.len() {
            let left = 2 * at + 1;
            let child = left + usize::from(left + 1 < self.heap.len() && self.is_above(left + 1, left));
            self.heap.swap(at, child);
            at = child;
        }
        self.sift_up(at);
    }
}
