//! The orders that the structure computations choose for themselves.

use crate::{Algebra, Error, ModuleOrder, Order, OrderKind, Result};

impl Algebra {
    /// The algebra under degrevlex, with the least weights in front where the relations need some.
    pub(crate) fn with_standard_order(&self, module: ModuleOrder) -> Result<Self> {
        let degrevlex = Order::new(OrderKind::DegRevLex, self.variables()).with_module_order(module);
        self.with_order(degrevlex.clone())
            .or_else(|_| self.with_order(degrevlex.with_weights(vec![self.tail_order()?])?))
    }

    /// Positive weights under which every tail of a relation is below its product.
    pub(super) fn tail_order(&self) -> Result<Vec<i64>> {
        let weights = self.presentation().tail_weights(1);
        weights.ok_or_else(|| Error::invalid("this needs a well-order, and none respects the relations"))
    }

    /// The algebra itself if its order is a well-order, and otherwise under the standard one.
    pub(super) fn with_well_order(&self) -> Result<Self> {
        if self.order().is_well_order() {
            return Ok(self.clone());
        }
        self.with_standard_order(self.order().module_order().unwrap_or_default())
    }

    /// The algebra under an order that compares degrees first, across components too, and that belongs to the same
    /// localisation: the larger degree leads for a well-order, and the smaller if all variables are local. `None` for
    /// a mixed order, and where no such order respects the relations.
    pub(super) fn with_degree_order(&self) -> Option<Self> {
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
