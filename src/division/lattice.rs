//! All admissible divisions of a small set (Apel, *The Theory of Involutive Divisions*, Figure 1).
//!
//! The figure runs through all orderings of the set. What can follow depends only on the cones chosen so far and not
//! on their sequence, so equal beginnings are merged here.

use super::sets::{check_shape, excess, variable_count};
use super::{Cone, VariableSet};
use crate::control::Control;
use crate::error::{Error, Result};
use crate::monomial::Monomial;
use std::cmp::Reverse;
use std::collections::BTreeSet;

/// The most divisions, whole or partial, that are held at once.
const MOST_DIVISIONS: usize = 200_000;
/// The most monomials in a set.
const MOST_MONOMIALS: usize = 16;

fn too_many() -> Error {
    Error::invalid(format!(
        "this set is too large to list its admissible divisions: the limits are {MOST_MONOMIALS} monomials and \
         {MOST_DIVISIONS} divisions, whole or partial"
    ))
}

/// Every admissible choice of cones for distinct monomials, each in the sequence of the monomials.
///
/// Their number grows exponentially: more than 16 monomials or 200,000 divisions are refused.
pub fn admissible_divisions(monomials: &[Monomial], control: &Control) -> Result<Vec<Vec<Cone>>> {
    check_shape(variable_count(monomials), usize::MAX, monomials)?;
    if monomials.len() > MOST_MONOMIALS {
        return Err(too_many());
    }
    if (0..monomials.len()).any(|i| monomials[..i].contains(&monomials[i])) {
        return Err(Error::invalid("a monomial is listed twice"));
    }
    let mut beginnings = BTreeSet::from([vec![None; monomials.len()]]);
    for _ in monomials {
        let mut longer = BTreeSet::new();
        for chosen in &beginnings {
            control.check()?;
            for next in (0..monomials.len()).filter(|&i| chosen[i].is_none()) {
                for variables in independent_sets(monomials, chosen, next)? {
                    let mut extended = chosen.clone();
                    extended[next] = Some(variables);
                    longer.insert(extended);
                }
                if longer.len() > MOST_DIVISIONS {
                    return Err(too_many());
                }
            }
        }
        beginnings = longer;
    }
    let cone = |(u, multiplicative): (&Monomial, VariableSet)| Cone { vertex: u.clone(), multiplicative };
    Ok(beginnings.into_iter().map(|all| monomials.iter().zip(all.into_iter().flatten()).map(cone).collect()).collect())
}

/// The variables that `next` can have if it follows the chosen cones and precedes the rest (Theorem 3.1, ii).
fn independent_sets(monomials: &[Monomial], chosen: &[Option<VariableSet>], next: usize) -> Result<Vec<VariableSet>> {
    let u = &monomials[next];
    let mut allowed = VariableSet::all(u.exponents().len());
    let mut dependent = Vec::new();
    for (v, variables) in monomials.iter().zip(chosen).filter(|(v, _)| v.component() == u.component()) {
        match variables {
            Some(outer) if v.divides(u) && excess(u, v).is_subset(outer) => allowed = allowed.intersection(outer),
            None if !u.divides(v) => dependent.push(excess(v, u)),
            _ => {}
        }
    }
    let independent = |set: &VariableSet| !dependent.iter().any(|support| support.is_subset(set));
    let mut sets: Vec<VariableSet> = Some(VariableSet::default()).filter(independent).into_iter().collect();
    for variable in allowed.iter() {
        let single = VariableSet::from_iter([variable]);
        let larger: Vec<VariableSet> = sets.iter().map(|set| set.union(&single)).filter(independent).collect();
        sets.extend(larger);
        if sets.len() > MOST_DIVISIONS {
            return Err(too_many());
        }
    }
    Ok(sets)
}

/// Those of the divisions of one set that no other refines.
pub fn maximal_divisions(divisions: &[Vec<Cone>]) -> Vec<Vec<Cone>> {
    let mut sorted: Vec<&Vec<Cone>> = divisions.iter().collect();
    sorted.sort_by_cached_key(|cones| Reverse(cones.iter().map(|cone| cone.multiplicative.len()).sum::<usize>()));
    let mut maximal: Vec<Vec<Cone>> = Vec::new();
    for cones in sorted {
        if !maximal.iter().any(|finer| finer.iter().zip(cones).all(|(large, small)| large.encloses(small))) {
            maximal.push(cones.clone());
        }
    }
    maximal
}
