//! The algebra in which a submodule is a left one: the opposite algebra for the right side, and otherwise its own.
//!
//! The opposite algebra lists the variables in reverse but orders monomials as before. Multiplicative variables depend
//! on the list, so divisions always see monomials as the original algebra has them.

use super::Side;
use crate::algebra::Opposite;
use crate::{Algebra, Cone, Control, Monomial, Polynomial, Result};

pub(crate) struct Frame {
    pub(crate) algebra: Algebra,
    opposite: Option<Opposite>,
    control: Control,
}

impl Frame {
    pub(crate) fn new(algebra: &Algebra, side: Side, control: &Control) -> Result<Self> {
        let opposite = (side == Side::Right && !algebra.is_commutative()).then(|| algebra.opposite()).transpose()?;
        Ok(Self {
            algebra: opposite.as_ref().map_or(algebra, |opposite| &opposite.algebra).clone(),
            opposite,
            control: control.clone(),
        })
    }

    pub(crate) fn is_turned(&self) -> bool {
        self.opposite.is_some()
    }

    pub(crate) fn enter(&self, elements: &[Polynomial]) -> Result<Vec<Polynomial>> {
        elements
            .iter()
            .map(|p| self.opposite.as_ref().map_or_else(|| Ok(p.clone()), |o| o.forward(p, &self.control)))
            .collect()
    }

    pub(crate) fn leave(&self, p: Polynomial) -> Result<Polynomial> {
        match &self.opposite {
            Some(opposite) => opposite.back(&p, &self.control),
            None => Ok(p),
        }
    }

    /// A monomial as the other algebra has it, in either direction.
    pub(crate) fn turn(&self, monomial: &Monomial) -> Monomial {
        if self.is_turned() { Opposite::reversed(monomial) } else { monomial.clone() }
    }

    pub(crate) fn turn_cone(&self, cone: &Cone) -> Cone {
        let place = |x: usize| if self.is_turned() { self.algebra.variables() - 1 - x } else { x };
        Cone { vertex: self.turn(&cone.vertex), multiplicative: cone.multiplicative.iter().map(place).collect() }
    }
}
