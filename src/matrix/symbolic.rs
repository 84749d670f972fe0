//! Symbolic preprocessing (Faugère's F4): a matrix that holds a reducer for every reducible monomial in it.
//!
//! Columns are numbered as they are met, and the list of columns is the queue. They are never renumbered: a column's
//! cell fills a cache line, so its neighbours do not matter, and only the order of the sweep is sorted.

use super::basis::Basis;
use super::field::Field;
use super::products::Row;
use super::ranking::Ranking;
use super::table::{Id, NONE};
use crate::{Control, Result};
use std::sync::Arc;

/// A row on columns, its leading entry first.
pub(super) struct Line<E> {
    pub(super) columns: Vec<u32>,
    pub(super) coefficients: Arc<[E]>,
}

pub(super) struct Matrix<E> {
    /// The monomial of each column.
    pub(super) monomials: Vec<Id>,
    /// Monic rows with distinct leading columns, the largest first.
    pub(super) pivots: Vec<Line<E>>,
    /// The columns without a pivot, the largest first.
    pub(super) free: Vec<u32>,
    /// For each column, how many pivots lead with a larger one.
    pub(super) pivots_above: Vec<u32>,
    /// The rows to reduce.
    pub(super) rows: Vec<Line<E>>,
}

impl<E> Matrix<E> {
    pub(super) fn entries(&self) -> usize {
        self.pivots.iter().chain(&self.rows).map(|line| line.columns.len()).sum()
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

    #[inline]
    fn column(&mut self, id: Id) -> u32 {
        let column = &mut self.columns[id as usize];
        if *column == NONE {
            *column = self.monomials.len() as u32;
            self.monomials.push(id);
        }
        *column
    }

    /// `row` with the exponents of `shift` added, in the matrix being made.
    pub(super) fn line<F: Field>(
        &mut self,
        basis: &mut Basis<F>,
        row: Row<F::Element>,
        shift: &[u32],
    ) -> Line<F::Element> {
        let table = &mut basis.products.table;
        if self.columns.len() < table.len() + row.len() {
            self.columns.resize(table.len() + row.len(), NONE);
        }
        let columns = if shift.iter().all(|&e| e == 0) {
            row.monomials.iter().map(|&id| self.column(id)).collect()
        } else {
            let shift = table.shift(shift);
            row.monomials.iter().map(|&id| self.column(table.shifted(&shift, id))).collect()
        };
        Line { columns, coefficients: row.coefficients }
    }

    /// Adds the reducers that the `rows` need, and those that these need.
    pub(super) fn finish<F: Field>(
        &mut self,
        basis: &mut Basis<F>,
        rows: Vec<Line<F::Element>>,
        control: &Control,
    ) -> Result<Matrix<F::Element>> {
        let mut found = Vec::new();
        while let Some(&monomial) = self.monomials.get(found.len()) {
            if found.len() % 64 == 0 {
                control.check()?;
                basis.products.table.check_size()?;
            }
            found.push(match basis.reducer(monomial) {
                Some(element) => {
                    let (core, shift) = basis.multiple(element, monomial, control)?;
                    Some(self.line(basis, core, &shift))
                }
                None => None,
            });
        }
        basis.products.table.check_size()?;
        let monomials = std::mem::take(&mut self.monomials);
        monomials.iter().for_each(|&id| self.columns[id as usize] = NONE);
        let (mut pivots, mut free, mut pivots_above) = (Vec::new(), Vec::new(), vec![0; monomials.len()]);
        for column in self.ranking.descending(&basis.products.table, &monomials) {
            pivots_above[column as usize] = pivots.len() as u32;
            match found[column as usize].take() {
                Some(line) => pivots.push(line),
                None => free.push(column),
            }
        }
        Ok(Matrix { monomials, pivots, free, pivots_above, rows })
    }
}
