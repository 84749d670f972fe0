//! From a graded free resolution to the minimal one.
//!
//! A constant entry of a map ties a generator of its source to one of its target, and both split off as a trivial
//! complex. Gaussian elimination on the constants alone decides which generators remain. Each target then projects
//! onto its remaining generators, by a map that is solved for degree by degree, and only as far as it is needed.

use crate::{Algebra, Control, Domain, Monomial, Polynomial, Result, Scalar, Term};
use rustc_hash::FxHashMap;
use std::collections::{BTreeMap, BTreeSet};

/// A row of a map whose constants are independent of those of earlier pivots.
struct Pivot {
    row: usize,
    /// The earlier pivots, by row, and the multiples of them that were added.
    added: Vec<(usize, Scalar)>,
    /// The column that it clears, and minus the inverse of its constant there.
    column: usize,
    factor: Scalar,
    /// Its other constants after the additions.
    others: BTreeMap<usize, Scalar>,
}

/// Minimises the maps of a resolution over a commutative algebra, given the `degrees` of the generators of each free
/// module. Returns for each free module the positions of the generators that remain.
pub(super) fn minimise(
    algebra: &Algebra,
    degrees: &[Vec<i128>],
    maps: &mut [Vec<Polynomial>],
    control: &Control,
) -> Result<Vec<Vec<usize>>> {
    let mut kept: Vec<Vec<usize>> = degrees.iter().map(|degrees| (0..degrees.len()).collect()).collect();
    let mut all_pivots = Vec::new();
    for (step, map) in maps.iter().enumerate().rev() {
        let mut rows = kept[step + 1].clone();
        rows.sort_by_key(|&row| (degrees[step + 1][row], map[row].terms().len()));
        let pivots = pivots(algebra.domain(), map, &rows, control)?;
        let (sources, targets): (BTreeSet<_>, BTreeSet<_>) =
            pivots.iter().map(|pivot| (pivot.row, pivot.column)).unzip();
        kept[step + 1].retain(|row| !sources.contains(row));
        kept[step].retain(|column| !targets.contains(column));
        all_pivots.push(pivots);
    }
    for (step, (map, mut pivots)) in maps.iter_mut().zip(all_pivots.into_iter().rev()).enumerate() {
        let (rows, degree) = (&kept[step + 1], &degrees[step + 1]);
        let highest = rows.iter().map(|&row| degree[row]).max();
        pivots.retain(|pivot| Some(degree[pivot.row]) <= highest);
        let mut projection = Projection { algebra, images: vec![Polynomial::zero(); degrees[step].len()], control };
        for (new, &old) in kept[step].iter().enumerate() {
            projection.images[old] = algebra.unit(new);
        }
        for same_degree in pivots.chunk_by(|a, b| degree[a.row] == degree[b.row]) {
            projection.annihilate(map, same_degree)?;
        }
        *map = rows.iter().map(|&row| projection.apply(map[row].terms().iter())).collect::<Result<_>>()?;
    }
    Ok(kept)
}

/// Gaussian elimination on the constant entries of these rows, in this sequence.
fn pivots(domain: &Domain, map: &[Polynomial], rows: &[usize], control: &Control) -> Result<Vec<Pivot>> {
    let (mut pivots, mut clearing) = (Vec::<Pivot>::new(), BTreeMap::<usize, usize>::new());
    for &row in rows {
        let constants = map[row].terms().iter().filter(|term| term.monomial.is_one());
        let mut others: BTreeMap<_, _> = constants.map(|t| (t.monomial.component(), t.coefficient.clone())).collect();
        let mut added = Vec::new();
        while let Some((column, constant)) = others.pop_last() {
            control.check()?;
            let Some(inverse) = domain.inverse(&constant) else { continue };
            let Some(pivot) = clearing.get(&column).map(|&earlier| &pivots[earlier]) else {
                clearing.insert(column, pivots.len());
                pivots.push(Pivot { row, added, column, factor: domain.neg(&inverse), others });
                break;
            };
            let multiple = domain.mul(&constant, &pivot.factor);
            for (&other, c) in &pivot.others {
                let sum = others.entry(other).or_insert(Scalar::ZERO);
                *sum = domain.add(sum, &domain.mul(&multiple, c));
            }
            added.push((pivot.row, multiple));
        }
    }
    Ok(pivots)
}

/// A map from a free module to the one on its remaining generators. Those that are pivots of the map before go to zero.
struct Projection<'a> {
    algebra: &'a Algebra,
    images: Vec<Polynomial>,
    control: &'a Control,
}

impl Projection<'_> {
    fn apply<'t>(&self, terms: impl Iterator<Item = &'t Term>) -> Result<Polynomial> {
        let (domain, mut sums) = (self.algebra.domain(), FxHashMap::<Monomial, Scalar>::default());
        for term in terms {
            self.control.check()?;
            let multiplier = term.monomial.clone().in_component(0);
            for image in self.images[term.monomial.component()].terms() {
                let sum = sums.entry(multiplier.times(&image.monomial)).or_insert(Scalar::ZERO);
                *sum = domain.add(sum, &domain.mul(&term.coefficient, &image.coefficient));
            }
        }
        self.algebra.polynomial(sums.into_iter().map(|(monomial, sum)| Term::new(sum, monomial)).collect())
    }

    /// Chooses the images of the columns of the pivots of one degree so that their rows go to zero. The images of all
    /// generators of lower degree are known.
    fn annihilate(&mut self, map: &[Polynomial], pivots: &[Pivot]) -> Result<()> {
        let algebra = self.algebra;
        let mut known = BTreeMap::<usize, Polynomial>::new();
        for pivot in pivots {
            let own = self.apply(map[pivot.row].terms().iter().filter(|term| !term.monomial.is_one()))?;
            let sum = pivot.added.iter().fold(own, |sum, (row, c)| algebra.add_scaled(sum, c, &known[row]));
            known.insert(pivot.row, sum);
        }
        // The other constants of a pivot lie in earlier columns.
        let mut by_column: Vec<&Pivot> = pivots.iter().collect();
        by_column.sort_by_key(|pivot| pivot.column);
        for pivot in by_column {
            self.control.check()?;
            let others = pivot.others.iter().filter(|(_, c)| !c.is_zero());
            let start = known.remove(&pivot.row).unwrap_or_default();
            let sum = others.fold(start, |sum, (&column, c)| algebra.add_scaled(sum, c, &self.images[column]));
            self.images[pivot.column] = algebra.scale(&pivot.factor, &sum);
        }
        Ok(())
    }
}
