//! A free resolution from a basis, with no further completion (Schreyer's theorem in its involutive form).
//!
//! Reducing each non-multiplicative prolongation `x*g` of a Janet basis to zero gives a syzygy with the leading term
//! `x*e_g` in Schreyer's order, and these syzygies are again a Janet basis. So each map of the resolution is read off
//! the one before. The same holds for a Gröbner basis, with the least multiples of `g` that a later element divides
//! in place of the prolongations. Only left multiples and leading terms are used, so any solvable algebra will do.

use crate::division::Cones;
use crate::division::minimal_generators;
use crate::{Algebra, Control, Janet, Monomial, Polynomial, Result, Scalar, Term, separate};
use indexmap::IndexMap;
use rayon::prelude::*;
use rustc_hash::FxBuildHasher;
use std::collections::BTreeMap;

/// The kind of basis that each step holds.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum BasisKind {
    Janet,
    Groebner,
}

/// The maps of a resolution, each as the images of the generators of its source. The first is the `basis`, sorted.
pub(super) fn maps(
    algebra: &Algebra,
    mut basis: Vec<Polynomial>,
    kind: BasisKind,
    control: &Control,
) -> Result<Vec<Vec<Polynomial>>> {
    let (mut algebra, mut maps) = (algebra.clone(), Vec::new());
    while !basis.is_empty() {
        // The Janet divisor of a prolongation is lexicographically larger, and must come later. For a Gröbner basis
        // the opposite sequence removes one more variable from the leading terms at each step.
        basis.sort_by(|f, g| f.leading_monomial().cmp(&g.leading_monomial()));
        if kind == BasisKind::Groebner {
            basis.reverse();
        }
        let leading = Polynomial::leading_monomials(&basis);
        let syzygies = syzygies(&algebra, &basis, &Divisors::new(&leading, kind), control)?;
        algebra = algebra.with_order(algebra.order().schreyer(&leading))?;
        maps.push(std::mem::replace(&mut basis, syzygies));
    }
    Ok(maps)
}

/// Terms, each as the number of its monomial and its coefficient.
type Row = Vec<(usize, Scalar)>;

/// One syzygy for each multiplier of each element.
///
/// The products are members, so their irreducible terms cancel by themselves and are left out. Each reducible monomial
/// has one reducer, which all products share.
fn syzygies(
    algebra: &Algebra,
    basis: &[Polynomial],
    divisors: &Divisors,
    control: &Control,
) -> Result<Vec<Polynomial>> {
    let domain = algebra.domain();
    // The reducible monomials, each with the monomial of the next free module that stands for its reducer.
    let mut reducible = IndexMap::<Monomial, Monomial, FxBuildHasher>::default();
    let multiple = |of: &Monomial, reducible: &mut IndexMap<_, _, _>| -> Result<Row> {
        control.check()?;
        let product = algebra.monomial_times(&of.clone().in_component(0), &basis[of.component()], control)?;
        let entry = |Term { coefficient, monomial }| match reducible.get_index_of(&monomial) {
            Some(number) => Some((number, coefficient)),
            None => {
                let position = divisors.last_divisor(&monomial)?;
                let reducer = monomial.quotient(&divisors.leading[position]).in_component(position);
                Some((reducible.insert_full(monomial, reducer).0, coefficient))
            }
        };
        Ok(product.into_terms().into_iter().filter_map(entry).collect())
    };
    let heads = (0..basis.len()).flat_map(|i| divisors.multipliers(i).into_iter().map(move |u| u.in_component(i)));
    let products: Vec<(Row, Monomial)> =
        heads.map(|head| Ok((multiple(&head, &mut reducible)?, head))).collect::<Result<_>>()?;
    let mut reducers: Vec<Row> = Vec::new();
    while let Some(reducer) = reducible.get_index(reducers.len()).map(|entry| entry.1.clone()) {
        reducers.push(multiple(&reducer, &mut reducible)?);
    }

    let monomials: Vec<&Monomial> = reducible.keys().collect();
    let mut descending: Vec<usize> = (0..monomials.len()).collect();
    descending.sort_by(|&a, &b| algebra.order().compare(monomials[b], monomials[a]));
    let mut place = vec![0; descending.len()];
    descending.iter().enumerate().for_each(|(at, &number)| place[number] = at);
    let syzygy = |(product, head): (Row, Monomial)| {
        let mut rest: BTreeMap<usize, Scalar> = product.into_iter().map(|(number, c)| (place[number], c)).collect();
        let mut terms = vec![Term::new(Scalar::ONE, head)];
        while let Some((at, coefficient)) = rest.pop_first() {
            control.check()?;
            let (number, reducer) = (descending[at], &reducers[descending[at]]);
            let factor = domain.divide(&domain.neg(&coefficient), &reducer[0].1);
            let Some(factor) = factor.filter(|factor| !factor.is_zero()) else { continue };
            for (number, c) in &reducer[1..] {
                let sum = rest.entry(place[*number]).or_insert(Scalar::ZERO);
                *sum = domain.add(sum, &domain.mul(&factor, c));
            }
            terms.push(Term::new(factor, reducible[number].clone()));
        }
        // The terms descend in Schreyer's order, as the monomials that they cancel do.
        Ok(Polynomial::from_sorted(terms))
    };
    products.into_par_iter().map(syzygy).collect()
}

/// The leading monomials of one step.
struct Divisors<'a> {
    leading: &'a [Monomial],
    janet: Option<Cones>,
    /// The positions in each component, increasing.
    members: Vec<Vec<usize>>,
}

impl<'a> Divisors<'a> {
    fn new(leading: &'a [Monomial], kind: BasisKind) -> Self {
        let mut members = vec![Vec::new(); leading.iter().map(|u| u.component() + 1).max().unwrap_or(0)];
        leading.iter().enumerate().for_each(|(position, u)| members[u.component()].push(position));
        Self { leading, janet: (kind == BasisKind::Janet).then(|| Cones::fixed(&separate(&Janet, leading))), members }
    }

    /// The least monomials that make the one at `position` a multiple of a later one.
    fn multipliers(&self, position: usize) -> Vec<Monomial> {
        let u = &self.leading[position];
        if let Some(cones) = &self.janet {
            return cones
                .non_multiplicative(position)
                .iter()
                .map(|x| Monomial::variable(u.exponents().len(), x))
                .collect();
        }
        let later = self.members[u.component()].iter().filter(|&&other| other > position);
        minimal_generators(&later.map(|&other| self.leading[other].quotient(u)).collect::<Vec<_>>())
    }

    fn last_divisor(&self, monomial: &Monomial) -> Option<usize> {
        match &self.janet {
            Some(cones) => cones.divisor(monomial),
            None => {
                self.members.get(monomial.component())?.iter().copied().rfind(|&i| self.leading[i].divides(monomial))
            }
        }
    }
}
