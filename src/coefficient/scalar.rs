//! Elements of coefficient domains, in a canonical form so that equal elements compare equal.

use super::Fraction;
use dashu_int::IBig;
use dashu_ratio::RBig;
use std::sync::Arc;

/// An element of a [`Domain`](crate::Domain), which does all arithmetic on it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Scalar(pub(super) Repr);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Repr {
    /// An integer that fits, or in a prime field the bits of the least residue.
    Word(i64),
    /// Any other rational number.
    Big(Arc<RBig>),
    /// An element in which a generator occurs.
    Fraction(Arc<Fraction>),
}

impl Scalar {
    /// Zero, in every domain.
    pub const ZERO: Self = Self(Repr::Word(0));
    /// One, in every domain.
    pub const ONE: Self = Self(Repr::Word(1));

    /// Whether this is zero.
    pub fn is_zero(&self) -> bool {
        matches!(self.0, Repr::Word(0))
    }

    /// Whether this is one.
    pub fn is_one(&self) -> bool {
        matches!(self.0, Repr::Word(1))
    }

    /// The element of a prime field with this least residue.
    pub(crate) fn from_residue(residue: u64) -> Self {
        Self(Repr::Word(residue as i64))
    }

    /// The least residue of an element of a prime field.
    pub(crate) fn residue(&self) -> u64 {
        match self.0 {
            Repr::Word(bits) => bits as u64,
            _ => 0,
        }
    }

    /// The element of a domain of characteristic zero with this value.
    pub(crate) fn from_rational(value: RBig) -> Self {
        match i64::try_from(value.numerator()) {
            Ok(word) if value.denominator().is_one() => Self(Repr::Word(word)),
            _ => Self(Repr::Big(Arc::new(value))),
        }
    }

    /// The value of a constant of a domain of characteristic zero; `None` if it involves a generator.
    pub(crate) fn to_rational(&self) -> Option<RBig> {
        self.with_rational(RBig::clone)
    }

    /// The value of an element of ZZ, or the least non-negative residue of one of ZZ/n.
    pub(crate) fn to_integer(&self) -> IBig {
        self.with_rational(|value| value.numerator().clone()).unwrap_or_default()
    }

    /// Whether no generator of the domain occurs.
    pub(crate) fn is_constant(&self) -> bool {
        !matches!(self.0, Repr::Fraction(_))
    }

    /// Like [`to_rational`](Self::to_rational), without the copy.
    pub(crate) fn with_rational<T>(&self, read: impl FnOnce(&RBig) -> T) -> Option<T> {
        match &self.0 {
            Repr::Word(word) => Some(read(&RBig::from(IBig::from(*word)))),
            Repr::Big(value) => Some(read(value)),
            Repr::Fraction(_) => None,
        }
    }

    /// Roughly how many bits the element takes to write down.
    pub(crate) fn bits(&self) -> usize {
        use dashu_base::BitTest;
        match &self.0 {
            Repr::Word(word) => 64 - word.unsigned_abs().leading_zeros() as usize,
            Repr::Big(value) => value.numerator().bit_len() + value.denominator().bit_len(),
            Repr::Fraction(value) => value.numerator.bits().saturating_add(value.denominator.bits()),
        }
    }

    /// The same for the denominator, if that involves a generator.
    pub(crate) fn denominator_bits(&self) -> Option<usize> {
        match &self.0 {
            Repr::Fraction(value) if !value.denominator.is_constant() => Some(value.denominator.bits()),
            _ => None,
        }
    }
}
