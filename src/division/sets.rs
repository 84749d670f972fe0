//! Plain operations on monomials and on sets of them.

use super::VariableSet;
use crate::{Error, Monomial, Result};
use std::collections::BTreeMap;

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

/// The monomials that no other one divides, each once, by increasing degree.
pub(crate) fn minimal_generators(monomials: &[Monomial]) -> Vec<Monomial> {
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

/// The number of variables of the first monomial, which the others are meant to share.
pub(super) fn variable_count(monomials: &[Monomial]) -> usize {
    monomials.first().map_or(0, |u| u.exponents().len())
}
