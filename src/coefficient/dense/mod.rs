//! Dense univariate polynomials over a finite field: coefficients from the constant up, with no zero at the end.

mod factorisation;
mod interpolation;

pub(crate) use factorisation::{factors, is_irreducible, least_factor};
pub(crate) use interpolation::{lagrange_basis, solve_power_sums, with_roots};

use super::finite::{FiniteField, WordField};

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
