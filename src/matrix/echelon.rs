//! The new rows of a preprocessed matrix, in reduced echelon form.
//!
//! Most rows reduce to zero. Rows are reduced one by one while that is the cheaper way to new pivots, and random
//! combinations of the others then find the rest. The echelon form is unique, so it depends on neither the threads
//! nor the combinations.

use super::field::Field;
use super::row::Row;
use super::strip::{Eliminator, Found, Remainder};
use super::symbolic::Line;
use super::table::NONE;
use crate::Result;
use crate::random::Random;

/// Random combinations stop once they would have missed a row with a chance below 2^-CONFIDENCE.
const CONFIDENCE: u32 = 56;
/// A field so small that it needs more zero combinations than this is eliminated exactly.
const MOST_ZEROS: usize = 8;

/// How the rows of a matrix are reduced.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Elimination {
    /// Each row, which also shows which of them matter.
    Exact,
    /// With random combinations of the rows, from this seed.
    Random(u64),
}

/// The new rows of a matrix.
pub(super) struct Echelon<E> {
    /// Monic and reduced, the largest leading monomial first. All their terms are in order.
    pub(super) rows: Vec<Row<E>>,
    /// Rows of the matrix that suffice to give them, unless random combinations gave some.
    pub(super) useful: Vec<usize>,
    /// Whether some rows were tested only in random combinations.
    pub(super) randomised: bool,
}

