//! A basis over one [`Field`] under one order, and the matrices that reduce rows by it.

use super::basis::{Basis, Shifted};
use super::echelon::{Echelon, Elimination};
use super::field::{Field, Small};
use super::grading::Grading;
use super::image::Image;
use super::products::Products;
use super::ranking::Ranking;
use super::row::Row;
use super::strip::{Eliminator, Spare};
use super::symbolic::{Builder, Matrix};
use super::table::{Id, NONE};
use super::trace::Source;
use crate::{Algebra, Control, Monomial, Result, Scalar};
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// The image of a coefficient in a field, if it has one.
pub(super) type Residue<'a, F> = &'a dyn Fn(&Scalar) -> Option<<F as Field>::Element>;

/// A budget that never runs out.
pub(super) const UNLIMITED: usize = usize::MAX;
/// Work that takes a few milliseconds, and is not worth saving.
pub(super) const LITTLE_WORK: usize = 1 << 19;
/// With fewer rows than this, a scout costs more than it saves.
const SCOUTED_ROWS: usize = 12;

/// What a completion did.
#[derive(Clone, Debug, Default, serde::Serialize, serde::Deserialize)]
#[serde(default)]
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
    /// The sizes of the matrices, and their entries times their ranks, each added up.
    building: u64,
    sweeping: u64,
}

impl Effort {
    /// Whether elimination, which threads share well, takes most of the time of a replay.
    pub(crate) fn is_mostly_elimination(&self) -> bool {
        self.sweeping / 32 > self.building
    }
}

pub(super) struct Engine<'a, F: Field> {
    pub(super) algebra: Algebra,
    pub(super) control: &'a Control,
    pub(super) field: Arc<F>,
    pub(super) basis: Basis<F>,
    pub(super) builder: Builder,
    pub(super) generators: Vec<Row<F::Element>>,
    strips: Spare<F>,
    scout_strips: Spare<Small>,
    pub(super) effort: Effort,
    /// A measure of the time spent, in matrix entries, that is the same on every machine.
    pub(super) work: usize,
}

impl<'a, F: Field> Engine<'a, F> {
    /// An engine without generators. `None` if the relations have no image.
    pub(super) fn new(
        algebra: &Algebra,
        field: &Arc<F>,
        residue: Residue<'_, F>,
        control: &'a Control,
    ) -> Option<Self> {
        Some(Self {
            algebra: algebra.clone(),
            control,
            field: field.clone(),
            basis: Basis::new(Products::new(algebra, field.clone(), residue)?),
            builder: Builder::new(Ranking::new(algebra.order())),
            generators: Vec::new(),
            strips: Spare::<F>::default(),
            scout_strips: Spare::<Small>::default(),
            effort: Effort::default(),
            work: 0,
        })
    }

    pub(super) fn grading(&self) -> Grading {
        Grading::new(&self.algebra, &self.basis.products.table, &self.generators)
    }

    /// The items, the one with the largest monomial first.
    pub(super) fn descending<T: Clone>(&mut self, items: &[T], monomial: impl Fn(&T) -> Id) -> Vec<T> {
        let ids: Vec<Id> = items.iter().map(monomial).collect();
        let order = self.builder.ranking.descending(&self.basis.products.table, &ids);
        order.into_iter().map(|index| items[index as usize].clone()).collect()
    }

