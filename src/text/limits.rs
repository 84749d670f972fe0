//! The limits on input. Each is far above real use, and `docs/problem-file.md` states it.

/// Brackets and exponents inside one another.
pub(crate) const MAX_NESTING: usize = 200;
/// An exponent as it is written, and the exponent of a variable in an expanded expression.
pub(crate) const MAX_WRITTEN_EXPONENT: u32 = 1_000_000_000;
/// The numerator and denominator of one computed number together: about 2.5 million digits.
pub(crate) const MAX_NUMBER_BITS: usize = 1 << 23;
/// One coefficient that involves parameters.
pub(crate) const MAX_COEFFICIENT_BITS: usize = 1 << 28;
/// The terms of an expanded product.
pub(crate) const MAX_TERMS: usize = 10_000_000;
/// The products of two terms that expanding one expression may take. A long coefficient counts as several terms.
pub(crate) const MAX_EXPANSION_WORK: u64 = 200_000_000;
/// The letters that are written while one relation is expanded and put in order.
pub(crate) const MAX_RELATION_LETTERS: usize = 10_000_000;
/// The variables of an algebra, and the parameters of its coefficients.
pub(crate) const MAX_VARIABLES: usize = 10_000;
/// The variables of a member of a family that is given by its size.
pub(crate) const MAX_FAMILY_VARIABLES: usize = 400;
/// The files, families and tensor factors that make up one algebra.
pub(crate) const MAX_ALGEBRA_PARTS: usize = 64;
/// The size of a file.
pub(crate) const MAX_FILE_BYTES: u64 = 1 << 30;
