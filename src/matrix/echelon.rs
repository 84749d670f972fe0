//! Sparse elimination on a preprocessed matrix.
//!
//! Rows are taken a strip at a time. One sweep clears the columns that have a reducer, and strips do that in
//! parallel. What remains lies in the free columns, where it is brought to reduced echelon form. That form is unique,
//! so it depends on neither the threads nor the random combinations.

use super::field::Field;
use super::products::Row;
use super::symbolic::{Line, Matrix};
use super::table::NONE;
use crate::random::Random;
use crate::{Control, Result};
use rayon::prelude::*;
use std::sync::{Mutex, PoisonError};

/// Random combinations stop once they would have missed a row with a chance below 2^-CONFIDENCE.
const CONFIDENCE: u32 = 56;
/// A matrix with fewer entries is not worth waking other threads for.
const PARALLEL_ENTRIES: usize = 20_000;

/// How the rows of a matrix are reduced.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Elimination {
    /// Each row, which also shows which of them matter.
    Exact,
    /// Random combinations of the rows, from this seed, until they give nothing new.
    Random(u64),
}

/// The new rows of a matrix.
pub(super) struct Echelon<E> {
    /// Monic and reduced, the largest leading monomial first. All their terms are in order.
    pub(super) rows: Vec<Row<E>>,
    /// Rows of the matrix that suffice to give them; `None` where random combinations were used.
    pub(super) useful: Option<Vec<usize>>,
}

/// The non-zero columns of a strip, the largest first.
type Remainder<F> = Vec<(u32, <F as Field>::Column)>;

pub(super) struct Eliminator<'a, F: Field> {
    field: &'a F,
    matrix: &'a Matrix<F::Element>,
    control: &'a Control,
    /// Strips not in use, all zero.
    spare: &'a Mutex<Vec<Vec<F::Cell>>>,
    threads: usize,
}

/// The pivots found among the free columns.
struct Found<E> {
    lines: Vec<Line<E>>,
    by_column: Vec<u32>,
}

impl<'a, F: Field> Eliminator<'a, F> {
    pub(super) fn new(
        field: &'a F,
        matrix: &'a Matrix<F::Element>,
        spare: &'a Mutex<Vec<Vec<F::Cell>>>,
        control: &'a Control,
    ) -> Self {
        let threads = if matrix.entries() < PARALLEL_ENTRIES { 1 } else { rayon::current_num_threads() };
        Self { field, matrix, control, spare, threads }
    }

    /// Runs `work` on a zero strip, which it must leave zero.
    fn with_strip<T>(&self, work: impl FnOnce(&mut [F::Cell]) -> T) -> T {
        let spare = || self.spare.lock().unwrap_or_else(PoisonError::into_inner);
        let mut strip = spare().pop().unwrap_or_default();
        if strip.len() < self.matrix.monomials.len() {
            strip.resize(self.matrix.monomials.len(), F::Cell::default());
        }
        let result = work(&mut strip);
        spare().push(strip);
        result
    }

    fn map<I: Sync, T: Send>(&self, items: &[I], work: impl Fn(&I, &mut [F::Cell]) -> T + Sync) -> Result<Vec<T>> {
        let one = |item| self.control.check().map(|()| self.with_strip(|strip| work(item, strip)));
        if self.threads > 1 && items.len() > 1 {
            items.par_iter().with_max_len(1).map(one).collect()
        } else {
            items.iter().map(one).collect()
        }
    }

