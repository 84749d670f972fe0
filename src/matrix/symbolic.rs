//! Symbolic preprocessing (Faugère's F4): a matrix that holds a reducer for every reducible monomial in it.
//!
//! Columns are numbered as they are met, and the list of columns is the queue. They are never renumbered: a column's
//! cell fills a cache line, so its neighbours do not matter, and only the order of the sweep is sorted.

use super::basis::{Basis, Shifted};
use super::field::Field;
use super::ranking::Ranking;
use super::table::{Id, NONE, Table};
use crate::{Control, Result};
use rayon::current_num_threads as threads;
use rayon::prelude::*;
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// Columns whose reducers are found and placed together.
const WAVE: usize = 512;
/// A column takes about as long to make as this many entries.
const COLUMN_COST: usize = 50;
/// Fewer terms than this are not worth waking other threads for.
const PARALLEL_TERMS: usize = 8_000;

/// A row on columns, its leading entry first.
pub(super) struct Line<E> {
    pub(super) columns: Vec<u32>,
    pub(super) coefficients: Arc<[E]>,
}

/// The columns of a matrix.
pub(super) struct Layout {
    /// The monomial of each column.
    pub(super) monomials: Vec<Id>,
    /// The columns that have a reducer, the largest first, each with the index of that reducer.
    pub(super) pivots: Vec<(u32, u32)>,
    /// The other columns, the largest first.
    pub(super) free: Vec<u32>,
    /// For each column, how many of the `pivots` are larger.
    pub(super) pivots_above: Vec<u32>,
}

pub(super) struct Matrix<E> {
    pub(super) layout: Arc<Layout>,
    /// Monic rows with distinct leading columns.
    pub(super) reducers: Vec<Line<E>>,
    /// The rows to reduce.
    pub(super) rows: Vec<Line<E>>,
}

impl<E> Matrix<E> {
    pub(super) fn entries(&self) -> usize {
        self.reducers.iter().chain(&self.rows).map(|line| line.columns.len()).sum()
    }

    /// The cost of making it, in entries.
    pub(super) fn size(&self) -> usize {
        self.entries() + COLUMN_COST * self.layout.monomials.len()
    }

    /// Runs `work` on the matrix with the images of the coefficients. The two take turns with the lists of columns.
    pub(super) fn with_image<T, R>(&mut self, image: impl Fn(&E) -> T, work: impl FnOnce(&Matrix<T>) -> R) -> R {
        let mut images: FxHashMap<*const E, Arc<[T]>> = FxHashMap::default();
        let mut lend = |line: &mut Line<E>| {
            let shared = images.entry(line.coefficients.as_ptr());
            let coefficients = shared.or_insert_with(|| line.coefficients.iter().map(&image).collect()).clone();
            Line { columns: std::mem::take(&mut line.columns), coefficients }
        };
        let (reducers, rows) =
            (self.reducers.iter_mut().map(&mut lend).collect(), self.rows.iter_mut().map(lend).collect());
        let other = Matrix { layout: self.layout.clone(), reducers, rows };
        let result = work(&other);
        let lent = other.reducers.into_iter().chain(other.rows);
        self.reducers.iter_mut().chain(&mut self.rows).zip(lent).for_each(|(own, line)| own.columns = line.columns);
        result
    }
}

/// Makes matrices, one after another.
pub(super) struct Builder {
    pub(super) ranking: Ranking,
    /// By monomial, its column in the matrix being made.
    columns: Vec<u32>,
    monomials: Vec<Id>,
}

impl Builder {
    pub(super) fn new(ranking: Ranking) -> Self {
        Self { ranking, columns: Vec::new(), monomials: Vec::new() }
    }

    /// Fills in the columns of a row that its probe missed, and makes those that are new.
    fn complete(&mut self, table: &mut Table, shift: Id, ids: &[Id], columns: &mut [u32]) {
        if self.columns.len() < table.len() + ids.len() {
            self.columns.resize(table.len() + ids.len(), NONE);
        }
        for (column, &id) in columns.iter_mut().zip(ids).filter(|(column, _)| **column == NONE) {
            let product = if shift == 0 { id } else { table.times(shift, id) };
            if self.columns[product as usize] == NONE {
                self.columns[product as usize] = self.monomials.len() as u32;
                self.monomials.push(product);
            }
            *column = self.columns[product as usize];
        }
    }

