//! Commutative polynomials over ZZ or GF(p): the numerators and denominators of rational functions.
//!
//! Terms are kept in descending lexicographic order with no zero coefficient, and modulo p the coefficients lie in
//! `0..p`, so equal polynomials are equal data. Exponents have 64 bits because a twist such as `q^(i*j)` multiplies two
//! exponents of the algebra.

mod gcd;
mod product;
#[cfg(test)]
mod tests;
mod zippel;

use std::cmp::Ordering;

use dashu_base::{BitTest, Gcd, UnsignedAbs};
use dashu_int::{IBig, UBig};

use super::by_squaring;
use super::finite::{FiniteField, WordField};

/// A sparse polynomial in at least one variable.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Sparse {
    variables: usize,
    /// A prime, or 0 for the integers.
    modulus: u64,
    /// One row of `variables` entries for each term.
    exponents: Vec<u64>,
    coefficients: Vec<IBig>,
}

/// The least non-negative residue of `a`.
pub(crate) fn residue(a: &IBig, modulus: u64) -> u64 {
    let rest = a % i128::from(modulus);
    (if rest < 0 { rest + i128::from(modulus) } else { rest }) as u64
}

/// The non-negative gcd, also of two zeros.
pub(crate) fn integer_gcd(a: &IBig, b: &IBig) -> IBig {
    if a.is_zero() { b.unsigned_abs().into() } else { a.gcd(b).into() }
}

impl Sparse {
    pub(crate) fn zero(variables: usize, modulus: u64) -> Self {
        Self { variables, modulus, exponents: Vec::new(), coefficients: Vec::new() }
    }

    /// The zero of the same ring.
    pub(crate) fn empty(&self) -> Self {
        Self::zero(self.variables, self.modulus)
    }

    /// A constant of the same ring.
    pub(crate) fn constant(&self, value: IBig) -> Self {
        let mut result = self.empty();
        result.push(std::iter::repeat_n(0, self.variables), value);
        result
    }

    pub(crate) fn one(&self) -> Self {
        self.constant(IBig::ONE)
    }

    /// A variable of the same ring.
    pub(crate) fn variable(&self, index: usize) -> Self {
        let mut result = self.one();
        result.exponents[index] = 1;
        result
    }

    /// The sum of terms in any order, in the same ring.
    pub(crate) fn collect(&self, terms: impl IntoIterator<Item = (Vec<u64>, IBig)>) -> Self {
        let mut terms: Vec<_> = terms.into_iter().collect();
        terms.sort_by(|a, b| b.0.cmp(&a.0));
        let mut result = self.empty();
        for run in terms.chunk_by(|a, b| a.0 == b.0) {
            result.push(run[0].0.iter().copied(), run.iter().map(|term| &term.1).sum());
        }
        result
    }

    /// Appends a term that is smaller than all the others, unless it vanishes.
    fn push(&mut self, exponents: impl IntoIterator<Item = u64>, coefficient: IBig) {
        let coefficient = if self.modulus == 0 { coefficient } else { residue(&coefficient, self.modulus).into() };
        if !coefficient.is_zero() {
            self.exponents.extend(exponents);
            self.coefficients.push(coefficient);
        }
    }

    pub(crate) fn modulus(&self) -> u64 {
        self.modulus
    }

    pub(crate) fn len(&self) -> usize {
        self.coefficients.len()
    }

    pub(crate) fn terms(&self) -> impl DoubleEndedIterator<Item = (&[u64], &IBig)> {
        self.exponents.chunks_exact(self.variables).zip(&self.coefficients)
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.coefficients.is_empty()
    }

    pub(crate) fn is_constant(&self) -> bool {
        self.exponents.iter().take(self.variables).all(|&e| e == 0)
    }

    pub(crate) fn is_one(&self) -> bool {
        self.len() == 1 && self.coefficients[0].is_one() && self.is_constant()
    }

    /// The first coefficient of a non-zero polynomial.
    pub(crate) fn leading(&self) -> &IBig {
        &self.coefficients[0]
    }