impl<F: Field> Eliminator<'_, F> {
    fn all_rows(&self) -> Vec<usize> {
        (0..self.matrix.rows.len()).collect()
    }

    fn zeros_needed(&self) -> usize {
        CONFIDENCE.div_ceil(self.field.size().ilog2()) as usize
    }

    pub(super) fn echelon(&self, elimination: Elimination) -> Result<Echelon<F::Element>> {
        let (mut found, mut useful, all) = (self.nothing_found(), Vec::new(), self.all_rows());
        let seed = match elimination {
            Elimination::Random(seed) if self.zeros_needed() <= MOST_ZEROS => Some(seed),
            _ => None,
        };
        let rest = self.row_by_row(&all, seed.map(|_| 0), &mut found, &mut useful)?;
        if let Some(seed) = seed.filter(|_| !rest.is_empty()) {
            self.by_mixtures(rest, Random::new(seed), &mut found)?;
        }
        Ok(Echelon { rows: self.back_substitute(found)?, useful, randomised: !rest.is_empty() })
    }

    /// Rows that very likely span all. Random combinations serve only to see when the others add nothing.
    pub(super) fn useful_rows(&self, seed: u64) -> Result<Vec<usize>> {
        let (mut found, mut useful, all) = (self.nothing_found(), Vec::new(), self.all_rows());
        let (mut rest, mut allowance) = (&all[..], 0);
        loop {
            rest = self.row_by_row(rest, Some(allowance), &mut found, &mut useful)?;
            let mixture = |strip: &mut [F::Cell]| self.reduce_mixture(strip, rest.iter().copied(), seed, &found);
            if rest.is_empty() || self.with_strip(mixture).is_empty() {
                return Ok(useful);
            }
            allowance += 2 * self.entries;
        }
    }

    /// The echelon form of rows that are thought to span all. `None` if combinations of the others show otherwise.
    pub(super) fn echelon_of(&self, chosen: &[usize], seed: u64) -> Result<Option<Echelon<F::Element>>> {
        let (mut found, mut useful) = (self.nothing_found(), Vec::new());
        self.row_by_row(chosen, None, &mut found, &mut useful)?;
        let (rank, mut rest) = (found.lines.len(), self.all_rows());
        rest.retain(|row| chosen.binary_search(row).is_err());
        if !rest.is_empty() {
            self.by_mixtures(&rest, Random::new(seed), &mut found)?;
        }
        let complete = found.lines.len() == rank;
        Ok(Some(Echelon { rows: self.back_substitute(found)?, useful, randomised: !rest.is_empty() })
            .filter(|_| complete))
    }

    /// Reduces rows in turn and returns those that are left. With an `allowance` of work, it stops when the work is
    /// past that, and past what combinations would have cost for the pivots that it found.
    fn row_by_row<'r>(
        &self,
        rows: &'r [usize],
        allowance: Option<usize>,
        found: &mut Found<F::Element>,
        useful: &mut Vec<usize>,
    ) -> Result<&'r [usize]> {
        let strips: Vec<&[usize]> = rows.chunks(F::ROWS).collect();
        let grace = self.entries / 2;
        let mut credit = allowance.map_or(usize::MAX, |allowance| allowance + grace);
        let per_pivot = self.entries / F::ROWS / 2;
        let mut rest = rows;
        for wave in strips.chunks(if self.threads > 1 && allowance.is_none() { 6 * self.threads } else { self.threads })
        {
            let reduced = self.map(wave, |rows, strip| self.reduce_rows(strip, rows, found))?;
            for (rows, (remainder, work)) in wave.iter().zip(reduced) {
                let independent = self.absorb(remainder, found);
                useful.extend(independent.iter().map(|&row| rows[row]));
                rest = &rest[rows.len()..];
                if let Some(allowance) = allowance {
                    let most = allowance + self.entries;
                    credit = (credit + independent.len() * per_pivot).saturating_sub(work).min(most);
                    if credit == 0 && rest.len() > F::ROWS + self.zeros_needed() {
                        return Ok(rest);
                    }
                }
            }
        }
        Ok(rest)
    }

    /// While strips have full rank they mix only a part of the rows, which is cheaper. Only mixtures of all rows count
    /// towards the end.
    fn by_mixtures(&self, rows: &[usize], mut random: Random, found: &mut Found<F::Element>) -> Result<()> {
        let parts = (rows.len() / (8 * F::ROWS)).clamp(1, 8);
        let (mut zeros, mut strips, mut step) = (0, 0, 1);
        while zeros < self.zeros_needed() {
            let wave: Vec<_> = (strips..strips + self.threads).map(|k| (random.word(), k % step)).collect();
            let mix = |&(seed, first): &(u64, usize), strip: &mut [F::Cell]| {
                self.reduce_mixture(strip, rows[first..].iter().copied().step_by(step), seed, found)
            };
            let (remainders, complete) = (self.map(&wave, mix)?, step == 1);
            for remainder in remainders {
                let independent = self.absorb(remainder, found);
                if complete {
                    zeros = independent.last().map_or(zeros + F::ROWS, |last| F::ROWS - 1 - last);
                }
                if independent.len() < F::ROWS {
                    step = 1;
                } else if strips == 0 {
                    step = parts;
                }
                strips += 1;
            }
        }
        Ok(())
    }

    /// Adds the rows of a remainder to the pivots found, and returns those that were independent.
    fn absorb(&self, mut remainder: Remainder<F>, found: &mut Found<F::Element>) -> Vec<usize> {
        let field = self.field;
        if remainder.iter().any(|entry| found.by_column[entry.0 as usize] != NONE) {
            remainder = self.with_strip(|strip| {
                remainder.iter().for_each(|(column, values)| field.add_row(strip, values, &[*column], &[field.one()]));
                self.drain(strip, found)
            });
        }
        let mut independent = Vec::new();
        for row in 0..F::ROWS {
            let Some(first) = remainder.iter().position(|entry| !F::is_zero(entry.1.as_ref()[row])) else { continue };
            let (columns, mut coefficients) = Self::extract(&remainder[first..], row);
            let mut factors = remainder[first].1;
            if factors.as_ref()[row + 1..].iter().any(|&factor| !F::is_zero(factor)) {
                let inverse = field.neg(field.inverse(coefficients[0]));
                factors.as_mut().iter_mut().for_each(|factor| *factor = field.mul(*factor, inverse));
                for (_, values) in remainder[first..].iter_mut().filter(|entry| !F::is_zero(entry.1.as_ref()[row])) {
                    *values = field.add_multiple(*values, factors, values.as_ref()[row]);
                }
            }
            field.normalise(&mut coefficients);
            found.by_column[columns[0] as usize] = found.lines.len() as u32;
            found.lines.push(Line { columns, coefficients: coefficients.into() });
            independent.push(row);
        }
        independent
    }

    fn back_substitute(&self, mut found: Found<F::Element>) -> Result<Vec<Row<F::Element>>> {
        let by_column = |column: &u32| Some(found.by_column[*column as usize]).filter(|&line| line != NONE);
        let descending: Vec<u32> = self.matrix.layout.free.iter().filter_map(by_column).collect();
        let unreduced = |line: &u32| found.lines[*line as usize].columns[1..].iter().any(|c| by_column(c).is_some());
        let pending: Vec<u32> = descending.iter().rev().copied().filter(unreduced).collect();
        for wave in pending.chunks(F::ROWS * self.threads) {
            let reduced = self.map(&wave.chunks(F::ROWS).collect::<Vec<_>>(), |lines, strip| {
                let lines = lines.iter().map(|&line| &found.lines[line as usize]).enumerate();
                lines.clone().for_each(|(row, line)| self.load(strip, row, line, 1));
                let remainder = self.drain(strip, &found);
                let with_lead = |(row, line): (usize, &Line<F::Element>)| {
                    let (mut columns, mut coefficients) = Self::extract(&remainder, row);
                    columns.insert(0, line.columns[0]);
                    coefficients.insert(0, self.field.one());
                    Line { columns, coefficients: coefficients.into() }
                };
                lines.map(with_lead).collect::<Vec<_>>()
            })?;
            wave.iter()
                .zip(reduced.into_iter().flatten())
                .for_each(|(&index, line)| found.lines[index as usize] = line);
        }
        let row = |line: &Line<F::Element>| Row {
            monomials: self.monomials(&line.columns),
            coefficients: line.coefficients.clone(),
        };
        Ok(descending.into_iter().map(|line| row(&found.lines[line as usize])).collect())
    }
}
