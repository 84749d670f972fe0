//! Cones of monomials, and those that a division gives to a set.

use super::sets::by_component;
use super::{Division, DivisionKind, JanetTree, VariableSet};
use crate::monomial::Monomial;

/// A monomial times all products of some variables.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Cone {
    /// The least monomial of the cone.
    pub vertex: Monomial,
    /// The variables that it may be multiplied by.
    pub multiplicative: VariableSet,
}

impl Cone {
    /// Whether the vertex is an involutive divisor of `monomial`.
    pub fn contains(&self, monomial: &Monomial) -> bool {
        let mut pairs = self.vertex.exponents().iter().zip(monomial.exponents()).enumerate();
        self.vertex.component() == monomial.component()
            && pairs.all(|(i, (a, b))| a == b || a < b && self.multiplicative.contains(i))
    }

    /// The variables that lead out of the cone.
    pub fn non_multiplicative(&self) -> VariableSet {
        self.multiplicative.complement(self.vertex.exponents().len())
    }

    /// Whether `other` is contained in this cone.
    pub(super) fn encloses(&self, other: &Cone) -> bool {
        self.contains(&other.vertex) && other.multiplicative.is_subset(&self.multiplicative)
    }
}

/// The cone that the division gives to each monomial of a set, in the same sequence.
///
/// # Panics
///
/// It may if the monomials do not all have the same number of exponents.
pub fn separate(division: &dyn Division, monomials: &[Monomial]) -> Vec<Cone> {
    let full = |u: &Monomial| Cone { vertex: u.clone(), multiplicative: VariableSet::all(u.exponents().len()) };
    let mut cones: Vec<Cone> = monomials.iter().map(full).collect();
    for group in by_component(monomials).values() {
        if matches!(division.kind(), DivisionKind::Janet | DivisionKind::Apel) {
            let mut tree = JanetTree::default();
            for &id in group {
                for (loser, variable) in tree.insert(id, &monomials[id]) {
                    cones[loser].multiplicative.remove(variable);
                }
            }
        } else {
            let set: Vec<&Monomial> = group.iter().map(|&id| &monomials[id]).collect();
            for &id in group {
                cones[id].multiplicative = division.multiplicative(&monomials[id], &set);
            }
        }
    }
    if division.kind() == DivisionKind::Apel {
        super::apel::refine_janet(&mut cones, &[]);
    }
    cones
}
