//! Dense univariate polynomials over a finite field: coefficients from the constant up, with no zero at the end.
//!
//! Factorisation is by distinct degrees, then Cantor and Zassenhaus's splitting of equal degrees.

use super::finite::{FiniteField, WordField};
use crate::random::Random;

pub(crate) fn trimmed(mut a: Vec<u64>) -> Vec<u64> {
    trim(&mut a);
    a
}

fn trim(a: &mut Vec<u64>) {
    while a.last() == Some(&0) {
        a.pop();
    }
}

pub(crate) fn evaluate<F: FiniteField>(field: &F, a: &[u64], x: u64) -> u64 {
    a.iter().rev().fold(0, |value, &c| field.add(field.multiply(value, x), c))
}

pub(crate) fn scale<F: FiniteField>(field: &F, a: &mut [u64], factor: u64) {
    a.iter_mut().for_each(|c| *c = field.multiply(*c, factor));
}

pub(crate) fn monic<F: FiniteField>(field: &F, mut a: Vec<u64>) -> Vec<u64> {
    if let Some(&leading) = a.last().filter(|&&c| c != 1) {
        scale(field, &mut a, field.invert(leading));
    }
    a
}

/// `a -= factor * b` on the common length.
pub(crate) fn subtract_multiple<F: FiniteField>(field: &F, a: &mut [u64], factor: u64, b: &[u64]) {
    if factor != 0 {
        a.iter_mut().zip(b).for_each(|(x, &y)| *x = field.subtract(*x, field.multiply(factor, y)));
    }
}

pub(crate) fn subtract<F: FiniteField>(field: &F, mut a: Vec<u64>, b: &[u64]) -> Vec<u64> {
    a.resize(a.len().max(b.len()), 0);
    subtract_multiple(field, &mut a, 1, b);
    trimmed(a)
}

pub(crate) fn multiply<F: FiniteField>(field: &F, a: &[u64], b: &[u64]) -> Vec<u64> {
    let mut product = vec![0; a.len() + b.len()];
    for (i, &c) in a.iter().enumerate() {
        subtract_multiple(field, &mut product[i..], field.subtract(0, c), b);
    }
    trimmed(product)
}

/// Quotient and remainder by a non-zero `b`.
pub(crate) fn divide<F: FiniteField>(field: &F, mut a: Vec<u64>, b: &[u64]) -> (Vec<u64>, Vec<u64>) {
    let degree = b.len() - 1;
    let inverse = field.invert(b[degree]);
    for top in (degree..a.len()).rev() {
        let factor = field.multiply(a[top], inverse);
        subtract_multiple(field, &mut a[top - degree..top], factor, b);
        a[top] = factor;
    }
    let quotient = a.split_off(degree.min(a.len()));
    (quotient, trimmed(a))
}

/// The monic greatest common divisor.
pub(crate) fn gcd<F: FiniteField>(field: &F, mut a: Vec<u64>, mut b: Vec<u64>) -> Vec<u64> {
    while let Some(&leading) = b.last() {
        if b.len() == 1 {
            return vec![1];
        }
        // A short step is cheaper by cross-multiplication than with an inverse.
        if a.len() > 24 || a.len() > b.len() + 1 {
            a = divide(field, a, &b).1;
        }
        while a.len() >= b.len() {
            let (shift, top) = (a.len() - b.len(), a[a.len() - 1]);
            a.pop();
            scale(field, &mut a, leading);
            subtract_multiple(field, &mut a[shift..], top, &b);
            trim(&mut a);
        }
        std::mem::swap(&mut a, &mut b);
    }
    monic(field, a)
}

/// The inverse of `a` modulo a polynomial that is coprime to it.
pub(crate) fn inverse_modulo<F: FiniteField>(field: &F, a: &[u64], modulus: &[u64]) -> Vec<u64> {
    let (mut r, mut s, mut u, mut v) = (modulus.to_vec(), a.to_vec(), Vec::new(), vec![1]);
    while s.len() > 1 {
        let (quotient, rest) = divide(field, r, &s);
        let next = subtract(field, u, &multiply(field, &quotient, &v));
        (r, s, u, v) = (s, rest, v, next);
    }
    scale(field, &mut v, field.invert(s[0]));
    v
}

pub(crate) fn derivative(field: &WordField, a: &[u64]) -> Vec<u64> {
    trimmed(a.iter().zip(0u64..).skip(1).map(|(&c, i)| field.multiply(c, i % field.prime())).collect())
}

/// The product of the `x - node`.
pub(crate) fn with_roots<F: FiniteField>(field: &F, nodes: &[u64]) -> Vec<u64> {
    let mut product = vec![1];
    for &node in nodes {
        product.insert(0, 0);
        for i in 0..product.len() - 1 {
            product[i] = field.subtract(product[i], field.multiply(node, product[i + 1]));
        }
    }
    product
}

/// The Lagrange polynomials of the nodes, which are the rows of the inverse Vandermonde matrix; `None` if nodes repeat.
pub(crate) fn lagrange_basis<F: FiniteField>(field: &F, nodes: &[u64]) -> Option<Vec<Vec<u64>>> {
    let product = with_roots(field, nodes);
    let polynomial = |&node: &u64| {
        let mut quotient = divide(field, product.clone(), &[field.subtract(0, node), 1]).0;
        let value = Some(evaluate(field, &quotient, node)).filter(|&value| value != 0)?;
        scale(field, &mut quotient, field.invert(value));
        Some(quotient)
    };
    nodes.iter().map(polynomial).collect()
}

/// The sum of the `polynomials`, each times its weight.
pub(crate) fn combine<F: FiniteField>(
    field: &F,
    polynomials: &[impl AsRef<[u64]>],
    weights: impl IntoIterator<Item = u64>,
) -> Vec<u64> {
    let mut sum = vec![0; polynomials.iter().map(|f| f.as_ref().len()).max().unwrap_or(0)];
    for (f, weight) in polynomials.iter().zip(weights) {
        subtract_multiple(field, &mut sum, field.subtract(0, weight), f.as_ref());
    }
    trimmed(sum)
}

/// The polynomials `c[i]` with `Σ c[i]*nodes[i]^(j + 1) = sums[j]`; `None` if the non-zero nodes repeat.
pub(crate) fn solve_power_sums<F: FiniteField>(field: &F, nodes: &[u64], sums: &[&[u64]]) -> Option<Vec<Vec<u64>>> {
    let solve = |(mut lagrange, &node): (Vec<u64>, &u64)| {
        scale(field, &mut lagrange, field.invert(node));
        combine(field, sums, lagrange)
    };
    Some(lagrange_basis(field, nodes)?.into_iter().zip(nodes).map(solve).collect())
}

fn multiply_modulo(field: &WordField, a: &[u64], b: &[u64], modulus: &[u64]) -> Vec<u64> {
    divide(field, multiply(field, a, b), modulus).1
}

fn power_modulo(field: &WordField, a: &[u64], exponent: u64, modulus: &[u64]) -> Vec<u64> {
    (0..64 - exponent.leading_zeros()).rev().fold(vec![1], |power, bit| {
        let square = multiply_modulo(field, &power, &power, modulus);
        if exponent >> bit & 1 == 1 { multiply_modulo(field, &square, a, modulus) } else { square }
    })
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
