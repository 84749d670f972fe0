//! Reduction by a set, through one pivot for each reducible monomial. Every row is logged as a [`Step`].

use super::numbers::Numbers;
use super::pairs::Pairs;
use super::sweep::{Columns, Row, Sweep};
use super::{Start, Step};
use crate::matrix::System;
use crate::{Monomial, Order, Result};
use rustc_hash::FxHashMap;
use std::cmp::Ordering;
use std::collections::BinaryHeap;

/// A multiplier of a higher degree is applied in one go, and not by way of its divisors.
const LONGEST_WALK: u64 = 32;

#[derive(Clone, Copy, PartialEq)]
enum Slot {
    Unknown,
    Standard,
    /// The step of the pivot, and the element of which it is a multiple.
    Pivot(u32, Option<usize>),
}

struct Ranked<'a>(&'a Order, &'a Monomial, u32);

impl Ord for Ranked<'_> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.0.compare(self.1, other.1)
    }
}

impl PartialOrd for Ranked<'_> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Ranked<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.2 == other.2
    }
}

impl Eq for Ranked<'_> {}

pub(super) struct Table<'a, N: Numbers> {
    system: System<'a>,
    columns: Columns<'a, N>,
    pub(super) pairs: Pairs,
    /// The step of each element.
    pub(super) elements: Vec<u32>,
    pub(super) steps: Vec<Step>,
    /// The terms that [`reduce`](Self::reduce) has cancelled.
    pub(super) work: usize,
    rows: Vec<Row<N::Value>>,
    slots: Vec<Slot>,
    /// The step of the multiple of an element that leads with a column.
    multiples: FxHashMap<(usize, u32), u32>,
    sweep: Option<Sweep<N::Value>>,
}

impl<'a, N: Numbers> Table<'a, N> {
    pub(super) fn new(system: &System<'a>, numbers: N, pairs: Pairs) -> Self {
        Self {
            system: *system,
            columns: Columns::new(system, numbers),
            pairs,
            elements: Vec::new(),
            steps: Vec::new(),
            work: 0,
            rows: Vec::new(),
            slots: Vec::new(),
            multiples: FxHashMap::default(),
            sweep: None,
        }
    }

    fn row(&self, step: u32) -> &Row<N::Value> {
        &self.rows[step as usize]
    }

    /// Logs a row as a step, unless it is zero.
    fn log(&mut self, start: Start, cancel: Vec<u32>, row: Row<N::Value>) -> Option<u32> {
        self.steps.push(Step { start, cancel, lead: self.columns.monomial(*row.columns.first()?).clone() });
        self.rows.push(row);
        Some(self.steps.len() as u32 - 1)
    }

    /// A step that cancels nothing, unless it gives zero.
    pub(super) fn begin(&mut self, start: Start) -> Result<Option<u32>> {
        self.system.control.check()?;
        let row = self.columns.start(&start, self.system.generators, |step| &self.rows[step as usize])?;
        Ok(self.log(start, Vec::new(), row))
    }

    /// Makes the result of a step an element. No earlier element may divide it.
    pub(super) fn add(&mut self, step: u32) {
        self.pairs.add(self.steps[step as usize].lead.clone());
        self.elements.push(step);
        self.slots.clear();
    }

    /// The multiple of an element with this leading monomial.
    pub(super) fn multiple(&mut self, element: usize, lead: &Monomial) -> Result<u32> {
        let mut factor = lead.quotient(&self.pairs.leads[element]);
        let Some(first) = factor.support().next() else { return Ok(self.elements[element]) };
        let key = (element, self.columns.column(lead.clone()));
        if let Some(&known) = self.multiples.get(&key) {
            return Ok(known);
        }
        let presentation = self.system.algebra.presentation();
        if presentation.only_shifts(first) {
            let others: Vec<usize> = factor.support().filter(|&v| !presentation.only_shifts(v)).collect();
            others.into_iter().for_each(|v| factor.exponents_mut()[v] = 0);
        } else if factor.degree() <= LONGEST_WALK {
            factor = Monomial::variable(self.system.algebra.variables(), first);
        }
        let rest = self.multiple(element, &lead.quotient(&factor).in_component(lead.component()))?;
        let step = self.begin(Start::Multiple(rest, factor))?.expect("an algebra over a field has no zero divisors");
        self.multiples.insert(key, step);
        Ok(step)
    }

