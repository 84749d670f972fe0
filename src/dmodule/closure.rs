//! The Weyl closure (Tsai): the kernel of the map from a module to its localisation at the singular locus.

use super::characteristic::{characteristic_ideal, is_holonomic, order_weights, rank, singular_locus};
use super::localisation::localised;
use super::restriction::Presented;
use super::span::{Span, on_prefix, units};
use super::work::Work;
use super::{System, weyl};
use crate::{Algebra, Derived, Error, Options, Polynomial, Result};

impl System {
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
