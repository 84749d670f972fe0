//! What an engine counts.

use crate::Polynomial;

/// What an engine did. The matrix engine has the last five fields, and counts its zero rows as reductions to zero.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Statistics {
    /// Non-multiplicative prolongations treated.
    pub prolongations: u64,
    /// Critical pairs treated, which replace prolongations once these far outnumber the Gröbner basis.
    pub pairs: u64,
    /// How often each of C1 to C4 was the first to dismiss a prolongation or pair.
    pub criteria: [u64; 4],
    /// Prolongations dismissed by known syzygies.
    pub syzygy_criterion: u64,
    /// Candidates dismissed by the Hilbert function.
    pub hilbert_criterion: u64,
    /// Reductions that ended in zero.
    pub zero_reductions: u64,
    /// Bits of the largest coefficient of a generator. Like the next two, it is taken with denominators cleared.
    pub input_bits: usize,
    /// Bits of the largest coefficient of any remainder.
    pub intermediate_bits: usize,
    /// Bits of the largest coefficient of the result.
    pub output_bits: usize,
    /// Matrices reduced for the first prime.
    pub matrices: usize,
    /// Their rows to reduce.
    pub rows: usize,
    /// Rows and columns of the widest.
    pub largest_matrix: (usize, usize),
    /// Primes used; 0 for the generic engine.
    pub primes: usize,
}

/// Raises `record` to the size of the largest coefficient of `p`.
pub(super) fn note_bits(record: &mut usize, p: &Polynomial) {
    *record = p.terms().iter().fold(*record, |most, term| most.max(term.coefficient.bits()));
}
