//! Divisions chosen for one set at a time (Apel, *The Theory of Involutive Divisions*, sections 3 and 6.1).
//!
//! A choice of cones is *admissible* if they can be listed so that each cone either contains a later one or misses
//! all multiples of its vertex. Larger cones mean fewer prolongations, so a completion starts from Janet's cones and
//! enlarges them as far as this allows.

use super::sets::{check_shape, excess, variable_count};
use super::{Cone, Division, DivisionKind, Janet, VariableSet, separate};
use crate::error::{Error, Result};
use crate::monomial::Monomial;

/// Apel's changing division: for each set, a submaximal refinement of Janet's division.
///
/// It is not a division in Gerdt's sense, since a monomial can gain variables when the set grows. During a completion
/// each choice keeps what it can of the one before (Remark 6.2), and all are admissible for one ordering (Remark 6.1).
#[derive(Clone, Copy, Debug, Default)]
pub struct Apel;

impl Division for Apel {
    fn name(&self) -> String {
        "apel".into()
    }

    fn multiplicative(&self, u: &Monomial, set: &[&Monomial]) -> VariableSet {
        let monomials: Vec<Monomial> = std::iter::once(u).chain(set.iter().copied()).cloned().collect();
        separate(self, &monomials).swap_remove(0).multiplicative
    }

    fn kind(&self) -> DivisionKind {
        DivisionKind::Apel
    }
}

/// Whether `earlier` may be listed before `later` (Definition 3.1).
fn may_precede(earlier: &Cone, later: &Cone) -> bool {
    earlier.vertex.component() != later.vertex.component()
        || earlier.encloses(later)
        || !excess(&later.vertex, &earlier.vertex).is_subset(&earlier.multiplicative)
}

/// The positions of the cones in an ordering for which they are admissible, from Apel's largest down, or `None` if
/// there is no such ordering. The given sequence is kept where it serves.
///
/// # Panics
///
/// It may if the monomials do not all have the same number of exponents.
pub fn admissible_ordering(cones: &[Cone]) -> Option<Vec<usize>> {
    let all = 0..cones.len();
    let waits_for = |i: usize, j: usize| i != j && !may_precede(&cones[i], &cones[j]);
    let mut waiting: Vec<Option<usize>> =
        all.clone().map(|i| Some(all.clone().filter(|&j| waits_for(i, j)).count())).collect();
    let mut ordering = Vec::new();
    while ordering.len() < cones.len() {
        let next = waiting.iter().position(|count| *count == Some(0))?;
        waiting[next] = None;
        for (i, count) in waiting.iter_mut().enumerate() {
            *count = count.map(|count| count - usize::from(waits_for(i, next)));
        }
        ordering.push(next);
    }
    Some(ordering)
}

/// Enlarges admissible cones until none can gain a variable (Figure 2), keeping their [`admissible_ordering`].
pub fn submaximal_refinement(cones: &[Cone]) -> Result<Vec<Cone>> {
    let vertices = Vec::from_iter(cones.iter().map(|cone| cone.vertex.clone()));
    check_shape(variable_count(&vertices), usize::MAX, &vertices)?;
    let ordering = admissible_ordering(cones)
        .ok_or_else(|| Error::invalid("these multiplicative variables are admissible for no ordering of the set"))?;
    let mut refined = cones.to_vec();
    enlarge(&mut refined, &ordering, |_, _| true);
    Ok(refined)
}

/// The division for the next step of a completion. `previous` has the variables of the first monomials in the last.
pub(super) fn choose_division(monomials: &[Monomial], previous: &[VariableSet]) -> Vec<Cone> {
    let mut cones = separate(&Janet, monomials);
    refine_janet(&mut cones, previous);
    cones
}

/// Makes Janet's cones submaximal, first with the variables in `previous`. They are admissible for Apel's reverse
/// lexicographic ordering (Lemma 4.2), which lists exponent vectors by increasing lexicographic order.
pub(super) fn refine_janet(cones: &mut [Cone], previous: &[VariableSet]) {
    let key = |i: usize| (cones[i].vertex.component(), cones[i].vertex.exponents());
    let mut ordering: Vec<usize> = (0..cones.len()).collect();
    ordering.sort_by_key(|&i| key(i));
    let repeats: Vec<(usize, usize)> =
        ordering.windows(2).map(|pair| (pair[0], pair[1])).filter(|&(i, j)| key(i) == key(j)).collect();
    ordering.dedup_by_key(|i| key(*i));
    enlarge(cones, &ordering, |i, variable| previous.get(i).is_some_and(|before| before.contains(variable)));
    enlarge(cones, &ordering, |_, _| true);
    for (first, repeat) in repeats {
        cones[repeat].multiplicative = cones[first].multiplicative.clone();
    }
}

/// Figure 2, one variable at a time, with only the variables that are `wanted` for each cone.
fn enlarge(cones: &mut [Cone], ordering: &[usize], wanted: impl Fn(usize, usize) -> bool) {
    for (place, &i) in ordering.iter().enumerate() {
        let vertex = cones[i].vertex.clone();
        let mut candidates: VariableSet = cones[i].non_multiplicative().iter().filter(|&x| wanted(i, x)).collect();
        if candidates.is_empty() {
            continue;
        }
        // Apel's set A: a cone cannot outgrow one that it lies in.
        if let Some(&outer) = ordering[..place].iter().rev().find(|&&j| cones[j].contains(&vertex)) {
            candidates = candidates.intersection(&cones[outer].multiplicative);
        }
        let later = ordering[place + 1..].iter().filter(|&&j| cones[j].vertex.component() == vertex.component());
        let later: Vec<(usize, VariableSet)> = later.map(|&j| (j, excess(&cones[j].vertex, &vertex))).collect();
        loop {
            // Apel's set C: the cone must not reach the multiples of a later vertex whose cone it would not contain.
            let current = &cones[i].multiplicative;
            let mut free = candidates.difference(current);
            for (j, needed) in &later {
                let missing = needed.difference(current);
                let absorbed =
                    || vertex.divides(&cones[*j].vertex) && cones[*j].multiplicative.is_subset(&current.union(needed));
                if missing.len() == 1 && missing.is_subset(&free) && !absorbed() {
                    free = free.difference(&missing);
                }
                if free.is_empty() {
                    break;
                }
            }
            let Some(variable) = free.iter().next() else { break };
            cones[i].multiplicative.insert(variable);
        }
    }
}
