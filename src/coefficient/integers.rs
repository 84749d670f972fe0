//! The principal ideal rings ZZ and ZZ/n, whose linear equations come down to the extended Euclidean algorithm.
//!
//! An element of ZZ/n is its least non-negative residue, and ZZ is the case n = 0.

use super::multivariate::integer_gcd;
use super::rational::Rationals;
use super::{Domain, DomainKind, LinearEquations, Ring, Scalar, Written};
use crate::{Control, Error, Result};
use dashu_base::{ExtendedGcd, RemEuclid, UnsignedAbs};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;
use num_bigint::BigUint;

struct Integers {
    modulus: IBig,
}

impl Domain {
    /// The integers.
    pub fn integers() -> Self {
        Self::new(Integers { modulus: IBig::ZERO })
    }

    /// The integers modulo `n`, which need not be prime. Fails if `n` is below 2.
    pub fn integers_modulo(n: BigUint) -> Result<Self> {
        if n.bits() < 2 {
            return Err(Error::invalid(format!("ZZ/{n} needs a modulus of at least 2")));
        }
        Ok(Self::new(Integers { modulus: UBig::from_le_bytes(&n.to_bytes_le()).into() }))
    }
}

/// `(g, s, t)` with `g = s*a + t*b` the non-negative gcd. Where one argument divides the other, only it is used.
fn extended_gcd(a: &IBig, b: &IBig) -> (IBig, IBig, IBig) {
    let divides = |a: &IBig, b: &IBig| b.is_zero() || !a.is_zero() && (b % a).is_zero();
    if divides(a, b) {
        (a * a.signum(), a.signum(), IBig::ZERO)
    } else if divides(b, a) {
        (b * b.signum(), IBig::ZERO, b.signum())
    } else {
        let (g, s, t) = a.gcd_ext(b);
        (g.into(), s, t)
    }
}

impl Integers {
    fn element(&self, value: IBig) -> Scalar {
        let value = if self.modulus.is_zero() { value } else { value.rem_euclid(&self.modulus).into() };
        Scalar::from_rational(value.into())
    }

    fn reduced(&self, value: Scalar) -> Scalar {
        if self.modulus.is_zero() { value } else { self.element(value.to_integer()) }
    }

    /// Turns the `combination` of earlier generators that gives `gcd` into one that takes in `next` as well.
    fn absorb(&self, gcd: &mut IBig, combination: &mut Vec<Scalar>, next: &IBig) {
        let (g, s, t) = extended_gcd(gcd, next);
        if !s.is_one() {
            let s = self.element(s);
            combination.iter_mut().for_each(|c| *c = self.mul(c, &s));
        }
        combination.push(self.element(t));
        *gcd = g;
    }
}

impl Ring for Integers {
    fn kind(&self) -> DomainKind {
        if self.modulus.is_zero() { DomainKind::Integers } else { DomainKind::IntegersModulo }
    }

    fn name(&self) -> String {
        if self.modulus.is_zero() { "ZZ".into() } else { format!("ZZ/{}", self.modulus) }
    }

    fn characteristic(&self) -> UBig {
        (&self.modulus).unsigned_abs()
    }

    fn contains(&self, a: &Scalar) -> bool {
        let is_least = |n: &IBig| self.modulus.is_zero() || (&IBig::ZERO..&self.modulus).contains(&n);
        a.with_rational(|value| value.denominator().is_one() && is_least(value.numerator())) == Some(true)
    }

    fn add(&self, a: &Scalar, b: &Scalar) -> Scalar {
        self.reduced(Rationals.add(a, b))
    }

    fn neg(&self, a: &Scalar) -> Scalar {
        self.reduced(Rationals.neg(a))
    }

    fn mul(&self, a: &Scalar, b: &Scalar) -> Scalar {
        self.reduced(Rationals.mul(a, b))
    }

    fn divide(&self, a: &Scalar, b: &Scalar) -> Option<Scalar> {
        let (a, b) = (a.to_integer(), Some(b.to_integer()).filter(|b| !b.is_zero())?);
        let (g, s, _) = extended_gcd(&b, &self.modulus);
        (&a % &g).is_zero().then(|| self.element(a / g * s))
    }

    fn rational(&self, value: RBig) -> Option<Scalar> {
        let (numerator, denominator) = value.into_parts();
        let (g, s, _) = extended_gcd(&denominator.into(), &self.modulus);
        g.is_one().then(|| self.element(numerator * s))
    }

    fn write(&self, a: &Scalar) -> Written {
        Rationals.write(a)
    }

    fn linear_equations(&self) -> Option<&dyn LinearEquations> {
        Some(self)
    }
}

impl LinearEquations for Integers {
    fn reduce(&self, target: &Scalar, generators: &[Scalar], _: &Control) -> Result<(Vec<Scalar>, Scalar)> {
        let (target, generators) = (target.to_integer(), Vec::from_iter(generators.iter().map(Scalar::to_integer)));
        // One generator that divides the target gives the smallest cofactors.
        if let Some(place) = generators.iter().position(|g| !g.is_zero() && (&target % g).is_zero()) {
            let mut cofactors = vec![Scalar::ZERO; generators.len()];
            cofactors[place] = self.element(target / &generators[place]);
            return Ok((cofactors, Scalar::ZERO));
        }
        let (mut gcd, mut combination) = (self.modulus.clone(), Vec::new());
        generators.iter().for_each(|next| self.absorb(&mut gcd, &mut combination, next));
        if gcd.is_zero() {
            return Ok((combination, self.element(target)));
        }
        let mut rest = IBig::from((&target).rem_euclid(&gcd));
        if self.modulus.is_zero() && &rest * 2 > gcd {
            rest -= &gcd;
        }
        let quotient = self.element((target - &rest) / gcd);
        Ok((combination.iter().map(|c| self.mul(c, &quotient)).collect(), self.element(rest)))
    }

    fn syzygies(&self, generators: &[Scalar], _: &Control) -> Result<Vec<Vec<Scalar>>> {
        // Each generator is eliminated by a unimodular step against the gcd of the modulus and those before it.
        let (mut gcd, mut combination, mut syzygies) = (self.modulus.clone(), Vec::new(), Vec::new());
        for next in generators.iter().map(Scalar::to_integer) {
            let common = integer_gcd(&gcd, &next);
            let (theirs, own) =
                if common.is_zero() { (IBig::ZERO, IBig::ONE) } else { (-&next / &common, &gcd / common) };
            let theirs = self.element(theirs);
            let mut syzygy: Vec<Scalar> = combination.iter().map(|c| self.mul(c, &theirs)).collect();
            syzygy.push(self.element(own));
            syzygy.resize(generators.len(), Scalar::ZERO);
            syzygies.extend(syzygy.iter().any(|c| !c.is_zero()).then_some(syzygy));
            self.absorb(&mut gcd, &mut combination, &next);
        }
        Ok(syzygies)
    }

    fn normalising_unit(&self, a: &Scalar) -> Scalar {
        if a.is_zero() {
            return Scalar::ONE;
        }
        // The preferred associate is gcd(a, n). Its cofactor is a unit modulo n/gcd, and some lift is one modulo n.
        let (g, mut unit, _) = extended_gcd(&a.to_integer(), &self.modulus);
        while !integer_gcd(&unit, &self.modulus).is_one() {
            unit += &self.modulus / &g;
        }
        self.element(unit)
    }

    fn bezout(&self, a: &Scalar, b: &Scalar) -> Option<(Scalar, Scalar)> {
        let (_, s, t) = extended_gcd(&a.to_integer(), &b.to_integer());
        Some((self.element(s), self.element(t)))
    }
}
