//! Polynomial rings as coefficients. Their linear equations are solved by this library's own completion.
//!
//! For generators `g[i]`, the vectors `(g[i], e[i])` are completed with the position over the term. The elements that
//! lead in the first component give a Gröbner basis of the ideal with its cofactors, and the others the syzygies.

use super::{Engine, GroebnerBasis, Ideal, Options};
use crate::coefficient::LinearEquations;
use crate::{Algebra, Control, Domain, Error, ModuleOrder, Monomial, Polynomial, Result, Scalar, Term};
use rustc_hash::FxHashMap;
use std::sync::{Arc, Mutex, PoisonError};

/// The bases kept for reuse are forgotten when there are this many.
const MOST_REMEMBERED: usize = 4096;

struct Solver {
    /// The ring itself, for its arithmetic.
    ring: Domain,
    /// The same as an algebra over its base.
    algebra: Algebra,
    bases: Mutex<FxHashMap<Vec<Scalar>, Arc<GroebnerBasis>>>,
}

impl Domain {
    /// The polynomial ring in these names over `base`, which is `QQ` or `GF(p)`.
    pub fn polynomials(base: &Domain, names: &[impl AsRef<str>]) -> Result<Self> {
        let ring = Self::polynomial_arithmetic(base, names, None)?;
        let algebra = Algebra::commutative(base.clone(), names)?;
        let algebra = algebra.with_order(algebra.order().clone().with_module_order(ModuleOrder::Pot))?;
        Self::polynomial_arithmetic(base, names, Some(Box::new(Solver { ring, algebra, bases: Mutex::default() })))
    }
}

impl Solver {
    fn polynomial(&self, a: &Scalar) -> Result<Polynomial> {
        let term = |(exponents, coefficient): (Vec<u64>, Scalar)| {
            let exponents: std::result::Result<Vec<u32>, _> = exponents.into_iter().map(u32::try_from).collect();
            let exponents = exponents.map_err(|_| Error::limit("an exponent in a coefficient grew past 32 bits"))?;
            Ok(Term::new(coefficient, Monomial::new(exponents)))
        };
        self.algebra.polynomial(self.ring.terms(a).into_iter().map(term).collect::<Result<_>>()?)
    }

    fn scalar(&self, p: &Polynomial) -> Scalar {
        let term = |t: &Term| (t.monomial.exponents().iter().map(|&e| u64::from(e)).collect(), t.coefficient.clone());
        self.ring.polynomial(p.terms().iter().map(term))
    }

    fn basis(&self, generators: &[Scalar], control: &Control) -> Result<Arc<GroebnerBasis>> {
        let bases = || self.bases.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(basis) = bases().get(generators) {
            return Ok(basis.clone());
        }
        let vector = |(at, generator): (usize, &Scalar)| {
            let unit = self.algebra.unit(at + 1);
            Ok(self.algebra.add(&self.polynomial(generator)?, &unit))
        };
        let vectors: Vec<Polynomial> = generators.iter().enumerate().map(vector).collect::<Result<_>>()?;
        let options = Options::default().with_engine(Engine::Generic).with_control(control.clone());
        let basis = Arc::new(Ideal::submodule(&self.algebra, generators.len() + 1, vectors).groebner(&options)?);
        let mut bases = bases();
        if bases.len() >= MOST_REMEMBERED {
            bases.clear();
        }
        bases.insert(generators.to_vec(), basis.clone());
        Ok(basis)
    }
}

impl LinearEquations for Solver {
    fn reduce(&self, target: &Scalar, generators: &[Scalar], control: &Control) -> Result<(Vec<Scalar>, Scalar)> {
        let reduced = self.basis(generators, control)?.reduce(&self.polynomial(target)?, control)?;
        let entries = reduced.components(generators.len() + 1);
        Ok((entries[1..].iter().map(|p| self.ring.neg(&self.scalar(p))).collect(), self.scalar(&entries[0])))
    }

    fn syzygies(&self, generators: &[Scalar], control: &Control) -> Result<Vec<Vec<Scalar>>> {
        let basis = self.basis(generators, control)?;
        let vectors = basis.elements().iter().map(|p| p.components(generators.len() + 1));
        Ok(vectors.filter(|v| v[0].is_zero()).map(|v| v[1..].iter().map(|p| self.scalar(p)).collect()).collect())
    }

    fn normalising_unit(&self, a: &Scalar) -> Scalar {
        let lead = self.polynomial(a).ok().and_then(|p| p.leading().map(|term| term.coefficient.clone()));
        lead.and_then(|lead| self.algebra.domain().inverse(&lead)).unwrap_or(Scalar::ONE)
    }
}
