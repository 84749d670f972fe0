//! Polynomials in one variable, by their coefficients from the constant term up.

use crate::{Algebra, Domain, Monomial, Polynomial, Scalar, Term};

/// The polynomial in one variable of `algebra` with these coefficients, from the constant term up.
pub(super) fn polynomial(algebra: &Algebra, variable: usize, coefficients: &[Scalar]) -> Polynomial {
    let term =
        |(c, exponent): (&Scalar, u32)| Term::new(c.clone(), Monomial::power(algebra.variables(), variable, exponent));
    algebra.collect(coefficients.iter().zip(0..).map(term).collect())
}

/// The product of two polynomials that are not zero, by coefficients.
pub(super) fn multiply(domain: &Domain, a: &[Scalar], b: &[Scalar]) -> Vec<Scalar> {
    let mut product = vec![Scalar::ZERO; a.len() + b.len() - 1];
    for (shift, factor) in b.iter().enumerate() {
        product[shift..].iter_mut().zip(a).for_each(|(sum, c)| *sum = domain.add(sum, &domain.mul(factor, c)));
    }
    product
}

/// The quotient by a monic polynomial of at most the same degree, and whether it leaves no remainder.
pub(super) fn divide(domain: &Domain, dividend: &[Scalar], divisor: &[Scalar]) -> (Vec<Scalar>, bool) {
    let (mut rest, degree) = (dividend.to_vec(), divisor.len() - 1);
    for top in (degree..rest.len()).rev() {
        let (lower, upper) = rest.split_at_mut(top);
        lower[top - degree..].iter_mut().zip(divisor).for_each(|(a, c)| *a = domain.sub(a, &domain.mul(&upper[0], c)));
    }
    let quotient = rest.split_off(degree);
    (quotient, rest.iter().all(Scalar::is_zero))
}
