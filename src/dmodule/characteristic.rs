//! What the filtration by the order of operators gives: the rank, the characteristic ideal and the singular locus.

use super::System;
use super::span::{Span, on_prefix, renumbered, units};
use super::work::Work;
use crate::{Algebra, Certainty, Derived, HilbertSeries, Monomial, Options, Result};
use num_bigint::BigInt;

/// The size of a system.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Rank {
    /// The number of independent holomorphic solutions near a generic point; `None` if it is infinite.
    pub rank: Option<BigInt>,
    /// Whether the characteristic variety has at most the dimension of the space.
    pub holonomic: bool,
    /// Whether this is proved.
    pub certainty: Certainty,
}

impl System {
    /// The holonomic rank, and whether the system is holonomic.
    pub fn rank(&self, options: &Options) -> Result<Rank> {
        let (mut work, n) = (Work::new(options), self.pairs());
        let leading = work.leading_monomials(&self.span.weighted(vec![order_weights(n)])?)?;
        let rank = rank(&self.span, &leading, &work)?;
        // The Weyl closure of a system of finite rank is holonomic.
        let holonomic = if self.is_rational { rank.is_some() } else { is_holonomic(&self.span, &leading, &work)? };
        Ok(Rank { rank, holonomic, certainty: work.certainty })
    }

    /// The ideal of the principal symbols, which keep the names of the derivations. For a submodule of a free
    /// module, the annihilator of the graded quotient.
    pub fn characteristic_ideal(&self, options: &Options) -> Result<Derived> {
        let mut work = Work::new(options);
        let ideal = characteristic_ideal(&self.module(&mut work)?, &mut work)?;
        self.result(&ideal, &self.all_variables(), &mut work)
    }

    /// The characteristic ideal saturated by the symbols, with these eliminated. No radical is taken.
    pub fn singular_locus(&self, options: &Options) -> Result<Derived> {
        let mut work = Work::new(options);
        let ideal = characteristic_ideal(&self.module(&mut work)?, &mut work)?;
        let locus = singular_locus(&ideal, &mut work)?;
        self.result(&locus, &self.all_variables()[..self.pairs()], &mut work)
    }
}

/// The weights that count the order of an operator.
pub(super) fn order_weights(pairs: usize) -> Vec<i64> {
    [vec![0; pairs], vec![1; pairs]].concat()
}

/// The rank, from leading monomials that have the highest order in their elements: over the rational functions, the
/// derivatives that occur in none of them are a basis.
pub(super) fn rank(span: &Span, leading: &[Monomial], work: &Work) -> Result<Option<BigInt>> {
    let n = span.algebra.variables() / 2;
    let derivative = |u: &Monomial| Monomial::new(u.exponents()[n..].iter().copied()).in_component(u.component());
    let derivatives: Vec<Monomial> = leading.iter().map(derivative).collect();
    Ok(HilbertSeries::of_quotient(n, span.rank, &derivatives, work.control())?.vector_space_dimension())
}

/// From the leading monomials under a well-order.
pub(super) fn is_holonomic(span: &Span, leading: &[Monomial], work: &Work) -> Result<bool> {
    let variables = span.algebra.variables();
    let series = HilbertSeries::of_quotient(variables, span.rank, leading, work.control())?;
    Ok(series.dimension().is_none_or(|dimension| 2 * dimension <= variables))
}

pub(super) fn characteristic_ideal(span: &Span, work: &mut Work) -> Result<Span> {
    let ring = Algebra::commutative(span.algebra.domain().clone(), span.algebra.names())?;
    let weights = order_weights(ring.variables() / 2);
    let symbols = work.basis(&span.weighted(vec![weights.clone()])?)?.initial_forms(&weights, &ring);
    if span.rank == 1 {
        return Ok(symbols);
    }
    let annihilators = units(&ring, span.rank).into_iter().map(|unit| work.relations(&symbols, &[unit]));
    let annihilators = annihilators.collect::<Result<Vec<_>>>()?;
    work.intersection(Span::whole(&ring, 1), annihilators)
}

/// The reduced basis in the ring of the coordinates. The characteristic ideal is homogeneous in the symbols, so to
/// saturate by one and eliminate it is to set it to 1.
pub(super) fn singular_locus(characteristic: &Span, work: &mut Work) -> Result<Span> {
    let (ring, n) = (&characteristic.algebra, characteristic.algebra.variables() / 2);
    let base = Algebra::commutative(ring.domain().clone(), &ring.names()[..n])?;
    let mut charts = Vec::new();
    for symbol in n..2 * n {
        let sources: Vec<_> = (0..2 * n).map(|variable| (variable != symbol).then_some(variable)).collect();
        let chart = characteristic.map(ring, |p| renumbered(ring, &sources, p));
        charts.push(work.eliminate(&chart, &order_weights(n))?.map(&base, |p| on_prefix(&base, n, p)));
    }
    work.intersection(Span::whole(&base, 1), charts)
}
