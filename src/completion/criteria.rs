//! The criteria that dismiss a prolongation without reducing it.
//!
//! Each shows that two elements are linked at a monomial, from links at its proper divisors or from links that were
//! made earlier. None relies on a later one, so they can be combined freely. Only C1 needs commutativity.

use super::run::{Completion, State};
use crate::Monomial;

impl Completion<'_> {
    /// Where the ancestors of two elements meet.
    pub(super) fn meeting(&self, a: usize, b: usize) -> Monomial {
        self.ancestral(a).lcm(self.ancestral(b))
    }

    fn ancestral(&self, id: usize) -> &Monomial {
        self.basis.lead(self.records[id].ancestor)
    }

    /// Whether `a` and `b` are linked at `lead` anyway. Counts the first criterion that says so.
    pub(super) fn dismisses(&mut self, a: usize, b: usize, lead: &Monomial) -> bool {
        let (criteria, meeting) = (self.task.criteria, self.meeting(a, b));
        let over_field = self.basis.equations.is_none();
        let chains = over_field && !self.task.syzygy_criterion;
        let hit = if criteria.c1 && meeting == *lead && self.are_coprime(a, b) {
            Some(0)
        } else if criteria.c2 && meeting != *lead && (over_field || self.basis.cones.divisors(lead).len() == 1) {
            Some(1)
        } else if criteria.c3 && chains && self.has_chain(a, b, &meeting) {
            Some(2)
        } else if criteria.c4 && chains && self.has_twin(a, b, lead) {
            Some(3)
        } else {
            None
        };
        match hit {
            Some(criterion) => self.statistics.criteria[criterion] += 1,
            None if over_field && !chains && self.follows_from_syzygies(a, b, lead) => {
                self.statistics.syzygy_criterion += 1;
            }
            None => return false,
        }
        true
    }

    /// Buchberger's product criterion, where it holds.
    fn are_coprime(&self, a: usize, b: usize) -> bool {
        let holds = self.task.algebra.is_commutative() && !self.basis.is_module && self.basis.equations.is_none();
        holds && self.ancestral(a).is_coprime_to(self.ancestral(b))
    }

    fn has_chain(&self, a: usize, b: usize, meeting: &Monomial) -> bool {
        let between = |t: usize| self.meeting(t, a) != *meeting && self.meeting(t, b) != *meeting;
        self.basis.ordinary_divisors(meeting).any(between)
    }

    fn has_twin(&self, a: usize, b: usize, lead: &Monomial) -> bool {
        lead.support().any(|variable| {
            let below = lead.over_variable(variable);
            self.basis.cones.divisor(&below).is_some_and(|t| {
                *self.basis.lead(t) == below
                    && self.state(t, Some(variable)) == Some(State::Linked(b))
                    && self.meeting(t, a) != *lead
            })
        })
    }

    /// The syzygy criterion of Binaei, Hashemi and Seiler. The signature of a multiple of an element is that multiple
    /// of its ancestor, and a known syzygy whose leading term divides it rewrites it to another ancestor's. A
    /// prolongation is superfluous if its signature can be rewritten to that of its divisor.
    fn follows_from_syzygies(&self, a: usize, b: usize, lead: &Monomial) -> bool {
        let (mut reached, mut next) = (vec![self.records[a].ancestor], 0);
        while let Some(&ancestor) = reached.get(next) {
            if ancestor == self.records[b].ancestor {
                return true;
            }
            let found = self.records[ancestor].syzygies.iter().filter(|(_, at)| at.divides(lead)).map(|link| link.0);
            let trivial = self.basis.ordinary_divisors(lead).filter(|&other| self.are_coprime(ancestor, other));
            for other in found.chain(trivial) {
                if !reached.contains(&other) {
                    reached.push(other);
                }
            }
            next += 1;
        }
        false
    }

    /// Records that a prolongation was treated.
    pub(super) fn link(&mut self, id: usize, variable: Option<usize>, partner: usize, lead: &Monomial) {
        self.set_state(id, variable, Some(State::Linked(partner)));
        let (a, b) = (self.records[id].ancestor, self.records[partner].ancestor);
        if self.task.syzygy_criterion && a != b && self.meeting(a, b) == *lead {
            self.records[a].syzygies.push((b, lead.clone()));
            self.records[b].syzygies.push((a, lead.clone()));
        }
    }

    /// Whether the cones already hold every leading monomial of this degree, so that all its members reduce to zero.
    pub(super) fn degree_is_full(&mut self, lead: &Monomial) -> bool {
        let Some(series) = self.task.hilbert else { return false };
        let (degree, elements) = (lead.degree(), self.records.len());
        let known = self.full_degree.filter(|known| (known.0, known.1) == (degree, elements));
        let full = known.map_or_else(|| series.is_reached(&self.basis.cones, degree), |known| known.2);
        self.full_degree = Some((degree, elements, full));
        self.statistics.hilbert_criterion += u64::from(full);
        full
    }
}
