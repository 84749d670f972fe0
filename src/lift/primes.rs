//! The primes of a lifting. They are drawn from a hash of the problem: a run is reproducible, and yet no fixed list
//! exists from which unlucky input could be built.

use super::fingerprint::fingerprint;
use crate::matrix::System;
use crate::random::Random;
use rustc_hash::FxHashSet;
use std::collections::VecDeque;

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
