//! The Hilbert series of a quotient by monomials, and all that is read off it (Apel, section 7).
//!
//! The series is kept as `N(t)/(1 - t)^variables` with a sparse numerator, so huge exponents cost nothing. The
//! expansion of `N` in powers of `1 - t` gives the dimension, the degree and the Hilbert polynomial.

use super::cone::check_shape;
use super::numerator::{Numerator, Numerators, add_multiple};
use super::sparse::SparseIdeal;
use super::{Cone, Cones};
use crate::control::Control;
use crate::error::Result;
use crate::monomial::Monomial;
use num_bigint::BigInt;
use num_rational::BigRational;

/// The largest degree of a numerator that is brought to lowest terms, which can make a sparse one dense.
const LARGEST_REDUCED_DEGREE: u64 = 1_000;

/// The numbers of monomials of each degree outside a monomial ideal or submodule.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct HilbertSeries {
    variables: usize,
    rank: usize,
    numerator: Numerator,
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
    pub fn of_quotient(variables: usize, rank: usize, monomials: &[Monomial], control: &Control) -> Result<Self> {
        check_shape(variables, rank, monomials)?;
        let (mut ideals, mut numerators) = (SparseIdeal::components(monomials), Numerators::new(control));
        let mut numerator = Numerator::new();
        for component in 0..rank {
            let part = numerators.of(ideals.remove(&component).unwrap_or_default(), 0)?;
            add_multiple(&mut numerator, &1.into(), 0, &part);
        }
        Ok(Self { variables, rank, numerator })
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
        self.expansion().position(|c| c != BigInt::ZERO).map(|codimension| self.variables - codimension)
    }

    /// The degree, or multiplicity; 0 for the zero module.
    pub fn degree(&self) -> BigInt {
        self.expansion().find(|c| *c != BigInt::ZERO).unwrap_or_default()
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
        let terms = self.expansion().zip((0..=self.variables).rev()).skip_while(|(c, _)| *c == BigInt::ZERO);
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
        let top = self.numerator.keys().next_back().copied().unwrap_or(0);
        if top > LARGEST_REDUCED_DEGREE {
            return (self.numerator.clone().into_iter().collect(), self.variables);
        }
        let dimension = self.dimension().unwrap_or(0);
        let mut dense: Vec<BigInt> = (0..=top).map(|e| self.numerator.get(&e).cloned().unwrap_or_default()).collect();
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
        self.numerator.range(..=degree).map(|(&start, c)| c * monomials_in_cone(start, power, degree)).sum()
    }

    /// The coefficients of `(1 - t)^k` in the numerator, for `k` from 0 to the number of variables.
    fn expansion(&self) -> impl Iterator<Item = BigInt> + '_ {
        let mut terms: Vec<BigInt> = self.numerator.values().cloned().collect();
        (0..=self.variables as u64).map(move |k| {
            if k > 0 {
                for (term, &exponent) in terms.iter_mut().zip(self.numerator.keys()) {
                    *term *= exponent.saturating_sub(k - 1);
                    *term /= -(k as i64);
                }
            }
            terms.iter().sum()
        })
    }
}
