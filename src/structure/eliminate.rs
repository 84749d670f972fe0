//! Elimination of variables.
//!
//! The other variables must generate a subalgebra, and some order that respects the relations must put every
//! monomial with an eliminated variable above all without. Such an order exists exactly if there are weights, positive
//! on the eliminated variables and zero on the others, under which no tail outweighs its product: the rows of an order
//! that come before the first to see a kept variable combine to such weights. That is a small linear program.

use super::Derived;
use super::Submodule;
use crate::monomial::{Inequality, positive_weights};
use crate::{Algebra, Error, Options, Order, OrderKind, Result, Term};

impl Algebra {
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
    let inside = basis.elements().iter().map(|p| subalgebra.map_monomials(p, |u| Some(u.on_variables(&kept))));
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