    fn slot(&self, column: u32) -> Slot {
        self.slots.get(column as usize).copied().unwrap_or(Slot::Unknown)
    }

    fn set(&mut self, column: u32, slot: Slot) {
        self.slots.resize(self.columns.monomials.len(), Slot::Unknown);
        self.slots[column as usize] = slot;
    }

    /// Makes a step the pivot of its leading monomial, until the next element is added.
    pub(super) fn set_pivot(&mut self, step: u32) {
        self.set(self.row(step).columns[0], Slot::Pivot(step, None));
    }

    /// The element of which the pivot of a monomial is a multiple.
    pub(super) fn origin(&mut self, monomial: &Monomial) -> Result<Option<usize>> {
        let column = self.columns.column(monomial.clone());
        self.prepare(vec![column])?;
        Ok(if let Slot::Pivot(_, origin) = self.slot(column) { origin } else { None })
    }

    /// Finds the pivots that the reduction of a step can meet.
    pub(super) fn prepare_for(&mut self, step: u32) -> Result<()> {
        self.prepare(self.row(step).columns.to_vec())
    }

    /// The pivot of a monomial is the multiple of its shortest divisor.
    fn prepare(&mut self, mut stack: Vec<u32>) -> Result<()> {
        while let Some(column) = stack.pop() {
            if self.slot(column) != Slot::Unknown {
                continue;
            }
            let monomial = self.columns.monomial(column).clone();
            let divisors = self.pairs.minimal.iter().filter(|&&element| self.pairs.leads[element].divides(&monomial));
            let Some(&element) = divisors.min_by_key(|&&element| self.row(self.elements[element]).columns.len()) else {
                self.set(column, Slot::Standard);
                continue;
            };
            let step = self.multiple(element, &monomial)?;
            self.set(column, Slot::Pivot(step, Some(element)));
            stack.extend(self.row(step).columns.iter().filter(|&&other| self.slot(other) == Slot::Unknown));
        }
        Ok(())
    }

    /// The remainder of a prepared step whose first `kept` terms stay, and the pivots that were used.
    pub(super) fn remainder(
        &self,
        step: u32,
        kept: usize,
        sweep: &mut Sweep<N::Value>,
    ) -> Result<(Row<N::Value>, Vec<u32>)> {
        let (mut heap, mut used, mut seen) = (BinaryHeap::new(), Vec::new(), kept);
        sweep.load(&self.columns, self.row(step));
        loop {
            for &column in &sweep.touched[seen..] {
                if let Slot::Pivot(pivot, _) = self.slot(column) {
                    heap.push(Ranked(self.system.algebra.order(), self.columns.monomial(column), pivot));
                }
            }
            seen = sweep.touched.len();
            let Some(Ranked(.., pivot)) = heap.pop() else { return Ok((sweep.unload(&self.columns), used)) };
            self.system.control.check()?;
            used.extend(sweep.cancel(&self.columns.numbers, self.row(pivot)).then_some(pivot));
        }
    }

    /// The step of that remainder, unless it is zero.
    pub(super) fn reduce(&mut self, step: u32, kept: usize) -> Result<Option<u32>> {
        let mut sweep = self.sweep.take().unwrap_or_else(Sweep::new);
        let (row, used) = self.remainder(step, kept, &mut sweep)?;
        self.sweep = Some(sweep);
        self.work += used.len();
        let same = Start::Multiple(step, Monomial::one(self.system.algebra.variables()));
        Ok(if used.is_empty() { Some(step) } else { self.log(same, used, row) })
    }
}
