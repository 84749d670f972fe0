//! The opposite algebra, whose left ideals are the right ideals of the original (Seiler, section 8).
//!
//! Its variables are listed in reverse, so a standard monomial stays standard and only its exponents turn round.

use super::{Algebra, Polynomial, Presentation, Relation, Term, checks};
use crate::{Control, Error, Monomial, Result};

pub(crate) struct Opposite {
    original: Algebra,
    /// The variable at index `i` of the original is at `n - 1 - i` here.
    pub(crate) algebra: Algebra,
}

impl Algebra {
    /// The opposite algebra, under the same order. In an Ore algebra each σ must have an inverse.
    pub(crate) fn opposite(&self) -> Result<Opposite> {
        let (domain, n) = (self.domain(), self.variables());
        let order = self.order().on_variables(&(0..n).rev().collect::<Vec<_>>());
        let mut presentation = Presentation::commutative(domain.clone(), self.names().iter().rev().cloned().collect());
        for action in &self.presentation().actions {
            presentation.actions.push(action.opposite(domain, n - 1 - action.variable).ok_or_else(|| {
                Error::invalid(format!(
                    "right ideals need the inverse of the substitution that {} makes in the coefficients, and none \
                     was found: it must be triangular and affine, or of finite order",
                    self.names()[action.variable]
                ))
            })?);
        }
        // Moving coefficients to the left of a relation's terms uses the relations below it, so repeat until stable.
        let mut algebra = Self::assemble(checks::normalised(presentation.clone())?, order.clone());
        loop {
            presentation.relations =
                self.relations().iter().map(|r| turned(self, &algebra, r)).collect::<Result<_>>()?;
            let next = Self::assemble(checks::normalised(presentation.clone())?, order.clone());
            if next == algebra {
                return Ok(Opposite { original: self.clone(), algebra });
            }
            algebra = next;
        }
    }
}

fn turned(original: &Algebra, opposite: &Algebra, relation: &Relation) -> Result<Relation> {
    let n = original.variables();
    let head = Term::new(relation.coefficient.clone(), relation.product(n));
    let value = carry(opposite, &original.collect([&[head], &relation.tail[..]].concat()), Control::unlimited())?;
    let mut tail = value.into_terms();
    let coefficient = tail.remove(0).coefficient;
    Ok(Relation { earlier: n - 1 - relation.later, later: n - 1 - relation.earlier, coefficient, tail })
}

/// `p` as an element of `target`, the opposite of its own algebra. There each coefficient stands right of its monomial.
fn carry(target: &Algebra, p: &Polynomial, control: &Control) -> Result<Polynomial> {
    if !target.acts_on_coefficients() {
        return Ok(target.map_monomials(p, |monomial| Some(Opposite::reversed(monomial))));
    }
    let mut terms = Vec::new();
    for Term { coefficient, monomial } in p.terms() {
        let unit = Monomial::one(target.variables()).in_component(monomial.component());
        let left = Opposite::reversed(monomial).in_component(0);
        terms.extend(target.monomial_times(&left, &Polynomial::term(coefficient.clone(), unit), control)?.into_terms());
    }
    Ok(target.collect(terms))
}

impl Opposite {
    /// The same monomial on the other side.
    pub(crate) fn reversed(monomial: &Monomial) -> Monomial {
        Monomial::new(monomial.exponents().iter().rev().copied()).in_component(monomial.component())
    }

    /// An element of the original algebra, as one of the opposite.
    pub(crate) fn forward(&self, p: &Polynomial, control: &Control) -> Result<Polynomial> {
        carry(&self.algebra, p, control)
    }

    /// An element of the opposite algebra, as one of the original.
    pub(crate) fn back(&self, p: &Polynomial, control: &Control) -> Result<Polynomial> {
        carry(&self.original, p, control)
    }
}
