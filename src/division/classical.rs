//! The divisions of Gerdt, *Involutive Division Technique*, section 3.

use super::sets::excess;
use super::{Division, DivisionKind, VariableSet};
use crate::error::{Error, Result};
use crate::monomial::{Monomial, Order, OrderKind};
use std::cmp::Ordering;

/// All variables but those that some monomial of the set takes from `u`.
fn remaining(u: &Monomial, set: &[&Monomial], taken: impl Fn(&Monomial) -> VariableSet) -> VariableSet {
    set.iter().fold(VariableSet::all(u.exponents().len()), |left, v| left.difference(&taken(v)))
}

/// Janet's division: a variable is multiplicative where its exponent is the largest among the monomials that agree
/// in all earlier variables.
#[derive(Clone, Copy, Debug, Default)]
pub struct Janet;

impl Division for Janet {
    fn name(&self) -> String {
        "janet".into()
    }

    fn multiplicative(&self, u: &Monomial, set: &[&Monomial]) -> VariableSet {
        remaining(u, set, |v| {
            let (u, v) = (u.exponents(), v.exponents());
            u.iter().zip(v).position(|(a, b)| a != b).filter(|&i| u[i] < v[i]).into_iter().collect()
        })
    }

    fn kind(&self) -> DivisionKind {
        DivisionKind::Janet
    }
}

/// Pommaret's division: the last variable of a monomial and all after it are multiplicative.
#[derive(Clone, Copy, Debug, Default)]
pub struct Pommaret;

impl Division for Pommaret {
    fn name(&self) -> String {
        "pommaret".into()
    }

    fn multiplicative(&self, u: &Monomial, _: &[&Monomial]) -> VariableSet {
        (u.support().next_back().unwrap_or(0)..u.exponents().len()).collect()
    }

    fn kind(&self) -> DivisionKind {
        DivisionKind::Pommaret
    }
}

/// Thomas's division: a variable is multiplicative where its exponent is the largest in the set.
#[derive(Clone, Copy, Debug, Default)]
pub struct Thomas;

impl Division for Thomas {
    fn name(&self) -> String {
        "thomas".into()
    }

    fn multiplicative(&self, u: &Monomial, set: &[&Monomial]) -> VariableSet {
        remaining(u, set, |v| excess(v, u))
    }

    fn kind(&self) -> DivisionKind {
        DivisionKind::Thomas
    }
}

/// Gerdt and Blinkov's Division I: `v` takes from `u` the variables of `lcm(u, v)/u` if they are at most half of all.
#[derive(Clone, Copy, Debug, Default)]
pub struct DivisionOne;

impl Division for DivisionOne {
    fn name(&self) -> String {
        "division-1".into()
    }

    fn multiplicative(&self, u: &Monomial, set: &[&Monomial]) -> VariableSet {
        let half = u.exponents().len() / 2;
        remaining(u, set, |v| Some(excess(v, u)).filter(|taken| taken.len() <= half).unwrap_or_default())
    }

    fn kind(&self) -> DivisionKind {
        DivisionKind::Pairwise
    }
}

/// Gerdt and Blinkov's Division II: the variables with the largest exponent in a monomial are multiplicative.
#[derive(Clone, Copy, Debug, Default)]
pub struct DivisionTwo;

impl Division for DivisionTwo {
    fn name(&self) -> String {
        "division-2".into()
    }

    fn multiplicative(&self, u: &Monomial, _: &[&Monomial]) -> VariableSet {
        let u = u.exponents();
        let largest = u.iter().max();
        (0..u.len()).filter(|&i| Some(&u[i]) == largest).collect()
    }

    fn kind(&self) -> DivisionKind {
        DivisionKind::Global
    }
}

/// The division induced by an order: a variable is multiplicative unless a smaller monomial has more of it.
#[derive(Clone, Debug)]
pub struct Induced(Inducing);

/// A classical order serves any number of variables, which an [`Order`] does not.
#[derive(Clone, Debug)]
enum Inducing {
    Classical(OrderKind),
    Any(Order),
}

impl Induced {
    /// The division induced by a well-order, which need not be the order of the algebra.
    pub fn new(order: Order) -> Result<Self> {
        if !order.is_well_order() {
            return Err(Error::invalid("only a well-order induces a division: every variable must be larger than 1"));
        }
        Ok(Self(Inducing::Any(order)))
    }

    pub(super) fn classical(kind: OrderKind) -> Self {
        Self(Inducing::Classical(kind))
    }

    fn compare(&self, u: &Monomial, v: &Monomial) -> Ordering {
        match &self.0 {
            Inducing::Classical(kind) => kind.compare(u.exponents(), v.exponents()),
            Inducing::Any(order) => order.compare(u, v),
        }
    }
}

impl Division for Induced {
    fn name(&self) -> String {
        match self.0 {
            Inducing::Classical(kind) => format!("induced-{}", kind.name()),
            Inducing::Any(_) => "induced".into(),
        }
    }

    fn multiplicative(&self, u: &Monomial, set: &[&Monomial]) -> VariableSet {
        remaining(u, set, |v| if self.compare(v, u).is_lt() { excess(v, u) } else { VariableSet::default() })
    }

    fn kind(&self) -> DivisionKind {
        DivisionKind::Settled
    }

    fn admit(&self, variables: usize) -> Result<()> {
        match &self.0 {
            Inducing::Any(order) if order.variables() != variables => Err(Error::invalid(format!(
                "the order that induces the division covers {} variables, but there are {variables}",
                order.variables()
            ))),
            _ => Ok(()),
        }
    }
}
