//! The calls to the completion that the D-module algorithms share, with the account of how certain they were.

use super::quotient::Quotient;
use super::span::Span;
use crate::Result;
use crate::coefficient::DomainKind;
use crate::matrix::{self, Elimination};
use crate::monomial::Position;
use crate::random::Random;
use crate::{Certainty, Control, Derived, LocalMethod, Monomial, Options, Polynomial};

/// One computation of several steps.
pub(super) struct Work {
    pub(super) options: Options,
    /// That of all steps so far.
    pub(super) certainty: Certainty,
}

impl Work {
    pub(super) fn new(options: &Options) -> Self {
        // The steps have orders of their own, and weights such as (-w, w) are meant for the ideal itself.
        let options = Options { local: LocalMethod::Homogenise, completion_order: None, ..options.clone() };
        Self { options, certainty: Certainty::Proved }
    }

    pub(super) fn control(&self) -> &Control {
        &self.options.control
    }

    pub(super) fn rests_on(&mut self, certainty: &Certainty) {
        self.certainty = self.certainty.clone().and(certainty);
    }

    /// The Gröbner basis, reduced under a well-order.
    pub(super) fn basis(&mut self, span: &Span) -> Result<Span> {
        self.basis_where(span, &|_| true)
    }

    /// The elements of the Gröbner basis whose leading monomials pass.
    pub(super) fn basis_where(&mut self, span: &Span, keep: &(dyn Fn(&Monomial) -> bool + Sync)) -> Result<Span> {
        let basis = span.ideal().groebner_where(&self.options, keep)?;
        self.rests_on(basis.certainty());
        Ok(Span::new(&span.algebra, span.rank, basis.elements().iter().cloned()))
    }

    pub(super) fn leading_monomials(&mut self, span: &Span) -> Result<Vec<Monomial>> {
        let (leading, certainty) = span.ideal().leading_monomials(&self.options)?;
        self.rests_on(&certainty);
        Ok(leading)
    }

    /// Generators of the part in which only variables of weight 0 occur. They are a Gröbner basis for degrevlex.
    pub(super) fn eliminate(&mut self, span: &Span, marks: &[i64]) -> Result<Span> {
        let part = self.basis_where(&span.weighted(vec![marks.to_vec()])?, &|u| u.weighted_degree(marks) == 0)?;
        Ok(part.map(&span.algebra, |p| span.algebra.adopt(p)))
    }

    /// The reduced basis of the left relations among the classes of `elements` modulo `span`.
    pub(super) fn relations(&mut self, span: &Span, elements: &[Polynomial]) -> Result<Span> {
        let graph = graph(span, elements)?;
        let kernel = self.basis_where(&graph, &|u| u.component() >= span.rank)?;
        let lowered = |u: &Monomial| Some(u.clone().in_component(u.component() - span.rank));
        let relations = kernel.generators.iter().map(|p| span.algebra.map_monomials(p, lowered));
        Ok(Span::new(&span.algebra, elements.len(), relations))
    }

    /// The reduced basis of the intersection of left ideals, of which there is at least one.
    pub(super) fn intersection(&mut self, first: Span, others: impl IntoIterator<Item = Span>) -> Result<Span> {
        others.into_iter().try_fold(first, |common, next| {
            let algebra = &common.algebra;
            let second = next.generators.iter().map(|p| algebra.vector(&[Polynomial::zero(), p.clone()]));
            let sum = Span { rank: 2, ..common.clone() }.plus(second);
            self.relations(&sum, &[algebra.vector(&[algebra.one(), algebra.one()])])
        })
    }

    /// The result that is this reduced basis.
    pub(super) fn derived(&self, basis: Span) -> Derived {
        let Span { algebra, rank, generators } = basis;
        Derived { algebra, rank, basis: generators, certainty: self.certainty.clone() }
    }

    /// Calls `read` with the quotient by `span`.
    pub(super) fn in_quotient<T>(&mut self, span: &Span, read: impl FnOnce(&mut Quotient) -> Result<T>) -> Result<T> {
        if let (DomainKind::PrimeField(prime), false) = (span.algebra.domain().kind(), self.options.certify) {
            self.rests_on(&Certainty::probable("random combinations of rows reduced to zero"));
            let (algebra, generators) = (&span.algebra, &span.generators);
            let system = matrix::System { algebra, generators, two_sided: false, control: self.control() };
            let elimination = Elimination::Random(Random::new(prime).word());
            return read(&mut Quotient::Modular(matrix::Quotient::new(&system, elimination)?));
        }
        let basis = span.ideal().groebner(&self.options)?;
        self.rests_on(basis.certainty());
        read(&mut Quotient::Exact(&basis, self.control()))
    }
}

/// The span of the `(g, 0)` and the `(elements[i], e_i)`, under an order that eliminates the first part.
pub(super) fn graph(span: &Span, elements: &[Polynomial]) -> Result<Span> {
    let (rank, order) = (span.rank + elements.len(), span.algebra.order());
    let positions = (0..rank).map(|c| Position { group: usize::from(c >= span.rank), ..order.position(c) });
    let algebra = span.algebra.with_order(order.clone().with_positions(positions.collect()))?;
    let labels = super::span::units(&algebra, rank).split_off(span.rank);
    let pairs = elements.iter().zip(&labels).map(|(p, label)| algebra.add(&algebra.adopt(p), label));
    Ok(Span { rank, ..span.map(&algebra, |p| algebra.adopt(p)) }.plus(pairs))
}
