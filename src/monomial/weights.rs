//! Positive weights that satisfy linear inequalities, by the dual simplex method in exact arithmetic.

use super::Monomial;
use dashu_base::{Gcd, Sign};
use dashu_int::UBig;
use dashu_ratio::RBig;
use std::collections::BTreeSet;

/// The condition `row · weights ≥ bound`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Inequality {
    pub(crate) row: Vec<i64>,
    /// 0 or 1, so that multiples of a solution are solutions.
    pub(crate) bound: i64,
}

impl Inequality {
    /// The condition that `heavy` outweighs `light` by at least `bound`.
    pub(crate) fn outweighs(heavy: &Monomial, light: &Monomial, bound: i64) -> Self {
        let exponents = heavy.exponents().iter().zip(light.exponents());
        Self { row: exponents.map(|(&a, &b)| i64::from(a) - i64::from(b)).collect(), bound }
    }
}

/// Small positive weights under which the two monomials of each pair weigh the same.
pub(crate) fn balancing_weights<'a>(
    variables: usize,
    pairs: impl IntoIterator<Item = (&'a Monomial, &'a Monomial)>,
) -> Option<Vec<i64>> {
    let both_ways = |(a, b)| [Inequality::outweighs(a, b, 0), Inequality::outweighs(b, a, 0)];
    let equations: BTreeSet<Inequality> = pairs.into_iter().flat_map(both_ways).collect();
    positive_weights(&vec![1; variables], &Vec::from_iter(equations))
}

/// Small integer weights that satisfy the inequalities and are at least `least` (0 or 1 for each variable).
pub(crate) fn positive_weights(least: &[i64], inequalities: &[Inequality]) -> Option<Vec<i64>> {
    let n = least.len();
    // With weights = least + x, each basic variable is `row[n] + row[..n] · (the non-basic variables)`.
    let slack = |inequality: &Inequality| {
        let at_least: i128 = inequality.row.iter().zip(least).map(|(&a, &w)| i128::from(a * w)).sum();
        at_least - i128::from(inequality.bound)
    };
    if inequalities.iter().all(|inequality| slack(inequality) >= 0) {
        return Some(least.to_vec());
    }
    let mut rows: Vec<Vec<RBig>> =
        inequalities.iter().map(|q| q.row.iter().map(|&a| a.into()).chain([slack(q).into()]).collect()).collect();
    let mut cost = vec![RBig::ONE; n + 1];
    let (mut non_basic, mut basic): (Vec<usize>, Vec<usize>) = ((0..n).collect(), (n..n + rows.len()).collect());
    // Bland's rule, the least index on every tie, rules out cycles.
    while let Some(r) = (0..rows.len()).filter(|&r| rows[r][n].sign() == Sign::Negative).min_by_key(|&r| basic[r]) {
        let helpful = (0..n).filter(|&c| rows[r][c] > RBig::ZERO);
        let c = helpful.min_by_key(|&c| (&cost[c] / &rows[r][c], non_basic[c]))?;
        let pivot = std::mem::replace(&mut rows[r][c], RBig::NEG_ONE);
        let solved: Vec<RBig> = rows[r].iter().map(|a| -a / &pivot).collect();
        for row in rows.iter_mut().chain([&mut cost]) {
            let factor = std::mem::replace(&mut row[c], RBig::ZERO);
            row.iter_mut().zip(&solved).for_each(|(a, b)| *a += &factor * b);
        }
        rows[r] = solved;
        std::mem::swap(&mut basic[r], &mut non_basic[c]);
    }
    let mut weights: Vec<RBig> = least.iter().map(|&w| w.into()).collect();
    basic.iter().zip(&rows).filter(|(v, _)| **v < n).for_each(|(&v, row)| weights[v] += &row[n]);
    let scale = weights.iter().fold(UBig::ONE, |l, w| &l / (&l).gcd(w.denominator()) * w.denominator());
    weights.iter().map(|w| i64::try_from(w.numerator() * (&scale / w.denominator())).ok()).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_the_least_weights_or_none() {
        let above = |row: &[i64]| Inequality { row: row.to_vec(), bound: 1 };
        assert_eq!(positive_weights(&[1, 1, 1], &[above(&[1, -3, 0]), above(&[-2, 0, 1])]), Some(vec![4, 1, 9]));
        assert_eq!(positive_weights(&[1, 1], &[above(&[1, -2]), above(&[-2, 1])]), None);
    }
}
