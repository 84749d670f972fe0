//! A free resolution from a basis, with no further completion (Schreyer's theorem in its involutive form).
//!
//! Reducing each non-multiplicative prolongation `x*g` of a Janet basis to zero gives a syzygy with the leading term
//! `x*e_g` in Schreyer's order, and these syzygies are again a Janet basis. So each map of the resolution is read off
//! the one before. The same holds for a Gröbner basis, with the least multiples of `g` that a later element divides
//! in place of the prolongations. Only left multiples and leading terms are used, so any solvable algebra will do.

use crate::division::Cones;
use crate::{Algebra, Control, Error, Janet, Monomial, Polynomial, Result, Scalar, Term, minimal_generators, separate};

/// The kind of basis that each step holds.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Frame {
    Janet,
    Groebner,
}

/// The maps of a resolution, each as the images of the generators of its source. The first is the `basis`, sorted.
pub(super) fn maps(
    algebra: &Algebra,
    mut basis: Vec<Polynomial>,
    frame: Frame,
    control: &Control,
) -> Result<Vec<Vec<Polynomial>>> {
    let (mut algebra, mut maps) = (algebra.clone(), Vec::new());
    while !basis.is_empty() {
        // The Janet divisor of a prolongation is lexicographically larger, and must come later. For a Gröbner basis
        // the opposite sequence removes one more variable from the leading terms at each step.
        basis.sort_by(|f, g| f.leading_monomial().cmp(&g.leading_monomial()));
        if frame == Frame::Groebner {
            basis.reverse();
        }
        let leading: Vec<Monomial> = basis.iter().filter_map(Polynomial::leading_monomial).cloned().collect();
        let divisors = Divisors::new(&leading, frame);
        let mut syzygies = Vec::new();
        for (position, element) in basis.iter().enumerate() {
            for multiplier in divisors.multipliers(position) {
                let product = algebra.monomial_times(&multiplier, element)?;
                let mut terms = vec![Term::new(Scalar::ONE, multiplier.in_component(position))];
                terms.extend(cancelling_terms(&algebra, product, &basis, &divisors, control)?);
                syzygies.push(Polynomial::from_sorted(terms));
            }
        }
        algebra = algebra.with_order(algebra.order().schreyer(&leading))?;
        maps.push(std::mem::replace(&mut basis, syzygies));
    }
    Ok(maps)
}

/// The terms of a combination of the basis that cancels `rest`. They descend in Schreyer's order.
fn cancelling_terms(
    algebra: &Algebra,
    mut rest: Polynomial,
    basis: &[Polynomial],
    divisors: &Divisors,
    control: &Control,
) -> Result<Vec<Term>> {
    let not_a_basis = || Error::limit("the modular basis failed an exact test; run again with --certify");
    let (domain, mut terms) = (algebra.domain(), Vec::new());
    while let Some(head) = rest.leading() {
        control.check()?;
        let position = divisors.last_divisor(&head.monomial).ok_or_else(not_a_basis)?;
        let multiplier = head.monomial.quotient(&divisors.leading[position]);
        let multiple = algebra.monomial_times(&multiplier, &basis[position])?;
        let factor = multiple.leading().and_then(|term| domain.divide(&head.coefficient, &term.coefficient));
        let factor = domain.neg(&factor.ok_or_else(not_a_basis)?);
        rest = algebra.add_scaled(rest, &factor, &multiple);
        terms.push(Term::new(factor, multiplier.in_component(position)));
    }
    Ok(terms)
}

/// The leading monomials of one step.
struct Divisors<'a> {
    leading: &'a [Monomial],
    janet: Option<Cones>,
    /// The positions in each component, increasing.
    members: Vec<Vec<usize>>,
}

impl<'a> Divisors<'a> {
    fn new(leading: &'a [Monomial], frame: Frame) -> Self {
        let mut members = vec![Vec::new(); leading.iter().map(|u| u.component() + 1).max().unwrap_or(0)];
        leading.iter().enumerate().for_each(|(position, u)| members[u.component()].push(position));
        Self { leading, janet: (frame == Frame::Janet).then(|| Cones::fixed(&separate(&Janet, leading))), members }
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
