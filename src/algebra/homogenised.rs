//! The homogenised algebra (Seiler, section 9): one more central variable makes the relations homogeneous.
//!
//! The variables get positive weights under which no tail outweighs its product. The lifted order compares that
//! degree first, so it is a well-order whatever the order it lifts.

use super::{Algebra, Polynomial, Term, checks};
use crate::monomial::MAX_EXPONENT;
use crate::{Error, Monomial, Result};

pub(crate) struct Homogenised {
    original: Algebra,
    /// Its last variable is the new one.
    pub(crate) algebra: Algebra,
    /// The weights of the original variables. The new one has weight 1.
    pub(crate) degrees: Vec<i64>,
}

/// `monomial` with the power of the new variable that fills a gap in degree.
fn padded(monomial: &Monomial, gap: i128) -> Result<Monomial> {
    let power = u32::try_from(gap).unwrap_or(MAX_EXPONENT + 1);
    let padded = Monomial::new(monomial.exponents().iter().copied().chain([power])).in_component(monomial.component());
    padded.check_size().map(|()| padded)
}

impl Algebra {
    /// The homogenised algebra, with the least weights that serve.
    pub(crate) fn homogenised(&self) -> Result<Homogenised> {
        let degrees = self.presentation().tail_weights(0);
        self.homogenised_by(degrees.ok_or_else(|| Error::invalid("no weights make the relations homogeneous"))?)
    }

    /// The homogenised algebra for positive `degrees` under which no tail outweighs its product.
    pub(crate) fn homogenised_by(&self, degrees: Vec<i64>) -> Result<Homogenised> {
        let mut presentation = self.presentation().clone();
        if let Some(action) = presentation.actions.iter().find(|action| action.derives()) {
            return Err(Error::invalid(format!(
                "the algebra cannot be homogenised, since {} acts on the coefficients by a derivation",
                self.names()[action.variable]
            )));
        }
        presentation.names = self.domain().with_fresh_names(self.names(), &["h"]);
        for relation in &mut presentation.relations {
            let degree = i128::from(degrees[relation.earlier] + degrees[relation.later]);
            for term in &mut relation.tail {
                term.monomial = padded(&term.monomial, degree - term.monomial.weighted_degree(&degrees))?;
            }
        }
        let algebra = Self::assemble(checks::normalised(presentation)?, self.order().homogenised(&degrees)?);
        Ok(Homogenised { original: self.clone(), algebra, degrees })
    }
}

impl Homogenised {
    /// The homogeneous element of least degree that dehomogenises to `p`.
    pub(crate) fn homogenise(&self, p: &Polynomial) -> Result<Polynomial> {
        let order = self.original.order();
        let degree = |m: &Monomial| match order.module_order() {
            Some(_) => m.weighted_degree(&self.degrees),
            None => m.times(&order.position(m.component()).shift).weighted_degree(&self.degrees),
        };
        let top = p.terms().iter().map(|term| degree(&term.monomial)).max().unwrap_or(0);
        let pad = |t: &Term| Ok(Term::new(t.coefficient.clone(), padded(&t.monomial, top - degree(&t.monomial))?));
        Ok(self.algebra.collect(p.terms().iter().map(pad).collect::<Result<_>>()?))
    }

    /// The monomial without the new variable.
    pub(crate) fn dehomogenise_monomial(&self, monomial: &Monomial) -> Monomial {
        Monomial::new(monomial.exponents()[..self.degrees.len()].iter().copied()).in_component(monomial.component())
    }

    /// `p` with the new variable set to 1.
    pub(crate) fn dehomogenise(&self, p: &Polynomial) -> Polynomial {
        self.original.map_monomials(p, |monomial| Some(self.dehomogenise_monomial(monomial)))
    }
}