    /// Adds the entries of each line from `skip` on to its own row of the strip.
    fn load<'l>(&self, strip: &mut [F::Cell], lines: impl Iterator<Item = &'l Line<F::Element>>, skip: usize)
    where
        F::Element: 'l,
    {
        for (index, line) in lines.enumerate() {
            let mut factors = F::Column::default();
            factors.as_mut()[index] = self.field.one();
            self.field.add_row(strip, &factors, &line.columns[skip..], &line.coefficients[skip..]);
        }
    }

    /// Subtracts the multiples of a monic line that cancel `values`, which were taken from its leading column.
    #[inline]
    fn cancel(&self, strip: &mut [F::Cell], mut values: F::Column, line: &Line<F::Element>) {
        values.as_mut().iter_mut().for_each(|value| *value = self.field.neg(*value));
        self.field.add_row(strip, &values, &line.columns[1..], &line.coefficients[1..]);
    }

    /// Clears the columns that have a reducer, from the pivot at index `from` on.
    fn sweep(&self, strip: &mut [F::Cell], from: usize) {
        for pivot in &self.matrix.pivots[from..] {
            if let Some(values) = self.field.settle(&mut strip[pivot.columns[0] as usize]) {
                self.cancel(strip, values, pivot);
            }
        }
    }

    /// Reduces the free columns by the pivots found, and empties the strip.
    fn drain(&self, strip: &mut [F::Cell], found: &Found<F::Element>) -> Remainder<F> {
        let mut remainder = Vec::new();
        for &column in &self.matrix.free {
            if let Some(values) = self.field.settle(&mut strip[column as usize]) {
                match found.lines.get(found.by_column[column as usize] as usize) {
                    Some(line) => self.cancel(strip, values, line),
                    None => remainder.push((column, values)),
                }
            }
        }
        remainder
    }

    fn reduce_lines(
        &self,
        strip: &mut [F::Cell],
        lines: &[Line<F::Element>],
        found: &Found<F::Element>,
    ) -> Remainder<F> {
        self.load(strip, lines.iter(), 0);
        let columns = lines.iter().flat_map(|line| &line.columns);
        self.sweep(strip, columns.map(|&column| self.matrix.pivots_above[column as usize]).min().unwrap_or(0) as usize);
        self.drain(strip, found)
    }

    /// Reduces random combinations of every `step`-th row from `first` on.
    fn reduce_mixture(
        &self,
        strip: &mut [F::Cell],
        mixture: (u64, usize, usize),
        found: &Found<F::Element>,
    ) -> Remainder<F> {
        let (seed, first, step) = mixture;
        let mut random = Random::new(seed);
        for line in self.matrix.rows.iter().skip(first).step_by(step) {
            let mut factors = F::Column::default();
            factors.as_mut().fill_with(|| self.field.integer(random.below(self.field.size())));
            self.field.add_row(strip, &factors, &line.columns, &line.coefficients);
        }
        self.sweep(strip, 0);
        self.drain(strip, found)
    }

    /// Adds the rows of a remainder to the pivots found, and returns those that were independent.
    fn absorb(&self, mut remainder: Remainder<F>, found: &mut Found<F::Element>) -> Vec<usize> {
        let field = self.field;
        let mut independent = Vec::new();
        for row in 0..F::ROWS {
            if remainder.iter().any(|entry| found.by_column[entry.0 as usize] != NONE) {
                remainder = self.with_strip(|strip| {
                    remainder
                        .iter()
                        .for_each(|(column, values)| field.add_row(strip, values, &[*column], &[field.one()]));
                    self.drain(strip, found)
                });
            }
            let (columns, mut coefficients) = Self::extract(&remainder, row);
            if let Some(&lead) = columns.first() {
                field.normalise(&mut coefficients);
                found.by_column[lead as usize] = found.lines.len() as u32;
                found.lines.push(Line { columns, coefficients: coefficients.into() });
                independent.push(row);
            }
        }
        independent
    }

    fn extract(remainder: &Remainder<F>, row: usize) -> (Vec<u32>, Vec<F::Element>) {
        remainder.iter().map(|(column, values)| (*column, values.as_ref()[row])).filter(|e| !F::is_zero(e.1)).unzip()
    }

    fn row(&self, columns: &[u32], coefficients: Vec<F::Element>) -> Row<F::Element> {
        let monomials = columns.iter().map(|&column| self.matrix.monomials[column as usize]).collect();
        Row { monomials, coefficients: coefficients.into() }
    }

    fn nothing_found(&self) -> Found<F::Element> {
        Found { lines: Vec::new(), by_column: vec![NONE; self.matrix.monomials.len()] }
    }

    /// The normal form of each row of the matrix, its terms in order.
    pub(super) fn normal_forms(&self) -> Result<Vec<Row<F::Element>>> {
        let (found, strips) = (self.nothing_found(), self.matrix.rows.chunks(F::ROWS).collect::<Vec<_>>());
        let reduced = self.map(&strips, |lines, strip| {
            let remainder = self.reduce_lines(strip, lines, &found);
            let rows = (0..lines.len()).map(|row| Self::extract(&remainder, row));
            rows.map(|(columns, coefficients)| self.row(&columns, coefficients)).collect::<Vec<_>>()
        })?;
        Ok(reduced.into_iter().flatten().collect())
    }

    pub(super) fn echelon(&self, elimination: Elimination) -> Result<Echelon<F::Element>> {
        let mut found = self.nothing_found();
        let zeros_needed = CONFIDENCE.div_ceil(self.field.size().ilog2()) as usize;
        let useful = match elimination {
            Elimination::Random(seed) if self.matrix.rows.len() > 2 * F::ROWS + zeros_needed && zeros_needed <= 8 => {
                self.by_mixtures(Random::new(seed), zeros_needed, &mut found)?;
                None
            }
            _ => Some(self.row_by_row(&mut found)?),
        };
        Ok(Echelon { rows: self.back_substitute(found)?, useful })
    }

    fn row_by_row(&self, found: &mut Found<F::Element>) -> Result<Vec<usize>> {
        let strips: Vec<_> = self.matrix.rows.chunks(F::ROWS).enumerate().collect();
        let mut useful = Vec::new();
        for wave in strips.chunks(if self.threads > 1 { 4 * self.threads } else { 1 }) {
            let remainders = self.map(wave, |(_, lines), strip| self.reduce_lines(strip, lines, found))?;
            for ((index, _), remainder) in wave.iter().zip(remainders) {
                useful.extend(self.absorb(remainder, found).into_iter().map(|row| index * F::ROWS + row));
            }
        }
        Ok(useful)
    }

    /// While strips have full rank they mix only a part of the rows, which is cheaper. Only mixtures of all rows count
    /// towards the end.
    fn by_mixtures(&self, mut random: Random, zeros_needed: usize, found: &mut Found<F::Element>) -> Result<()> {
        let mut step = (self.matrix.rows.len() / (8 * F::ROWS)).clamp(1, 8);
        let (mut zeros, mut strips) = (0, 0);
        while zeros < zeros_needed {
            let wave: Vec<_> = (strips..strips + self.threads).map(|k| (random.word(), k % step, step)).collect();
            strips += wave.len();
            let complete = step == 1;
            for remainder in self.map(&wave, |&mixture, strip| self.reduce_mixture(strip, mixture, found))? {
                let independent = self.absorb(remainder, found);
                if complete {
                    zeros = independent.last().map_or(zeros + F::ROWS, |last| F::ROWS - 1 - last);
                } else if independent.len() < F::ROWS {
                    step = 1;
                }
            }
        }
        Ok(())
    }

    fn back_substitute(&self, mut found: Found<F::Element>) -> Result<Vec<Row<F::Element>>> {
        let by_column = |column: &u32| Some(found.by_column[*column as usize]).filter(|&line| line != NONE);
        let descending: Vec<u32> = self.matrix.free.iter().filter_map(by_column).collect();
        let unreduced = |line: &u32| found.lines[*line as usize].columns[1..].iter().any(|c| by_column(c).is_some());
        let pending: Vec<u32> = descending.iter().rev().copied().filter(unreduced).collect();
        for wave in pending.chunks(F::ROWS * self.threads) {
            let strips: Vec<_> = wave.chunks(F::ROWS).collect();
            let remainders = self.map(&strips, |lines, strip| {
                self.load(strip, lines.iter().map(|&line| &found.lines[line as usize]), 1);
                self.drain(strip, &found)
            })?;
            for (lines, remainder) in strips.into_iter().zip(remainders) {
                for (row, &line) in lines.iter().enumerate() {
                    let (mut columns, mut coefficients) = Self::extract(&remainder, row);
                    let line = &mut found.lines[line as usize];
                    columns.insert(0, line.columns[0]);
                    coefficients.insert(0, self.field.one());
                    *line = Line { columns, coefficients: coefficients.into() };
                }
            }
        }
        let lines = descending.into_iter().map(|line| &found.lines[line as usize]);
        Ok(lines.map(|line| self.row(&line.columns, line.coefficients.to_vec())).collect())
    }
}
