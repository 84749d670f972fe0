//! The hash of a problem. It seeds the primes and names the folder of a checkpoint, so it must never change.

use crate::matrix::System;
use crate::random::Random;
use crate::{Monomial, Scalar, Term};

/// A hash that is the same on every machine and in every release.
pub(super) fn hash(words: impl IntoIterator<Item = u64>) -> u64 {
    words.into_iter().fold(0, |hash, word| Random::new(hash ^ word).word())
}

/// A hash of all that decides the basis of the system.
pub(super) fn fingerprint(system: &System<'_>) -> u64 {
    let (algebra, order) = (system.algebra, system.algebra.order());
    let numbers = |numbers: &[i64]| hash(numbers.iter().map(|&number| number as u64));
    let monomial = |m: &Monomial| hash(m.exponents().iter().map(|&e| u64::from(e)).chain([m.component() as u64]));
    let term = |c: &Scalar, m: &Monomial| hash(algebra.domain().format(c).bytes().map(u64::from).chain([monomial(m)]));
    let terms = |terms: &[Term]| hash(terms.iter().map(|t| term(&t.coefficient, &t.monomial)));
    let relations = algebra.relations().iter();
    let relations = relations.flat_map(|r| [term(&r.coefficient, &r.product(algebra.variables())), terms(&r.tail)]);
    let positions = (0..system.rank()).map(|component| order.position(component));
    hash([
        hash(relations),
        hash(order.rows().iter().map(|row| numbers(row))),
        hash(positions.flat_map(|p| [p.group as u64, monomial(&p.shift), numbers(&p.offsets), p.rank as u64])),
        hash(system.generators.iter().map(|generator| terms(generator.terms()))),
        system.two_sided.into(),
    ])
}
