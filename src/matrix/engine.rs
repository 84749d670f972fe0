//! The completion by matrices over one [`Field`]: from scratch, or along a trace.

use super::System;
use super::basis::{Basis, Shifted, knob};
use super::echelon::{Echelon, Elimination};
use super::field::{Field, Small};
use super::grading::Grading;
use super::pairs::{Queue, Task, Waiting};
use super::products::Products;
use super::ranking::Ranking;
use super::row::Row;
use super::strip::{Eliminator, Spare};
use super::symbolic::{Builder, Matrix};
use super::table::{Id, NONE};
use super::trace::{Image, Source, Step, Trace};
use crate::{Monomial, Result, Scalar};
use std::collections::BTreeMap;
use std::sync::Arc;

/// With fewer rows than this, a scout costs more than it saves.
const SCOUTED_ROWS: usize = 12;

/// What a completion did.
#[derive(Clone, Debug, Default, serde::Serialize, serde::Deserialize)]
pub(crate) struct Effort {
    pub(crate) matrices: usize,
    /// Rows to reduce, over all matrices.
    pub(crate) rows: usize,
    /// How many of them gave no new element.
    pub(crate) zero_rows: usize,
    /// Rows and columns of the matrix with the most columns.
    pub(crate) largest: (usize, usize),
    /// Whether random combinations stood in for the rows of some matrix.
    pub(crate) randomised: bool,
}

pub(super) struct Engine<'a, F: Field> {
    system: &'a System<'a>,
    pub(super) field: Arc<F>,
    pub(super) basis: Basis<F>,
    builder: Builder,
    generators: Vec<Row<F::Element>>,
    strips: Spare<F>,
    scout_strips: Spare<Small>,
    pub(super) effort: Effort,
}

impl<'a, F: Field> Engine<'a, F> {
    /// `None` if the system has no image.
    pub(super) fn new(
        system: &'a System<'a>,
        field: F,
        image: impl Fn(&F, &Scalar) -> Option<F::Element>,
    ) -> Option<Self> {
        let field = Arc::new(field);
        let image = |c: &Scalar| if c.is_one() { Some(field.one()) } else { image(&field, c) };
        let mut products = Products::new(system.algebra, field.clone(), &image)?;
        let generators = system.generators.iter().map(|p| products.row(p, &image)).collect::<Option<_>>()?;
        let (basis, builder) = (Basis::new(products), Builder::new(Ranking::new(system.algebra.order())));
        Some(Self {
            system,
            field,
            basis,
            builder,
            generators,
            strips: Spare::<F>::default(),
            scout_strips: Spare::<Small>::default(),
            effort: Effort::default(),
        })
    }

