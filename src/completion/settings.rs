//! What can be chosen in a completion, and what it counts.

use crate::Polynomial;

/// Which of the criteria C1 to C4 may dismiss a prolongation (Gerdt, *Involutive Algorithms*, section 4).
///
/// All are on by default. One that is on is still used only where it is sound.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Criteria {
    /// The two ancestors are coprime. For ideals of commutative rings over a field.
    pub c1: bool,
    /// The two ancestors meet at a proper divisor of the prolongation.
    pub c2: bool,
    /// A third element links the ancestors at proper divisors. Over fields.
    pub c3: bool,
    /// Another prolongation with the same leading monomial was treated and is linked to this one. Over fields.
    pub c4: bool,
}

impl Criteria {
    /// Every criterion.
    pub const ALL: Self = Self { c1: true, c2: true, c3: true, c4: true };
    /// No criterion: every prolongation is reduced.
    pub const NONE: Self = Self { c1: false, c2: false, c3: false, c4: false };
}

impl Default for Criteria {
    fn default() -> Self {
        Self::ALL
    }
}

/// A variant of the generic completion. All give the same basis.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum CompletionStrategy {
    /// Gerdt's InvolutiveBasis II.
    #[default]
    Gerdt,
    /// The variant of Binaei, Hashemi and Seiler: the syzygies found so far take the place of C3 and C4.
    Syzygy,
    /// For homogeneous input: a degree is left as soon as its cones hold as many monomials as the Hilbert function
    /// allows. That function comes from a first basis under degrevlex.
    HilbertDriven,
}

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
