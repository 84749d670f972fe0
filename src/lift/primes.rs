//! The primes of a lifting. They are drawn from a hash of the problem: a run is reproducible, and yet no fixed list
//! exists from which unlucky input could be built.

use crate::matrix::System;
use crate::random::Random;
use crate::{Monomial, Scalar};
use rustc_hash::FxHashSet;

/// A hash of the system that is the same on every machine.
pub(super) fn fingerprint(system: &System<'_>) -> u64 {
    let algebra = system.algebra;
    let mut hash = 0;
    let mut mix = |word: u64| hash = Random::new(hash ^ word).word();
    let mut term = |coefficient: &Scalar, monomial: &Monomial, place: usize| {
        mix(place as u64);
        algebra.domain().format(coefficient).bytes().for_each(|byte| mix(byte.into()));
        monomial.exponents().iter().for_each(|&e| mix(e.into()));
        mix(monomial.component() as u64);
    };
    for relation in algebra.relations() {
        term(&relation.coefficient, &relation.product(algebra.variables()), 0);
        relation.tail.iter().for_each(|t| term(&t.coefficient, &t.monomial, 1));
    }
    for (index, generator) in system.generators.iter().enumerate() {
        generator.terms().iter().for_each(|t| term(&t.coefficient, &t.monomial, index + 2));
    }
    hash
}

/// An endless sequence of distinct primes between 2^30 and 2^31.
pub(crate) struct Primes {
    random: Random,
    used: FxHashSet<u32>,
}

impl Primes {
    pub(crate) fn new(system: &System<'_>) -> Self {
        Self { random: Random::new(fingerprint(system)), used: FxHashSet::default() }
    }

    pub(crate) fn draw(&mut self) -> u32 {
        loop {
            let candidate = ((1 << 31) - 1 - 2 * self.random.below(1 << 28)) as u32;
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
