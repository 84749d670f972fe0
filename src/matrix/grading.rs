//! The finest grading for which the relations and generators are homogeneous, such as a root lattice or a torus.
//!
//! Rows of different grades share no column, so each grade gets a matrix of its own. The grade is one random linear
//! form modulo a prime. An unlucky draw costs only time, since any split of a batch into matrices is valid.

use super::row::Row;
use super::table::Table;
use crate::Algebra;
use crate::coefficient::PrimeField;
use crate::random::Random;

const FIELD: PrimeField = PrimeField((1 << 31) - 1);
/// Components past this many all get the grade zero.
const GRADED_COMPONENTS: usize = 64;

/// The grade of each variable, then of the first components.
pub(super) struct Grading(Vec<u64>);

fn evaluate(form: &[u64], entry: &[u32]) -> u64 {
    let (exponents, component) = entry.split_at(entry.len() - 1);
    let own = form.get(exponents.len() + component[0] as usize).copied().unwrap_or(0);
    let sum: u128 = exponents.iter().zip(form).map(|(&e, &w)| u128::from(u64::from(e) * w)).sum();
    ((sum + u128::from(own)) % u128::from(FIELD.0)) as u64
}

fn add_multiple(form: &mut [u64], factor: u64, other: &[u64]) {
    let entries = form.iter_mut().zip(other).filter(|entry| factor != 0 && *entry.1 != 0);
    entries.for_each(|(w, &added)| *w = FIELD.sum(*w, FIELD.product(factor, added)));
}

fn mix(forms: &[Vec<u64>], size: usize, random: &mut Random) -> Vec<u64> {
    let mut mixed = vec![0; size];
    forms.iter().for_each(|form| add_multiple(&mut mixed, random.below(FIELD.0), form));
    mixed
}

impl Grading {
    pub(super) fn new<E>(algebra: &Algebra, table: &Table, generators: &[Row<E>]) -> Self {
        let n = algebra.variables();
        let rank = table.largest()[n] as usize + 1;
        let size = n + rank.min(GRADED_COMPONENTS);
        let mut forms: Vec<Vec<u64>> = (0..size).map(|i| (0..size).map(|j| u64::from(i == j)).collect()).collect();
        let mut random = Random::new(0);
        let mut mixed = mix(&forms, size, &mut random);
        let mut equate = |a: &[u32], b: &[u32]| {
            let gap = |form: &[u64]| FIELD.sum(evaluate(form, a), FIELD.negation(evaluate(form, b)));
            if gap(&mixed) == 0 {
                return;
            }
            let Some(index) = forms.iter().position(|form| gap(form) != 0) else { return };
            let pivot = forms.swap_remove(index);
            let scale = FIELD.negation(FIELD.inverse(gap(&pivot)));
            for form in &mut forms {
                let factor = FIELD.product(gap(form), scale);
                add_multiple(form, factor, &pivot);
            }
            mixed = mix(&forms, size, &mut random);
        };
        for relation in algebra.relations() {
            let product = [relation.product(n).exponents(), &[0]].concat();
            relation.tail.iter().for_each(|term| equate(&[term.monomial.exponents(), &[0]].concat(), &product));
        }
        for generator in generators {
            generator.monomials.windows(2).for_each(|pair| equate(table.entry(pair[0]), table.entry(pair[1])));
        }
        Self(mixed)
    }

    pub(super) fn grade(&self, entry: &[u32]) -> u64 {
        evaluate(&self.0, entry)
    }
}
