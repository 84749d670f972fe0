//! Buchberger's criterion in exact arithmetic.

use super::Start;
use super::numbers::Numbers;
use super::pairs::Pairs;
use super::sweep::Sweep;
use super::table::Table;
use crate::matrix::System;
use crate::{Monomial, Polynomial, Result};
use rayon::prelude::*;
use rustc_hash::FxHashSet;

/// The rows that are reduced side by side.
const BATCH: usize = 32;

/// Whether the `elements`, whose minimal leading monomials are `goal`, are a Gröbner basis of a submodule that holds
/// the generators and has their side.
pub(super) fn holds<N: Numbers>(
    system: &System<'_>,
    numbers: N,
    elements: &[Polynomial],
    goal: &[Monomial],
) -> Result<bool> {
    let all = [elements, system.generators].concat();
    let mut table = Table::new(&System { generators: &all, ..*system }, numbers, Pairs::new(system, elements));
    let mut unmet: FxHashSet<&Monomial> = goal.iter().collect();
    let mut members = Vec::new();
    for index in 0..all.len() {
        let Some(step) = table.begin(Start::Generator(index as u32))? else { continue };
        if !unmet.remove(&table.steps[step as usize].lead) {
            members.push(step);
            continue;
        }
        table.add(step);
        for letter in 0..if system.two_sided { system.algebra.letters().len() } else { 0 } {
            members.extend(table.begin(Start::Commutator(step, letter as u32))?);
        }
    }
    let pairs = std::mem::take(&mut table.pairs.waiting);
    let halves = pairs.iter().flat_map(|pair| pair.elements.map(|element| (pair.lcm.degree(), &pair.lcm, element)));
    let mut halves: Vec<_> = halves.collect();
    halves.sort_unstable();
    halves.dedup();
    for (index, batch) in halves.chunks(BATCH).enumerate() {
        system.control.report(|now| {
            (now.stage, now.degree, now.pending) = ("testing pairs", batch[0].0, halves.len() - index * BATCH);
        })?;
        let mut steps = Vec::new();
        for &(_, lcm, element) in batch {
            if table.origin(lcm)? != Some(element) {
                steps.push(table.multiple(element, lcm)?);
            }
        }
        if !all_vanish(&mut table, &steps)? {
            return Ok(false);
        }
    }
    all_vanish(&mut table, &members)
}

fn all_vanish<N: Numbers>(table: &mut Table<'_, N>, steps: &[u32]) -> Result<bool> {
    steps.iter().try_for_each(|&step| table.prepare_for(step))?;
    // The cells of a sweep that was stopped are not empty, but then the error prevails.
    let vanishes = |sweep: &mut _, &step| Ok(table.remainder(step, 0, sweep)?.0.columns.is_empty());
    Ok(steps.par_iter().map_init(Sweep::new, vanishes).collect::<Result<Vec<bool>>>()?.into_iter().all(|zero| zero))
}
