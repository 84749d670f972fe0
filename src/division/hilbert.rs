//! The Hilbert series of a quotient by monomials, and all that is read off it (Apel, section 7).
//!
//! The series is kept as `N(t)/(1 - t)^variables` with a sparse numerator, so huge exponents cost nothing. The
//! expansion of `N` in powers of `1 - t` gives the dimension, the degree and the Hilbert polynomial. Ideals
//! in disjoint variables multiply their numerators, and a product that would be long stays factored.

use super::numerator::{Numerator, Numerators, add_multiple, product};
use super::sets::check_shape;
use super::sparse::SparseIdeal;
use super::{Cone, Cones};
use crate::control::Control;
use crate::error::Result;
use crate::monomial::Monomial;
use num_bigint::BigInt;
use num_rational::BigRational;

/// The largest degree of a numerator that is brought to lowest terms, which can make a sparse one dense.
const LARGEST_REDUCED_DEGREE: u64 = 1_000;

/// The most terms to which the factors of one component are multiplied out.
const MOST_EXPANDED_TERMS: usize = 2_000;

/// The numbers of monomials of each degree outside a monomial ideal or submodule.
#[derive(Clone, Debug)]
pub struct HilbertSeries {
    variables: usize,
    rank: usize,
    /// The numerator, as a sum of products. The first product has a single factor.
    products: Vec<Vec<Numerator>>,
    /// The coefficients of `(1 - t)^k` in the numerator, for `k` from 0 to the number of variables.
    expansion: Vec<BigInt>,
}

impl PartialEq for HilbertSeries {
    fn eq(&self, other: &Self) -> bool {
        (self.variables, self.rank, &self.expansion) == (other.variables, other.rank, &other.expansion)
            && (self.products == other.products || self.numerator(u64::MAX) == other.numerator(u64::MAX))
    }
}

impl Eq for HilbertSeries {}

/// The first `count` coefficients of a product in powers of `1 - t`.
fn expansion(factors: &[Numerator], count: usize, control: &Control) -> Result<Vec<BigInt>> {
    let mut so_far: Vec<BigInt> = (0..count).map(|k| u8::from(k == 0).into()).collect();
    for factor in factors {
        let mut next = vec![BigInt::ZERO; count];
        let mut terms: Vec<BigInt> = factor.values().cloned().collect();
        let start = so_far.iter().position(|c| *c != BigInt::ZERO).unwrap_or(count);
        for k in 0..count - start {
            control.check()?;
            let coefficient: BigInt = terms.iter().sum();
            next[start + k..].iter_mut().zip(&so_far[start..]).for_each(|(sum, c)| *sum += c * &coefficient);
            // From the binomial coefficient for k to the next, with the sign of t^e = (1 - (1 - t))^e.
            for (term, &exponent) in terms.iter_mut().zip(factor.keys()) {
                *term *= exponent.saturating_sub(k as u64);
                *term /= -(k as i64 + 1);
            }
        }
        so_far = next;
    }
    Ok(so_far)
}

/// The number of monomials of this degree in the cone with a vertex of degree `start` and this many variables.
fn monomials_in_cone(start: u64, variables: usize, degree: u64) -> BigInt {
    match (degree.checked_sub(start), variables as u64) {
        (None, _) => BigInt::ZERO,
        (Some(rest), 0) => u8::from(rest == 0).into(),
        (Some(rest), k) => {
            (1..=rest.min(k - 1)).fold(1.into(), |c: BigInt, i| c * (BigInt::from(rest.max(k - 1)) + i) / i)
        }
    }
}

impl HilbertSeries {
    /// The series of the free module of this rank, with generators of degree 0, modulo the monomials.
    pub(crate) fn of_quotient(
        variables: usize,
        rank: usize,
        monomials: &[Monomial],
        control: &Control,
    ) -> Result<Self> {
        check_shape(variables, rank, monomials)?;
        let (mut ideals, mut numerators) = (SparseIdeal::components(monomials), Numerators::new(control));
        let mut products = vec![vec![Numerator::new()]];
        for component in 0..rank {
            let factors = numerators.factors(ideals.remove(&component).unwrap_or_default(), 0)?;
            match numerators.expanded(&factors, MOST_EXPANDED_TERMS)? {
                Some(part) => add_multiple(&mut products[0][0], &1.into(), 0, &part),
                None => products.push(factors),
            }
        }
        let mut sum = vec![BigInt::ZERO; variables + 1];
        for factors in &products {
            sum.iter_mut().zip(expansion(factors, variables + 1, control)?).for_each(|(sum, c)| *sum += c);
        }
        Ok(Self { variables, rank, products, expansion: sum })
    }

