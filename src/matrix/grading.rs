//! The finest grading for which the relations and generators are homogeneous, such as a root lattice or a torus.
//!
//! Rows of different grades share no column, so each grade gets a matrix of its own. The grade is one random linear
//! form modulo a prime: it is a true grading whatever is drawn, and an unlucky draw only merges two matrices.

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

impl Grading {
    pub(super) fn new<E>(algebra: &Algebra, table: &Table, generators: &[Row<E>]) -> Self {
        let n = algebra.variables();
        let rank = table.largest()[n] as usize + 1;
        let size = n + rank.min(GRADED_COMPONENTS);
        let mut forms: Vec<Vec<u64>> = (0..size).map(|i| (0..size).map(|j| u64::from(i == j)).collect()).collect();
        let mut equate = |a: &[u32], b: &[u32]| {
            let gap = |form: &[u64]| FIELD.sum(evaluate(form, a), FIELD.negation(evaluate(form, b)));
            let Some(index) = forms.iter().position(|form| gap(form) != 0) else { return };
            let pivot = forms.swap_remove(index);
            let scale = FIELD.negation(FIELD.inverse(gap(&pivot)));
            for form in &mut forms {
                let factor = FIELD.product(gap(form), scale);
                if factor != 0 {
                    form.iter_mut().zip(&pivot).for_each(|(w, &p)| *w = FIELD.sum(*w, FIELD.product(factor, p)));
                }
            }
        };
        for relation in algebra.relations() {
            let product = [relation.product(n).exponents(), &[0]].concat();
            relation.tail.iter().for_each(|term| equate(&[term.monomial.exponents(), &[0]].concat(), &product));
        }
        for generator in generators {
            generator.monomials.windows(2).for_each(|pair| equate(table.entry(pair[0]), table.entry(pair[1])));
        }
        let (mut random, mut mixed) = (Random::new(0), vec![0; size]);
        for form in forms {
            let factor = random.below(FIELD.0);
            mixed.iter_mut().zip(form).for_each(|(w, f)| *w = FIELD.sum(*w, FIELD.product(factor, f)));
        }
        Self(mixed)
    }

    pub(super) fn grade(&self, entry: &[u32]) -> u64 {
        evaluate(&self.0, entry)
    }
}
