//! Multiples with reduced tails, which a completion reduces by where variables act on rational functions.
//!
//! There each step of a reduction multiplies all coefficients by a polynomial, and a raw multiple such as `Dx^3*g`
//! takes many steps, whose factors mostly cancel only at the end. A multiple that is reduced and made primitive after
//! each variable stays as small as the normal form of its leading monomial, and is found once for all reductions.

use super::accumulator::Accumulator;
use super::normal_form::Extent;
use super::reducers::Reducers;
use crate::{Monomial, Polynomial, Result};
use rustc_hash::FxHashMap;

/// Past this nesting of reductions, and this degree of a multiplier, a raw multiple serves.
const DEEPEST: usize = 16;
/// The multiples are forgotten when there are this many.
const MOST_KEPT: usize = 1 << 12;

#[derive(Default)]
pub(super) struct ReducedMultiples {
    /// By element and leading monomial. An entry may have become reducible since.
    known: FxHashMap<(usize, Monomial), Polynomial>,
    depth: usize,
}

impl Reducers<'_> {
    /// A member with the leading monomial `lead`: the multiple of an element, less multiples of elements below it.
    pub(super) fn reduced_multiple(&mut self, id: usize, lead: &Monomial) -> Result<Polynomial> {
        let (multiplier, key) = (lead.quotient(self.lead(id)), (id, lead.clone()));
        if self.reduced.depth == DEEPEST || multiplier.degree() > DEEPEST as u64 {
            return self.product(id, lead);
        }
        let p = match (self.reduced.known.get(&key), multiplier.support().next()) {
            (Some(p), _) if p.terms()[1..].iter().all(|t| self.divisor(&t.monomial, None).is_none()) => {
                return Ok(p.clone());
            }
            (Some(p), _) => p.clone(),
            (None, None) => self.product(id, lead)?,
            (None, Some(v)) => {
                self.algebra.variable_times(v, &self.reduced_multiple(id, &lead.over_variable(v))?, self.control)?
            }
        };
        // The reduction that asked is still under way in the accumulator.
        let waiting = std::mem::replace(&mut self.sum, Accumulator::new(self.algebra));
        self.reduced.depth += 1;
        let remainder = self.remainder(p, 0, Extent::Tail);
        self.reduced.depth -= 1;
        self.sum = waiting;
        if self.reduced.known.len() == MOST_KEPT {
            self.reduced.known.clear();
        }
        Ok(self.reduced.known.entry(key).insert_entry(remainder?.0).get().clone())
    }
}
