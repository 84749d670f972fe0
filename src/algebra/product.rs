//! The three sources of a product: a closed form, rewriting by the relations, and a caller's own.
//!
//! A single product of high powers can take hours, so the first two look at the limits as they go.

use super::rewriting::Rewriting;
use super::weyl::Weyl;
use super::{Presentation, SolvableAlgebra, Term};
use crate::{Control, Monomial, Result};
use std::sync::Arc;

pub(super) enum Product {
    Weyl(Weyl),
    Rewriting(Rewriting),
    Given(Box<dyn SolvableAlgebra>),
}

impl Product {
    pub(super) fn of(presentation: &Arc<Presentation>) -> Self {
        Weyl::recognise(presentation).map_or_else(|| Self::Rewriting(Rewriting::new(presentation.clone())), Self::Weyl)
    }

    /// As [`SolvableAlgebra::variable_times`].
    pub(super) fn variable_times(&self, variable: usize, monomial: &Monomial, control: &Control) -> Result<Vec<Term>> {
        match self {
            Self::Weyl(weyl) => {
                weyl.product(&Monomial::variable(monomial.exponents().len(), variable), monomial, control)
            }
            Self::Rewriting(rewriting) => rewriting.variable_times(variable, monomial, control),
            Self::Given(given) => given.variable_times(variable, monomial),
        }
    }

    /// As [`SolvableAlgebra::monomial_times`].
    pub(super) fn monomial_times(
        &self,
        left: &Monomial,
        right: &Monomial,
        control: &Control,
    ) -> Option<Result<Vec<Term>>> {
        match self {
            Self::Weyl(weyl) => Some(weyl.product(left, right, control)),
            Self::Rewriting(_) => None,
            Self::Given(given) => given.monomial_times(left, right),
        }
    }
}
