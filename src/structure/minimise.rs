//! From a graded free resolution to the minimal one.
//!
//! A constant entry of a map ties a generator of its source to one of its target. Clearing its column splits both off
//! as a trivial complex. In a graded resolution a row without constants never gains one, so one pass is enough.

use crate::{Algebra, Control, Monomial, Polynomial, Result, Term};
use std::collections::BTreeMap;

/// The non-zero entries of a row, by column.
type Row = BTreeMap<usize, Polynomial>;

/// Minimises the maps of a resolution over a commutative algebra, of which the last target has this `rank`. Returns
/// for each free module the positions of the generators that remain.
pub(super) fn minimise(
    algebra: &Algebra,
    rank: usize,
    maps: &mut [Vec<Polynomial>],
    control: &Control,
) -> Result<Vec<Vec<usize>>> {
    let ranks = [rank].into_iter().chain(maps.iter().map(Vec::len));
    let mut remains: Vec<Vec<bool>> = ranks.map(|rank| vec![true; rank]).collect();
    let mut matrices = Vec::new();
    for (step, map) in maps.iter().enumerate().rev() {
        let remaining = map.iter().enumerate().filter(|(position, _)| remains[step + 1][*position]);
        let mut rows: BTreeMap<usize, Row> =
            remaining.map(|(position, image)| (position, row(algebra, image))).collect();
        let mut shortest_first: Vec<usize> = rows.keys().copied().collect();
        shortest_first.sort_by_key(|&position| map[position].terms().len());
        for position in shortest_first {
            if let Some(column) = clear_column(algebra, &mut rows, position, control)? {
                (remains[step + 1][position], remains[step][column]) = (false, false);
            }
        }
        matrices.push(rows);
    }
    let kept: Vec<Vec<usize>> = remains.iter().map(|flags| (0..flags.len()).filter(|&i| flags[i]).collect()).collect();
    for ((map, rows), columns) in maps.iter_mut().zip(matrices.into_iter().rev()).zip(&kept) {
        let image = |row: Row| {
            let entries =
                row.into_iter().filter_map(|(column, entry)| Some((columns.binary_search(&column).ok()?, entry)));
            let terms = entries.flat_map(|(column, entry)| {
                entry
                    .into_terms()
                    .into_iter()
                    .map(move |term| Term::new(term.coefficient, term.monomial.in_component(column)))
            });
            algebra.collect(terms.collect())
        };
        *map = rows.into_values().map(image).collect();
    }
    Ok(kept)
}

fn row(algebra: &Algebra, image: &Polynomial) -> Row {
    let mut entries = BTreeMap::<usize, Vec<Term>>::new();
    for term in image.terms() {
        let monomial: Monomial = term.monomial.clone().in_component(0);
        entries.entry(term.monomial.component()).or_default().push(Term::new(term.coefficient.clone(), monomial));
    }
    entries.into_iter().map(|(column, terms)| (column, algebra.collect(terms))).collect()
}

/// If the row at `position` has a constant entry, takes the row out, clears that column with it, and returns the column.
fn clear_column(
    algebra: &Algebra,
    rows: &mut BTreeMap<usize, Row>,
    position: usize,
    control: &Control,
) -> Result<Option<usize>> {
    let domain = algebra.domain();
    let unit = |(&column, entry): (&usize, &Polynomial)| Some((column, domain.inverse(&entry.as_constant()?)?));
    let Some((column, inverse)) = rows[&position].iter().rev().find_map(unit) else { return Ok(None) };
    let mut pivot = rows.remove(&position).unwrap_or_default();
    pivot.remove(&column);
    for row in rows.values_mut() {
        let Some(factor) = row.remove(&column) else { continue };
        let factor = algebra.scale(&inverse, &factor);
        for (&other, entry) in &pivot {
            control.check()?;
            let difference = algebra.sub(&row.remove(&other).unwrap_or_default(), &algebra.multiply(&factor, entry)?);
            if !difference.is_zero() {
                row.insert(other, difference);
            }
        }
    }
    Ok(Some(column))
}
