//! The search for δ-regular coordinates (Binaei, Hashemi and Seiler, Algorithm 4).
//!
//! An obstruction to quasi-stability names two variables. The move `x_last -> x_last + c*x_earlier` raises the
//! leading ideal for all but finitely many `c`, in the sense of [`is_progress`]. The leading ideals of one Hilbert
//! function are finitely many, so taking only moves that raise it ends the search. The constants are tried in a fixed
//! sequence, 1 first, which keeps the change sparse, small and reproducible.

use super::Submodule;
use crate::quasi_stability_obstruction;
use crate::random::Random;
use crate::{Algebra, Domain, Error, HilbertSeries, Monomial, Obstruction, Options, Order, Polynomial, Result, Scalar};
use std::collections::BTreeSet;

/// How many constants are tried for one move.
const CONSTANTS: u64 = 24;
/// How many seeded changes of all variables are tried when no constant helps.
const SCRAMBLES: usize = 200;

/// An invertible linear change of the variables.
#[derive(Clone, Debug)]
pub(super) struct Change {
    /// What is put in place of each old variable.
    pub(super) images: Vec<Polynomial>,
    /// Each new variable, in terms of the old ones.
    pub(super) inverse: Vec<Polynomial>,
}

impl Change {
    fn identity(algebra: &Algebra) -> Self {
        let variables: Vec<Polynomial> = (0..algebra.variables()).map(|i| algebra.variable(i)).collect();
        Self { images: variables.clone(), inverse: variables }
    }

    /// This change, followed by `x_moved -> x_moved + c*x_added`.
    fn then(mut self, algebra: &Algebra, moved: usize, c: &Scalar, added: usize) -> Self {
        let domain = algebra.domain();
        for image in &mut self.images {
            if let Some(term) = image.terms().iter().find(|term| term.monomial.exponents()[moved] > 0) {
                *image = algebra.add_scaled(image.clone(), &domain.mul(c, &term.coefficient), &algebra.variable(added));
            }
        }
        self.inverse[moved] = algebra.add_scaled(self.inverse[moved].clone(), &domain.neg(c), &self.inverse[added]);
        self
    }

    /// The submodule in the new coordinates.
    pub(super) fn apply(&self, input: &Submodule, options: &Options) -> Result<Submodule> {
        let algebra = input.algebra();
        let generators = input.generators().iter().map(|p| algebra.substitute(&self.images, p, &options.control));
        Ok(input.sibling(algebra, input.rank(), generators.collect::<Result<_>>()?))
    }
}

/// The first distinct non-zero elements of a field: 1, -1, 2, -2, ..., then polynomials in a generator.
fn constants(domain: &Domain) -> Vec<Scalar> {
    let integers = (1..=CONSTANTS as i64 / 2).flat_map(|k| [k, -k]).map(|k| domain.integer(k));
    let generator = domain.generator(0).unwrap_or(Scalar::ZERO);
    let bit = |k: u64, sum: Scalar, place: u32| {
        domain.add(&domain.mul(&sum, &generator), &domain.integer((k >> place & 1) as i64))
    };
    let polynomials = (2..CONSTANTS).map(|k| (0..5).rev().fold(Scalar::ZERO, |sum, place| bit(k, sum, place)));
    let mut found = Vec::new();
    for c in integers.chain(polynomials) {
        if !c.is_zero() && !found.contains(&c) && found.len() < CONSTANTS as usize {
            found.push(c);
        }
    }
    found
}

/// Whether, in the least degree in which two leading ideals differ, the largest monomial in only one is in the new one.
fn is_progress(order: &Order, degree: &dyn Fn(&Monomial) -> i128, old: &[Monomial], new: &[Monomial]) -> bool {
    let (old, new) = (BTreeSet::from_iter(old), BTreeSet::from_iter(new));
    let first =
        old.symmetric_difference(&new).min_by(|u, v| degree(u).cmp(&degree(v)).then_with(|| order.compare(v, u)));
    first.is_some_and(|u| new.contains(u))
}

/// A change after which the leading ideal is quasi-stable. If the input is `graded` with generators of degree 0, each
/// completion after the first is driven by the Hilbert series, which no linear change alters.
pub(super) fn regular_coordinates(
    input: &Submodule,
    degree: &dyn Fn(&Monomial) -> i128,
    graded: bool,
    options: &mut Options,
) -> Result<Change> {
    let (algebra, n) = (input.algebra(), input.algebra().variables());
    let (mut change, mut leading) = (Change::identity(algebra), input.leading_monomials(options)?.0);
    if graded {
        options.hilbert = Some(HilbertSeries::of_quotient(n, input.rank(), &leading, &options.control)?);
    }
    let (constants, mut random) = (constants(algebra.domain()), Random::new(0));
    'search: while let Some(obstruction) = quasi_stability_obstruction(&leading) {
        let start = change.clone();
        let moves = constants.iter().map(|c| start.clone().then(algebra, obstruction.last, c, obstruction.earlier));
        let scrambles = (0..SCRAMBLES).map(|attempt| {
            (0..=attempt.min(n * n)).fold(start.clone(), |change, _| {
                let mut below = |bound: usize| random.below(bound as u64) as usize;
                let moved = below(n);
                change.then(algebra, moved, &constants[below(constants.len())], (moved + 1 + below(n - 1)) % n)
            })
        });
        for candidate in moves.chain(scrambles) {
            let found = candidate.apply(input, options)?.leading_monomials(options)?.0;
            if is_progress(algebra.order(), degree, &leading, &found) || quasi_stability_obstruction(&found).is_none() {
                (change, leading) = (candidate, found);
                continue 'search;
            }
        }
        return Err(too_small(algebra, &obstruction));
    }
    Ok(change)
}

fn too_small(algebra: &Algebra, obstruction: &Obstruction) -> Error {
    let domain = algebra.domain();
    Error::no_answer(format!(
        "no change to δ-regular coordinates was found over {domain}, since the field is too small: {}, and no change \
         that was tried helps. Over an infinite or large enough field there is one, and extending the field changes \
         no invariant: try the coefficients GF({})(t)",
        obstruction.describe(algebra.names()),
        domain.ring().characteristic()
    ))
}
