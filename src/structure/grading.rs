//! Gradings for which given elements of a free module are homogeneous.

use crate::monomial::balancing_weights;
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
            let entries: Vec<Polynomial> = elements.iter().flat_map(|element| element.components(rank)).collect();
            let weights = balancing_weights(variables, entries.iter().flat_map(Polynomial::neighbours))?;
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
        for (u, v) in elements.iter().flat_map(Polynomial::neighbours) {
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
