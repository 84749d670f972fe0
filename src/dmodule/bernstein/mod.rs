//! The Bernstein–Sato polynomial of `f`: the monic `b` of least degree with `P f^(s+1) = b(s) f^s` for an operator `P`.
//!
//! Its roots are negative rationals (Kashiwara), and -1 is one of them. The others, those of the *reduced* polynomial
//! `b/(s + 1)`, come from the first of three routes that applies: a sum in separate variables splits (`sums`), isolated
//! critical points need only linear algebra (`brieskorn`), and everything else goes through the annihilator of `f^s`
//! (`general`). The last two run modulo primes unless a proof is asked for (`modular`).

mod annihilator;
mod brieskorn;
mod equation;
mod general;
mod modular;
mod powers;
mod rees;
mod sums;
#[cfg(test)]
mod tests;

pub use equation::FunctionalEquation;

use super::b_function::Roots;
use super::span::renumbered;
use super::work::Work;
use super::{BFunction, weyl};
use crate::monomial::balancing_weights;
use crate::{Algebra, Derived, Engine, Error, Options, Polynomial, Result, Scalar, Term};
use dashu_ratio::RBig;
use num_rational::BigRational;

/// The zeros of a polynomial `f` over a field of characteristic zero. Results hold for generic values of parameters.
#[derive(Clone, Debug)]
pub struct Hypersurface {
    /// Under degrevlex.
    ring: Algebra,
    f: Polynomial,
}

/// Where a b-function is taken.
#[derive(Clone, Copy, PartialEq)]
enum Place {
    Everywhere,
    Origin,
}

impl Hypersurface {
    /// Fails unless `f` is a polynomial other than zero in a commutative `ring` over a field of characteristic zero.
    pub fn new(ring: &Algebra, f: &Polynomial) -> Result<Self> {
        weyl::require_characteristic_zero(ring.domain(), "the power f^s")?;
        if !ring.is_commutative() || f.is_vector() {
            return Err(Error::invalid("the power f^s needs a polynomial f in commuting variables"));
        }
        let ring = Algebra::commutative(ring.domain().clone(), ring.names())?;
        let f = ring.polynomial(f.terms().to_vec())?;
        if f.is_zero() {
            return Err(Error::invalid("the power f^s needs a polynomial f that is not zero"));
        }
        Ok(Self { ring, f })
    }

    /// The Bernstein–Sato polynomial.
    pub fn b_function(&self, options: &Options) -> Result<BFunction> {
        let mut work = Work::new(options);
        let roots = self.roots(Place::Everywhere, &mut work)?;
        self.with_roots(&roots, &work)
    }

    /// The local Bernstein–Sato polynomial at the point with these coordinates.
    pub fn local_b_function(&self, point: &[Scalar], options: &Options) -> Result<BFunction> {
        let (ring, mut work) = (&self.ring, Work::new(options));
        if point.len() != ring.variables() {
            let (names, given) = (ring.names().join(", "), point.len());
            return Err(Error::invalid(format!("the point needs one entry for each of {names}, but it has {given}")));
        }
        ring.domain().admit(point)?;
        let shifted = point.iter().enumerate().map(|(x, c)| ring.add(&ring.variable(x), &ring.constant(c.clone())));
        let f = ring.substitute(&Vec::from_iter(shifted), &self.f, work.control())?;
        let roots = Self { f, ring: ring.clone() }.roots(Place::Origin, &mut work)?;
        self.with_roots(&roots, &work)
    }

    /// The annihilator of `f^s`, in the variables, their derivations and `s`.
    pub fn annihilator(&self, options: &Options) -> Result<Derived> {
        let mut work = Work::new(options);
        let generators = annihilator::of_symbolic_power(self, &mut work)?;
        let basis = work.basis(&generators)?;
        Ok(work.derived(basis))
    }

    /// The annihilator of `f^exponent` in the Weyl algebra, also where it is more than that of `f^s` at this value.
    pub fn annihilator_of_power(&self, exponent: &BigRational, options: &Options) -> Result<Derived> {
        let exponent =
            exponent.to_string().parse().map_err(|_| Error::invalid("the exponent is no rational number"))?;
        let mut work = Work::new(options);
        let basis = annihilator::of_power(self, &exponent, &mut work)?;
        Ok(work.derived(basis))
    }

    fn with_roots(&self, roots: &Roots, work: &Work) -> Result<BFunction> {
        BFunction::from_factors(self.ring.domain(), roots, Vec::new(), work.certainty.clone(), work.control())
    }

    fn roots(&self, place: Place, work: &mut Work) -> Result<Roots> {
        let has_constant = self.f.terms().last().is_some_and(|term| term.monomial.is_one());
        if self.f.degree() == 0 || place == Place::Origin && has_constant {
            return Ok(Roots::new());
        }
        let mut roots = self.reduced_roots(place, work)?;
        *roots.entry(RBig::NEG_ONE).or_default() += 1;
        Ok(roots)
    }

    /// For a polynomial that is not constant, and vanishes at the place.
    fn reduced_roots(&self, place: Place, work: &mut Work) -> Result<Roots> {
        let own = self.without_unused_variables()?;
        if let Some(roots) = sums::reduced_roots(&own, place, work)? {
            return Ok(roots);
        }
        if !work.options.certify && work.options.engine != Engine::Generic {
            return modular::reduced_roots(&own, place, work);
        }
        let b = own.reduced_polynomial(place, &mut None, work)?;
        Ok(own.ring.domain().rational_roots(&b, work.control())?.into_iter().collect())
    }

    /// The coefficients of the reduced polynomial, over the coefficients of `f` themselves.
    fn reduced_polynomial(
        &self,
        place: Place,
        plan: &mut Option<annihilator::Plan>,
        work: &mut Work,
    ) -> Result<Vec<Scalar>> {
        match brieskorn::reduced_polynomial(self, place, work)? {
            Some(b) => Ok(b),
            None => general::reduced_polynomial(self, place, plan, work),
        }
    }

    fn without_unused_variables(&self) -> Result<Self> {
        let occurs = |&x: &usize| self.f.terms().iter().any(|term| term.monomial.exponents()[x] > 0);
        let used: Vec<usize> = (0..self.ring.variables()).filter(occurs).collect();
        let names: Vec<&String> = used.iter().map(|&x| &self.ring.names()[x]).collect();
        let ring = Algebra::commutative(self.ring.domain().clone(), &names)?;
        Ok(Self { f: renumbered(&ring, &Vec::from_iter(used.into_iter().map(Some)), &self.f), ring })
    }

    fn gradient(&self) -> Vec<Polynomial> {
        (0..self.ring.variables()).map(|x| weyl::derivative(&self.ring, &self.f, x)).collect()
    }

    /// A basis of the gradings under which `f` is homogeneous: the weights of the variables, then its degree.
    fn gradings(&self, work: &Work) -> Result<Vec<Vec<Scalar>>> {
        let domain = self.ring.domain();
        let row = |term: &Term| {
            term.monomial.exponents().iter().map(|&e| i64::from(e)).chain([-1]).map(|e| domain.integer(e)).collect()
        };
        domain.kernel(self.f.terms().iter().map(row).collect(), self.ring.variables() + 1, work.control())
    }

    /// Positive weights under which `f` is homogeneous.
    fn positive_grading(&self) -> Option<Vec<i64>> {
        balancing_weights(self.ring.variables(), self.f.neighbours())
    }
}
