//! Localisation at a polynomial (Oaku, Takayama and Walther).
//!
//! Away from `f = 0` a module lives on the hypersurface `f*v = 1`. Its integral over `v` is the localisation, in which
//! `v^k` stands for `f^(-2-k)`.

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
        if f.is_zero() || f.is_vector() {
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
}

/// The localisation at `f`, an element of `ring`. The generators are the powers of `v`.
pub(super) fn localised(span: &Span, ring: &Algebra, f: &Polynomial, work: &mut Work) -> Result<Presented> {
    let n = ring.variables();
    let mut names = ring.domain().with_fresh_names(span.algebra.names(), &["v", "Dv"]);
    names[n..=2 * n].rotate_right(1);
    let graph = weyl::algebra(ring.domain(), n + 1, names)?;
    let v = Monomial::variable(2 * n + 2, n);
    let v_squared_dv = Polynomial::monomial(v.times_variable(n).times_variable(2 * n + 1));
    let mut images: Vec<Polynomial> = (0..n).map(|x| graph.variable(x)).collect();
    for x in 0..n {
        let chain_rule = graph.multiply(&on_prefix(&graph, n, &weyl::derivative(ring, f, x)), &v_squared_dv)?;
        images.push(graph.sub(&graph.variable(n + 1 + x), &chain_rule));
    }
    let equation = graph.sub(&graph.monomial_times(&v, &on_prefix(&graph, n, f), work.control())?, &graph.one());
    let equations = units(&graph, span.rank).into_iter().map(|unit| graph.multiply(&equation, &unit));
    let moved = span.try_map(&graph, |p| graph.substitute(&images, p, work.control()))?;
    integral(&moved.plus(equations.collect::<Result<Vec<_>>>()?), &[n], work)?
        .ok_or_else(|| Error::invalid(format!("the system is not holonomic where {} does not vanish", ring.format(f))))
}