    fn row(&mut self, source: &Source<Id>) -> Result<Shifted<F::Element>> {
        let control = self.control;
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

    /// `None` if it would take the work past the budget.
    fn matrix(&mut self, rows: Vec<Shifted<F::Element>>, budget: usize) -> Result<Option<Matrix<F::Element>>> {
        let matrix = self.builder.build(&mut self.basis, rows, budget.saturating_sub(self.work), self.control)?;
        self.basis.trim();
        let Some(matrix) = matrix else {
            self.work = self.work.max(budget);
            return Ok(None);
        };
        self.work += matrix.size();
        self.effort.matrices += 1;
        if matrix.layout.monomials.len() > self.effort.largest.1 {
            self.effort.largest = (matrix.reducers.len() + matrix.rows.len(), matrix.layout.monomials.len());
        }
        Ok(Some(matrix))
    }

    /// The new elements that these rows give, or `None` if the budget runs out.
    ///
    /// Over several primes, the first scouts for the rows that matter, since its strips hold more rows. The other rows
    /// are still tested modulo every prime, in random combinations.
    pub(super) fn eliminate(
        &mut self,
        sources: &[Source<Id>],
        elimination: Elimination,
        budget: usize,
    ) -> Result<Option<Echelon<F::Element>>> {
        let rows = sources.iter().map(|source| self.row(source)).collect::<Result<_>>()?;
        let Some(mut matrix) = self.matrix(rows, budget)? else { return Ok(None) };
        let (mut scouted, mut otherwise, control) = (None, elimination, self.control);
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
        self.effort.building += matrix.size() as u64;
        self.effort.sweeping += matrix.entries() as u64 * echelon.rows.len() as u64;
        self.work += matrix.entries() * echelon.rows.len() / 32;
        self.effort.rows += sources.len();
        self.effort.zero_rows += sources.len() - echelon.rows.len();
        self.effort.randomised |= echelon.randomised;
        Ok(Some(echelon))
    }

    fn normal_forms_within(
        &mut self,
        rows: Vec<Row<F::Element>>,
        budget: usize,
    ) -> Result<Option<Vec<Row<F::Element>>>> {
        let Some(matrix) = self.matrix(rows.into_iter().map(Shifted::from).collect(), budget)? else { return Ok(None) };
        Eliminator::new(&*self.field, &matrix, &self.strips, self.control).normal_forms().map(Some)
    }

    /// The normal forms of the rows, their terms in order.
    pub(super) fn normal_forms(&mut self, rows: Vec<Row<F::Element>>) -> Result<Vec<Row<F::Element>>> {
        Ok(self.normal_forms_within(rows, UNLIMITED)?.unwrap_or_default())
    }

    /// For each monomial `m` of the leading module, `m - NF(m)`, from one matrix for each grade.
    fn reduced(&mut self, leads: &[Id], grading: &Grading, budget: usize) -> Result<Option<Vec<Row<F::Element>>>> {
        let (one, minus_one) = (self.field.one(), self.field.neg(self.field.one()));
        let grades = leads.iter().map(|&lead| grading.grade(self.basis.products.table.entry(lead)));
        let mut by_grade: Vec<(u64, usize)> = grades.zip(0..).collect();
        by_grade.sort_unstable();
        let mut reduced = vec![Row::default(); leads.len()];
        for grade in by_grade.chunk_by(|a, b| a.0 == b.0) {
            let rows = grade.iter().map(|&(_, k)| Row::from_terms(&[(leads[k], minus_one)])).collect();
            let Some(forms) = self.normal_forms_within(rows, budget)? else { return Ok(None) };
            for (&(_, k), form) in grade.iter().zip(forms) {
                reduced[k] = Row {
                    monomials: [leads[k]].into_iter().chain(form.monomials.iter().copied()).collect(),
                    coefficients: [one].into_iter().chain(form.coefficients.iter().copied()).collect(),
                };
            }
        }
        Ok(Some(reduced))
    }

    /// Replaces the elements with these ascending leading monomials by reduced ones, and returns them. Under an
    /// elimination order one matrix for all can be huge; then the smaller elements go first, and shorten the rest.
    fn interreduce(&mut self, leads: &[Id], grading: &Grading) -> Result<Vec<Row<F::Element>>> {
        let (mut reduced, mut width) = (Vec::new(), leads.len());
        let allowance =
            if self.algebra.order().is_degree_compatible() { UNLIMITED } else { LITTLE_WORK + self.work / 2 };
        while reduced.len() < leads.len() {
            let next = &leads[reduced.len()..leads.len().min(reduced.len() + width)];
            match self.reduced(
                next,
                grading,
                if width == 1 { UNLIMITED } else { self.work.saturating_add(allowance) },
            )? {
                Some(rows) => {
                    self.basis.replace(&rows);
                    reduced.extend(rows);
                }
                None => width = width.div_ceil(4),
            }
        }
        Ok(reduced)
    }

    /// The minimal leading monomials of the basis, ascending.
    pub(super) fn leading_monomials(&self) -> Vec<Monomial> {
        let table = &self.basis.products.table;
        let mut leads: Vec<_> = self.basis.minimal().map(|element| table.monomial(self.basis.lead(element))).collect();
        leads.sort_unstable_by(|a, b| self.algebra.order().compare(a, b));
        leads
    }

    /// For each of the `targets`, which ascend and lie in the leading module, `m - NF(m)`.
    pub(super) fn image(&mut self, targets: &[Monomial]) -> Result<Image<F::Plain>> {
        let mut minimal = self.leading_monomials();
        minimal.retain(|lead| targets.last().is_some_and(|last| self.algebra.order().compare(lead, last).is_le()));
        let mut intern = |monomials: &[Monomial]| -> Vec<Id> {
            monomials.iter().map(|monomial| self.basis.products.table.intern_monomial(monomial)).collect()
        };
        let (minimal, targets) = (intern(&minimal), intern(targets));
        let grading = self.grading();
        let mut rows: FxHashMap<Id, _> = minimal.iter().copied().zip(self.interreduce(&minimal, &grading)?).collect();
        let others: Vec<Id> = targets.iter().copied().filter(|target| !rows.contains_key(target)).collect();
        if !others.is_empty() {
            rows.extend(others.iter().copied().zip(self.reduced(&others, &grading, UNLIMITED)?.unwrap_or_default()));
        }
        Ok(self.export(&targets.iter().map(|target| rows[target].clone()).collect::<Vec<_>>()))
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
