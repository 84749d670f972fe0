//! The small linear systems that arise beside completions: dense rows over a field, and one equation over any domain.

use super::{Domain, Scalar};
use crate::{Control, Error, Result};

impl Domain {
    /// The non-zero rows of the reduced row echelon form.
    pub(crate) fn echelon(&self, mut rows: Vec<Vec<Scalar>>, control: &Control) -> Result<Vec<Vec<Scalar>>> {
        let mut rank = 0;
        for column in 0..rows.first().map_or(0, Vec::len) {
            // The smallest row swells the others least.
            let candidates = (rank..rows.len()).filter(|&i| !rows[i][column].is_zero());
            let Some(best) = candidates.min_by_key(|&i| rows[i].iter().map(Scalar::bits).sum::<usize>()) else {
                continue;
            };
            rows.swap(rank, best);
            let not_a_field = || Error::invalid(format!("linear algebra needs a field, and {self} is not one"));
            let inverse = self.inverse(&rows[rank][column]).ok_or_else(not_a_field)?;
            let pivot: Vec<Scalar> = std::mem::take(&mut rows[rank]).iter().map(|c| self.mul(c, &inverse)).collect();
            for row in rows.iter_mut().filter(|row| row.get(column).is_some_and(|c| !c.is_zero())) {
                control.check()?;
                let factor = self.neg(&row[column]);
                for (a, b) in row.iter_mut().zip(&pivot).filter(|(_, b)| !b.is_zero()) {
                    *a = self.add(a, &self.mul(&factor, b));
                }
            }
            rows[rank] = pivot;
            rank += 1;
        }
        rows.truncate(rank);
        Ok(rows)
    }

    /// A basis of the vectors that every row annihilates. Each ends in a 1, at a place where the others are zero.
    pub(crate) fn kernel(&self, rows: Vec<Vec<Scalar>>, columns: usize, control: &Control) -> Result<Vec<Vec<Scalar>>> {
        let rows = self.echelon(rows, control)?;
        let pivots: Vec<usize> = rows.iter().filter_map(|row| row.iter().position(|c| !c.is_zero())).collect();
        let solution = |free: usize| {
            let mut vector = vec![Scalar::ZERO; columns];
            vector[free] = Scalar::ONE;
            rows.iter().zip(&pivots).for_each(|(row, &pivot)| vector[pivot] = self.neg(&row[free]));
            vector
        };
        Ok((0..columns).filter(|column| pivots.binary_search(column).is_err()).map(solution).collect())
    }

    /// Cofactors `c` and the remainder `target - Σ c[i]*divisors[i]`, which is zero for the members of their ideal.
    pub(crate) fn divide_by_all(
        &self,
        target: &Scalar,
        divisors: &[Scalar],
        control: &Control,
    ) -> Result<(Vec<Scalar>, Scalar)> {
        let mut factors = vec![Scalar::ZERO; divisors.len()];
        // One exact divisor keeps the cofactors small.
        if let Some((at, factor)) = divisors.iter().enumerate().find_map(|(i, d)| Some((i, self.divide(target, d)?))) {
            factors[at] = factor;
            return Ok((factors, Scalar::ZERO));
        }
        match self.ring().linear_equations() {
            Some(equations) if !divisors.is_empty() => equations.reduce(target, divisors, control),
            _ => Ok((factors, target.clone())),
        }
    }
}
