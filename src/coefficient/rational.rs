//! The field of rational numbers, with a fast path for integers of one word.

use super::scalar::Repr;
use super::{DomainKind, Ring, Scalar, Written};
use dashu_base::{Sign, UnsignedAbs};
use dashu_int::UBig;
use dashu_ratio::RBig;

pub(super) struct Rationals;

fn combine(a: &Scalar, b: &Scalar, word: fn(i64, i64) -> Option<i64>, big: fn(&RBig, &RBig) -> RBig) -> Scalar {
    if let (Repr::Word(a), Repr::Word(b)) = (&a.0, &b.0)
        && let Some(result) = word(*a, *b)
    {
        return Scalar(Repr::Word(result));
    }
    a.with_rational(|a| b.with_rational(|b| big(a, b))).flatten().map_or(Scalar::ZERO, Scalar::from_rational)
}

impl Ring for Rationals {
    fn kind(&self) -> DomainKind {
        DomainKind::Rationals
    }

    fn name(&self) -> String {
        "QQ".into()
    }

    fn characteristic(&self) -> UBig {
        UBig::ZERO
    }

    fn contains(&self, a: &Scalar) -> bool {
        a.is_constant()
    }

    fn add(&self, a: &Scalar, b: &Scalar) -> Scalar {
        combine(a, b, i64::checked_add, |a, b| a + b)
    }

    fn sub(&self, a: &Scalar, b: &Scalar) -> Scalar {
        combine(a, b, i64::checked_sub, |a, b| a - b)
    }

    fn neg(&self, a: &Scalar) -> Scalar {
        combine(&Scalar::ZERO, a, i64::checked_sub, |_, a| -a)
    }

    fn mul(&self, a: &Scalar, b: &Scalar) -> Scalar {
        // A square is in lowest terms already, and the gcd of long numbers costs far more than their product.
        combine(a, b, i64::checked_mul, |a, b| if std::ptr::eq(a, b) { a.sqr() } else { a * b })
    }

    fn divide(&self, a: &Scalar, b: &Scalar) -> Option<Scalar> {
        let exact = |a: i64, b: i64| a.checked_div(b).filter(|q| q * b == a);
        (!b.is_zero()).then(|| combine(a, b, exact, |a, b| a / b))
    }

    fn rational(&self, value: RBig) -> Option<Scalar> {
        Some(Scalar::from_rational(value))
    }

    fn write(&self, a: &Scalar) -> Written {
        let written = a.with_rational(|value| {
            let numerator = value.numerator().unsigned_abs();
            let magnitude = match value.denominator() {
                one if one.is_one() => numerator.to_string(),
                denominator => format!("{numerator}/{denominator}"),
            };
            (value.sign() == Sign::Negative, magnitude)
        });
        let (negative, magnitude) = written.unwrap_or_default();
        Written { negative, magnitude }
    }
}
