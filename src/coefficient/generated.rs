//! The domains with generators over QQ or GF(p): rational functions, polynomial rings and simple extensions.
//!
//! All three hold their elements as [`Fraction`]s, the last two with constant denominators. An element in which no
//! generator occurs is always the scalar of the base field instead, so constants cost no more than they do there.

use super::extension::Minimal;
use super::fraction::{Fraction, write_sum};
use super::multivariate::{Sparse, residue};
use super::scalar::Repr;
use super::{Domain, DomainKind, LinearEquations, PrimeField, Ring, Scalar, Written};
use crate::name::check_names;
use crate::{Error, Result};
use dashu_int::UBig;
use dashu_ratio::RBig;
use std::borrow::Cow;
use std::sync::Arc;

pub(super) enum Shape {
    Functions,
    Polynomials(Option<Box<dyn LinearEquations + Send + Sync>>),
    Extension(Minimal),
}

pub(crate) struct Generated {
    pub(super) base: Domain,
    names: Vec<String>,
    /// The zero of the ring of numerators.
    pub(crate) zero: Sparse,
    pub(super) shape: Shape,
}

impl Domain {
    /// The field of rational functions in the named generators over `base`, which is QQ or GF(p).
    pub fn rational_functions(base: &Self, names: &[impl AsRef<str>]) -> Result<Self> {
        Generated::new(base, names, Shape::Functions).map(Self::new)
    }

    /// The polynomial ring over QQ or GF(p). Its linear equations need a completion, so their solver is handed in.
    pub(crate) fn polynomial_arithmetic(
        base: &Self,
        names: &[impl AsRef<str>],
        solver: Option<Box<dyn LinearEquations + Send + Sync>>,
    ) -> Result<Self> {
        Generated::new(base, names, Shape::Polynomials(solver)).map(Self::new)
    }
}

impl Generated {
    pub(super) fn new(base: &Domain, names: &[impl AsRef<str>], shape: Shape) -> Result<Self> {
        let modulus = match base.kind() {
            DomainKind::Rationals => 0,
            DomainKind::PrimeField(p) => p,
            _ => return Err(Error::invalid(format!("generators can be adjoined to QQ or GF(p), but not to {base}"))),
        };
        let names: Vec<String> = names.iter().map(|name| name.as_ref().to_owned()).collect();
        check_names(&names)?;
        if names.is_empty() {
            return Err(Error::invalid(format!("name at least one generator to adjoin to {base}")));
        }
        Ok(Self { base: base.clone(), zero: Sparse::zero(names.len(), modulus), names, shape })
    }

    pub(crate) fn fraction<'a>(&self, a: &'a Scalar) -> Cow<'a, Fraction> {
        if let Repr::Fraction(fraction) = &a.0 {
            return Cow::Borrowed(fraction);
        }
        let value = if self.zero.modulus() == 0 { a.to_rational().unwrap_or_default() } else { a.residue().into() };
        let (top, bottom) = value.into_parts();
        Cow::Owned(Fraction { numerator: self.zero.constant(top), denominator: self.zero.constant(bottom.into()) })
    }

    /// The element with this value, which in an extension is reduced first.
    pub(crate) fn scalar(&self, fraction: Fraction) -> Scalar {
        let fraction = match &self.shape {
            Shape::Extension(minimal) => minimal.reduce(fraction),
            _ => fraction,
        };
        let (top, bottom) = (&fraction.numerator, &fraction.denominator);
        match self.zero.modulus() {
            _ if top.is_zero() => Scalar::ZERO,
            _ if !top.is_constant() || !bottom.is_constant() => Scalar(Repr::Fraction(Arc::new(fraction))),
            0 => Scalar::from_rational(RBig::from_parts_signed(top.leading().clone(), bottom.leading().clone())),
            p => Scalar::from_residue(residue(top.leading(), p)),
        }
    }

    pub(crate) fn polynomial(&self, f: Sparse) -> Scalar {
        self.scalar(Fraction::polynomial(f))
    }

    /// A polynomial with integer coefficients as a sum without parentheses.
    pub(super) fn write_sum(&self, a: &Scalar) -> Option<String> {
        let Repr::Fraction(a) = &a.0 else { return None };
        a.denominator.is_one().then(|| write_sum(&a.numerator, &self.names, false).1)
    }

    /// The residue of `a` at a point modulo a prime, unless its denominator vanishes there.
    pub(crate) fn residue_at(&self, a: &Scalar, field: &super::WordField, point: &[u64]) -> Option<u64> {
        let prime = PrimeField(field.prime());
        match &a.0 {
            Repr::Fraction(fraction) => {
                let bottom = Some(fraction.denominator.evaluate(field, point)).filter(|&value| value != 0)?;
                Some(prime.product(fraction.numerator.evaluate(field, point), prime.inverse(bottom)))
            }
            _ if self.zero.modulus() == 0 => a.with_rational(|value| prime.reduce(value))?,
            _ => Some(a.residue()),
        }
    }
}

