//! Gradings for which given elements of a free module are homogeneous.

use crate::monomial::{Inequality, positive_weights};
use crate::{Monomial, Polynomial};
use std::collections::BTreeSet;

/// Positive degrees of the variables, and degrees of the generators of the free module.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Grading {
    pub(super) weights: Vec<i64>,
    /// Among components that the elements tie together, the least is 0.
    pub(super) shifts: Vec<i128>,
}

impl Grading {
    /// The grading in which each variable has degree 1, if some shifts make the elements homogeneous.
    pub(super) fn standard(variables: usize, rank: usize, elements: &[Polynomial]) -> Option<Self> {
        Self::with_weights(vec![1; variables], rank, elements)
    }

    /// The standard grading or, failing that, one with small weights.
    pub(super) fn find(variables: usize, rank: usize, elements: &[Polynomial]) -> Option<Self> {
        Self::standard(variables, rank, elements).or_else(|| {
            let mut balanced = BTreeSet::new();
            for entry in elements.iter().flat_map(|element| element.components(rank)) {
                for pair in entry.terms().windows(2) {
                    let exponents = pair[0].monomial.exponents().iter().zip(pair[1].monomial.exponents());
                    let row: Vec<i64> = exponents.map(|(&a, &b)| i64::from(a) - i64::from(b)).collect();
                    balanced.insert(Inequality { row: row.iter().map(|entry| -entry).collect(), bound: 0 });
                    balanced.insert(Inequality { row, bound: 0 });
                }
            }
            let weights = positive_weights(&vec![1; variables], &Vec::from_iter(balanced))?;
            Self::with_weights(weights, rank, elements)
        })
    }

    /// The degree of a monomial of the free module.
    pub(super) fn degree(&self, monomial: &Monomial) -> i128 {
        monomial.weighted_degree(&self.weights) + self.shifts[monomial.component()]
    }

    fn with_weights(weights: Vec<i64>, rank: usize, elements: &[Polynomial]) -> Option<Self> {
        // Each pair of neighbouring terms fixes the difference of two shifts.
        let mut ties = vec![BTreeSet::new(); rank];
        for pair in elements.iter().flat_map(|element| element.terms().windows(2)) {
            let (u, v) = (&pair[0].monomial, &pair[1].monomial);
            let gap = u.weighted_degree(&weights) - v.weighted_degree(&weights);
            ties[u.component()].insert((v.component(), gap));
            ties[v.component()].insert((u.component(), -gap));
        }
        let (mut shifts, mut seen) = (vec![0; rank], vec![false; rank]);
        for start in 0..rank {
            if std::mem::replace(&mut seen[start], true) {
                continue;
            }
            let (mut tied, mut done) = (vec![start], 0);
            while let Some(&component) = tied.get(done) {
                done += 1;
                for &(other, gap) in &ties[component] {
                    if !std::mem::replace(&mut seen[other], true) {
                        shifts[other] = shifts[component] + gap;
                        tied.push(other);
                    } else if shifts[other] != shifts[component] + gap {
                        return None;
                    }
                }
            }
            let least = tied.iter().map(|&component| shifts[component]).min()?;
            tied.iter().for_each(|&component| shifts[component] -= least);
        }
        Some(Self { weights, shifts })
    }
}
