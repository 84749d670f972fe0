//! Runs derivations in exact arithmetic.
//!
//! Two derivations of one basis can differ a hundredfold in the length of their numbers, and nothing modulo a prime
//! tells which is the better. So they take turns, by a count of work that is the same on every machine.

use super::Derivation;
use super::numbers::Numbers;
use super::sweep::{Columns, Row, Sweep};
use crate::Result;
use crate::matrix::System;

/// The work, in products of words, that the first derivation may take before a rival is sought.
const HEAD_START: u64 = 1 << 24;
/// The work of the rival counts this many times over.
const HANDICAP: u64 = 2;

/// A derivation under way.
struct Replay<'a, N: Numbers> {
    derivation: Derivation,
    columns: Columns<'a, N>,
    sweep: Sweep<N::Value>,
    /// The results of the steps so far, each with the words of its longest coefficient.
    rows: Vec<(Row<N::Value>, u64)>,
    work: u64,
    handicap: u64,
}

/// The first of two derivations whose steps, run on this system, give the leading monomials that they claim.
pub(super) fn first_to_hold<N: Numbers>(
    system: &System<'_>,
    numbers: N,
    first: Derivation,
    rival: impl FnOnce() -> Result<Option<Derivation>>,
) -> Result<Option<Derivation>> {
    let start = |derivation, handicap| {
        let columns = Columns::new(system, numbers.clone());
        Replay { derivation, columns, sweep: Sweep::new(), rows: Vec::new(), work: 0, handicap }
    };
    let (mut replays, mut rival) = (vec![start(first, 1)], Some(rival));
    while let Some(index) = (0..replays.len()).min_by_key(|&i| replays[i].work.saturating_mul(replays[i].handicap)) {
        let replay = &mut replays[index];
        if replay.rows.len() == replay.derivation.steps.len() {
            return Ok(Some(replays.swap_remove(index).derivation));
        } else if !replay.advance(system)? {
            replays.remove(index);
        } else if let Some(rival) = rival.take_if(|_| replay.work > HEAD_START) {
            // A rival with more steps has longer numbers too, as a rule.
            let steps = replay.derivation.steps.len();
            replays.extend(rival()?.filter(|rival| rival.steps.len() < steps).map(|rival| start(rival, HANDICAP)));
        }
    }
    Ok(None)
}

impl<N: Numbers> Replay<'_, N> {
    /// Runs the next step, and tells whether it gives the leading monomial that it claims.
    fn advance(&mut self, system: &System<'_>) -> Result<bool> {
        let Self { derivation: Derivation { steps, last_use }, columns, sweep, rows, work, .. } = self;
        let (index, step) = (rows.len(), &steps[rows.len()]);
        system.control.report(|now| {
            (now.stage, now.degree, now.pending) = ("proving membership", step.lead.degree(), steps.len() - index);
        })?;
        let mut row = columns.start(&step.start, system.generators, |step| &rows[step as usize].0)?;
        if !step.cancel.is_empty() {
            sweep.load(columns, &row);
            for (pivot, words) in step.cancel.iter().map(|&pivot| &rows[pivot as usize]) {
                system.control.check()?;
                if !sweep.cancel(&columns.numbers, pivot) {
                    return Ok(false);
                }
                *work = work.saturating_add(words.saturating_pow(2).saturating_mul(sweep.touched.len() as u64));
            }
            row = sweep.unload(columns);
        }
        if row.columns.first().map(|&lead| columns.monomial(lead)) != Some(&step.lead) {
            return Ok(false);
        }
        let words = 1 + row.values.iter().map(N::bits).max().unwrap_or(0) as u64 / 64;
        rows.push((row, words));
        for &pivot in step.cancel.iter().filter(|&&pivot| last_use[pivot as usize] == index) {
            rows[pivot as usize].0 = Row { columns: [].into(), values: [].into() };
        }
        Ok(true)
    }
}