    /// The degree in each variable.
    pub(crate) fn degrees(&self) -> Vec<u64> {
        self.fold_exponents(0, u64::max)
    }

    fn fold_exponents(&self, start: u64, combine: impl Fn(u64, u64) -> u64) -> Vec<u64> {
        let mut result = vec![start; self.variables];
        for row in self.exponents.chunks_exact(self.variables) {
            result.iter_mut().zip(row).for_each(|(r, &e)| *r = combine(*r, e));
        }
        result
    }

    /// The bits of the largest coefficient.
    pub(crate) fn height(&self) -> usize {
        self.coefficients.iter().map(BitTest::bit_len).max().unwrap_or(0)
    }

    /// A measure of size: the bits of the coefficients, and one for each degree, as a dense image would take.
    pub(crate) fn bits(&self) -> usize {
        let degree = self.degrees().into_iter().fold(0, u64::saturating_add);
        let coefficients: usize = self.coefficients.iter().map(|c| c.bit_len() + 1).sum();
        coefficients.saturating_add(degree.try_into().unwrap_or(usize::MAX))
    }

    /// The image of each coefficient, in the ring with the given modulus.
    pub(crate) fn map(&self, modulus: u64, image: impl Fn(&IBig) -> IBig) -> Self {
        let mut result = Self::zero(self.variables, modulus);
        result.exponents.reserve(self.exponents.len());
        result.coefficients.reserve(self.len());
        self.terms().for_each(|(exponents, c)| result.push(exponents.iter().copied(), image(c)));
        result
    }

    pub(crate) fn negate(&self) -> Self {
        self.map(self.modulus, |c| -c)
    }

    pub(crate) fn scale(&self, factor: &IBig) -> Self {
        if factor.is_one() { self.clone() } else { self.map(self.modulus, |c| c * factor) }
    }

    /// The quotient by a constant that divides every coefficient.
    pub(crate) fn unscale(self, divisor: &IBig) -> Self {
        match self.modulus {
            _ if divisor.is_one() => self,
            0 => self.map(0, |c| c / divisor),
            p => self.scale(&WordField::new(p).invert(residue(divisor, p)).into()),
        }
    }

    /// The constant to divide by for the normal associate: positive over ZZ, monic over GF(p).
    pub(crate) fn unit(&self) -> IBig {
        match self.coefficients.first() {
            None => IBig::ONE,
            Some(c) if self.modulus == 0 => c.signum(),
            Some(c) => c.clone(),
        }
    }

    /// The gcd of `start` and the coefficients; 1 over GF(p).
    fn content_with(&self, mut gcd: IBig) -> IBig {
        if self.modulus != 0 {
            return IBig::ONE;
        }
        for c in &self.coefficients {
            if gcd.is_one() {
                break;
            }
            gcd = integer_gcd(&gcd, c);
        }
        gcd
    }

    /// The constant that leaves a primitive, normal polynomial when divided out.
    pub(crate) fn content(&self) -> IBig {
        self.content_with(IBig::ZERO) * self.unit()
    }

    pub(crate) fn primitive(self) -> Self {
        let content = self.content();
        if content.is_zero() { self } else { self.unscale(&content) }
    }

    pub(crate) fn add(&self, other: &Self) -> Self {
        let mut sum = self.empty();
        sum.exponents.reserve(self.exponents.len().max(other.exponents.len()));
        sum.coefficients.reserve(self.len().max(other.len()));
        let (mut left, mut right) = (self.terms().peekable(), other.terms().peekable());
        while let (Some(&(a, x)), Some(&(b, y))) = (left.peek(), right.peek()) {
            let order = a.cmp(b);
            match order {
                Ordering::Greater => sum.push(a.iter().copied(), x.clone()),
                Ordering::Less => sum.push(b.iter().copied(), y.clone()),
                Ordering::Equal => sum.push(a.iter().copied(), x + y),
            }
            left.next_if(|_| order.is_ge());
            right.next_if(|_| order.is_le());
        }
        left.chain(right).for_each(|(exponents, c)| sum.push(exponents.iter().copied(), c.clone()));
        sum
    }

