//! The primes of a lifting. They are drawn from a hash of the problem: a run is reproducible, and yet no fixed list
//! exists from which unlucky input could be built.

use crate::matrix::System;
use crate::random::Random;
use crate::{Monomial, Scalar, Term};
use rustc_hash::FxHashSet;
use std::collections::VecDeque;

/// A hash that is the same on every machine and in every release.
pub(super) fn hash(words: impl IntoIterator<Item = u64>) -> u64 {
    words.into_iter().fold(0, |hash, word| Random::new(hash ^ word).word())
}

/// A hash of all that decides the basis of the system.
pub(super) fn fingerprint(system: &System<'_>) -> u64 {
    let (algebra, order) = (system.algebra, system.algebra.order());
    let numbers = |numbers: &[i64]| hash(numbers.iter().map(|&number| number as u64));
    let monomial = |m: &Monomial| hash(m.exponents().iter().map(|&e| u64::from(e)).chain([m.component() as u64]));
    let term = |c: &Scalar, m: &Monomial| hash(algebra.domain().format(c).bytes().map(u64::from).chain([monomial(m)]));
    let terms = |terms: &[Term]| hash(terms.iter().map(|t| term(&t.coefficient, &t.monomial)));
    let relations = algebra.relations().iter();
    let relations = relations.flat_map(|r| [term(&r.coefficient, &r.product(algebra.variables())), terms(&r.tail)]);
    let positions = (0..system.rank()).map(|component| order.position(component));
    hash([
        hash(relations),
        hash(order.rows().iter().map(|row| numbers(row))),
        hash(positions.flat_map(|p| [p.group as u64, monomial(&p.shift), numbers(&p.offsets), p.rank as u64])),
        hash(system.generators.iter().map(|generator| terms(generator.terms()))),
        system.two_sided.into(),
    ])
}

/// An endless sequence of distinct primes between 2^30 and 2^31.
pub(crate) struct Primes {
    random: Random,
    used: FxHashSet<u32>,
    /// Primes to hand out first, for tests of unlucky ones.
    pub(super) forced: VecDeque<u32>,
}

impl Primes {
    pub(crate) fn new(system: &System<'_>) -> Self {
        Self { random: Random::new(fingerprint(system)), used: FxHashSet::default(), forced: VecDeque::new() }
    }

    /// An independent sequence.
    pub(super) fn fork(&mut self) -> Self {
        Self { random: Random::new(self.seed()), used: FxHashSet::default(), forced: std::mem::take(&mut self.forced) }
    }

    pub(crate) fn draw(&mut self) -> u32 {
        loop {
            let drawn = ((1 << 31) - 1 - 2 * self.random.below(1 << 29)) as u32;
            let candidate = self.forced.pop_front().unwrap_or(drawn);
            if machine_prime::is_prime(candidate.into()) && self.used.insert(candidate) {
                return candidate;
            }
        }
    }

    /// A seed for a randomised step.
    pub(crate) fn seed(&mut self) -> u64 {
        self.random.word()
    }
}
