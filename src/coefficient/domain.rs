//! The handle through which all arithmetic on coefficients goes.

use super::rational::Rationals;
use super::{DomainKind, PrimeField, Ring, Scalar, by_squaring};
use crate::{Error, Result};
use dashu_int::IBig;
use dashu_ratio::RBig;
use std::fmt;
use std::sync::Arc;

/// A coefficient domain. Cloning is cheap.
///
/// A [`Scalar`] does not know its domain. The arithmetic here takes its operands on trust, so give it only elements
/// that this domain made.
#[derive(Clone)]
pub struct Domain(Arc<dyn Ring>);

impl Domain {
    pub(crate) fn new(ring: impl Ring + 'static) -> Self {
        Self(Arc::new(ring))
    }

    /// The rational numbers.
    pub fn rationals() -> Self {
        Self::new(Rationals)
    }

    /// The field with `p` elements. Fails unless `p` is prime.
    pub fn prime_field(p: u64) -> Result<Self> {
        if p < 2 || !machine_prime::is_prime(p) {
            return Err(Error::invalid(format!("GF({p}) needs a prime, and {p} is not one; ZZ/n takes any modulus")));
        }
        Ok(Self::new(PrimeField(p)))
    }

    /// The operations that only this crate uses.
    pub(crate) fn ring(&self) -> &dyn Ring {
        &*self.0
    }

    pub(crate) fn kind(&self) -> DomainKind {
        self.0.kind()
    }

    /// Whether every element but zero has an inverse.
    pub fn is_field(&self) -> bool {
        !matches!(self.kind(), DomainKind::Integers | DomainKind::IntegersModulo | DomainKind::Polynomials)
    }

    /// Fails if a caller's scalar cannot be an element of this domain.
    pub(crate) fn admit<'a>(&self, scalars: impl IntoIterator<Item = &'a Scalar>) -> Result<()> {
        match scalars.into_iter().all(|a| self.0.contains(a)) {
            true => Ok(()),
            false => {
                Err(Error::invalid(format!("a coefficient is no element of {self}: it was made in another domain")))
            }
        }
    }

    /// The names of the generators, such as `q` in `QQ(q)`.
    pub fn generator_names(&self) -> &[String] {
        self.0.generator_names()
    }

    /// The generator at `index` among [`generator_names`](Self::generator_names).
    pub fn generator(&self, index: usize) -> Option<Scalar> {
        self.0.generator(index)
    }

    /// All generators, in the order of their names.
    pub(crate) fn generators(&self) -> Vec<Scalar> {
        (0..self.generator_names().len()).filter_map(|index| self.generator(index)).collect()
    }

    /// The `names` followed by the `wanted` ones, with underscores added to those that are taken, here or there.
    pub(crate) fn with_fresh_names(&self, names: &[String], wanted: &[impl AsRef<str>]) -> Vec<String> {
        let mut names = names.to_vec();
        for name in wanted {
            let mut name = name.as_ref().to_owned();
            while names.contains(&name) || self.generator_names().contains(&name) {
                name.push('_');
            }
            names.push(name);
        }
        names
    }

    /// The image of an integer.
    pub fn integer(&self, value: i64) -> Scalar {
        self.big_integer(value.into())
    }

    pub(crate) fn big_integer(&self, value: IBig) -> Scalar {
        self.0.rational(RBig::from(value)).unwrap_or(Scalar::ZERO)
    }

    /// `a + b`.
    pub fn add(&self, a: &Scalar, b: &Scalar) -> Scalar {
        self.0.add(a, b)
    }

    /// `a - b`.
    pub fn sub(&self, a: &Scalar, b: &Scalar) -> Scalar {
        self.0.sub(a, b)
    }

    /// `-a`.
    pub fn neg(&self, a: &Scalar) -> Scalar {
        self.0.neg(a)
    }

    /// `a * b`.
    pub fn mul(&self, a: &Scalar, b: &Scalar) -> Scalar {
        match (a.is_one(), b.is_one()) {
            (true, _) => b.clone(),
            (_, true) => a.clone(),
            _ => self.0.mul(a, b),
        }
    }

    /// Some `q` with `q * b = a`, if `b` is not zero and there is one.
    pub fn divide(&self, a: &Scalar, b: &Scalar) -> Option<Scalar> {
        self.0.divide(a, b)
    }

    /// The inverse of a unit.
    pub fn inverse(&self, a: &Scalar) -> Option<Scalar> {
        self.divide(&Scalar::ONE, a)
    }

    /// `a` to the power `exponent`.
    pub fn pow(&self, a: &Scalar, exponent: u64) -> Scalar {
        by_squaring(Scalar::ONE, a, exponent, |a, b| self.mul(a, b))
    }

    /// `a` as text that reads back.
    pub fn format(&self, a: &Scalar) -> String {
        if let Some(sum) = self.0.generated().and_then(|ring| ring.write_sum(a)) {
            return sum;
        }
        let written = self.0.write(a);
        if written.negative { format!("-{}", written.magnitude) } else { written.magnitude }
    }
}

impl PartialEq for Domain {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.0.name() == other.0.name()
    }
}

impl Eq for Domain {}

impl fmt::Display for Domain {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.name())
    }
}

impl fmt::Debug for Domain {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