    /// Puts rows on the columns of the matrix being made. Threads can share the probes, which change nothing.
    fn place<E: Send + Sync>(&mut self, table: &mut Table, rows: Vec<Shifted<E>>, lines: &mut Vec<Line<E>>) {
        table.make_room();
        self.columns.resize(self.columns.len().max(table.len()), NONE);
        let probe = |table: &Table, columns: &[u32], row: &Shifted<E>| {
            table.probe_products(row.shift, &row.core.monomials, columns)
        };
        let mut probed = Vec::new();
        if rows.iter().map(|row| row.core.monomials.len()).sum::<usize>() > PARALLEL_TERMS && threads() > 1 {
            let search = |row: &Shifted<E>| {
                let mut columns = probe(table, &self.columns, row);
                let is_whole = table.find_products(row.shift, &row.core.monomials, &self.columns, &mut columns);
                (columns, is_whole)
            };
            probed = rows.par_iter().map(search).collect();
        }
        let mut probed = probed.into_iter();
        for row in rows {
            let (mut columns, is_whole) = probed.next().unwrap_or_else(|| (probe(table, &self.columns, &row), false));
            if !is_whole {
                self.complete(table, row.shift, &row.core.monomials, &mut columns);
            }
            lines.push(Line { columns, coefficients: row.core.coefficients });
        }
    }

    /// The matrix of these rows, with the reducers that they need and those that these need. `None` if its
    /// [`size`](Matrix::size) would be above `most`.
    pub(super) fn build<F: Field>(
        &mut self,
        basis: &mut Basis<F>,
        mut given: Vec<Shifted<F::Element>>,
        most: usize,
        control: &Control,
    ) -> Result<Option<Matrix<F::Element>>> {
        let (mut rows, mut reducers, mut done) = (Vec::with_capacity(given.len()), Vec::new(), 0);
        while !given.is_empty() {
            control.check()?;
            let wave = given.drain(..given.len().min(WAVE)).collect();
            self.place(&mut basis.products.table, wave, &mut rows);
        }
        let mut entries = 0;
        while done < self.monomials.len() && entries + COLUMN_COST * done <= most {
            control.check()?;
            basis.products.table.check_size()?;
            let monomials = &self.monomials[done..self.monomials.len().min(done + WAVE)];
            done += monomials.len();
            let elements: Vec<u32> = if monomials.len() * basis.elements.len() > 8 * PARALLEL_TERMS && threads() > 1 {
                monomials.par_iter().map(|&monomial| basis.reducer(monomial)).collect()
            } else {
                monomials.iter().map(|&monomial| basis.reducer(monomial)).collect()
            };
            let reducible = elements.into_iter().zip(monomials).filter(|pair| pair.0 != NONE);
            let wave =
                reducible.map(|(element, &lead)| basis.multiple(element, lead, control)).collect::<Result<_>>()?;
            let before = reducers.len();
            self.place(&mut basis.products.table, wave, &mut reducers);
            entries += reducers[before..].iter().map(|line| line.columns.len()).sum::<usize>();
        }
        basis.products.table.check_size()?;
        let monomials = std::mem::take(&mut self.monomials);
        monomials.iter().for_each(|&id| self.columns[id as usize] = NONE);
        if done < monomials.len() {
            return Ok(None);
        }
        let mut by_column = vec![NONE; monomials.len()];
        (0..).zip(&reducers).for_each(|(index, line)| by_column[line.columns[0] as usize] = index);
        let (mut pivots, mut free, mut pivots_above) = (Vec::new(), Vec::new(), vec![0; monomials.len()]);
        for column in self.ranking.descending(&basis.products.table, &monomials) {
            pivots_above[column as usize] = pivots.len() as u32;
            match by_column[column as usize] {
                NONE => free.push(column),
                index => pivots.push((column, index)),
            }
        }
        Ok(Some(Matrix { layout: Arc::new(Layout { monomials, pivots, free, pivots_above }), reducers, rows }))
    }
}
