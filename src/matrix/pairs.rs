//! The work that waits: generators, critical pairs under Gebauer and Möller's criteria, and right products.
//!
//! The chain criterion holds in every solvable algebra. The product criterion is used only for two elements of an
//! ideal whose variables all commute with each other.

use super::basis::Basis;
use super::field::Field;
use super::table::{Entry, Id, Table, divides, divisor_mask};
use crate::Algebra;

/// A reason to put rows in a matrix.
#[derive(Clone, Copy)]
pub(super) enum Task {
    Generator(u32),
    Pair(u32, u32),
    /// An element times a variable from the right.
    Right(u32, u32),
}

#[derive(Clone)]
pub(super) struct Waiting {
    pub(super) task: Task,
    /// The leading monomial of its rows.
    pub(super) lead: Id,
    /// Its sugar, or the degree of `lead`.
    pub(super) degree: u64,
}

/// What is known of an element of the basis.
struct Profile {
    /// How far its sugar is above the degree of its leading monomial.
    excess: u64,
    /// The variables in it, and those that fail to commute with one of them, as bits modulo 128.
    support: u128,
    clashes: u128,
}

pub(super) struct Queue {
    pub(super) waiting: Vec<Waiting>,
    weights: Vec<u64>,
    /// For each variable, those that do not commute with it.
    clashes: Vec<u128>,
    is_module: bool,
    profiles: Vec<Profile>,
}

/// A pair of the new element with an old one.
struct Candidate {
    /// The degree of the quotient of their least common multiple by the new leading monomial.
    degree: u64,
    coprime: bool,
    excess: u64,
    element: u32,
    /// Where that quotient is stored.
    start: usize,
}

impl Queue {
    pub(super) fn new(algebra: &Algebra, weights: Vec<u64>, is_module: bool) -> Self {
        let mut clashes = vec![0; algebra.variables()];
        for relation in algebra.relations() {
            clashes[relation.earlier] |= 1 << (relation.later % 128);
            clashes[relation.later] |= 1 << (relation.earlier % 128);
        }
        Self { waiting: Vec::new(), weights, clashes, is_module, profiles: Vec::new() }
    }

    pub(super) fn degree(&self, table: &Table, id: Id) -> u64 {
        table.degree(id, &self.weights)
    }

    /// Removes and returns all that waits at the least degree.
    pub(super) fn take_batch(&mut self) -> Vec<Waiting> {
        let least = self.waiting.iter().map(|waiting| waiting.degree).min();
        self.waiting.extract_if(.., |waiting| Some(waiting.degree) == least).collect()
    }

    fn profile(&self, table: &Table, monomials: &[Id], excess: u64) -> Profile {
        if self.is_module {
            return Profile { excess, support: u128::MAX, clashes: u128::MAX };
        }
        let (mut support, mut clashes) = (0, 0);
        for v in (0..self.clashes.len()).filter(|&v| self.clashes[v] != 0) {
            if monomials.iter().any(|&id| table.exponents(id)[v] > 0) {
                support |= 1 << (v % 128);
                clashes |= self.clashes[v];
            }
        }
        Profile { excess, support, clashes }
    }

    /// Adds the pairs of an element that is about to join the basis, and drops those that it makes needless.
    pub(super) fn add_pairs<F: Field>(&mut self, basis: &mut Basis<F>, monomials: &[Id], excess: u64) {
        let (lead, new) = (monomials[0], basis.elements.len() as u32);
        let table = &basis.products.table;
        let (n, entry) = (table.variables(), Entry::from_slice(table.entry(lead)));
        let profile = self.profile(table, monomials, excess);
        self.waiting.retain(|waiting| {
            let Task::Pair(a, b) = waiting.task else { return true };
            let same_lcm = |old: u32| {
                let lcm = table.exponents(basis.lead(old)).iter().zip(&entry).map(|(a, b)| a.max(b));
                lcm.eq(table.exponents(waiting.lead))
            };
            !table.divides(lead, waiting.lead) || same_lcm(a) || same_lcm(b)
        });
        let (mut quotients, mut candidates) = (Vec::new(), Vec::new());
        for &element in basis.minimal_beside(lead) {
            let (old, start) = (table.exponents(basis.lead(element)), quotients.len());
            quotients.extend(old.iter().zip(&entry).map(|(a, b)| a.saturating_sub(*b)));
            let known = &self.profiles[element as usize];
            let coprime = known.support & profile.clashes == 0 && quotients[start..] == *old;
            let degree = quotients[start..].iter().map(|&e| u64::from(e)).sum();
            candidates.push(Candidate { degree, coprime, excess: known.excess.max(excess), element, start });
        }
        candidates.sort_unstable_by_key(|c| (c.degree, !c.coprime, c.excess, c.element));
        let mut kept: Vec<(u64, &[u32])> = Vec::new();
        for Candidate { coprime, excess, element, start, .. } in candidates {
            let quotient = &quotients[start..start + n];
            let mask = divisor_mask(quotient);
            if kept.iter().any(|smaller| smaller.0 & !mask == 0 && divides(smaller.1, quotient)) {
                continue;
            }
            kept.push((mask, quotient));
            if !coprime {
                let mut lcm = entry.clone();
                lcm.iter_mut().zip(quotient).for_each(|(e, added)| *e += added);
                let lead = basis.products.table.intern(&lcm);
                let degree = self.degree(&basis.products.table, lead).saturating_add(excess);
                self.waiting.push(Waiting { task: Task::Pair(element, new), lead, degree });
            }
        }
        self.profiles.push(profile);
    }
}
