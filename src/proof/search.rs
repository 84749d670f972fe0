//! The search for a [`Derivation`] of given leading monomials: pairs are reduced by degree until all are met.
//!
//! # When no degree falls
//!
//! Give the variables positive weights, and let `V(d)` be spanned by the products of generators whose *sugar*, their
//! degree before anything cancels, is at most `d`. Its dimension can only drop modulo a prime or at a point. Suppose
//! that there each minimal leading monomial of `J` is met with its own degree as sugar. Then `V(d)` has at least as
//! many dimensions as `J` has leading monomials up to degree `d`, and so holds every member of `J` up to that degree.
//! For homogeneous input this is the argument of Arnold's *Modular algorithms for computing Gröbner bases*.

use super::numbers::Numbers;
use super::pairs::{Pair, Pairs};
use super::table::Table;
use super::{Derivation, Start};
use crate::matrix::System;
use crate::monomial::balancing_weights;
use crate::{Monomial, Result};
use rustc_hash::FxHashSet;

pub(super) struct Found {
    pub(super) derivation: Derivation,
    /// Whether no degree falls on the way to the goal.
    pub(super) keeps_degrees: bool,
    /// The terms that were cancelled on the way.
    pub(super) work: usize,
}

/// How many pairs are reduced before the new elements are put to use.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Pace {
    /// All of the least degree. That is the way to keep degrees, and mostly the one to short numbers.
    ByDegree,
    /// The one with the least multiple, which follows a fall in degree at once. The search ends past this much work.
    ByPair(usize),
}

struct Search<'a, N: Numbers> {
    system: &'a System<'a>,
    table: Table<'a, N>,
    pace: Pace,
    weights: Vec<i64>,
    /// 1 if the degree of a commutator is always below that of the product, and otherwise 0.
    commutator_drop: i128,
    /// The sugar of each step.
    sugar: Vec<i128>,
    /// Generators and commutators that wait, with their degrees.
    waiting: Vec<(i128, u32)>,
}

/// `None` if the leading monomials of the system are not the `goal`, or the pace allows too little work.
pub(super) fn run<N: Numbers>(system: &System<'_>, numbers: N, goal: &[Monomial], pace: Pace) -> Result<Option<Found>> {
    let (algebra, weights) = (system.algebra, weights(system));
    let drops = algebra.relations().iter().all(|relation| relation.coefficient.is_one())
        && algebra.presentation().is_filtered_by(&weights, 1);
    let table = Table::new(system, numbers, Pairs::new(system, &[]));
    let mut search =
        Search { system, table, pace, weights, commutator_drop: drops.into(), sugar: vec![], waiting: vec![] };
    (0..system.generators.len()).try_for_each(|index| search.queue(Start::Generator(index as u32)))?;
    let (mut unmet, mut wanted): (FxHashSet<_>, _) = (goal.iter().collect(), Vec::new());
    while !unmet.is_empty() {
        if matches!(pace, Pace::ByPair(most) if search.table.work > most) {
            return Ok(None);
        }
        let Some(batch) = search.next_batch()? else { return Ok(None) };
        for step in search.echelon(&batch)? {
            search.table.add(step);
            wanted.extend(unmet.remove(&search.table.steps[step as usize].lead).then_some(step));
            for letter in 0..if system.two_sided { algebra.letters().len() } else { 0 } {
                search.queue(Start::Commutator(step, letter as u32))?;
            }
        }
    }
    let is_filtered = algebra.presentation().is_filtered_by(&search.weights, 0);
    let keeps_degrees = is_filtered && wanted.iter().all(|&step| search.excess(step) == 0);
    let Table { steps, work, .. } = search.table;
    Ok(Some(Found { derivation: Derivation::pruned(steps, &wanted), keeps_degrees, work }))
}

/// Positive weights under which no tail outweighs its product: a grading of the system, or else those of the order.
fn weights(system: &System<'_>) -> Vec<i64> {
    /// More terms of a generator rarely say anything new about the grading.
    const SAMPLE: usize = 32;
    let (algebra, n) = (system.algebra, system.algebra.variables());
    let products: Vec<Monomial> = algebra.relations().iter().map(|relation| relation.product(n)).collect();
    let relations = products.iter().zip(algebra.relations());
    let tails = relations.flat_map(|(product, relation)| relation.tail.iter().map(move |t| (product, &t.monomial)));
    let neighbours = system.generators.iter().flat_map(|p| p.neighbours().take(SAMPLE));
    let serves =
        |row: &&Vec<i64>| row.iter().all(|&weight| weight > 0) && algebra.presentation().is_filtered_by(row, 0);
    balancing_weights(n, neighbours.filter(|(u, v)| u.component() == v.component()).chain(tails))
        .or_else(|| algebra.order().weights().first().filter(serves).cloned())
        .or_else(|| algebra.presentation().tail_weights(0))
        .unwrap_or_else(|| vec![1; n])
}

