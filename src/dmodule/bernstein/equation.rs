//! The operator of the functional equation, from a module whose basis records cofactors.

use super::powers::Powers;
use super::{Hypersurface, annihilator};
use crate::dmodule::BFunction;
use crate::dmodule::span::{Span, on_prefix, renumbered};
use crate::dmodule::work::Work;
use crate::{Algebra, Error, Options, Polynomial, Result};

/// The equation `P f^(s+1) = b(s) f^s`. It has been verified by applying the operator, so that only the minimality
/// of `b` can be less than proved.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct FunctionalEquation {
    /// The Bernstein–Sato polynomial.
    pub b_function: BFunction,
    /// The algebra of the variables, their derivations and `s`.
    pub algebra: Algebra,
    /// The operator `P`, in normal form modulo the annihilator of `f^(s+1)`.
    pub operator: Polynomial,
}

impl Hypersurface {
    /// The Bernstein–Sato polynomial with its operator.
    pub fn functional_equation(&self, options: &Options) -> Result<FunctionalEquation> {
        let (b_function, mut work, n) = (self.b_function(options)?, Work::new(options), self.ring.variables());
        let generators = annihilator::of_symbolic_power(self, &mut work)?;
        let Span { algebra, generators, .. } = work.basis(&generators)?;
        let b = renumbered(&algebra, &[vec![None; 2 * n], vec![Some(0)]].concat(), &b_function.polynomial);
        let mut next: Vec<Polynomial> = (0..=2 * n).map(|variable| algebra.variable(variable)).collect();
        next[2 * n] = algebra.add(&next[2 * n], &algebra.one());
        // Vectors (c, A, B) with (c*b + A) f^s = B*f^(s+1). The one wanted is the basis element (1, 0, P).
        let (zero, minus_b) = (Polynomial::zero, algebra.neg(&b));
        let mut vectors = vec![algebra.vector(&[algebra.one(), minus_b])];
        for p in &generators {
            vectors.push(algebra.vector(&[zero(), p.clone()]));
            vectors.push(algebra.vector(&[zero(), zero(), algebra.substitute(&next, p, work.control())?]));
        }
        vectors.push(algebra.vector(&[zero(), on_prefix(&algebra, n, &self.f), algebra.one()]));
        let by_position = algebra.with_order(algebra.order().clone().with_module_order(crate::ModuleOrder::Pot))?;
        let module = Span::new(&by_position, 3, vectors.iter().map(|p| by_position.adopt(p)));
        let wanted = work.basis_where(&module, &|u| u.component() == 0)?.generators.pop().unwrap_or_default();
        let operator = wanted.components(3).remove(2);
        let difference =
            algebra.sub(&algebra.multiply_within(&operator, &on_prefix(&algebra, n, &self.f), work.control())?, &b);
        if !Powers::new(self, &algebra, work.control()).is_killed_by(&difference)? {
            return Err(Error::no_answer(
                "the functional equation failed its check; --certify computes without primes",
            ));
        }
        Ok(FunctionalEquation { b_function, algebra, operator })
    }
}
