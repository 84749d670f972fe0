//! What the engine hands out: polynomials with residues as coefficients.

use crate::{Monomial, Polynomial, Scalar, Term};
use rayon::prelude::*;

/// Polynomials that share one list of monomials.
pub(crate) struct Image<C> {
    /// The monomials that occur, in no particular order.
    pub(crate) monomials: Vec<Monomial>,
    /// For each polynomial, indices into `monomials` from its largest term down, and their coefficients.
    pub(crate) rows: Vec<(Vec<u32>, Vec<C>)>,
}

impl Image<u64> {
    /// The polynomials, over the prime field of the residues.
    pub(crate) fn polynomials(&self) -> Vec<Polynomial> {
        let term = |(&m, &c): (&u32, &u64)| Term::new(Scalar::from_residue(c), self.monomials[m as usize].clone());
        self.rows
            .par_iter()
            .with_min_len(16)
            .map(|row| Polynomial::from_sorted(row.0.iter().zip(&row.1).map(term).collect()))
            .collect()
    }
}