    /// The Hilbert function: the number of monomials of exactly this degree.
    pub fn graded_value(&self, degree: u64) -> BigInt {
        self.coefficient(self.variables, degree)
    }

    /// The affine Hilbert function: the number of monomials of at most this degree.
    pub fn affine_value(&self, degree: u64) -> BigInt {
        self.coefficient(self.variables + 1, degree)
    }

    /// The dimension, which is the degree of the affine Hilbert polynomial; `None` for the zero module.
    pub fn dimension(&self) -> Option<usize> {
        self.expansion.iter().position(|c| *c != BigInt::ZERO).map(|codimension| self.variables - codimension)
    }

    /// The degree, or multiplicity; 0 for the zero module.
    pub fn degree(&self) -> BigInt {
        self.expansion.iter().find(|c| **c != BigInt::ZERO).cloned().unwrap_or_default()
    }

    /// The number of all monomials, if it is finite.
    pub fn vector_space_dimension(&self) -> Option<BigInt> {
        (self.dimension().unwrap_or(0) == 0).then(|| self.degree())
    }

    /// The coefficients, from the constant up, of the polynomial that [`affine_value`](Self::affine_value) equals in
    /// large degrees.
    pub fn affine_polynomial(&self) -> Vec<BigRational> {
        // The sum of c_k * binomial(s + n - k, n - k), by Horner's rule in the factors (s + j)/j.
        let (mut scaled, mut denominator) = (Vec::<BigInt>::new(), BigInt::from(1));
        let terms = self.expansion.iter().zip((0..=self.variables).rev()).skip_while(|(c, _)| **c == BigInt::ZERO);
        for (c, j) in terms {
            if !scaled.is_empty() {
                denominator *= j + 1;
            }
            scaled.insert(0, BigInt::ZERO);
            for i in 1..scaled.len() {
                let carried = &scaled[i] * (j + 1);
                scaled[i - 1] += carried;
            }
            scaled[0] += c * &denominator;
        }
        scaled.into_iter().map(|c| BigRational::new(c, denominator.clone())).collect()
    }

    /// The series of the [`graded_value`](Self::graded_value)s as `N(t)/(1 - t)^k`: the exponents and coefficients of
    /// `N`, increasing, and `k`. It is in lowest terms unless the degree of `N` is above 1000.
    ///
    /// The series of the affine values has one more factor `1 - t` in its denominator.
    pub fn fraction(&self) -> (Vec<(u64, BigInt)>, usize) {
        let numerator = self.numerator(u64::MAX);
        let top = numerator.keys().next_back().copied().unwrap_or(0);
        if top > LARGEST_REDUCED_DEGREE {
            return (numerator.into_iter().collect(), self.variables);
        }
        let dimension = self.dimension().unwrap_or(0);
        let mut dense: Vec<BigInt> = (0..=top).map(|e| numerator.get(&e).cloned().unwrap_or_default()).collect();
        for _ in dimension..self.variables {
            for i in 1..dense.len() {
                dense[i] = &dense[i] + &dense[i - 1];
            }
        }
        ((0..).zip(dense).filter(|(_, c)| *c != BigInt::ZERO).collect(), dimension)
    }

    /// Whether disjoint cones inside the submodule already hold all its monomials of this degree, so that the rest of
    /// that degree reduces to zero (Binaei, Hashemi and Seiler, Algorithm 5).
    pub(crate) fn is_reached(&self, cones: &Cones, degree: u64) -> bool {
        let size = |cone: &Cone| monomials_in_cone(cone.vertex.degree(), cone.multiplicative.len(), degree);
        let covered: BigInt = cones.ids().filter(|&id| !cones.is_nested(id)).map(|id| size(cones.cone(id))).sum();
        covered + self.graded_value(degree) == monomials_in_cone(0, self.variables, degree) * self.rank
    }

    /// The coefficient of `t^degree` in `N(t)/(1 - t)^power`.
    fn coefficient(&self, power: usize, degree: u64) -> BigInt {
        self.numerator(degree).into_iter().map(|(start, c)| c * monomials_in_cone(start, power, degree)).sum()
    }

    /// The terms of the numerator up to the `highest` exponent.
    fn numerator(&self, highest: u64) -> Numerator {
        let mut sum = Numerator::new();
        self.products.iter().for_each(|factors| add_multiple(&mut sum, &1.into(), 0, &product(factors, highest)));
        sum
    }

    /// The numerator over `(1 - t)^variables` as a sum of products, if it was too long to multiply out.
    #[cfg(feature = "cli")]
    pub(crate) fn factored(&self) -> Option<&[Vec<Numerator>]> {
        (self.products.len() > 1).then_some(&self.products)
    }
}
