//! Factors over a prime field: by distinct degrees, then Cantor and Zassenhaus's splitting of equal degrees.

use super::{combine, divide, gcd, multiply, subtract, trimmed};
use crate::coefficient::{WordField, by_squaring};
use crate::random::Random;

fn multiply_modulo(field: &WordField, a: &[u64], b: &[u64], modulus: &[u64]) -> Vec<u64> {
    divide(field, multiply(field, a, b), modulus).1
}

fn power_modulo(field: &WordField, a: &[u64], exponent: u64, modulus: &[u64]) -> Vec<u64> {
    by_squaring(vec![1], &a.to_vec(), exponent, |a, b| multiply_modulo(field, a, b, modulus))
}

/// The p-th power modulo `f`. The map is linear, so its matrix takes over if it is applied more than once or twice.
fn frobenius(field: WordField, f: Vec<u64>) -> impl FnMut(&[u64]) -> Vec<u64> {
    let (mut calls, mut matrix) = (0, Vec::new());
    move |a| {
        calls += 1;
        if calls <= 2 {
            return power_modulo(&field, a, field.prime(), &f);
        } else if matrix.is_empty() {
            let step = power_modulo(&field, &[0, 1], field.prime(), &f);
            let powers = std::iter::successors(Some(vec![1]), |power| Some(multiply_modulo(&field, power, &step, &f)));
            matrix = powers.take(f.len() - 1).collect();
        }
        combine(&field, &matrix, a.iter().copied())
    }
}

/// For a monic `f`, pairs of a degree d and the product of the irreducible factors of degree d, for d up to `limit`.
/// The first pair is right for every `f`, and the later ones if it is square-free.
fn distinct_degrees(field: &WordField, f: &[u64], limit: usize) -> impl Iterator<Item = (usize, Vec<u64>)> {
    let (mut rest, mut power, mut raise) = (f.to_vec(), vec![0, 1], frobenius(*field, f.to_vec()));
    (1..f.len().min(limit + 1)).filter_map(move |degree| {
        if rest.len() <= 2 * degree {
            return (rest.len() == degree + 1).then(|| (degree, std::mem::take(&mut rest)));
        }
        power = raise(&power);
        let part = gcd(field, rest.clone(), subtract(field, power.clone(), &[0, 1]));
        rest = divide(field, std::mem::take(&mut rest), &part).0;
        (part.len() > 1).then_some((degree, part))
    })
}

/// Splits a product of distinct monic irreducible polynomials of one degree.
fn equal_degrees(field: &WordField, f: Vec<u64>, degree: usize) -> Vec<Vec<u64>> {
    let (p, mut random) = (field.prime(), Random::new(0));
    let (mut factors, mut pending) = (Vec::new(), vec![f]);
    while let Some(f) = pending.pop() {
        if f.len() == degree + 1 {
            factors.push(f);
            continue;
        }
        // The trace of a random element is a random member of GF(p) modulo each factor.
        let a = trimmed((1..f.len()).map(|_| random.below(p)).collect());
        let (minus_a, mut raise) = (subtract(field, Vec::new(), &a), frobenius(*field, f.clone()));
        let trace = (1..degree).fold(a, |sum, _| subtract(field, raise(&sum), &minus_a));
        let part = gcd(field, f.clone(), subtract(field, power_modulo(field, &trace, p / 2, &f), &[1]));
        pending.extend([divide(field, f, &part).0, part].into_iter().filter(|g| g.len() > 1));
    }
    factors.sort();
    factors
}

/// The irreducible factors of degree at most `limit` of a monic, square-free polynomial.
pub(crate) fn factors(field: &WordField, f: &[u64], limit: usize) -> Vec<Vec<u64>> {
    distinct_degrees(field, f, limit).flat_map(|(degree, part)| equal_degrees(field, part, degree)).collect()
}

/// An irreducible factor of least degree of a monic polynomial of positive degree.
pub(crate) fn least_factor(field: &WordField, f: &[u64]) -> Vec<u64> {
    let first = distinct_degrees(field, f, f.len()).next();
    first.map_or_else(|| f.to_vec(), |(degree, part)| equal_degrees(field, part, degree).swap_remove(0))
}

pub(crate) fn is_irreducible(field: &WordField, f: &[u64]) -> bool {
    distinct_degrees(field, f, f.len() / 2).next().is_none_or(|(degree, _)| degree + 1 == f.len())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn irreducible_polynomials_are_counted_by_necklaces() {
        for (p, degree, expected) in [(2u64, 8u32, 30), (3, 4, 18), (5, 3, 40), (7, 1, 7)] {
            let field = WordField::new(p);
            let all = (0..p.pow(degree)).map(|n| (0..degree).map(|i| n / p.pow(i) % p).chain([1]).collect::<Vec<_>>());
            assert_eq!(all.clone().filter(|f| is_irreducible(&field, f)).count(), expected);
            for f in all {
                let factor = least_factor(&field, &f);
                assert!(is_irreducible(&field, &factor) && divide(&field, f, &factor).1.is_empty());
            }
        }
    }

    #[test]
    fn factors_multiply_back() {
        for p in [2, 3, 32003, u64::MAX - 58] {
            let field = WordField::new(p);
            let f: Vec<u64> = [p - 1].into_iter().chain([0; 34]).chain([1]).collect();
            let parts = factors(&field, &f, 35);
            assert!(parts.iter().all(|g| is_irreducible(&field, g)));
            assert_eq!(parts.iter().fold(vec![1], |product, g| multiply(&field, &product, g)), f);
        }
    }
}
