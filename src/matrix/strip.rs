//! The operations on a strip: load rows, sweep it with the reducers of a matrix, and drain what remains.

use super::field::Field;
use super::row::Row;
use super::symbolic::{Line, Matrix};
use super::table::NONE;
use crate::random::Random;
use crate::{Control, Result};
use rayon::prelude::*;
use std::sync::{Mutex, PoisonError};

/// A matrix with fewer entries is not worth waking other threads for.
const PARALLEL_ENTRIES: usize = 20_000;

/// The non-zero columns of a strip, the largest first.
pub(super) type Remainder<F> = Vec<(u32, <F as Field>::Column)>;

/// Strips that are not in use, all zero.
pub(super) type Spare<F> = Mutex<Vec<Vec<<F as Field>::Cell>>>;

/// The pivots found among the free columns.
pub(super) struct Found<E> {
    pub(super) lines: Vec<Line<E>>,
    pub(super) by_column: Vec<u32>,
}

pub(super) struct Eliminator<'a, F: Field> {
    pub(super) field: &'a F,
    pub(super) matrix: &'a Matrix<F::Element>,
    control: &'a Control,
    spare: &'a Spare<F>,
    pub(super) entries: usize,
    pub(super) threads: usize,
}

impl<'a, F: Field> Eliminator<'a, F> {
    pub(super) fn new(field: &'a F, matrix: &'a Matrix<F::Element>, spare: &'a Spare<F>, control: &'a Control) -> Self {
        let entries = matrix.entries();
        let threads = if entries < PARALLEL_ENTRIES { 1 } else { rayon::current_num_threads() };
        Self { field, matrix, control, spare, entries, threads }
    }

    /// Runs `work` on a zero strip, which it must leave zero.
    pub(super) fn with_strip<T>(&self, work: impl FnOnce(&mut [F::Cell]) -> T) -> T {
        let spare = || self.spare.lock().unwrap_or_else(PoisonError::into_inner);
        let mut strip = spare().pop().unwrap_or_default();
        if strip.len() < self.matrix.layout.monomials.len() {
            strip.resize(self.matrix.layout.monomials.len(), F::Cell::default());
        }
        let result = work(&mut strip);
        spare().push(strip);
        result
    }

    /// Runs `work` for each item on a strip, in parallel where that pays.
    pub(super) fn map<I: Sync, T: Send>(
        &self,
        items: &[I],
        work: impl Fn(&I, &mut [F::Cell]) -> T + Sync,
    ) -> Result<Vec<T>> {
        let one = |item| self.control.check().map(|()| self.with_strip(|strip| work(item, strip)));
        if self.threads > 1 && items.len() > 1 {
            items.par_iter().with_max_len(1).map(one).collect()
        } else {
            items.iter().map(one).collect()
        }
    }

    /// Adds the entries of a line from `skip` on to one row of the strip.
    pub(super) fn load(&self, strip: &mut [F::Cell], row: usize, line: &Line<F::Element>, skip: usize) {
        let mut factors = F::Column::default();
        factors.as_mut()[row] = self.field.one();
        self.field.add_row(strip, &factors, &line.columns[skip..], &line.coefficients[skip..]);
    }

    /// Subtracts the multiples of a monic line that cancel `values`, which were taken from its leading column.
    #[inline]
    fn cancel(&self, strip: &mut [F::Cell], mut values: F::Column, line: &Line<F::Element>) {
        values.as_mut().iter_mut().for_each(|value| *value = self.field.neg(*value));
        self.field.add_row(strip, &values, &line.columns[1..], &line.coefficients[1..]);
    }

    /// Clears the columns that have a reducer, from the one at index `from` on. Returns the entries that it read.
    fn sweep(&self, strip: &mut [F::Cell], from: usize) -> usize {
        let pivots = &self.matrix.layout.pivots[from..];
        let mut work = pivots.len() + self.matrix.layout.free.len();
        for &(column, reducer) in pivots {
            if let Some(values) = self.field.settle(&mut strip[column as usize]) {
                let line = &self.matrix.reducers[reducer as usize];
                self.cancel(strip, values, line);
                work += line.columns.len();
            }
        }
        work
    }

