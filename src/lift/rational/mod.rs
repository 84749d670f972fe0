//! Traced multi-modular lifting to QQ.
//!
//! The first batch of eight primes completes from scratch, side by side, and leaves a trace. Later batches replay it
//! until every coefficient is reconstructed. One prime of the first batch is the *witness*: every critical pair was
//! reduced modulo it, it takes no part in the reconstruction, and the result must agree with it in the end. Any sign of
//! an unlucky prime starts a new attempt with other primes.

mod checkpoint;
mod lifting;
#[cfg(test)]
mod tests;

use super::{Outcome, Primes, Request};
use crate::coefficient::PrimeField;
use crate::matrix::{self, Image, Solution, Vector};
use crate::{Certainty, Monomial, Result, Scalar};
use checkpoint::{Checkpoint, Start};
use lifting::{Lifting, State};
use rayon::prelude::*;
use std::collections::BTreeSet;

/// An attempt is given up when this many more batches failed to replay than succeeded.
const FAILED_BATCHES: usize = 3;

/// `None` if one of the primes divides the numerator or the denominator.
fn residues(c: &Scalar, primes: &Vector) -> Option<Vector> {
    let residues = c.with_rational(|value| primes.map(|p| PrimeField(p.into()).reduce(value).unwrap_or(0) as u32))?;
    (!residues.contains(&0)).then_some(residues)
}

pub(super) fn lift(request: &Request<'_>) -> Result<Outcome> {
    lift_with(request, Primes::new(&request.system()))
}

fn lift_with(request: &Request<'_>, mut source: Primes) -> Result<Outcome> {
    let mut number = 0;
    loop {
        request.control.check()?;
        let mut primes = source.fork();
        let checkpoint =
            request.checkpoint.map(|path| Checkpoint::open(path, &request.system(), number)).transpose()?;
        let attempt = Attempt { request, checkpoint, seed: primes.seed(), primes, batches: Vec::new() };
        if let Some(outcome) = attempt.run()? {
            return Ok(outcome);
        }
        number += 1;
    }
}

/// The trace, the targets, and their elements modulo the first batch.
type Beginning = (Start, Vec<Monomial>, Image<Vector>);

/// One sequence of batches. It depends on neither threads nor shards, so that processes can share the work.
struct Attempt<'a> {
    request: &'a Request<'a>,
    checkpoint: Option<Checkpoint>,
    seed: u64,
    primes: Primes,
    batches: Vec<Vector>,
}

impl Attempt<'_> {
    fn batch(&mut self, index: usize) -> Vector {
        while self.batches.len() <= index {
            self.batches.push(std::array::from_fn(|_| self.primes.draw()));
        }
        self.batches[index]
    }

    fn begin(&mut self) -> Result<Option<Beginning>> {
        let (system, first) = (self.request.system(), self.batch(0));
        if let Some(start) = self.checkpoint.as_ref().map(|stored| stored.load_start(&system)).transpose()?.flatten() {
            let mut targets = (self.request.targets)(&start.leading)?;
            targets.sort_by(|a, b| system.algebra.order().compare(a, b));
            if let Some(image) = self.image(&start, &targets, 0)? {
                return Ok(Some((start, targets, image)));
            }
        }
        let solved = matrix::solve_lanes(&system, first, &|c| residues(c, &first), self.seed, self.request.targets)?;
        let Some(Solution { leading, targets, image, trace, effort }) = solved else { return Ok(None) };
        let start = Start { leading, trace, effort };
        if let Some(checkpoint) = &self.checkpoint {
            checkpoint.save_start(&start)?;
            checkpoint.save_batch(&targets, 0, &first, &image)?;
        }
        Ok(Some((start, targets, image)))
    }

    /// The elements modulo a batch that was drawn already: stored, or else replayed and then stored.
    fn image(&self, start: &Start, targets: &[Monomial], index: usize) -> Result<Option<Image<Vector>>> {
        let primes = self.batches[index];
        if let Some(checkpoint) = &self.checkpoint
            && let Some(image) = checkpoint.load_batch(targets, index, &primes)?
        {
            return Ok(Some(image));
        }
        let system = self.request.system();
        let image = matrix::replay(&system, &start.trace, &start.leading, targets, primes, &|c| residues(c, &primes))?;
        if let (Some(checkpoint), Some(image)) = (&self.checkpoint, &image) {
            checkpoint.save_batch(targets, index, &primes, image)?;
        }
        Ok(image)
    }

    /// The batches that others have stored, or else this shard's next ones. Their number grows with those `taken`,
    /// which bounds the cost of reconstructions that come too early.
    fn next_batches(&self, start: &Start, targets: &[Monomial], taken: &BTreeSet<usize>) -> Vec<usize> {
        let mut stored = self.checkpoint.as_ref().map(|stored| stored.batches(targets)).unwrap_or_default();
        stored.retain(|index| !taken.contains(index));
        if !stored.is_empty() {
            return stored;
        }
        let (shard, shards) = self.request.shard.map_or((0, 1), |(i, n)| (i.saturating_sub(1), n.max(1)));
        let own = (shard + 1..).step_by(shards).filter(|index| !taken.contains(index));
        // A batch too many costs most at first. Threads then do better to share one, if it lets them.
        let at_once =
            if taken.len() < 6 && start.effort.is_mostly_elimination() { 1 } else { rayon::current_num_threads() };
        own.take(at_once.max(taken.len() / (4 * shards))).collect()
    }

    /// `None` if a prime turned out unlucky.
    fn run(mut self) -> Result<Option<Outcome>> {
        let Some((start, targets, image)) = self.begin()? else { return Ok(None) };
        let control = self.request.control;
        let mut lifting = Lifting::new(image, self.batches[0]);
        let (mut taken, mut failed) = (BTreeSet::from([0]), 0);
        loop {
            control.report(|progress| {
                (progress.stage, progress.primes) = ("lifting", lifting.primes());
                (progress.elements, progress.pending) = (lifting.finished(), targets.len() - lifting.finished());
            })?;
            match lifting.reconstruct(control)? {
                State::Done => break,
                State::Unlucky => return Ok(None),
                State::NeedsPrimes => {}
            }
            let next = self.next_batches(&start, &targets, &taken);
            self.batch(next.iter().copied().max().unwrap_or(0));
            for wave in next.chunks(rayon::current_num_threads()) {
                let images: Vec<_> =
                    wave.par_iter().map(|&i| self.image(&start, &targets, i)).collect::<Result<_>>()?;
                for (&index, image) in wave.iter().zip(images) {
                    taken.insert(index);
                    failed += usize::from(image.is_none());
                    let fits = image.is_none_or(|image| lifting.absorb(&image, &self.batches[index]));
                    if !fits || 2 * failed >= taken.len() + FAILED_BATCHES {
                        return Ok(None);
                    }
                }
            }
        }
        let certainty = Certainty::probable(
            "lifted from primes, and confirmed modulo another prime at which every critical pair was reduced",
        );
        let Start { leading, effort, .. } = start;
        Ok(Some(Outcome { primes: lifting.primes(), elements: lifting.into_elements(), leading, certainty, effort }))
    }
}