    pub(crate) fn subtract(&self, other: &Self) -> Self {
        self.add(&other.negate())
    }

    pub(crate) fn power(&self, exponent: u64) -> Self {
        by_squaring(self.one(), self, exponent, Self::multiply)
    }

    /// With `apply` made of each exponent and that of the same variable in `monomial`.
    pub(crate) fn shift(mut self, monomial: &[u64], apply: impl Fn(u64, u64) -> u64) -> Self {
        if monomial.iter().any(|&e| e > 0) {
            self.exponents.iter_mut().zip(monomial.iter().cycle()).for_each(|(e, &by)| *e = apply(*e, by));
        }
        self
    }

    pub(crate) fn derivative(&self, variable: usize) -> Self {
        let mut result = self.empty();
        for (exponents, c) in self.terms().filter(|(exponents, _)| exponents[variable] > 0) {
            let lowered = exponents.iter().enumerate().map(|(i, &e)| e - u64::from(i == variable));
            result.push(lowered, c * UBig::from(exponents[variable]));
        }
        result
    }

    /// The non-zero coefficients as a polynomial in one variable, each with its degree, the highest first.
    pub(crate) fn coefficients_in(&self, variable: usize) -> Vec<(u64, Self)> {
        let mut parts = std::collections::BTreeMap::new();
        for (exponents, c) in self.terms() {
            let rest = exponents.iter().enumerate().map(|(i, &e)| if i == variable { 0 } else { e });
            parts.entry(exponents[variable]).or_insert_with(|| self.empty()).push(rest, c.clone());
        }
        parts.into_iter().rev().collect()
    }

    /// The coefficients modulo a prime, zeros included.
    fn residues(&self, prime: u64) -> Vec<u64> {
        self.coefficients.iter().map(|c| residue(c, prime)).collect()
    }

    /// Multiplies each entry of `values` by the matching term's power of one variable, at `x`.
    fn weigh<F: FiniteField>(&self, field: &F, values: &mut [u64], variable: usize, x: u64) {
        let mut powers = vec![1];
        for (value, &e) in values.iter_mut().zip(self.exponents.iter().skip(variable).step_by(self.variables)) {
            while powers.len() as u64 <= e.min(4 * self.len() as u64) {
                powers.push(field.multiply(powers[powers.len() - 1], x));
            }
            if e > 0 {
                *value = field.multiply(*value, powers.get(e as usize).copied().unwrap_or_else(|| field.power(x, e)));
            }
        }
    }

    /// The value at a point modulo a prime.
    pub(crate) fn evaluate(&self, field: &WordField, point: &[u64]) -> u64 {
        let mut values = self.residues(field.prime());
        point.iter().enumerate().for_each(|(variable, &x)| self.weigh(field, &mut values, variable, x));
        values.into_iter().fold(0, |sum, value| field.add(sum, value))
    }

    /// The dense image modulo a prime of a polynomial in one variable.
    pub(crate) fn dense_image(&self, prime: u64) -> Vec<u64> {
        let mut image = vec![0; self.degrees()[0] as usize + 1];
        self.terms().for_each(|(exponents, c)| image[exponents[0] as usize] = residue(c, prime));
        super::dense::trimmed(image)
    }

    /// The residue of least magnitude.
    pub(crate) fn least_residue(a: &IBig, modulus: &IBig) -> IBig {
        let rest = a % modulus;
        let wraps = (&rest * 2) / modulus;
        rest - wraps * modulus
    }

    /// The polynomial of least height that is `self` modulo `modulus` and `image` modulo its prime.
    pub(crate) fn chinese_remainder(&self, modulus: &IBig, image: &Self) -> Self {
        let p = image.modulus;
        let step = image.subtract(&self.map(p, IBig::clone)).unscale(modulus);
        self.add(&step.map(0, |c| if *c > IBig::from(p / 2) { c - p } else { c.clone() } * modulus))
    }
}
