//! The subalgebra that some of the variables generate.

use super::{Action, Algebra, Presentation, Relation, Term};
use crate::{Error, Result};

impl Algebra {
    /// The subalgebra of the `kept` variables, which are listed in ascending sequence, under its standard order.
    pub(crate) fn subalgebra(&self, kept: &[usize]) -> Result<Self> {
        let place = |variable: usize| kept.binary_search(&variable).ok();
        let mut relations = Vec::new();
        for relation in self.relations() {
            let (Some(earlier), Some(later)) = (place(relation.earlier), place(relation.later)) else { continue };
            let mut factors = relation.tail.iter().flat_map(|term| term.monomial.support());
            if let Some(outside) = factors.find(|&variable| place(variable).is_none()) {
                let [a, b, c] = [relation.earlier, relation.later, outside].map(|variable| &self.names()[variable]);
                return Err(Error::invalid(format!(
                    "{c} cannot be eliminated: the other variables generate no subalgebra without it, since it occurs \
                     in the relation for {b}*{a}"
                )));
            }
            let term = |term: &Term| Term::new(term.coefficient.clone(), term.monomial.on_variables(kept));
            let (coefficient, tail) = (relation.coefficient.clone(), relation.tail.iter().map(term).collect());
            relations.push(Relation { earlier, later, coefficient, tail });
        }
        let renumbered = |action: &Action| Some(Action { variable: place(action.variable)?, ..action.clone() });
        let presentation = Presentation {
            domain: self.domain().clone(),
            names: kept.iter().map(|&variable| self.names()[variable].clone()).collect(),
            relations,
            actions: self.presentation().actions.iter().filter_map(renumbered).collect(),
        };
        let order = self.order().on_variables(kept).with_module_order(Default::default());
        Self::from_presentation(presentation, order)?
            .with_standard_order(self.order().module_order().unwrap_or_default())
    }
}
