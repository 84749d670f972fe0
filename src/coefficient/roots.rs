//! Rational roots and factors over QQ of univariate polynomials, given by their coefficients from the constant up.
//!
//! Where the coefficients have parameters, the answer concerns the largest factor that is free of them: the gcd of the
//! polynomials that multiply each monomial in the parameters.

use super::multivariate::Sparse;
use super::zassenhaus::{self, Wanted};
use super::{Domain, Scalar};
use crate::{Control, Error, Result};
use dashu_ratio::RBig;
use std::collections::BTreeMap;

impl Domain {
    /// The rational roots, ascending, with their multiplicities.
    pub(crate) fn rational_roots(&self, f: &[Scalar], control: &Control) -> Result<Vec<(RBig, usize)>> {
        let linear = self.rational_factors(f, Wanted::Linear, control)?.into_iter();
        let mut roots: Vec<_> = linear.filter_map(|(g, times)| Some((-g[0].to_rational()?, times))).collect();
        roots.sort();
        Ok(roots)
    }

    /// The monic irreducible factors over QQ, by ascending degree, with their multiplicities.
    pub(crate) fn factor(&self, f: &[Scalar], control: &Control) -> Result<Vec<(Vec<Scalar>, usize)>> {
        let mut factors = self.rational_factors(f, Wanted::All, control)?;
        factors.sort_by_cached_key(|(g, _)| (g.len(), Vec::from_iter(g.iter().rev().map(Scalar::to_rational))));
        Ok(factors)
    }

    fn rational_factors(&self, f: &[Scalar], wanted: Wanted, control: &Control) -> Result<Vec<(Vec<Scalar>, usize)>> {
        if !self.ring().characteristic().is_zero() || f.iter().all(Scalar::is_zero) {
            return Err(Error::invalid("rational factors need a non-zero polynomial in characteristic zero"));
        }
        let common = f.iter().fold(Scalar::ONE, |lcm, c| self.mul(&lcm, &self.fraction(&self.mul(&lcm, c)).1));
        let mut parts: BTreeMap<Vec<u64>, Vec<(Vec<u64>, Scalar)>> = BTreeMap::new();
        for (c, degree) in f.iter().zip(0..) {
            for (monomial, c) in self.terms(&self.mul(c, &common)) {
                parts.entry(monomial).or_default().push((vec![degree], c));
            }
        }
        let line = super::Generated::new(&Self::rationals(), &["s"], super::generated::Shape::Functions)?;
        let free = Sparse::common_factor(parts.into_values().map(|terms| line.sum_of_terms(terms).numerator).collect());
        let monic = |g: &Sparse| {
            let mut coefficients = vec![Scalar::ZERO; g.degrees()[0] as usize + 1];
            for (exponents, c) in g.terms() {
                let value = RBig::from_parts_signed(c.clone(), g.leading().clone());
                coefficients[exponents[0] as usize] = Scalar::from_rational(value);
            }
            coefficients
        };
        Ok(zassenhaus::factors(&free, wanted, control)?.iter().map(|(g, times)| (monic(g), *times)).collect())
    }
}
