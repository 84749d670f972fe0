//! Elimination of variables.
//!
//! The other variables must generate a subalgebra, and some order that respects the relations must put every
//! monomial with an eliminated variable above all without. Such an order exists exactly if there are weights, positive
//! on the eliminated variables and zero on the others, under which no tail outweighs its product: the rows of an order
//! that come before the first to see a kept variable combine to such weights. That is a small linear program.

use super::Derived;
use super::Submodule;
use crate::algebra::{Action, Presentation, Relation};
use crate::monomial::{Inequality, positive_weights};
use crate::{Algebra, Error, Monomial, Options, Order, OrderKind, Result, Term};

fn restricted(monomial: &Monomial, kept: &[usize]) -> Monomial {
    Monomial::new(kept.iter().map(|&variable| monomial.exponents()[variable])).in_component(monomial.component())
}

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
            let term = |term: &Term| Term::new(term.coefficient.clone(), restricted(&term.monomial, kept));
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

    /// The algebra under an order that eliminates the variables marked 1. Ties go by degrevlex if the relations allow.
    fn with_elimination_order(&self, marks: &[i64]) -> Result<Self> {
        let masked =
            |Inequality { row, bound }| Inequality { row: row.iter().zip(marks).map(|(a, m)| a * m).collect(), bound };
        let inequalities: Vec<Inequality> = self.presentation().tail_inequalities(0).into_iter().map(masked).collect();
        let weights = positive_weights(marks, &inequalities).ok_or_else(|| self.no_elimination_order(marks))?;
        let with_rows = |rows| self.with_order(Order::new(OrderKind::DegRevLex, marks.len()).with_weights(rows)?);
        with_rows(vec![weights.clone()]).or_else(|_| with_rows(vec![weights, self.tail_order()?]))
    }

    fn no_elimination_order(&self, marks: &[i64]) -> Error {
        let names = self.names();
        let eliminated: Vec<&str> = (0..marks.len()).filter(|&i| marks[i] > 0).map(|i| names[i].as_str()).collect();
        let mut demands = Vec::new();
        for relation in self.relations() {
            let product = relation.product(marks.len());
            let gains = |term: &&Term| term.monomial.quotient(&product).weighted_degree(marks) > 0;
            let demand = |term: &Term| format!("{} below {}", term.monomial.format(names), product.format(names));
            demands.extend(relation.tail.iter().filter(gains).map(demand));
        }
        Error::no_answer(format!(
            "no order that respects the relations eliminates {}: the relations need {}, which fails if these \
             variables outweigh all others",
            eliminated.join(", "),
            demands.join(" and ")
        ))
    }
}

pub(super) fn eliminate(input: &Submodule, variables: &[usize], options: &Options) -> Result<Derived> {
    let n = input.algebra().variables();
    if let Some(index) = variables.iter().find(|&&variable| variable >= n) {
        return Err(Error::invalid(format!("there is no variable at index {index} to eliminate")));
    }
    let marks: Vec<i64> = (0..n).map(|variable| variables.contains(&variable).into()).collect();
    let kept: Vec<usize> = (0..n).filter(|&variable| marks[variable] == 0).collect();
    let subalgebra = input.algebra().subalgebra(&kept)?;
    let algebra = input.algebra().with_elimination_order(&marks)?;

    let basis = super::reordered(input, &algebra).groebner_where(options, &|u| u.weighted_degree(&marks) == 0)?;
    let inside = basis.elements().iter().map(|p| subalgebra.map_monomials(p, |u| Some(restricted(u, &kept))));
    let result = Derived::new(&subalgebra, input.rank(), inside.collect(), basis.certainty().clone());
    let is_degrevlex = |order: &Order, rows: usize| order.weights().len() == rows;
    let same_components = input.rank() == 1 || subalgebra.order().module_order() == algebra.order().module_order();
    if is_degrevlex(algebra.order(), 1) && is_degrevlex(subalgebra.order(), 0) && same_components {
        return Ok(result);
    }
    let mut options = options.clone();
    options.completion_order = options.completion_order.map(|order| order.on_variables(&kept));
    let again = super::one_sided(input, &subalgebra, input.rank(), result.basis).groebner(&options)?;
    Ok(Derived::new(&subalgebra, input.rank(), again.elements().to_vec(), result.certainty.and(again.certainty())))
}
