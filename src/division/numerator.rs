//! The numerator of the Hilbert series of a monomial ideal, summed over Janet's cones without listing them.
//!
//! A cone with vertex `u` and `k` multiplicative variables has the series `t^deg(u)/(1 - t)^k` (Apel, Theorem 7.1).
//! The cones over one slice differ only in the exponent of the sliced variable, so their sum is a geometric series.
//! Three things keep the number of slices small: the variable that occurs most is sliced first, ideals in disjoint
//! variables are treated apart, and equal slices are treated once.

use super::sparse::SparseIdeal;
use crate::control::Control;
use crate::error::{Error, Result};
use num_bigint::BigInt;
use petgraph::unionfind::UnionFind;
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;

/// A polynomial in `t`: the non-zero coefficient of each exponent.
pub(crate) type Numerator = BTreeMap<u64, BigInt>;

/// The most generators and terms that the table of known slices holds before it is emptied.
const MOST_REMEMBERED: usize = 2_000_000;
/// The most terms of a numerator.
const MOST_TERMS: usize = 5_000_000;
/// The most slices within slices, which keeps the recursion inside the smallest stack of a thread.
const MOST_NESTED: usize = 1_000;

/// Adds `factor * t^shift * other` to `sum`.
pub(super) fn add_multiple(sum: &mut Numerator, factor: &BigInt, shift: u64, other: &Numerator) {
    for (exponent, coefficient) in other {
        let entry = sum.entry(exponent + shift).or_default();
        *entry += factor * coefficient;
        if *entry == BigInt::ZERO {
            sum.remove(&(exponent + shift));
        }
    }
}

/// The terms of a product up to the `highest` exponent.
pub(super) fn product(factors: &[Numerator], highest: u64) -> Numerator {
    factors.iter().fold(Numerator::from([(0, 1.into())]), |so_far, factor| {
        let mut next = Numerator::new();
        factor.range(..=highest).for_each(|(&shift, c)| add_multiple(&mut next, c, shift, &so_far));
        next.retain(|&exponent, _| exponent <= highest);
        next
    })
}

/// Computes the numerators, over `(1 - t)^variables`, of the series of quotients by monomial ideals.
pub(super) struct Numerators<'a> {
    known: FxHashMap<SparseIdeal, Numerator>,
    remembered: usize,
    control: &'a Control,
}

impl<'a> Numerators<'a> {
    pub(super) fn new(control: &'a Control) -> Self {
        Self { known: FxHashMap::default(), remembered: 0, control }
    }

    /// The numerator for an ideal that lies `depth` slices deep, as factors: one for each independent block.
    pub(super) fn factors(&mut self, ideal: SparseIdeal, depth: usize) -> Result<Vec<Numerator>> {
        if ideal.0.first().is_some_and(|generator| generator.is_empty()) {
            return Ok(vec![Numerator::new()]);
        }
        independent_blocks(ideal).map(|block| self.of_connected(block, depth)).collect()
    }

    /// The product of the factors, unless it has more than `most` terms on the way.
    pub(super) fn expanded(&self, factors: &[Numerator], most: usize) -> Result<Option<Numerator>> {
        let mut product = Numerator::from([(0, 1.into())]);
        for factor in factors {
            let previous = std::mem::take(&mut product);
            for (&shift, coefficient) in factor {
                self.control.check()?;
                add_multiple(&mut product, coefficient, shift, &previous);
                if product.len() > most {
                    return Ok(None);
                }
            }
        }
        Ok(Some(product))
    }

    fn of_connected(&mut self, ideal: SparseIdeal, depth: usize) -> Result<Numerator> {
        if let [generator] = &ideal.0[..] {
            let degree = generator.iter().map(|power| u64::from(power.1)).sum();
            return Ok(Numerator::from([(0, 1.into()), (degree, (-1).into())]));
        }
        if let Some(known) = self.known.get(&ideal) {
            return Ok(known.clone());
        }
        if depth > MOST_NESTED {
            return Err(Error::limit(format!("the Hilbert series needs more than {MOST_NESTED} nested slices")));
        }
        let mut sum = Numerator::new();
        let mut slices = ideal.slices(most_frequent_variable(&ideal)).peekable();
        while let Some((first, slice)) = slices.next() {
            let factors = self.factors(slice, depth + 1)?;
            let too_long = || Error::limit(format!("the Hilbert series has more than {MOST_TERMS} terms"));
            let part = self.expanded(&factors, MOST_TERMS)?.ok_or_else(too_long)?;
            add_multiple(&mut sum, &1.into(), first.into(), &part);
            if let Some(&(end, _)) = slices.peek() {
                add_multiple(&mut sum, &(-1).into(), end.into(), &part);
            }
        }
        self.remembered += ideal.0.len() + sum.len();
        if self.remembered > MOST_REMEMBERED {
            self.known.clear();
            self.remembered = 0;
        }
        Ok(self.known.entry(ideal).or_insert(sum).clone())
    }
}

/// The middle one of the variables that occur most: in a chain of generators it leaves two halves.
fn most_frequent_variable(ideal: &SparseIdeal) -> u32 {
    let mut counts = BTreeMap::<u32, usize>::new();
    ideal.0.iter().flatten().for_each(|power| *counts.entry(power.0).or_default() += 1);
    let most = counts.values().max();
    let best: Vec<u32> = counts.iter().filter(|(_, count)| Some(*count) == most).map(|(x, _)| *x).collect();
    best[best.len() / 2]
}

/// The generators of a proper ideal, in groups that share no variable.
fn independent_blocks(ideal: SparseIdeal) -> impl Iterator<Item = SparseIdeal> {
    let mut joined =
        UnionFind::<u32>::new(ideal.0.iter().flatten().map(|power| power.0 as usize + 1).max().unwrap_or(0));
    for pair in ideal.0.iter().flat_map(|generator| generator.windows(2)) {
        joined.union(pair[0].0, pair[1].0);
    }
    let mut blocks = BTreeMap::<u32, SparseIdeal>::new();
    for generator in ideal.0 {
        blocks.entry(joined.find_mut(generator[0].0)).or_default().0.push(generator);
    }
    blocks.into_values()
}