impl Ring for Generated {
    fn kind(&self) -> DomainKind {
        match self.shape {
            Shape::Functions => DomainKind::RationalFunctions,
            Shape::Polynomials(_) => DomainKind::Polynomials,
            Shape::Extension(_) => DomainKind::Extension,
        }
    }

    fn name(&self) -> String {
        let (base, names) = (&self.base, self.names.join(","));
        match &self.shape {
            Shape::Functions => format!("{base}({names})"),
            Shape::Polynomials(_) => format!("{base}[{names}]"),
            Shape::Extension(Minimal(m)) => format!("{base}[{names}]/({})", write_sum(m, &self.names, false).1),
        }
    }

    fn characteristic(&self) -> UBig {
        self.zero.modulus().into()
    }

    fn contains(&self, a: &Scalar) -> bool {
        let Repr::Fraction(a) = &a.0 else { return self.base.ring().contains(a) };
        a.numerator.empty() == self.zero
            && (matches!(self.shape, Shape::Functions) || a.denominator.is_constant())
            && self.minimal().is_none_or(|minimal| a.numerator.degrees() < minimal.degrees())
    }

    fn add(&self, a: &Scalar, b: &Scalar) -> Scalar {
        match (a, b) {
            _ if a.is_constant() && b.is_constant() => self.base.add(a, b),
            (zero, other) | (other, zero) if zero.is_zero() => other.clone(),
            _ => self.scalar(self.fraction(a).add(&self.fraction(b))),
        }
    }

    fn neg(&self, a: &Scalar) -> Scalar {
        if a.is_constant() { self.base.neg(a) } else { self.scalar(self.fraction(a).negate()) }
    }

    fn mul(&self, a: &Scalar, b: &Scalar) -> Scalar {
        match (a, b) {
            _ if a.is_constant() && b.is_constant() => self.base.mul(a, b),
            _ if a.is_zero() || b.is_zero() => Scalar::ZERO,
            _ => self.scalar(self.fraction(a).multiply(&self.fraction(b))),
        }
    }

    fn divide(&self, a: &Scalar, b: &Scalar) -> Option<Scalar> {
        if b.is_constant() {
            return Some(self.mul(a, &self.base.inverse(b)?));
        } else if a.is_zero() {
            return Some(Scalar::ZERO);
        }
        let (a, b) = (self.fraction(a), self.fraction(b));
        let quotient = match &self.shape {
            Shape::Functions => a.divide(&b),
            Shape::Extension(minimal) => a.multiply(&minimal.invert(&b)),
            Shape::Polynomials(_) => {
                let top = a.numerator.divide(&b.numerator.clone().primitive())?.multiply(&b.denominator);
                Fraction::new(&top, &a.denominator.scale(&b.numerator.content()))
            }
        };
        Some(self.scalar(quotient))
    }

    fn rational(&self, value: RBig) -> Option<Scalar> {
        self.base.ring().rational(value)
    }

    fn write(&self, a: &Scalar) -> Written {
        if a.is_constant() { self.base.ring().write(a) } else { self.fraction(a).write(&self.names) }
    }

    fn generator_names(&self) -> &[String] {
        &self.names
    }

    fn generator(&self, index: usize) -> Option<Scalar> {
        (index < self.names.len()).then(|| self.polynomial(self.zero.variable(index)))
    }

    fn substitute(&self, a: &Scalar, images: &[Scalar]) -> Option<Scalar> {
        let Repr::Fraction(fraction) = &a.0 else { return Some(a.clone()) };
        let images: Vec<Cow<Fraction>> = images.iter().map(|image| self.fraction(image)).collect();
        let stays = |v: usize, image: &Fraction| image.denominator.is_one() && image.numerator == self.zero.variable(v);
        let moved: Vec<_> = images.iter().map(Cow::as_ref).enumerate().filter(|(v, image)| !stays(*v, image)).collect();
        Some(self.scalar(fraction.substitute(&moved)?))
    }

    fn derivative(&self, a: &Scalar, generator: usize) -> Scalar {
        match (&a.0, &self.shape) {
            (Repr::Fraction(f), Shape::Functions | Shape::Polynomials(_)) => self.scalar(f.derivative(generator)),
            _ => Scalar::ZERO,
        }
    }

    fn admits_substitution(&self, images: &[Scalar]) -> bool {
        let (Shape::Extension(Minimal(m)), [image]) = (&self.shape, images) else { return true };
        let value = Fraction::polynomial(m.clone()).substitute(&[(0, &self.fraction(image))]);
        value.is_some_and(|value| self.scalar(value).is_zero())
    }

    fn linear_equations(&self) -> Option<&dyn LinearEquations> {
        match &self.shape {
            Shape::Polynomials(Some(solver)) => Some(solver.as_ref()),
            _ => None,
        }
    }

    fn generated(&self) -> Option<&Generated> {
        Some(self)
    }
}
