//! What a coefficient domain implements.

use super::{Generated, Scalar};
use crate::{Control, Result};
use dashu_int::UBig;
use dashu_ratio::RBig;

/// The families of domains, for the few places that treat them differently.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum DomainKind {
    Rationals,
    PrimeField(u64),
    Integers,
    IntegersModulo,
    RationalFunctions,
    Extension,
    Polynomials,
}

/// A printed element, with its sign apart so that a sum can show `a - b`.
pub(crate) struct Written {
    pub(crate) negative: bool,
    /// Reads back correctly as the left factor of a product: compound elements are in parentheses.
    pub(crate) magnitude: String,
}

/// A commutative ring whose elements are [`Scalar`]s.
pub(crate) trait Ring: Send + Sync {
    fn kind(&self) -> DomainKind;
    /// The name as a problem file spells it. Equal names mean equal rings.
    fn name(&self) -> String;
    fn characteristic(&self) -> UBig;
    /// Whether `a` has the form of an element. One that was made in another ring often has not.
    fn contains(&self, a: &Scalar) -> bool;

    fn add(&self, a: &Scalar, b: &Scalar) -> Scalar;
    fn neg(&self, a: &Scalar) -> Scalar;
    fn mul(&self, a: &Scalar, b: &Scalar) -> Scalar;
    /// Some `q` with `q*b = a`, if `b` is not zero and there is one.
    fn divide(&self, a: &Scalar, b: &Scalar) -> Option<Scalar>;
    /// The image of a rational number, if its denominator is a unit.
    fn rational(&self, value: RBig) -> Option<Scalar>;
    fn write(&self, a: &Scalar) -> Written;

    fn sub(&self, a: &Scalar, b: &Scalar) -> Scalar {
        self.add(a, &self.neg(b))
    }

    /// The names of the generators over the prime ring, such as `q` in `QQ(q)`.
    fn generator_names(&self) -> &[String] {
        &[]
    }

    fn generator(&self, _index: usize) -> Option<Scalar> {
        None
    }

    /// `a` with each generator replaced by its image; `None` if a denominator vanishes.
    fn substitute(&self, a: &Scalar, _images: &[Scalar]) -> Option<Scalar> {
        Some(a.clone())
    }

    /// The partial derivative by a generator. It is zero in an algebraic extension.
    fn derivative(&self, _a: &Scalar, _generator: usize) -> Scalar {
        Scalar::ZERO
    }

    /// Whether the images satisfy the equations of the generators, so that substitution is a homomorphism.
    fn admits_substitution(&self, _images: &[Scalar]) -> bool {
        true
    }

    /// How to solve linear equations, for a ring that is not a field.
    fn linear_equations(&self) -> Option<&dyn LinearEquations> {
        None
    }

    /// The polynomials behind a domain with generators.
    fn generated(&self) -> Option<&Generated> {
        None
    }
}

/// A ring in which linear equations can be solved (Seiler, Definition 11.1).
pub(crate) trait LinearEquations {
    /// Cofactors `c` and the remainder `target - Σ c[i]*generators[i]`. The remainder depends only on the
    /// class of `target` modulo the ideal of the generators, and is zero for its members.
    fn reduce(&self, target: &Scalar, generators: &[Scalar], control: &Control) -> Result<(Vec<Scalar>, Scalar)>;

    /// Generators of the module of all `c` with `Σ c[i]*generators[i] = 0`.
    fn syzygies(&self, generators: &[Scalar], control: &Control) -> Result<Vec<Vec<Scalar>>>;

    /// The unit `u` for which `u*a` is the preferred associate of `a`.
    fn normalising_unit(&self, a: &Scalar) -> Scalar;

    /// In a principal ideal ring, `(s, t)` such that `s*a + t*b` generates the ideal of `a` and `b`.
    fn bezout(&self, _a: &Scalar, _b: &Scalar) -> Option<(Scalar, Scalar)> {
        None
    }
}

/// `base` to the power `exponent`, for any associative product with the neutral element `one`.
#[inline]
pub(crate) fn by_squaring<T>(one: T, base: &T, exponent: u64, mut product: impl FnMut(&T, &T) -> T) -> T {
    (0..64 - exponent.leading_zeros()).rev().fold(one, |power, bit| {
        let square = product(&power, &power);
        if exponent >> bit & 1 == 1 { product(&square, base) } else { square }
    })
}
