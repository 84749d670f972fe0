//! Which products a completion has to treat, and the record of those it has treated.
//!
//! A prolongation counts as treated only while the element that it was linked to is its involutive divisor, or is
//! linked to that one below it. This replaces Gerdt's sets of used variables, and is Apel's Remark 6.1.

use super::queue::{Candidate, Source};
use super::run::{Completion, State};
use crate::division::DivisionKind;
use crate::{Monomial, Result};

/// Critical pairs take over once there are this many elements for each ancestor, and [`FEW_ELEMENTS`] more. The
/// Janet basis of `x1^50, ..., x10^50` has over 10^15 elements, and a Gröbner basis must not wait for it.
const MOST_DESCENDANTS: usize = 30;
const FEW_ELEMENTS: usize = 1000;
/// Over a ring there is no such way out, and the completion stops at this many elements.
const MOST_OVER_RINGS: usize = 200_000;

impl Completion<'_> {
    /// Queues what these elements still need.
    pub(super) fn schedule(&mut self, ids: &[usize]) -> Result<()> {
        if self.by_pairs {
            return Ok(());
        }
        let is_bloated = self.living > MOST_DESCENDANTS * self.basis.ordinary.len() + FEW_ELEMENTS;
        if is_bloated && self.basis.equations.is_none() {
            self.turn_to_pairs();
            return Ok(());
        }
        if is_bloated && self.living > MOST_OVER_RINGS {
            let cause = format!(
                "over a ring every basis comes from a Janet basis, and this one passed {MOST_OVER_RINGS} elements"
            );
            return Err(self.task.control.stopped(&cause));
        }
        for &id in ids {
            if self.records[id].alive {
                self.review(id, None)?;
                self.basis.cones.non_multiplicative(id).iter().try_for_each(|x| self.review(id, Some(x)))?;
            }
        }
        Ok(())
    }

    /// Queues every prolongation that is not linked to its present divisor. If there is none, the basis is complete.
    pub(super) fn review_all(&mut self) -> Result<()> {
        self.schedule(&self.basis.cones.ids().collect::<Vec<_>>())
    }

    /// Whether the cones, as they are now, call for this prolongation.
    pub(super) fn is_due(&self, id: usize, variable: Option<usize>) -> bool {
        let cones = &self.basis.cones;
        let is_nested = self.task.division.kind() != DivisionKind::Janet && cones.is_nested(id);
        variable.map_or(is_nested, |x| !is_nested && !cones.multiplicative(id).contains(x))
    }

    fn review(&mut self, id: usize, variable: Option<usize>) -> Result<()> {
        let state = self.state(id, variable);
        if state == Some(State::Queued) || !self.is_due(id, variable) {
            return Ok(());
        }
        let lead = variable.map_or_else(|| self.basis.lead(id).clone(), |x| self.basis.lead(id).times_variable(x));
        lead.check_size()?;
        if let Some(State::Linked(old)) = state
            && let Some(new) = self.partner(id, &lead)?
            && (old == new || self.basis.equations.is_none() && self.meeting(old, new) != lead)
        {
            self.set_state(id, variable, Some(State::Linked(new)));
        } else {
            self.set_state(id, variable, Some(State::Queued));
            self.push(Source::Prolongation { parent: id, variable }, lead, self.basis.elements[id].excess);
        }
        Ok(())
    }

    fn push(&mut self, source: Source, lead: Monomial, excess: i128) {
        self.queue.push(Candidate { source, sugar: self.basis.degree(&lead) + excess, lead, ready: false });
    }

    /// The involutive divisor that cancels the multiple of an element at `lead`. Over a ring several may share the
    /// work, and the latest stands for them all.
    pub(super) fn partner(&self, id: usize, lead: &Monomial) -> Result<Option<usize>> {
        if self.basis.equations.is_none() {
            return Ok(self.basis.cones.divisor(lead));
        }
        let group = self.basis.cones.divisors(lead);
        let (_, rest) = self.basis.solve(&self.basis.leading_coefficients(&[id], lead)?[0], &group, lead)?;
        Ok(group.into_iter().max().filter(|_| rest.is_zero()))
    }

    pub(super) fn state(&self, id: usize, variable: Option<usize>) -> Option<State> {
        self.records[id].prolongations.iter().find(|entry| entry.0 == variable).map(|entry| entry.1)
    }

    pub(super) fn set_state(&mut self, id: usize, variable: Option<usize>, state: Option<State>) {
        let prolongations = &mut self.records[id].prolongations;
        prolongations.retain(|entry| entry.0 != variable);
        prolongations.extend(state.map(|state| (variable, state)));
    }

    /// Queues the right products of an ancestor, and its pairs with the earlier ones if pairs are in use.
    pub(super) fn schedule_for_ancestor(&mut self, id: usize) {
        for factor in 0..self.right_factors.len() {
            let lead = self.basis.lead(id).times(&self.right_factors[factor].terms()[0].monomial);
            self.push(Source::RightProduct { parent: id, factor }, lead, self.basis.elements[id].excess);
        }
        if self.by_pairs {
            self.push_pairs(id);
        }
    }

    fn push_pairs(&mut self, id: usize) {
        for other in self.basis.ordinary.clone().into_iter().filter(|&other| other < id) {
            let (a, b) = (&self.basis.elements[other], &self.basis.elements[id]);
            if a.lead.component() == b.lead.component() {
                self.push(Source::Pair(other, id), a.lead.lcm(&b.lead), a.excess.max(b.excess));
            }
        }
    }

    fn turn_to_pairs(&mut self) {
        self.by_pairs = true;
        let descendants: Vec<usize> = self.basis.cones.ids().filter(|&id| self.records[id].ancestor != id).collect();
        self.retire(&descendants);
        self.basis.ordinary.clone().into_iter().for_each(|id| self.push_pairs(id));
    }
}
