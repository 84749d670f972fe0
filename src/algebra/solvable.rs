//! The trait through which a product enters the library.

use super::Term;
use crate::{Domain, Monomial, Order, OrderKind, Result, Scalar};

/// A polynomial algebra of solvable type (Seiler, Definition 3.1), given by its product.
///
/// Standard monomials have their factors in the order of the variables. For variables `a` before `b`, the product
/// `b*a` must be a unit times `a*b` plus terms below `a*b`. [`Algebra::new`](crate::Algebra::new) checks this,
/// reads the relations off the product, and so gives it every engine and command.
pub trait SolvableAlgebra: Send + Sync {
    /// The coefficients.
    fn domain(&self) -> Domain;

    /// The names of the variables, the largest first.
    fn variables(&self) -> Vec<String>;

    /// An order that respects the product. The default is degrevlex.
    fn order(&self) -> Order {
        Order::new(OrderKind::DegRevLex, self.variables().len())
    }

    /// The variable at this index times a standard monomial of component 0, as terms in any order.
    fn variable_times(&self, variable: usize, monomial: &Monomial) -> Result<Vec<Term>>;

    /// The product of two standard monomials of component 0, where a closed form beats repeated
    /// [`variable_times`](Self::variable_times). Answer for all pairs or for none.
    fn monomial_times(&self, _left: &Monomial, _right: &Monomial) -> Option<Result<Vec<Term>>> {
        None
    }

    /// For an Ore algebra, `(σ(t), δ(t))` in `v*t = σ(t)*v + δ(t)`, where `v` is the variable and `t` the generator
    /// of the coefficients at these indices. `None` means that they commute.
    fn action(&self, _variable: usize, _generator: usize) -> Option<(Scalar, Scalar)> {
        None
    }
}