    /// Completes the generators to a Gröbner basis. The trace is whole only under exact elimination.
    pub(super) fn complete(&mut self, mut elimination: Elimination) -> Result<Trace> {
        let System { algebra, control, .. } = *self.system;
        let weights = algebra.presentation().tail_weights(0).unwrap_or_else(|| vec![1; algebra.variables()]);
        let mut queue = Queue::new(algebra, weights.iter().map(|w| w.unsigned_abs()).collect(), self.system.rank() > 1);
        let sugar = knob("SUGAR", u64::from(!algebra.order().is_degree_compatible())) == 1;
        for (index, generator) in self.generators.iter().enumerate() {
            let degrees = generator.monomials.iter().map(|&id| queue.degree(&self.basis.products.table, id));
            if let Some(degree) = degrees.max() {
                queue.waiting.push(Waiting {
                    task: Task::Generator(index as u32),
                    lead: generator.monomials[0],
                    degree,
                });
            }
        }
        let (grading, mut trace) = (Grading::new(self.system), Trace::default());
        let right_factors = if self.system.two_sided { self.basis.products.right_factors() } else { Vec::new() };
        while !queue.waiting.is_empty() {
            let batch = queue.take_batch();
            let (table, degree) = (&self.basis.products.table, batch[0].degree);
            let needed = batch.iter().map(|w| table.exponents(w.lead).iter().map(|&e| u64::from(e)).sum()).max();
            control.check_degree(needed.unwrap_or(0))?;
            control.report(|progress| {
                (progress.stage, progress.degree) = ("completing", degree);
                (progress.elements, progress.pending) = (self.basis.elements.len(), queue.waiting.len() + batch.len());
                progress.matrix = Some(self.effort.largest).filter(|_| self.effort.matrices > 0);
            })?;
            let (mut new, mut round) = (Vec::new(), Vec::new());
            for sources in self.sources_by_grade(&batch, &grading) {
                if let Elimination::Random(seed) = &mut elimination {
                    *seed = crate::random::Random::new(*seed).word();
                }
                let Echelon { rows, useful, randomised } = self.eliminate(&sources, elimination)?;
                self.effort.randomised |= randomised;
                if self.field.is_spoiled() {
                    return Ok(trace);
                }
                if !rows.is_empty() {
                    let entry = |id: &Id| self.basis.products.table.entry(*id).to_vec();
                    let useful = useful.into_iter().map(|row| sources[row].map(entry)).collect();
                    round.push(Step { rows: useful, leads: rows.iter().map(|row| entry(&row.monomials[0])).collect() });
                    new.extend(rows);
                }
            }
            if knob("LOG", 0) > 0 {
                eprintln!(
                    "deg {degree} batch {} new {} left {} table {} len {}",
                    batch.len(),
                    new.len(),
                    queue.waiting.len(),
                    self.basis.products.table.len(),
                    new.iter().map(|r| r.len()).sum::<usize>() / new.len().max(1)
                );
            }
            trace.rounds.extend((!round.is_empty()).then_some(round));
            for row in self.largest_first(new) {
                let (lead, element) = (row.monomials[0], self.basis.elements.len() as u32);
                let own = queue.degree(&self.basis.products.table, lead);
                let excess = if sugar { degree.saturating_sub(own) } else { 0 };
                if own == 0 && self.system.rank() == 1 {
                    self.basis.push(row);
                    return Ok(trace);
                }
                queue.add_pairs(&mut self.basis, &row.monomials, excess);
                for &variable in &right_factors {
                    let (task, lead) =
                        (Task::Right(element, variable as u32), self.basis.products.raised(lead, variable));
                    queue.waiting.push(Waiting { task, lead, degree: own + excess });
                }
                self.basis.push(row);
            }
        }
        Ok(trace)
    }

    /// Repeats the steps of a trace. False if they give other leading monomials, or the trace does not fit the system.
    pub(super) fn replay(&mut self, trace: &Trace) -> Result<bool> {
        for round in &trace.rounds {
            let mut new = Vec::new();
            for step in round {
                let Some(sources) = step.rows.iter().map(|source| self.interned(source)).collect::<Option<Vec<_>>>()
                else {
                    return Ok(false);
                };
                let rows = self.eliminate(&sources, Elimination::Exact)?.rows;
                let leads = rows.iter().map(|row| self.basis.products.table.entry(row.monomials[0]));
                if self.field.is_spoiled() || !leads.eq(&step.leads) {
                    return Ok(false);
                }
                new.extend(rows);
            }
            self.largest_first(new).into_iter().for_each(|row| self.basis.push(row));
        }
        Ok(true)
    }

    fn interned(&mut self, source: &Source<Vec<u32>>) -> Option<Source<Id>> {
        let (n, elements) = (self.system.algebra.variables(), self.basis.elements.len());
        let fits = match source {
            Source::Generator(index) => (*index as usize) < self.generators.len(),
            Source::Right(element, variable) => (*element as usize) < elements && (*variable as usize) < n,
            Source::Multiple(element, lead) => {
                let own = self.basis.elements.get(*element as usize)?.monomials[0];
                let own = self.basis.products.table.entry(own);
                lead.len() == n + 1 && lead[n] == own[n] && super::table::divides(own, lead)
            }
        };
        fits.then(|| source.map(|lead| self.basis.products.table.intern(lead)))
    }

