//! A left submodule by generators: what the steps of a D-module algorithm hand to each other.

use crate::{Algebra, Ideal, Monomial, Order, OrderKind, Polynomial, Result};

/// The generators are sorted for the order of the algebra.
#[derive(Clone, Debug)]
pub(super) struct Span {
    pub(super) algebra: Algebra,
    pub(super) rank: usize,
    pub(super) generators: Vec<Polynomial>,
}

impl Span {
    pub(super) fn new(algebra: &Algebra, rank: usize, generators: impl IntoIterator<Item = Polynomial>) -> Self {
        Self { algebra: algebra.clone(), rank, generators: generators.into_iter().filter(|p| !p.is_zero()).collect() }
    }

    /// The whole free module.
    pub(super) fn whole(algebra: &Algebra, rank: usize) -> Self {
        Self::new(algebra, rank, units(algebra, rank))
    }

    pub(super) fn ideal(&self) -> Ideal {
        Ideal::submodule(&self.algebra, self.rank, self.generators.iter().cloned())
    }

    /// With more generators.
    pub(super) fn plus(mut self, more: impl IntoIterator<Item = Polynomial>) -> Self {
        self.generators.extend(more.into_iter().filter(|p| !p.is_zero()));
        self
    }

    /// The submodule of `algebra` that the images of the generators span.
    pub(super) fn map(&self, algebra: &Algebra, image: impl Fn(&Polynomial) -> Polynomial) -> Self {
        Self::new(algebra, self.rank, self.generators.iter().map(image))
    }

    /// Like [`map`](Self::map), for images that can fail.
    pub(super) fn try_map(&self, algebra: &Algebra, image: impl Fn(&Polynomial) -> Result<Polynomial>) -> Result<Self> {
        Ok(Self::new(algebra, self.rank, self.generators.iter().map(image).collect::<Result<Vec<_>>>()?))
    }

    /// Under the order that compares by the weight `rows`, then by degrevlex.
    pub(super) fn weighted(&self, rows: Vec<Vec<i64>>) -> Result<Self> {
        let order = Order::new(OrderKind::DegRevLex, self.algebra.variables()).with_weights(rows)?;
        let algebra = self.algebra.with_order(order)?;
        Ok(self.map(&algebra, |p| algebra.adopt(p)))
    }

    /// The span in `algebra` of the terms of highest weight of each generator.
    pub(super) fn initial_forms(&self, weights: &[i64], algebra: &Algebra) -> Self {
        self.map(algebra, |p| {
            let top = top_weight(p, weights);
            algebra.map_monomials(p, |u| (u.weighted_degree(weights) == top).then(|| u.clone()))
        })
    }
}

/// The basis of the free module.
pub(super) fn units(algebra: &Algebra, rank: usize) -> Vec<Polynomial> {
    (0..rank).map(|component| algebra.unit(component)).collect()
}

/// The highest weight of a term; 0 for zero.
pub(super) fn top_weight(p: &Polynomial, weights: &[i64]) -> i128 {
    p.terms().iter().map(|term| term.monomial.weighted_degree(weights)).max().unwrap_or(0)
}

/// `p` in `target`, whose variable `i` has the exponent of the variable `sources[i]`, or none. The variables that
/// are left out are set to 1.
pub(super) fn renumbered(target: &Algebra, sources: &[Option<usize>], p: &Polynomial) -> Polynomial {
    target.map_monomials(p, |u| {
        let exponents = sources.iter().map(|source| source.map_or(0, |v| u.exponents()[v]));
        Some(Monomial::new(exponents).in_component(u.component()))
    })
}

/// `p` in `target`, where the two algebras share their first `shared` variables and the others are set to 1.
pub(super) fn on_prefix(target: &Algebra, shared: usize, p: &Polynomial) -> Polynomial {
    renumbered(target, &Vec::from_iter((0..target.variables()).map(|v| (v < shared).then_some(v))), p)
}
