//! The completion under one order, a round at a time: from scratch, or along the rounds of a trace.

use super::echelon::{Echelon, Elimination};
use super::engine::{Engine, UNLIMITED};
use super::field::Field;
use super::grading::Grading;
use super::pairs::{Queue, Task, Waiting};
use super::row::Row;
use super::table::{Entry, Id, divides};
use super::trace::{Rounds, Source, Step};
use crate::Result;
use crate::random::Random;
use std::collections::BTreeMap;

/// A completion that can be left and taken up again.
pub(super) struct Completion<'a, F: Field> {
    pub(super) engine: Engine<'a, F>,
    /// The trace is whole unless random combinations gave new elements.
    pub(super) rounds: Rounds,
    queue: Queue,
    grading: Grading,
    right_factors: Vec<usize>,
    elimination: Elimination,
    shape: Shape,
}

impl<'a, F: Field> Completion<'a, F> {
    /// Starts on the generators of the engine. `weights` give the degree by which work is scheduled.
    pub(super) fn new(engine: Engine<'a, F>, weights: &[i64], shape: Shape, elimination: Elimination) -> Self {
        let Shape { rank, two_sided, .. } = shape;
        let table = &engine.basis.products.table;
        let mut queue = Queue::new(&engine.algebra, weights.iter().map(|w| w.unsigned_abs()).collect(), rank > 1);
        for (index, generator) in (0..).zip(&engine.generators) {
            if let Some(degree) = generator.monomials.iter().map(|&id| queue.degree(table, id)).max() {
                queue.waiting.push(Waiting { task: Task::Generator(index), lead: generator.monomials[0], degree });
            }
        }
        let grading = engine.grading();
        let right_factors = if two_sided { engine.basis.products.right_factors() } else { Vec::new() };
        Self { engine, rounds: Vec::new(), queue, grading, right_factors, elimination, shape }
    }

    pub(super) fn is_done(&self) -> bool {
        self.queue.waiting.is_empty() || self.engine.field.is_spoiled()
    }

    /// Treats all that waits at the least degree. False, with nothing changed, if the work would pass the budget.
    pub(super) fn round(&mut self, budget: usize) -> Result<bool> {
        let mut batch = self.queue.take_batch();
        self.report(&batch)?;
        let (mut new, mut steps) = (Vec::new(), Vec::new());
        for sources in self.sources_by_grade(&batch) {
            if let Elimination::Random(seed) = &mut self.elimination {
                *seed = Random::new(*seed).word();
            }
            let Some(Echelon { rows, useful, .. }) = self.engine.eliminate(&sources, self.elimination, budget)? else {
                self.queue.waiting.append(&mut batch);
                return Ok(false);
            };
            if !rows.is_empty() {
                let entry = |id: &Id| self.engine.basis.products.table.entry(*id).to_vec();
                let useful = useful.into_iter().map(|row| sources[row].map(entry)).collect();
                steps.push(Step { rows: useful, leads: rows.iter().map(|row| entry(&row.monomials[0])).collect() });
                new.extend(rows);
            }
        }
        self.rounds.extend((!steps.is_empty()).then_some(steps));
        let sugar = self.shape.uses_sugar.then_some(batch[0].degree);
        for row in self.engine.prepared(new, self.shape.is_homogenised) {
            self.insert(row, sugar);
        }
        Ok(true)
    }

    fn report(&self, batch: &[Waiting]) -> Result<()> {
        let Engine { basis, control, effort, .. } = &self.engine;
        let degree =
            |waiting: &Waiting| basis.products.table.exponents(waiting.lead).iter().map(|&e| u64::from(e)).sum();
        let degree = batch.iter().map(degree).max().unwrap_or(0);
        control.check_degree(degree)?;
        control.report(|progress| {
            (progress.stage, progress.degree) = ("completing", degree);
            (progress.elements, progress.pending) = (basis.elements.len(), self.queue.waiting.len() + batch.len());
            progress.matrix = Some(effort.largest).filter(|_| effort.matrices > 0);
        })
    }

    fn insert(&mut self, row: Row<F::Element>, sugar: Option<u64>) {
        let basis = &mut self.engine.basis;
        let (lead, element) = (row.monomials[0], basis.elements.len() as u32);
        let own = self.queue.degree(&basis.products.table, lead);
        let degree = sugar.unwrap_or(own).max(own);
        self.queue.add_pairs(basis, &row.monomials, degree - own);
        for &variable in &self.right_factors {
            let (task, lead) = (Task::Right(element, variable as u32), basis.products.raised(lead, variable));
            self.queue.waiting.push(Waiting { task, lead, degree });
        }
        if own == 0 && self.shape.rank == 1 {
            self.queue.waiting.clear();
        }
        self.engine.work += 4 * basis.minimal_beside(lead).len();
        basis.push(row);
    }

