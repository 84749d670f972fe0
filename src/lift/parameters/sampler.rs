//! The basis at points modulo primes, as the coefficients of a fixed list of monomials for each element.

use super::interpolation::Values;
use crate::coefficient::{Generated, WordField};
use crate::lift::Request;
use crate::matrix::{self, Effort, Elimination, Image, LANES, Solution, Trace};
use crate::{Monomial, Polynomial, Result, Scalar, Term};
use indexmap::IndexSet;
use rayon::prelude::*;
use rustc_hash::FxBuildHasher;

/// Values for the generators of the coefficients, in a prime field.
#[derive(Clone)]
pub(super) struct Point {
    pub(super) field: WordField,
    pub(super) coordinates: Vec<u64>,
}

pub(super) struct Sampler<'a> {
    request: &'a Request<'a>,
    ring: &'a Generated,
    trace: Trace,
    targets: Vec<Monomial>,
    /// For each element, the monomials after its leading one, descending.
    tails: Vec<IndexSet<Monomial, FxBuildHasher>>,
    witnesses: Vec<(Point, Values)>,
    pub(super) leading: Vec<Monomial>,
    pub(super) effort: Effort,
}

impl Point {
    fn residue(&self, ring: &Generated, c: &Scalar) -> Option<u64> {
        ring.residue_at(c, &self.field, &self.coordinates)
    }

    fn solve(&self, request: &Request<'_>, ring: &Generated, how: Elimination) -> Result<Option<Solution>> {
        matrix::solve(&request.system(), self.field.prime(), &|c| self.residue(ring, c), how, request.targets)
    }
}

impl<'a> Sampler<'a> {
    /// Learns the trace at the first point, and keeps the others as witnesses. `None` if one of them is unlucky.
    pub(super) fn learn(
        request: &'a Request<'a>,
        ring: &'a Generated,
        points: &[Point],
        seed: u64,
    ) -> Result<Option<Self>> {
        let how = |index: usize| if index == 0 { Elimination::Exact } else { Elimination::Random(seed ^ index as u64) };
        let solutions = points.par_iter().enumerate().map(|(index, point)| point.solve(request, ring, how(index)));
        let Some(mut solutions) = solutions.collect::<Result<Option<Vec<_>>>>()? else { return Ok(None) };
        if solutions.iter().any(|solution| solution.leading != solutions[0].leading) {
            return Ok(None);
        }
        let tail = |index: usize| {
            let images = solutions.iter().map(|solution| &solution.image);
            let all =
                images.flat_map(|image| image.rows[index].0[1..].iter().map(|&m| image.monomials[m as usize].clone()));
            let mut tail: IndexSet<Monomial, FxBuildHasher> = all.collect();
            tail.sort_by(|a, b| request.algebra.order().compare(b, a));
            tail
        };
        let tails = (0..solutions[0].targets.len()).map(tail).collect();
        let Solution { leading, targets, trace, effort, .. } = solutions.remove(0);
        let mut sampler = Self { request, ring, trace, targets, tails, witnesses: Vec::new(), leading, effort };
        let witness = |(point, found): (&Point, Solution)| Some((point.clone(), sampler.align(&found.image, |&c| c)?));
        sampler.witnesses = points[1..].iter().zip(solutions).filter_map(witness).collect();
        Ok(Some(sampler))
    }

    /// The number of elements.
    pub(super) fn len(&self) -> usize {
        self.targets.len()
    }

    /// Whether there is no coefficient to find.
    pub(super) fn is_monomial(&self) -> bool {
        self.tails.iter().all(IndexSet::is_empty)
    }

    /// `None` if the image has a term that the first points missed.
    fn align<C>(&self, image: &Image<C>, value: impl Fn(&C) -> u64) -> Option<Values> {
        let row = |((monomials, coefficients), tail): (&(Vec<u32>, Vec<C>), &IndexSet<_, _>)| {
            let (mut values, mut place) = (vec![0; tail.len()], 0);
            for (&m, c) in monomials.iter().zip(coefficients).skip(1) {
                place += tail[place..].iter().position(|known| *known == image.monomials[m as usize])?;
                values[place] = value(c);
            }
            Some(values)
        };
        image.rows.iter().zip(&self.tails).map(row).collect()
    }

    /// The coefficients at each point, or `None` for one that is unlucky or shares a replay with one that is.
    pub(super) fn values(&self, points: &[Point]) -> Result<Vec<Option<Values>>> {
        let batches = points.par_chunks(LANES).map(|batch| self.batch(batch));
        Ok(batches.collect::<Result<Vec<_>>>()?.into_iter().flatten().collect())
    }

    fn batch(&self, points: &[Point]) -> Result<Vec<Option<Values>>> {
        if points[0].field.prime() >> 31 > 0 {
            // The prime is too wide for a lane.
            let alone = |point: &Point| {
                let found = point.solve(self.request, self.ring, Elimination::Random(point.coordinates[0]))?;
                Ok(found
                    .filter(|found| found.leading == self.leading)
                    .and_then(|found| self.align(&found.image, |&c| c)))
            };
            return points.iter().map(alone).collect();
        }
        let lanes: [&Point; LANES] = std::array::from_fn(|lane| &points[lane % points.len()]);
        let residues = |c: &Scalar| {
            let mut vector = [0; LANES];
            for (residue, point) in vector.iter_mut().zip(lanes) {
                *residue = point.residue(self.ring, c)? as u32;
            }
            Some(vector)
        };
        let primes = lanes.map(|point| point.field.prime() as u32);
        let image =
            matrix::replay(&self.request.system(), &self.trace, &self.leading, &self.targets, primes, &residues)?;
        Ok((0..points.len()).map(|lane| self.align(image.as_ref()?, |c| c[lane].into())).collect())
    }

    /// The element at `index` with these coefficients after its leading one, if all the witnesses agree.
    pub(super) fn element(&self, index: usize, coefficients: Vec<Scalar>) -> Option<Polynomial> {
        let agrees = |(point, values): &(Point, Values)| {
            coefficients.iter().map(|c| point.residue(self.ring, c)).eq(values[index].iter().copied().map(Some))
        };
        self.witnesses.iter().all(agrees).then(|| {
            let tail = coefficients.into_iter().zip(&self.tails[index]).filter(|(c, _)| !c.is_zero());
            let terms = [(Scalar::ONE, &self.targets[index])].into_iter().chain(tail);
            Polynomial::from_sorted(terms.map(|(c, monomial)| Term::new(c, monomial.clone())).collect())
        })
    }
}
