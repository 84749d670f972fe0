//! Closed-form products for Weyl algebras, with any number of central variables. With no pair of variables this
//! is the commutative polynomial ring.
//!
//! Where `b*a = a*b + κ`, Leibniz's rule gives `b^p*a^q = Σ k!·C(p,k)·C(q,k)·κ^k·a^(q-k)*b^(p-k)`. The factors are
//! computed as integers, so the rule holds in every characteristic.

use super::{Presentation, Term};
use crate::{Control, Monomial, Result, Scalar};
use dashu_int::UBig;
use std::sync::Arc;

/// A product of up to this many terms is not worth a look at the limits.
const SMALL: usize = 64;

pub(super) struct Weyl(Arc<Presentation>);

impl Weyl {
    /// The closed form, if the relations pair off variables with constant commutators.
    pub(super) fn recognise(presentation: &Arc<Presentation>) -> Option<Self> {
        let mut paired = vec![false; presentation.names.len()];
        let fits = presentation.relations.iter().all(|relation| {
            let fresh = [relation.earlier, relation.later].map(|v| !std::mem::replace(&mut paired[v], true));
            fresh == [true; 2] && relation.coefficient.is_one() && relation.tail.iter().all(|t| t.monomial.is_one())
        });
        (fits && presentation.actions.is_empty()).then(|| Self(presentation.clone()))
    }

    pub(super) fn product(&self, left: &Monomial, right: &Monomial, control: &Control) -> Result<Vec<Term>> {
        let domain = &self.0.domain;
        let mut terms = vec![Term::new(Scalar::ONE, left.times(right))];
        for relation in &self.0.relations {
            let (p, q) = (left.exponents()[relation.later], right.exponents()[relation.earlier]);
            let before = terms.len();
            let (mut count, mut power) = (UBig::ONE, Scalar::ONE);
            for k in 1..=p.min(q) {
                // Each later count is a multiple of k!, which is zero from the characteristic on.
                if domain.integer(k.into()).is_zero() {
                    break;
                }
                if terms.len() > SMALL {
                    control.check()?;
                }
                count = count * (u64::from(p - k + 1) * u64::from(q - k + 1)) / k;
                power = domain.mul(&power, &relation.tail[0].coefficient);
                let factor = domain.mul(&domain.big_integer(count.clone().into()), &power);
                for index in 0..before {
                    let mut monomial = terms[index].monomial.clone();
                    monomial.exponents_mut()[relation.earlier] -= k;
                    monomial.exponents_mut()[relation.later] -= k;
                    terms.push(Term::new(domain.mul(&terms[index].coefficient, &factor), monomial));
                }
            }
        }
        Ok(terms)
    }
}