    /// The rows of a batch, one list for each grade, the smallest leading monomials first. The reducer of a pair's
    /// least common multiple is in the matrix anyway, so it is left out.
    fn sources_by_grade(&mut self, batch: &[Waiting]) -> Vec<Vec<Source<Id>>> {
        let mut multiples = rustc_hash::FxHashSet::default();
        let mut grades: BTreeMap<u64, Vec<Source<Id>>> = BTreeMap::new();
        for Waiting { task, lead, .. } in self.engine.descending(batch, |waiting| waiting.lead).into_iter().rev() {
            let basis = &self.engine.basis;
            let sources = grades.entry(self.grading.grade(basis.products.table.entry(lead))).or_default();
            match task {
                Task::Generator(index) => sources.push(Source::Generator(index)),
                Task::Right(element, _) if basis.redundant[element as usize] => {}
                Task::Right(element, variable) => sources.push(Source::Right(element, variable)),
                Task::Pair(a, b) => {
                    let reducer = basis.reducer(lead);
                    let wanted = [a, b].into_iter().filter(|&e| e != reducer && multiples.insert((e, lead)));
                    sources.extend(wanted.map(|element| Source::Multiple(element, lead)));
                }
            }
        }
        grades.into_values().filter(|sources| !sources.is_empty()).collect()
    }
}

/// What kind of submodule is completed.
#[derive(Clone, Copy)]
pub(super) struct Shape {
    pub(super) rank: usize,
    pub(super) two_sided: bool,
    /// Whether the last variable only homogenises, so that its powers may be divided out.
    pub(super) is_homogenised: bool,
    /// Whether an element keeps the degree of the round that gave it. Under a degree order the true degree is up to
    /// five times faster, since it takes up falls in degree at once.
    pub(super) uses_sugar: bool,
}

impl<F: Field> Engine<'_, F> {
    /// The new elements of a round as they join the basis. One whose leading monomial divides that of another comes
    /// after it, and makes it redundant.
    fn prepared(&mut self, mut rows: Vec<Row<F::Element>>, is_homogenised: bool) -> Vec<Row<F::Element>> {
        let table = &mut self.basis.products.table;
        for row in rows.iter_mut().filter(|_| is_homogenised) {
            let last = table.variables() - 1;
            let mut content: Entry = smallvec::smallvec![0; last + 2];
            content[last] = row.monomials.iter().map(|&id| table.exponents(id)[last]).min().unwrap_or(0);
            let content = table.intern(&content);
            row.monomials = row.monomials.iter().map(|&id| table.rebased(id, content, 0)).collect();
        }
        self.descending(&rows, |row| row.monomials[0])
    }

    /// Repeats the rounds of a trace. False if they give other leading monomials, or do not fit the generators.
    pub(super) fn replay(&mut self, rounds: &Rounds, is_homogenised: bool) -> Result<bool> {
        for round in rounds {
            let mut new = Vec::new();
            for step in round {
                let sources: Option<Vec<_>> = step.rows.iter().map(|source| self.interned(source)).collect();
                let Some(sources) = sources else { return Ok(false) };
                let rows = self.eliminate(&sources, Elimination::Exact, UNLIMITED)?.map(|e| e.rows).unwrap_or_default();
                let leads = rows.iter().map(|row| self.basis.products.table.entry(row.monomials[0]));
                if self.field.is_spoiled() || !leads.eq(&step.leads) {
                    return Ok(false);
                }
                new.extend(rows);
            }
            self.prepared(new, is_homogenised).into_iter().for_each(|row| self.basis.push(row));
        }
        Ok(true)
    }

    fn interned(&mut self, source: &Source<Vec<u32>>) -> Option<Source<Id>> {
        let (n, elements) = (self.algebra.variables(), self.basis.elements.len());
        let fits = match source {
            Source::Generator(index) => (*index as usize) < self.generators.len(),
            Source::Right(element, variable) => (*element as usize) < elements && (*variable as usize) < n,
            Source::Multiple(element, lead) => {
                let own = self.basis.elements.get(*element as usize)?.monomials[0];
                let own = self.basis.products.table.entry(own);
                lead.len() == n + 1 && lead[n] == own[n] && divides(own, lead)
            }
        };
        fits.then(|| source.map(|lead| self.basis.products.table.intern(lead)))
    }
}
