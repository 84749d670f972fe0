//! The prime fields GF(p) for p < 2^64.

use super::scalar::Repr;
use super::{DomainKind, Ring, Scalar, Written};
use dashu_base::{Sign, UnsignedAbs};
use dashu_int::UBig;
use dashu_ratio::RBig;

/// Arithmetic on least residues modulo the prime that it holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct PrimeField(pub(crate) u64);

impl PrimeField {
    pub(crate) fn sum(self, a: u64, b: u64) -> u64 {
        if a >= self.0 - b { a - (self.0 - b) } else { a + b }
    }

    pub(crate) fn negation(self, a: u64) -> u64 {
        if a == 0 { 0 } else { self.0 - a }
    }

    pub(crate) fn product(self, a: u64, b: u64) -> u64 {
        match a.checked_mul(b) {
            Some(product) => product % self.0,
            None => (u128::from(a) * u128::from(b) % u128::from(self.0)) as u64,
        }
    }

    /// The inverse, or zero for zero.
    pub(crate) fn inverse(self, a: u64) -> u64 {
        // Euclid's cofactors alternate in sign, so their magnitudes suffice.
        let (mut r, mut next_r, mut t, mut next_t, mut negative) = (self.0, a, 0, 1, true);
        while next_r != 0 {
            let q = r / next_r;
            (r, next_r, t, next_t, negative) = (next_r, r - q * next_r, next_t, t + q * next_t, !negative);
        }
        if negative { self.negation(t) } else { t }
    }

    /// The residue of a rational number, unless the prime divides its denominator.
    pub(crate) fn reduce(self, value: &RBig) -> Option<u64> {
        let denominator = value.denominator() % self.0;
        let magnitude = self.product(value.numerator().unsigned_abs() % self.0, self.inverse(denominator));
        (denominator != 0).then(|| if value.sign() == Sign::Negative { self.negation(magnitude) } else { magnitude })
    }
}

impl Ring for PrimeField {
    fn kind(&self) -> DomainKind {
        DomainKind::PrimeField(self.0)
    }

    fn name(&self) -> String {
        format!("GF({})", self.0)
    }

    fn characteristic(&self) -> UBig {
        self.0.into()
    }

    fn contains(&self, a: &Scalar) -> bool {
        matches!(a.0, Repr::Word(_)) && a.residue() < self.0
    }

    fn add(&self, a: &Scalar, b: &Scalar) -> Scalar {
        Scalar::from_residue(self.sum(a.residue(), b.residue()))
    }

    fn neg(&self, a: &Scalar) -> Scalar {
        Scalar::from_residue(self.negation(a.residue()))
    }

    fn mul(&self, a: &Scalar, b: &Scalar) -> Scalar {
        Scalar::from_residue(self.product(a.residue(), b.residue()))
    }

    fn divide(&self, a: &Scalar, b: &Scalar) -> Option<Scalar> {
        (!b.is_zero()).then(|| Scalar::from_residue(self.product(a.residue(), self.inverse(b.residue()))))
    }

    fn rational(&self, value: RBig) -> Option<Scalar> {
        self.reduce(&value).map(Scalar::from_residue)
    }

    fn write(&self, a: &Scalar) -> Written {
        let negative = a.residue() > self.0 / 2;
        Written { negative, magnitude: if negative { self.0 - a.residue() } else { a.residue() }.to_string() }
    }
}
