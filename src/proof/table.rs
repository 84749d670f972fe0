//! Reduction by a set, through one pivot for each reducible monomial. Every row is logged as a [`Step`].
//!
//! A pivot is a multiple of one element, its *origin*, plus smaller multiples. If there are finitely many standard
//! monomials, pivots are fully reduced and each is a variable times a neighbour. Then only the border of the staircase
//! is ever met.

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
    /// The step of a pivot whose other terms wait for theirs, and its origin.
    Waiting(u32, usize),
    Pivot(u32, usize),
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
    pub(super) columns: Columns<'a, N>,
    pub(super) pairs: Pairs,
    /// The step of each element.
    pub(super) elements: Vec<u32>,
    pub(super) steps: Vec<Step>,
    rows: Vec<Row<N::Value>>,
    slots: Vec<Slot>,
    /// The step of the multiple of an element that leads with a column.
    multiples: FxHashMap<(usize, u32), u32>,
    sweep: Option<Sweep<N::Value>>,
    reduces_pivots: bool,
}

impl<'a, N: Numbers> Table<'a, N> {
    /// For a set that will have the leading monomials of `goal`.
    pub(super) fn new(system: &System<'a>, numbers: N, pairs: Pairs, goal: &[Monomial]) -> Self {
        let is_bounded = |v: usize| goal.iter().any(|lead| lead.support().all(|u| u == v));
        let is_finite = (0..system.algebra.variables()).all(is_bounded);
        Self {
            system: *system,
            columns: Columns::new(system.algebra, numbers),
            pairs,
            elements: Vec::new(),
            steps: Vec::new(),
            rows: Vec::new(),
            slots: Vec::new(),
            multiples: FxHashMap::default(),
            sweep: None,
            reduces_pivots: std::env::var("TIDY")
                .map_or(is_finite && system.algebra.order().is_degree_compatible(), |v| v == "1"),
        }
    }

    pub(super) fn row(&self, step: u32) -> &Row<N::Value> {
        &self.rows[step as usize]
    }

    /// Logs a row as a step, unless it is zero.
    pub(super) fn log(&mut self, start: Start, cancel: Vec<u32>, row: Row<N::Value>) -> Option<u32> {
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

    fn times(&mut self, multiplier: Monomial, step: u32) -> Result<u32> {
        Ok(self.begin(Start::Multiple(step, multiplier))?.expect("an algebra over a field has no zero divisors"))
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
        if self.columns.only_shifts(first) {
            let others: Vec<usize> = factor.support().filter(|&v| !self.columns.only_shifts(v)).collect();
            others.into_iter().for_each(|v| factor.exponents_mut()[v] = 0);
        } else if factor.degree() <= LONGEST_WALK {
            factor = Monomial::variable(self.system.algebra.variables(), first);
        }
        let rest = self.multiple(element, &lead.quotient(&factor).in_component(lead.component()))?;
        let step = self.times(factor, rest)?;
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
        self.set(self.row(step).columns[0], Slot::Pivot(step, usize::MAX));
    }

    /// The element of which the pivot of a monomial is a multiple.
    pub(super) fn origin(&mut self, monomial: &Monomial) -> Result<Option<usize>> {
        let column = self.columns.column(monomial.clone());
        self.prepare(vec![column])?;
        Ok(if let Slot::Pivot(_, origin) = self.slot(column) { Some(origin) } else { None })
    }

    /// Finds the pivots that the reduction of a step can meet.
    pub(super) fn prepare_for(&mut self, step: u32) -> Result<()> {
        self.prepare(self.row(step).columns.to_vec())
    }

    fn prepare(&mut self, mut stack: Vec<u32>) -> Result<()> {
        while let Some(&column) = stack.last() {
            match self.slot(column) {
                Slot::Standard | Slot::Pivot(..) => drop(stack.pop()),
                Slot::Unknown => self.open(column, &mut stack)?,
                Slot::Waiting(step, origin) => {
                    let reduced = if self.reduces_pivots { self.reduce(step, 1)? } else { None };
                    self.set(column, Slot::Pivot(reduced.unwrap_or(step), origin));
                }
            }
        }
        Ok(())
    }

    /// Chooses the pivot of a column, or else pushes the neighbour that is needed first.
    fn open(&mut self, column: u32, stack: &mut Vec<u32>) -> Result<()> {
        let (monomial, leads) = (self.columns.monomial(column).clone(), &self.pairs.leads);
        let divisors = self.pairs.minimal.iter().copied().filter(|&element| leads[element].divides(&monomial));
        let distance = |element: usize| monomial.degree() - leads[element].degree();
        let length = |element: usize| self.row(self.elements[element]).columns.len() as u64;
        let cost = |&element: &usize| if self.reduces_pivots { distance(element) } else { length(element) };
        let Some(element) = divisors.min_by_key(cost) else {
            self.set(column, Slot::Standard);
            return Ok(());
        };
        let nearby = self.reduces_pivots && (1..=LONGEST_WALK).contains(&distance(element));
        let (step, origin) = match monomial.quotient(&leads[element]).support().next_back().filter(|_| nearby) {
            Some(variable) => {
                let neighbour = self.columns.column(monomial.over_variable(variable));
                let Slot::Pivot(step, origin) = self.slot(neighbour) else {
                    stack.push(neighbour);
                    return Ok(());
                };
                (self.times(Monomial::variable(self.system.algebra.variables(), variable), step)?, origin)
            }
            None => (self.multiple(element, &monomial)?, element),
        };
        self.set(column, Slot::Waiting(step, origin));
        stack.extend(self.row(step).columns[1..].iter().filter(|&&other| self.slot(other) == Slot::Unknown));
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
        let same = Start::Multiple(step, Monomial::one(self.system.algebra.variables()));
        Ok(if used.is_empty() { Some(step) } else { self.log(same, used, row) })
    }
}
