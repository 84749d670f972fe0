//! The coefficients of rows. A row stands for all its scalar multiples, so it needs no denominators.

use crate::coefficient::{DomainKind, PrimeField};
use crate::{Domain, Scalar};
use dashu_base::{BitTest, Gcd};
use dashu_int::{IBig, UBig};

/// Evaluates the body with the fastest [`Numbers`] for a field.
macro_rules! with_numbers {
    ($domain:expr, |$numbers:ident| $body:expr) => {
        match $domain.kind() {
            DomainKind::Rationals => {
                let $numbers = numbers::Integers;
                $body
            }
            _ => {
                let $numbers = numbers::Scalars($domain.clone());
                $body
            }
        }
    };
}
pub(super) use with_numbers;

pub(super) trait Numbers: Clone + Sync {
    type Value: Clone + PartialEq + Send + Sync;
    const ZERO: Self::Value;

    /// Some multiple of a row of scalars.
    fn import(&self, row: Vec<Scalar>) -> Vec<Self::Value>;
    fn export(&self, value: &Self::Value) -> Scalar;
    fn bits(value: &Self::Value) -> usize;
    /// The smallest multiple of a row.
    fn normalised(&self, row: Vec<Self::Value>) -> Vec<Self::Value>;
    /// `(a, b)` with `a*entry = b*lead`, where `a` is small, and `None` for 1.
    fn multipliers(&self, entry: Self::Value, lead: &Self::Value) -> (Option<Self::Value>, Self::Value);
    fn product(&self, a: &Self::Value, b: &Self::Value) -> Self::Value;
    /// Subtracts `factor` times the `values` from the cells at `columns`.
    fn subtract(&self, cells: &mut [Self::Value], factor: &Self::Value, columns: &[u32], values: &[Self::Value]);
}

/// For QQ.
#[derive(Clone)]
pub(super) struct Integers;

impl Numbers for Integers {
    type Value = IBig;
    const ZERO: IBig = IBig::ZERO;

    fn import(&self, row: Vec<Scalar>) -> Vec<IBig> {
        let fractions: Vec<_> = row.iter().filter_map(Scalar::to_rational).map(|c| c.into_parts()).collect();
        let mut common = UBig::ONE;
        for (_, denominator) in fractions.iter().filter(|fraction| !fraction.1.is_one()) {
            common *= denominator / (&common).gcd(denominator);
        }
        let cleared = |(top, bottom): (IBig, UBig)| if bottom == common { top } else { top * (&common / bottom) };
        fractions.into_iter().map(cleared).collect()
    }

    fn export(&self, value: &IBig) -> Scalar {
        Scalar::from_rational(value.clone().into())
    }

    fn bits(value: &IBig) -> usize {
        value.bit_len()
    }

    fn normalised(&self, row: Vec<IBig>) -> Vec<IBig> {
        let mut content = UBig::ZERO;
        for value in &row {
            content = value.gcd(content.as_ibig());
            if content.is_one() {
                return row;
            }
        }
        row.into_iter().map(|value| value / content.as_ibig()).collect()
    }

    fn multipliers(&self, entry: IBig, lead: &IBig) -> (Option<IBig>, IBig) {
        let common = (&entry).gcd(lead) * lead.sign();
        (Some(lead / &common).filter(|a| !a.is_one()), entry / common)
    }

    fn product(&self, a: &IBig, b: &IBig) -> IBig {
        a * b
    }

    fn subtract(&self, cells: &mut [IBig], factor: &IBig, columns: &[u32], values: &[IBig]) {
        columns.iter().zip(values).for_each(|(&column, value)| cells[column as usize] -= factor * value);
    }
}

/// For a prime field. Rows are monic.
#[derive(Clone)]
pub(super) struct Residues(PrimeField);

impl Residues {
    pub(super) fn new(prime: u64) -> Self {
        Self(PrimeField(prime))
    }
}

impl Numbers for Residues {
    type Value = u64;
    const ZERO: u64 = 0;

    fn import(&self, row: Vec<Scalar>) -> Vec<u64> {
        self.normalised(row.iter().map(Scalar::residue).collect())
    }

    fn export(&self, value: &u64) -> Scalar {
        Scalar::from_residue(*value)
    }

    fn bits(_: &u64) -> usize {
        64
    }

    fn normalised(&self, row: Vec<u64>) -> Vec<u64> {
        let Some(inverse) = row.first().filter(|&&lead| lead != 1).map(|&lead| self.0.inverse(lead)) else {
            return row;
        };
        row.into_iter().map(|value| self.0.product(value, inverse)).collect()
    }

    fn multipliers(&self, entry: u64, _: &u64) -> (Option<u64>, u64) {
        (None, entry)
    }

    fn product(&self, a: &u64, b: &u64) -> u64 {
        self.0.product(*a, *b)
    }

    /// By Shoup's product: the quotient that is estimated beforehand is at most one too small.
    fn subtract(&self, cells: &mut [u64], factor: &u64, columns: &[u32], values: &[u64]) {
        let (prime, factor) = (u128::from(self.0.0), u128::from(self.0.negation(*factor)));
        let ratio = ((factor << 64) / prime) as u64;
        for (&column, &value) in columns.iter().zip(values) {
            let quotient = (u128::from(ratio) * u128::from(value)) >> 64;
            let sum = factor * u128::from(value) - quotient * prime + u128::from(cells[column as usize]);
            let sum = sum.min(sum.wrapping_sub(prime));
            cells[column as usize] = sum.min(sum.wrapping_sub(prime)) as u64;
        }
    }
}

/// For any field. Rows over rational functions hold polynomials.
#[derive(Clone)]
pub(super) struct Scalars(pub(super) Domain);

impl Numbers for Scalars {
    type Value = Scalar;
    const ZERO: Scalar = Scalar::ZERO;

    fn import(&self, row: Vec<Scalar>) -> Vec<Scalar> {
        self.normalised(row)
    }

    fn export(&self, value: &Scalar) -> Scalar {
        value.clone()
    }

    fn bits(value: &Scalar) -> usize {
        value.bits()
    }

    fn normalised(&self, row: Vec<Scalar>) -> Vec<Scalar> {
        match self.0.content(&row).or_else(|| row.first().cloned()).filter(|content| !content.is_one()) {
            Some(content) => row.iter().filter_map(|value| self.0.divide(value, &content)).collect(),
            None => row,
        }
    }

    fn multipliers(&self, entry: Scalar, lead: &Scalar) -> (Option<Scalar>, Scalar) {
        let quotient = self.0.divide(&entry, lead).expect("a leading coefficient is not zero");
        if self.0.kind() != DomainKind::RationalFunctions {
            return (None, quotient);
        }
        let (numerator, denominator) = self.0.fraction(&quotient);
        (Some(denominator).filter(|a| !a.is_one()), numerator)
    }

    fn product(&self, a: &Scalar, b: &Scalar) -> Scalar {
        self.0.mul(a, b)
    }

    fn subtract(&self, cells: &mut [Scalar], factor: &Scalar, columns: &[u32], values: &[Scalar]) {
        for (&column, value) in columns.iter().zip(values) {
            let cell = &mut cells[column as usize];
            *cell = self.0.sub(cell, &self.0.mul(factor, value));
        }
    }
}
