//! Polynomial solutions (Oaku, Takayama and Tsai). The highest part of a solution is killed by the initial ideal for
//! the weight -1, so minus its degree is a root of that b-function. The rest is linear algebra.

use super::indicial::{Deformation, as_degree};
use super::sparse::{self, Echelon, Numbering, Vector};
use super::work::Work;
use super::{System, weyl};
use crate::{Algebra, Certainty, Error, Monomial, Options, Polynomial, Result, Term};

/// The polynomial solutions of a system.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Solutions {
    /// The ring of the coordinates.
    pub algebra: Algebra,
    /// A basis in reduced echelon form under degrevlex, ascending. For a system in several unknowns these are vectors.
    pub basis: Vec<Polynomial>,
    /// Whether it is proved that there are no more. Those given are solutions in any case.
    pub certainty: Certainty,
}

impl System {
    /// A basis of the polynomial solutions.
    pub fn polynomial_solutions(&self, options: &Options) -> Result<Solutions> {
        let (mut work, ring, n) = (Work::new(options), self.coordinate_ring()?, self.pairs());
        weyl::require_characteristic_zero(ring.domain(), "a bound on the degree of solutions")?;
        let mut monomials = Vec::new();
        if let Some(degree) = self.degree_bound(&mut work)? {
            let plain = weyl::monomials_up_to(n, &Vec::from_iter(0..n), degree, "the search for solutions")?;
            monomials.extend(plain.iter().flat_map(|u| (0..self.span.rank).map(|c| u.clone().in_component(c))));
        }
        monomials.sort_by(|a, b| ring.order().compare(a, b));
        let mut space: Vec<Vector> = (0..monomials.len()).map(sparse::unit).collect();
        let unknowns = Numbering::new(monomials);
        // Operators such as Euler's, which move no monomial, leave the fewest unknowns for the others.
        let mut operators: Vec<&Polynomial> = self.span.generators.iter().collect();
        operators.sort_by_key(|p| {
            p.terms().iter().filter(|t| t.monomial.exponents()[..n] != t.monomial.exponents()[n..]).count()
        });
        for operator in operators {
            // Each vector of the kernel ends in a 1, at a place where those before and after it are zero.
            let (mut images, mut equations) = (Echelon::new(ring.domain(), work.control()), Numbering::default());
            for candidate in std::mem::take(&mut space) {
                let image = apply(&ring, operator, &unknowns.polynomial(&ring, &candidate));
                space.extend(images.insert(equations.vector(&image), candidate)?);
            }
        }
        let basis = space.iter().map(|solution| unknowns.polynomial(&ring, solution)).collect();
        Ok(Solutions { algebra: ring, basis, certainty: work.certainty })
    }

    /// `None` if there is no solution but zero.
    fn degree_bound(&self, work: &mut Work) -> Result<Option<u64>> {
        let w = vec![-1; self.pairs()];
        let mut roots = Deformation::new(&self.span, &w, work)?.integer_roots(work)?;
        if roots.is_none() && self.rank(&work.options)?.rank.is_some() {
            let closed = super::closure::closure(&self.span, work)?;
            roots = Deformation::new(&closed, &w, work)?.integer_roots(work)?;
        }
        let unbounded =
            || Error::invalid("the system is not holonomic, and no b-function bounds the degree of solutions");
        Ok(roots.ok_or_else(unbounded)?.first().and_then(|root| as_degree(&-root)))
    }
}

/// The operator applied to a polynomial, or the sum over the components of such.
fn apply(ring: &Algebra, operator: &Polynomial, p: &Polynomial) -> Polynomial {
    let (domain, n) = (ring.domain(), ring.variables());
    let mut terms = Vec::new();
    for Term { coefficient, monomial } in operator.terms() {
        let (factor, orders) = monomial.exponents().split_at(n);
        let derivative = Monomial::new(orders.iter().copied()).in_component(monomial.component());
        for term in p.terms().iter().filter(|term| derivative.divides(&term.monomial)) {
            let falling = term.monomial.exponents().iter().zip(orders).flat_map(|(&e, &order)| e - order + 1..=e);
            let start = domain.mul(coefficient, &term.coefficient);
            let coefficient = falling.fold(start, |product, k| domain.mul(&product, &domain.integer(k.into())));
            let power = term.monomial.quotient(&derivative).times(&Monomial::new(factor.iter().copied()));
            terms.push(Term::new(coefficient, power));
        }
    }
    ring.collect(terms)
}
