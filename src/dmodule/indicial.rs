//! Initial ideals for the weights (-w, w), and the b-functions that they give (Saito, Sturmfels and Takayama,
//! sections 1.2 and 5.1).

use super::characteristic::is_holonomic;
use super::span::{Span, on_prefix, units};
use super::work::Work;
use super::{BFunction, System, univariate, weyl};
use crate::{Derived, Error, Options, Result, Scalar};
use dashu_int::IBig;

impl System {
    /// The initial ideal for the weight `(-w, w)`, where `w` has one entry for each coordinate.
    pub fn initial_ideal(&self, w: &[i64], options: &Options) -> Result<Derived> {
        let mut work = Work::new(options);
        self.check_weight(w)?;
        let deformation = Deformation::new(&self.module(&mut work)?, w, &mut work)?;
        self.result(&deformation.initial, &self.all_variables(), &mut work)
    }

    /// The monic generator of the intersection of the initial ideal with the polynomials in `s = Σ w*x*Dx`. Every
    /// holonomic system has one.
    pub fn b_function(&self, w: &[i64], options: &Options) -> Result<BFunction> {
        let (mut work, domain) = (Work::new(options), self.span.algebra.domain());
        weyl::require_characteristic_zero(domain, "a b-function")?;
        self.check_weight(w)?;
        if w.iter().all(|&entry| entry == 0) {
            return Err(Error::invalid("the weight of a b-function must not be zero"));
        }
        let deformation = Deformation::new(&self.module(&mut work)?, w, &mut work)?;
        let missing = || Error::no_answer("the system is not holonomic, and it has no b-function for this weight");
        let coefficients = deformation.b_function(&mut work)?.ok_or_else(missing)?;
        BFunction::new(domain, coefficients, work.certainty, &options.control)
    }

    fn check_weight(&self, w: &[i64]) -> Result<()> {
        if w.len() != self.pairs() {
            let (given, names) = (w.len(), self.coordinates().join(", "));
            return Err(Error::invalid(format!("the weight needs one entry for each of {names}, but it has {given}")));
        }
        Ok(())
    }
}

/// The Gröbner deformation of a submodule along a weight.
pub(super) struct Deformation {
    /// The weights `(-w, w)` of all variables.
    pub(super) weights: Vec<i64>,
    /// Generators whose initial forms generate the initial submodule.
    pub(super) basis: Span,
    initial: Span,
}

impl Deformation {
    pub(super) fn new(span: &Span, w: &[i64], work: &mut Work) -> Result<Self> {
        let weights: Vec<i64> = w.iter().map(|entry| entry.saturating_neg()).chain(w.iter().copied()).collect();
        // A basis for the degree homogenises to generators of the whole homogenised submodule, so that the second
        // completion meets no multiples of the homogenising variable.
        let by_degree = work.basis(span)?;
        let basis = work.basis(&by_degree.weighted(vec![weights.clone()])?)?;
        Ok(Self { initial: basis.initial_forms(&weights, &span.algebra), basis, weights })
    }

    /// The coefficients of the b-function, if there is one.
    pub(super) fn b_function(&self, work: &mut Work) -> Result<Option<Vec<Scalar>>> {
        let (algebra, domain) = (&self.initial.algebra, self.initial.algebra.domain());
        let w = &self.weights[algebra.variables() / 2..];
        let s = weyl::euler_operator(algebra, &Vec::from_iter(w.iter().map(|&entry| domain.integer(entry))));
        let leading = work.leading_monomials(&self.initial)?;
        if !is_holonomic(&self.initial, &leading, work)? && !self.is_specialisable(&s, work)? {
            return Ok(None);
        }
        work.in_quotient(&self.initial, |quotient| {
            let mut b = vec![Scalar::ONE];
            for unit in units(algebra, self.initial.rank) {
                let mut rest = crate::Polynomial::zero();
                for c in b.iter().rev() {
                    let sum = algebra.add_scaled(algebra.multiply(&s, &rest)?, c, &unit);
                    rest = quotient.normal_forms(&[sum])?.remove(0);
                }
                b = univariate::multiply(domain, &b, &quotient.minimal_polynomial(&s, &rest)?);
            }
            Ok(Some(b))
        })
    }

    /// Whether each generator of the quotient is killed by a polynomial in `s`. Its annihilator is homogeneous, so
    /// that `s` acts on it from the right, and a central variable can stand for `s` in an elimination.
    fn is_specialisable(&self, s: &crate::Polynomial, work: &mut Work) -> Result<bool> {
        let (algebra, variables) = (&self.initial.algebra, self.initial.algebra.variables());
        let names = algebra.domain().with_fresh_names(algebra.names(), &["s"]);
        let extended = weyl::algebra(algebra.domain(), variables / 2, names)?;
        let link = extended.sub(&extended.variable(variables), &on_prefix(&extended, variables, s));
        for unit in units(algebra, self.initial.rank) {
            let annihilator = work.relations(&self.initial, &[unit])?;
            let linked = annihilator.map(&extended, |p| on_prefix(&extended, variables, p)).plus([link.clone()]);
            let marks = [vec![1; variables], vec![0]].concat();
            let leading = work.leading_monomials(&linked.weighted(vec![marks.clone()])?)?;
            if leading.iter().all(|u| u.weighted_degree(&marks) > 0) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The integer roots of the b-function, ascending, if there is one.
    pub(super) fn integer_roots(&self, work: &mut Work) -> Result<Option<Vec<IBig>>> {
        let Some(b) = self.b_function(work)? else { return Ok(None) };
        let roots = self.initial.algebra.domain().rational_roots(&b, work.control())?.into_iter();
        Ok(Some(roots.filter(|(root, _)| root.denominator().is_one()).map(|(root, _)| root.into_parts().0).collect()))
    }
}

/// A root as a bound on degrees, unless it is negative. One too large for a word is past every limit anyway.
pub(super) fn as_degree(root: &IBig) -> Option<u64> {
    (*root >= IBig::ZERO).then(|| u64::try_from(root).unwrap_or(u64::MAX))
}
