//! Rows over numbered monomials, their products, and the dense sum in which one of them is reduced.

use super::Start;
use super::numbers::Numbers;
use crate::matrix::System;
use crate::{Algebra, Control, Monomial, Polynomial, Result, Term};
use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;
use std::sync::Arc;

/// A polynomial up to a scalar factor, its leading term first. Cloning is cheap.
#[derive(Clone)]
pub(super) struct Row<V> {
    pub(super) columns: Arc<[u32]>,
    pub(super) values: Arc<[V]>,
}

/// The monomials that have been met. Each is a column.
pub(super) struct Columns<'a, N> {
    pub(super) algebra: &'a Algebra,
    pub(super) numbers: N,
    control: &'a Control,
    pub(super) monomials: IndexSet<Monomial, FxBuildHasher>,
}

impl<'a, N: Numbers> Columns<'a, N> {
    pub(super) fn new(system: &System<'a>, numbers: N) -> Self {
        Self { algebra: system.algebra, control: system.control, numbers, monomials: IndexSet::default() }
    }

    pub(super) fn column(&mut self, monomial: Monomial) -> u32 {
        self.monomials.insert_full(monomial).0 as u32
    }

    pub(super) fn monomial(&self, column: u32) -> &Monomial {
        &self.monomials[column as usize]
    }

    pub(super) fn row(&mut self, p: Polynomial) -> Row<N::Value> {
        let terms = p.into_terms().into_iter().map(|term| (self.column(term.monomial), term.coefficient));
        let (columns, scalars): (Vec<_>, _) = terms.unzip();
        Row { columns: columns.into(), values: self.numbers.import(scalars).into() }
    }

    fn polynomial(&self, row: &Row<N::Value>) -> Polynomial {
        let term = |(&column, value)| Term::new(self.numbers.export(value), self.monomial(column).clone());
        let p = Polynomial::from_sorted(row.columns.iter().zip(row.values.iter()).map(term).collect());
        // Where variables act on coefficients, a product depends on which multiple is taken.
        if self.algebra.acts_on_coefficients() { self.algebra.monic(p) } else { p }
    }

    /// The row with which a step starts. `earlier` gives the row of an earlier step.
    pub(super) fn start<'r>(
        &mut self,
        start: &Start,
        generators: &[Polynomial],
        earlier: impl FnOnce(u32) -> &'r Row<N::Value>,
    ) -> Result<Row<N::Value>>
    where
        N::Value: 'r,
    {
        Ok(match start {
            Start::Generator(index) => self.row(generators[*index as usize].clone()),
            Start::Multiple(step, multiplier)
                if multiplier.support().all(|v| self.algebra.presentation().only_shifts(v)) =>
            {
                let row = earlier(*step);
                let shifted = |&column: &u32| {
                    let monomial = self.monomial(column).times(multiplier);
                    monomial.check_size().map(|()| self.column(monomial))
                };
                Row { columns: row.columns.iter().map(shifted).collect::<Result<_>>()?, values: row.values.clone() }
            }
            Start::Multiple(step, multiplier) => {
                self.row(self.algebra.monomial_times(multiplier, &self.polynomial(earlier(*step)), self.control)?)
            }
            Start::Commutator(step, letter) => {
                let p = self.polynomial(earlier(*step));
                self.row(self.algebra.commutator_within(&p, &self.algebra.letters()[*letter as usize], self.control)?)
            }
        })
    }
}

/// A row that is being reduced. It is empty between two uses.
pub(super) struct Sweep<V> {
    cells: Vec<V>,
    is_touched: Vec<bool>,
    /// The columns that have been written, in the sequence of their first use.
    pub(super) touched: Vec<u32>,
}

impl<V: Clone + PartialEq> Sweep<V> {
    pub(super) fn new() -> Self {
        Self { cells: Vec::new(), is_touched: Vec::new(), touched: Vec::new() }
    }

    fn touch(&mut self, columns: &[u32]) {
        let fresh = |column: &&u32| !std::mem::replace(&mut self.is_touched[**column as usize], true);
        self.touched.extend(columns.iter().filter(fresh));
    }

    pub(super) fn load<N: Numbers<Value = V>>(&mut self, columns: &Columns<'_, N>, row: &Row<V>) {
        self.cells.resize(columns.monomials.len(), N::ZERO);
        self.is_touched.resize(columns.monomials.len(), false);
        self.touch(&row.columns);
        row.columns.iter().zip(row.values.iter()).for_each(|(&c, value)| self.cells[c as usize] = value.clone());
    }

    /// Cancels the term at the leading column of `pivot`, and tells whether there was one.
    pub(super) fn cancel<N: Numbers<Value = V>>(&mut self, numbers: &N, pivot: &Row<V>) -> bool {
        let entry = std::mem::replace(&mut self.cells[pivot.columns[0] as usize], N::ZERO);
        if entry == N::ZERO {
            return false;
        }
        let (scale, factor) = numbers.multipliers(entry, &pivot.values[0]);
        if let Some(scale) = scale {
            for &column in &self.touched {
                let cell = &mut self.cells[column as usize];
                if *cell != N::ZERO {
                    *cell = numbers.product(cell, &scale);
                }
            }
        }
        self.touch(&pivot.columns[1..]);
        numbers.subtract(&mut self.cells, &factor, &pivot.columns[1..], &pivot.values[1..]);
        true
    }

    /// What is left, with its content removed.
    pub(super) fn unload<N: Numbers<Value = V>>(&mut self, columns: &Columns<'_, N>) -> Row<V> {
        self.touched.iter().for_each(|&column| self.is_touched[column as usize] = false);
        let mut left: Vec<u32> = self.touched.drain(..).filter(|&c| self.cells[c as usize] != N::ZERO).collect();
        left.sort_by(|&a, &b| columns.algebra.order().compare(columns.monomial(b), columns.monomial(a)));
        let values = left.iter().map(|&c| std::mem::replace(&mut self.cells[c as usize], N::ZERO)).collect();
        Row { values: columns.numbers.normalised(values).into(), columns: left.into() }
    }
}
