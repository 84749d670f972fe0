//! Cones of monomials, and the plain operations on sets of monomials that the rest of the folder shares.

use super::{Division, DivisionKind, JanetTree, VariableSet};
use crate::error::{Error, Result};
use crate::monomial::Monomial;
use std::collections::BTreeMap;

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

/// The variables of `lcm(u, v)/u`: those of which `v` has more than `u`.
pub(super) fn excess(v: &Monomial, u: &Monomial) -> VariableSet {
    let (v, u) = (v.exponents(), u.exponents());
    (0..u.len()).filter(|&i| v[i] > u[i]).collect()
}

/// The positions of the monomials, grouped by component.
pub(super) fn by_component(monomials: &[Monomial]) -> BTreeMap<usize, Vec<usize>> {
    let mut groups = BTreeMap::<usize, Vec<usize>>::new();
    for (position, monomial) in monomials.iter().enumerate() {
        groups.entry(monomial.component()).or_default().push(position);
    }
    groups
}

/// The cone that the division gives to each monomial of a set, in the same sequence.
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

/// The monomials that no other one divides, each once, by increasing degree.
pub fn minimal_generators(monomials: &[Monomial]) -> Vec<Monomial> {
    let mut sorted: Vec<&Monomial> = monomials.iter().collect();
    sorted.sort_by_cached_key(|&u| (u.degree(), u.component(), u.exponents()));
    sorted.dedup();
    let mut minimal: Vec<Monomial> = Vec::new();
    for same_degree in sorted.chunk_by(|u, v| u.degree() == v.degree()) {
        let lower = minimal.len();
        for &u in same_degree {
            if !minimal[..lower].iter().any(|v| v.divides(u)) {
                minimal.push(u.clone());
            }
        }
    }
    minimal
}

/// Checks that the monomials belong to the free module of this rank in this many variables.
pub(super) fn check_shape(variables: usize, rank: usize, monomials: &[Monomial]) -> Result<()> {
    for (place, u) in (1..).zip(monomials) {
        let (length, component) = (u.exponents().len(), u.component());
        if length != variables {
            return Err(Error::invalid(format!("monomial {place} has {length} exponents, not {variables}")));
        }
        if component >= rank {
            return Err(Error::invalid(format!("monomial {place} lies outside a free module of rank {rank}")));
        }
    }
    Ok(())
}
