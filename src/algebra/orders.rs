//! The weights and orders that the relations admit, for computations that choose their own.

use super::{Algebra, Presentation};
use crate::monomial::{Inequality, positive_weights};
use crate::{Error, ModuleOrder, Order, OrderKind, Result};
use std::collections::BTreeSet;

impl Presentation {
    /// For each term of each tail, that its weight is at least `margin` (0 or 1) below that of its relation's product.
    pub(crate) fn tail_inequalities(&self, margin: i64) -> Vec<Inequality> {
        let mut inequalities = BTreeSet::new();
        for relation in &self.relations {
            let product = relation.product(self.names.len());
            inequalities
                .extend(relation.tail.iter().map(|term| Inequality::outweighs(&product, &term.monomial, margin)));
        }
        inequalities.into_iter().collect()
    }

    /// Small positive weights under which every tail is at least `margin` below its product.
    pub(crate) fn tail_weights(&self, margin: i64) -> Option<Vec<i64>> {
        positive_weights(&vec![1; self.names.len()], &self.tail_inequalities(margin))
    }

    /// Whether under these weights every tail is at least `margin` below its product.
    pub(crate) fn is_filtered_by(&self, weights: &[i64], margin: i64) -> bool {
        let value = |row: &[i64]| row.iter().zip(weights).map(|(&a, &w)| i128::from(a) * i128::from(w)).sum::<i128>();
        self.tail_inequalities(margin).iter().all(|inequality| value(&inequality.row) >= margin.into())
    }
}

impl Algebra {
    /// The algebra under degrevlex, with the least weights in front where the relations need some.
    pub(crate) fn with_standard_order(&self, module: ModuleOrder) -> Result<Self> {
        let degrevlex = Order::new(OrderKind::DegRevLex, self.variables()).with_module_order(module);
        self.with_order(degrevlex.clone())
            .or_else(|_| self.with_order(degrevlex.with_weights(vec![self.tail_order()?])?))
    }

    /// Positive weights under which every tail of a relation is below its product.
    pub(crate) fn tail_order(&self) -> Result<Vec<i64>> {
        self.presentation().tail_weights(1).ok_or_else(no_well_order)
    }

    /// The algebra itself if its order is a well-order, and otherwise under the standard one.
    pub(crate) fn with_well_order(&self) -> Result<Self> {
        if self.order().is_well_order() {
            return Ok(self.clone());
        }
        self.with_standard_order(self.order().module_order().unwrap_or_default())
    }

    /// The algebra's own order if that is a well-order, and otherwise one that it breaks the ties of.
    pub(crate) fn nearest_well_order(&self) -> Result<Order> {
        if self.order().is_well_order() {
            return Ok(self.order().clone());
        }
        let weights = self.presentation().tail_weights(0);
        self.order().clone().with_weights(vec![weights.ok_or_else(no_well_order)?])
    }

    /// The algebra under an order that compares degrees first, across components too, and that belongs to the same
    /// localisation: the larger degree leads for a well-order, and the smaller if all variables are local. `None` for
    /// a mixed order, and where no such order respects the relations.
    pub(crate) fn with_degree_order(&self) -> Option<Self> {
        let (n, own) = (self.variables(), self.order().clone().with_module_order(ModuleOrder::Top));
        let (sign, kind) = match (0..n).filter(|&variable| own.is_local(variable)).count() {
            0 => (1, OrderKind::DegRevLex),
            local if local == n => (-1, OrderKind::NegDegRevLex),
            _ => return None,
        };
        let refined = || self.with_order(own.with_weights(vec![vec![sign; n]])?);
        self.with_order(Order::new(kind, n)).or_else(|_| refined()).ok()
    }
}

fn no_well_order() -> Error {
    Error::invalid("this needs a well-order, and none respects the relations")
}