    /// Reduces the free columns by the pivots found, and empties the strip.
    pub(super) fn drain(&self, strip: &mut [F::Cell], found: &Found<F::Element>) -> Remainder<F> {
        let mut remainder = Vec::new();
        for &column in &self.matrix.layout.free {
            if let Some(values) = self.field.settle(&mut strip[column as usize]) {
                match found.lines.get(found.by_column[column as usize] as usize) {
                    Some(line) => self.cancel(strip, values, line),
                    None => remainder.push((column, values)),
                }
            }
        }
        remainder
    }

    /// Reduces the rows of the matrix at these indices, at most a strip's worth. Also returns the work of the sweep.
    pub(super) fn reduce_rows(
        &self,
        strip: &mut [F::Cell],
        rows: &[usize],
        found: &Found<F::Element>,
    ) -> (Remainder<F>, usize) {
        let above = &self.matrix.layout.pivots_above;
        let mut from = self.matrix.layout.pivots.len() as u32;
        for (row, line) in rows.iter().map(|&index| &self.matrix.rows[index]).enumerate() {
            self.load(strip, row, line, 0);
            from = line.columns.iter().fold(from, |from, &column| from.min(above[column as usize]));
        }
        let work = self.sweep(strip, from as usize);
        (self.drain(strip, found), work)
    }

    /// Reduces random combinations of the rows at these indices.
    pub(super) fn reduce_mixture(
        &self,
        strip: &mut [F::Cell],
        rows: impl Iterator<Item = usize>,
        seed: u64,
        found: &Found<F::Element>,
    ) -> Remainder<F> {
        let mut random = Random::new(seed);
        for line in rows.map(|index| &self.matrix.rows[index]) {
            let mut factors = F::Column::default();
            factors.as_mut().fill_with(|| self.field.random(&mut random));
            self.field.add_row(strip, &factors, &line.columns, &line.coefficients);
        }
        self.sweep(strip, 0);
        self.drain(strip, found)
    }

    /// The non-zero entries of one row of a remainder.
    pub(super) fn extract(remainder: &[(u32, F::Column)], row: usize) -> (Vec<u32>, Vec<F::Element>) {
        let (mut columns, mut coefficients) = (vec![0; remainder.len()], vec![F::Element::default(); remainder.len()]);
        let mut length = 0;
        for (column, values) in remainder {
            (columns[length], coefficients[length]) = (*column, values.as_ref()[row]);
            length += usize::from(!F::is_zero(coefficients[length]));
        }
        columns.truncate(length);
        coefficients.truncate(length);
        (columns, coefficients)
    }

    pub(super) fn monomials(&self, columns: &[u32]) -> std::sync::Arc<[u32]> {
        columns.iter().map(|&column| self.matrix.layout.monomials[column as usize]).collect()
    }

    pub(super) fn nothing_found(&self) -> Found<F::Element> {
        Found { lines: Vec::new(), by_column: vec![NONE; self.matrix.layout.monomials.len()] }
    }

    /// The normal form of each row of the matrix, its terms in order.
    pub(super) fn normal_forms(&self) -> Result<Vec<Row<F::Element>>> {
        let (found, all) = (self.nothing_found(), (0..self.matrix.rows.len()).collect::<Vec<_>>());
        let reduced = self.map(&all.chunks(F::ROWS).collect::<Vec<_>>(), |rows, strip| {
            let (remainder, _) = self.reduce_rows(strip, rows, &found);
            let row = |(columns, values): (Vec<_>, Vec<_>)| Row {
                monomials: self.monomials(&columns),
                coefficients: values.into(),
            };
            (0..rows.len()).map(|index| row(Self::extract(&remainder, index))).collect::<Vec<_>>()
        })?;
        Ok(reduced.into_iter().flatten().collect())
    }
}
