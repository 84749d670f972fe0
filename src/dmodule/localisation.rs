//! Localisation at a polynomial (Oaku, Takayama and Walther), and the Weyl closure (Tsai).
//!
//! Away from `f = 0` a module lives on the hypersurface `f*v = 1`. Its integral over `v` is the localisation, in which
//! `v^k` stands for `f^(-2-k)`. The Weyl closure is the kernel of the map to the localisation at the singular locus.

use super::characteristic::{characteristic_ideal, is_holonomic, order_weights, rank, singular_locus};
use super::restriction::{Presented, integral};
use super::span::{Span, on_prefix, units};
use super::work::Work;
use super::{System, weyl};
use crate::{Algebra, Derived, Error, Monomial, Options, Polynomial, Result};

/// The localisation of a system at a polynomial `f`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Localisation {
    /// The generators of the system, times `f` to this negative power, generate the localisation.
    pub exponent: i64,
    /// The relations among these.
    pub ideal: Derived,
}

impl System {
    /// The ring of the polynomials in the coordinates.
    pub fn coordinate_ring(&self) -> Result<Algebra> {
        Algebra::commutative(self.span.algebra.domain().clone(), self.coordinates())
    }

    /// The localisation at an element of the [`coordinate_ring`](Self::coordinate_ring). The system must be holonomic
    /// where `f` does not vanish.
    pub fn localise(&self, f: &Polynomial, options: &Options) -> Result<Localisation> {
        let (mut work, ring) = (Work::new(options), self.coordinate_ring()?);
        weyl::require_characteristic_zero(ring.domain(), "a localisation")?;
        let f = ring.polynomial(f.terms().to_vec())?;
        if f.is_zero() || f.terms().iter().any(|term| term.monomial.component() > 0) {
            return Err(Error::invalid("a localisation needs a polynomial that is not zero"));
        }
        let module = self.module(&mut work)?;
        let Presented { generators, relations } = localised(&module, &ring, &f, &mut work)?;
        let ideal = match generators.len().checked_sub(module.rank) {
            Some(deepest) => work.relations(&relations, &units(&relations.algebra, relations.rank)[deepest..])?,
            None => Span::whole(&module.algebra, module.rank),
        };
        let exponent = -2 - generators.last().map_or(0, |power| power.degree() as i64);
        Ok(Localisation { exponent, ideal: self.result(&ideal, &self.all_variables(), &mut work)? })
    }

    /// All operators with polynomial coefficients that follow from the system over the rational functions. The rank
    /// must be finite.
    pub fn weyl_closure(&self, options: &Options) -> Result<Derived> {
        let mut work = Work::new(options);
        let closed = closure(&self.span, &mut work)?;
        self.result(&closed, &self.all_variables(), &mut work)
    }
}

pub(super) fn closure(span: &Span, work: &mut Work) -> Result<Span> {
    let (algebra, n) = (&span.algebra, span.algebra.variables() / 2);
    weyl::require_characteristic_zero(algebra.domain(), "the Weyl closure")?;
    let symbols = characteristic_ideal(span, work)?;
    let leading = work.leading_monomials(&symbols.weighted(vec![order_weights(n)])?)?;
    let Some(rank) = rank(&symbols, &leading, work)? else {
        return Err(Error::invalid("the Weyl closure needs a finite rank; the system is not holonomic, and has none"));
    };
    if rank == 0.into() {
        return Ok(Span::whole(algebra, span.rank));
    }
    let locus = singular_locus(&symbols, work)?;
    let mut equations =
        locus.generators.iter().map(|p| square_free(&locus.algebra, p, work)).collect::<Result<Vec<_>>>()?;
    equations.sort_by_key(|p| (p.degree(), p.terms().len()));
    let Some(f) = equations.first().filter(|f| f.degree() > 0) else { return Ok(span.clone()) };
    // A holonomic module can be localised at one factor after another, which is far cheaper.
    let ring = &locus.algebra;
    let factors = if is_holonomic(&symbols, &leading, work)? { split(ring, f, work)? } else { vec![f.clone()] };
    factors.iter().try_fold(span.clone(), |span, factor| {
        let Presented { relations, .. } = localised(&span, ring, factor, work)?;
        let square = on_prefix(algebra, n, &ring.multiply(factor, factor)?);
        let images = units(algebra, span.rank).into_iter().map(|unit| algebra.multiply(&square, &unit));
        work.relations(&relations, &images.collect::<Result<Vec<_>>>()?)
    })
}

/// `p` over its greatest common divisor with the `others`. It generates their ideal quotient.
fn cofactor(ring: &Algebra, p: &Polynomial, others: &[Polynomial], work: &mut Work) -> Result<Polynomial> {
    let multiples = units(ring, others.len()).iter().map(|unit| ring.multiply(p, unit)).collect::<Result<Vec<_>>>()?;
    let mut quotient = work.relations(&Span::new(ring, others.len(), multiples), &[ring.vector(others)])?;
    Ok(quotient.generators.pop().unwrap_or_else(|| p.clone()))
}

/// The product of the irreducible factors of `p`.
fn square_free(ring: &Algebra, p: &Polynomial, work: &mut Work) -> Result<Polynomial> {
    cofactor(ring, p, &Vec::from_iter((0..ring.variables()).map(|x| weyl::derivative(ring, p, x))), work)
}

/// Factors of a square-free `p`, as far as they are variables or differ in the variables that occur in them.
fn split(ring: &Algebra, p: &Polynomial, work: &mut Work) -> Result<Vec<Polynomial>> {
    for probe in (0..ring.variables()).flat_map(|x| [ring.variable(x), weyl::derivative(ring, p, x)]) {
        let part = cofactor(ring, p, &[probe], work)?;
        if (1..p.degree()).contains(&part.degree()) {
            let rest = cofactor(ring, p, std::slice::from_ref(&part), work)?;
            return Ok([split(ring, &rest, work)?, split(ring, &part, work)?].concat());
        }
    }
    Ok(vec![p.clone()])
}

/// The localisation at `f`, an element of `ring`. The generators are the powers of `v`.
fn localised(span: &Span, ring: &Algebra, f: &Polynomial, work: &mut Work) -> Result<Presented> {
    let n = ring.variables();
    let mut names = weyl::with_fresh(ring.domain(), span.algebra.names(), &["v", "Dv"]);
    names[n..=2 * n].rotate_right(1);
    let graph = weyl::algebra(ring.domain(), n + 1, names)?;
    let v = Monomial::variable(2 * n + 2, n);
    let v_squared_dv = Polynomial::term(crate::Scalar::ONE, v.times_variable(n).times_variable(2 * n + 1));
    let mut images: Vec<Polynomial> = (0..n).map(|x| graph.variable(x)).collect();
    for x in 0..n {
        let chain_rule = graph.multiply(&on_prefix(&graph, n, &weyl::derivative(ring, f, x)), &v_squared_dv)?;
        images.push(graph.sub(&graph.variable(n + 1 + x), &chain_rule));
    }
    let equation = graph.sub(&graph.monomial_times(&v, &on_prefix(&graph, n, f))?, &graph.one());
    let equations = units(&graph, span.rank).into_iter().map(|unit| graph.multiply(&equation, &unit));
    let moved = span.try_map(&graph, |p| weyl::substitute(&graph, &images, p, work.control()))?;
    integral(&moved.plus(equations.collect::<Result<Vec<_>>>()?), &[n], work)?
        .ok_or_else(|| Error::invalid(format!("the system is not holonomic where {} does not vanish", ring.format(f))))
}