    /// In this order, an element that divides another of its round comes after it and makes it redundant.
    fn largest_first(&mut self, rows: Vec<Row<F::Element>>) -> Vec<Row<F::Element>> {
        let leads: Vec<Id> = rows.iter().map(|row| row.monomials[0]).collect();
        let order = self.builder.ranking.descending(&self.basis.products.table, &leads);
        order.into_iter().map(|index| rows[index as usize].clone()).collect()
    }

    /// The rows of a batch, one list for each grade, the smallest leading monomials first. The reducer of a pair's
    /// least common multiple is in the matrix anyway, so it is left out.
    fn sources_by_grade(&mut self, batch: &[Waiting], grading: &Grading) -> Vec<Vec<Source<Id>>> {
        let mut multiples = rustc_hash::FxHashSet::default();
        let mut grades: BTreeMap<u64, Vec<Source<Id>>> = BTreeMap::new();
        let leads: Vec<Id> = batch.iter().map(|waiting| waiting.lead).collect();
        for index in self.builder.ranking.descending(&self.basis.products.table, &leads).into_iter().rev() {
            let Waiting { task, lead, .. } = batch[index as usize];
            let table = &self.basis.products.table;
            let sources = grades.entry(grading.grade(table.exponents(lead), table.component(lead))).or_default();
            match task {
                Task::Generator(index) => sources.push(Source::Generator(index)),
                Task::Right(element, _) if self.basis.redundant[element as usize] => {}
                Task::Right(element, variable) => sources.push(Source::Right(element, variable)),
                Task::Pair(a, b) => {
                    let reducer = self.basis.reducer(lead);
                    let wanted = [a, b].into_iter().filter(|&e| e != reducer && multiples.insert((e, lead)));
                    sources.extend(wanted.map(|element| Source::Multiple(element, lead)));
                }
            }
        }
        grades.into_values().filter(|sources| !sources.is_empty()).collect()
    }

    fn row(&mut self, source: &Source<Id>) -> Result<Shifted<F::Element>> {
        let control = self.system.control;
        match *source {
            Source::Generator(index) => Ok(self.generators[index as usize].clone().into()),
            Source::Multiple(element, lead) => self.basis.multiple(element, lead, control),
            Source::Right(element, variable) => {
                let (row, products) = (self.basis.elements[element as usize].clone(), &mut self.basis.products);
                let right = products.right(&row, variable as usize, control)?;
                let left = products.left(variable as usize, &row, control)?;
                let mut terms = Vec::with_capacity(left.len() + right.len());
                for (row, by) in [(&right, left.coefficients[0]), (&left, self.field.neg(right.coefficients[0]))] {
                    terms.extend(row.terms().map(|(id, c)| (id, self.field.mul(c, by))));
                }
                Ok(products.collect(&terms).into())
            }
        }
    }

    fn matrix(&mut self, rows: Vec<Shifted<F::Element>>) -> Result<Matrix<F::Element>> {
        let matrix = self.builder.build(&mut self.basis, rows, self.system.control)?;
        self.basis.trim();
        self.effort.matrices += 1;
        if matrix.layout.monomials.len() > self.effort.largest.1 {
            self.effort.largest = (matrix.reducers.len() + matrix.rows.len(), matrix.layout.monomials.len());
        }
        Ok(matrix)
    }