impl<N: Numbers> Search<'_, N> {
    fn degree(&self, monomial: &Monomial) -> i128 {
        monomial.weighted_degree(&self.weights)
    }

    /// Brings the sugar up to date with the steps.
    fn sweeten(&mut self) {
        for step in &self.table.steps[self.sugar.len()..] {
            let own = match &step.start {
                Start::Generator(index) => {
                    let terms = self.system.generators[*index as usize].terms();
                    terms.iter().map(|term| self.degree(&term.monomial)).max().unwrap_or(0)
                }
                Start::Multiple(source, multiplier) => self.sugar[*source as usize] + self.degree(multiplier),
                Start::Commutator(source, letter) => {
                    let weight =
                        self.weights.get(*letter as usize).map_or(0, |&w| i128::from(w) - self.commutator_drop);
                    self.sugar[*source as usize] + weight
                }
            };
            self.sugar.push(step.cancel.iter().fold(own, |most, &pivot| most.max(self.sugar[pivot as usize])));
        }
    }

    fn excess(&self, step: u32) -> i128 {
        self.sugar[step as usize] - self.degree(&self.table.steps[step as usize].lead)
    }

    /// The place in the queue of a multiple of these steps: by degree if the order goes by degree, else by sugar.
    fn priority(&self, lead: &Monomial, steps: &[u32]) -> i128 {
        let by_sugar = !self.system.algebra.order().is_degree_compatible();
        self.degree(lead) + steps.iter().filter(|_| by_sugar).map(|&step| self.excess(step)).max().unwrap_or(0)
    }

    fn queue(&mut self, start: Start) -> Result<()> {
        if let Some(step) = self.table.begin(start)? {
            self.sweeten();
            self.waiting.push((self.priority(&self.table.steps[step as usize].lead, &[step]), step));
        }
        Ok(())
    }

    /// The steps to reduce at the least degree that waits.
    fn next_batch(&mut self) -> Result<Option<Vec<u32>>> {
        let mut pairs = std::mem::take(&mut self.table.pairs.waiting);
        let priority =
            |pair: &Pair| self.priority(&pair.lcm, &pair.elements.map(|element| self.table.elements[element]));
        let Some(least) = pairs.iter().map(priority).chain(self.waiting.iter().map(|w| w.0)).min() else {
            return Ok(None);
        };
        let mut due: Vec<Pair> = pairs.extract_if(.., |pair| priority(pair) == least).collect();
        if self.pace != Pace::ByDegree {
            due.sort_by(|a, b| self.system.algebra.order().compare(&a.lcm, &b.lcm));
            pairs.extend(due.drain(due.len().min(1)..));
        }
        self.system.control.report(|now| {
            (now.stage, now.degree) = ("deriving the basis", u64::try_from(least).unwrap_or(u64::MAX));
            (now.elements, now.pending) = (self.table.elements.len(), pairs.len() + due.len());
        })?;
        self.table.pairs.waiting = pairs;
        let mut batch: Vec<u32> = self.waiting.extract_if(.., |w| w.0 == least).map(|w| w.1).collect();
        for Pair { elements, lcm } in due {
            for element in elements {
                if self.table.origin(&lcm)? != Some(element) {
                    batch.push(self.table.multiple(element, &lcm)?);
                }
            }
        }
        batch.sort_by(|&a, &b| self.compare(a, b).then(a.cmp(&b)));
        batch.dedup();
        Ok(Some(batch))
    }

    fn compare(&self, a: u32, b: u32) -> std::cmp::Ordering {
        self.system.algebra.order().compare(&self.table.steps[a as usize].lead, &self.table.steps[b as usize].lead)
    }

    /// The reduced echelon form of the remainders of a batch, the largest leading monomial first.
    fn echelon(&mut self, batch: &[u32]) -> Result<Vec<u32>> {
        batch.iter().try_for_each(|&step| self.table.prepare_for(step))?;
        let mut new = Vec::new();
        for &step in batch {
            if let Some(remainder) = self.table.reduce(step, 0)? {
                self.table.set_pivot(remainder);
                new.push(remainder);
            }
        }
        new.sort_by(|&a, &b| self.compare(a, b));
        for step in &mut new {
            *step = self.table.reduce(*step, 1)?.unwrap_or(*step);
            self.table.set_pivot(*step);
        }
        new.reverse();
        self.sweeten();
        Ok(new)
    }
}