    /// Over several primes, the first scouts for the rows that matter, since its strips hold more rows. The other rows
    /// are still tested modulo every prime, in random combinations.
    fn eliminate(&mut self, sources: &[Source<Id>], elimination: Elimination) -> Result<Echelon<F::Element>> {
        let t = std::time::Instant::now();
        let rows = sources.iter().map(|source| self.row(source)).collect::<Result<_>>()?;
        let (mut matrix, control) = (self.matrix(rows)?, self.system.control);
        let t1 = t.elapsed();
        let (mut scouted, mut otherwise) = (None, elimination);
        if let (Elimination::Random(seed), Some(scout)) = (elimination, self.field.scout()) {
            otherwise = Elimination::Exact;
            if sources.len() >= SCOUTED_ROWS {
                let choose =
                    |image: &Matrix<u32>| Eliminator::new(&scout, image, &self.scout_strips, control).useful_rows(seed);
                let chosen = matrix.with_image(F::scouted, choose)?;
                scouted = Eliminator::new(&*self.field, &matrix, &self.strips, control).echelon_of(&chosen, !seed)?;
            }
        }
        let echelon = match scouted {
            Some(echelon) => echelon,
            None => Eliminator::new(&*self.field, &matrix, &self.strips, control).echelon(otherwise)?,
        };
        if knob("LOG", 0) > 1 {
            eprintln!(
                "   rows {} piv {} free {} nnz {} rank {} sym {:?} la {:?}",
                sources.len(),
                matrix.reducers.len(),
                matrix.layout.free.len(),
                matrix.entries(),
                echelon.rows.len(),
                t1,
                t.elapsed() - t1,
            );
        }
        self.effort.rows += sources.len();
        self.effort.zero_rows += sources.len() - echelon.rows.len();
        Ok(echelon)
    }

    /// The normal forms of the rows, their terms in order.
    pub(super) fn normal_forms(&mut self, rows: Vec<Row<F::Element>>) -> Result<Vec<Row<F::Element>>> {
        let matrix = self.matrix(rows.into_iter().map(Shifted::from).collect())?;
        Eliminator::new(&*self.field, &matrix, &self.strips, self.system.control).normal_forms()
    }

    /// For each monomial `m` of the leading module, `m - NF(m)`.
    fn reduced(&mut self, leads: &[Id]) -> Result<Vec<Row<F::Element>>> {
        let (one, minus_one) = (self.field.one(), self.field.neg(self.field.one()));
        let forms = self.normal_forms(leads.iter().map(|&lead| Row::from_terms(&[(lead, minus_one)])).collect())?;
        let complete = |(&lead, form): (&Id, Row<F::Element>)| Row {
            monomials: [lead].into_iter().chain(form.monomials.iter().copied()).collect(),
            coefficients: [one].into_iter().chain(form.coefficients.iter().copied()).collect(),
        };
        Ok(leads.iter().zip(forms).map(complete).collect())
    }

    /// The minimal leading monomials of the basis, ascending.
    pub(super) fn leading_monomials(&self) -> Vec<Monomial> {
        let table = &self.basis.products.table;
        let mut leads: Vec<_> = self.basis.minimal().map(|element| table.monomial(self.basis.lead(element))).collect();
        leads.sort_unstable_by(|a, b| self.system.algebra.order().compare(a, b));
        leads
    }

    /// For each of the `targets`, which lie in the leading module, `m - NF(m)`.
    pub(super) fn image(&mut self, targets: &[Monomial]) -> Result<Image<F::Plain>> {
        let ids: Vec<Id> = targets.iter().map(|target| self.basis.products.table.intern_monomial(target)).collect();
        let minimal: Vec<Id> = self.basis.minimal().map(|element| self.basis.lead(element)).collect();
        if ids.len() > minimal.len() {
            let reduced = self.reduced(&minimal)?;
            self.basis.clear();
            reduced.into_iter().for_each(|row| self.basis.push(row));
        }
        let rows = self.reduced(&ids)?;
        Ok(self.export(&rows))
    }

    pub(super) fn export(&self, rows: &[Row<F::Element>]) -> Image<F::Plain> {
        let table = &self.basis.products.table;
        let (mut places, mut monomials) = (vec![NONE; table.len()], Vec::new());
        let mut place = |&id: &Id| {
            if places[id as usize] == NONE {
                places[id as usize] = monomials.len() as u32;
                monomials.push(table.monomial(id));
            }
            places[id as usize]
        };
        let plain = |row: &Row<F::Element>| row.coefficients.iter().map(|&c| self.field.plain(c)).collect();
        let rows = rows.iter().map(|row| (row.monomials.iter().map(&mut place).collect(), plain(row))).collect();
        Image { monomials, rows }
    }
}
