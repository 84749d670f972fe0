//! [`BFunction`]: a monic polynomial in `s` with its rational roots.

use super::weyl;
use crate::{Algebra, Certainty, Control, Domain, Monomial, Polynomial, Result, Scalar, Term};
use dashu_ratio::RBig;
use num_rational::BigRational;

/// Rational roots with their multiplicities.
pub(super) type Roots = std::collections::BTreeMap<RBig, usize>;

/// The Bernstein–Sato polynomial of a hypersurface, or the b-function of a system for a weight.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct BFunction {
    /// The ring of polynomials in `s`.
    pub algebra: Algebra,
    /// The monic polynomial.
    pub polynomial: Polynomial,
    /// The rational roots, descending, with their multiplicities. Those that depend on parameters are left out.
    pub roots: Vec<(BigRational, usize)>,
    /// Whether this is proved.
    pub certainty: Certainty,
    /// The linear factors of the rational roots, then the rest unless it is 1, each with its multiplicity.
    factors: Vec<(Polynomial, usize)>,
}

impl BFunction {
    /// From the coefficients, from the constant term up.
    pub(super) fn new(domain: &Domain, mut rest: Vec<Scalar>, certainty: Certainty, control: &Control) -> Result<Self> {
        let roots: Roots = domain.rational_roots(&rest, control)?.into_iter().collect();
        for (root, &multiplicity) in &roots {
            for _ in 0..multiplicity {
                rest = divide_by_root(domain, &rest, &Scalar::from_rational(root.clone())).0;
            }
        }
        Self::with_roots(domain, &roots, rest, certainty, control)
    }

    /// The product of the monic polynomial with the coefficients `rest` and the linear factors for the `roots`.
    pub(super) fn with_roots(
        domain: &Domain,
        roots: &Roots,
        rest: Vec<Scalar>,
        certainty: Certainty,
        control: &Control,
    ) -> Result<Self> {
        let algebra = Algebra::commutative(domain.clone(), &weyl::with_fresh(domain, &[], &["s"]))?;
        let in_s = |coefficients: &[Scalar]| univariate(&algebra, 0, coefficients);
        // Integer factors keep the product free of the greatest common divisors that fractions cost.
        let mut product = rest.clone();
        let mut factors = Vec::new();
        for (root, &multiplicity) in roots.iter().rev() {
            let cleared = [-root.numerator(), root.denominator().clone().into()].map(|c| domain.big_integer(c));
            for _ in 0..multiplicity {
                control.check()?;
                product = multiply(domain, &product, &cleared);
            }
            factors.push((algebra.monic(in_s(&cleared)), multiplicity));
        }
        factors.extend((rest.len() > 1).then(|| (in_s(&rest), 1)));
        let public = |root: &RBig| root.to_string().parse().unwrap_or_default();
        let roots = roots.iter().rev().map(|(root, &multiplicity)| (public(root), multiplicity)).collect();
        Ok(Self { polynomial: algebra.monic(in_s(&product)), algebra, roots, certainty, factors })
    }

    /// The polynomial as text such as `(s + 1/2)*(s + 1)^2`. What has no rational root stays one factor.
    pub fn factored(&self) -> String {
        let factor = |(factor, multiplicity): &(Polynomial, usize)| {
            let is_bare = factor.terms().len() == 1 || (self.factors.len(), *multiplicity) == (1, 1);
            let text = self.algebra.format(factor);
            let text = if is_bare { text } else { format!("({text})") };
            if *multiplicity == 1 { text } else { format!("{text}^{multiplicity}") }
        };
        if self.factors.is_empty() { "1".into() } else { Vec::from_iter(self.factors.iter().map(factor)).join("*") }
    }

    /// Minus the largest root, which for a Bernstein–Sato polynomial is the log canonical threshold. `None` if there
    /// is no root, as at a point off the hypersurface.
    pub fn log_canonical_threshold(&self) -> Option<BigRational> {
        self.roots.first().map(|(root, _)| -root)
    }
}

/// The polynomial in one variable of `algebra` with these coefficients, from the constant term up.
pub(super) fn univariate(algebra: &Algebra, variable: usize, coefficients: &[Scalar]) -> Polynomial {
    let power =
        |exponent: u32| Monomial::new((0..algebra.variables()).map(|v| if v == variable { exponent } else { 0 }));
    algebra.collect(coefficients.iter().zip(0..).map(|(c, exponent)| Term::new(c.clone(), power(exponent))).collect())
}

/// The product of two polynomials that are not zero, by coefficients.
pub(super) fn multiply(domain: &Domain, a: &[Scalar], b: &[Scalar]) -> Vec<Scalar> {
    let mut product = vec![Scalar::ZERO; a.len() + b.len() - 1];
    for (shift, factor) in b.iter().enumerate() {
        product[shift..].iter_mut().zip(a).for_each(|(sum, c)| *sum = domain.add(sum, &domain.mul(factor, c)));
    }
    product
}

/// The quotient and the remainder of a polynomial that is not zero by `s - root`.
pub(super) fn divide_by_root(domain: &Domain, coefficients: &[Scalar], root: &Scalar) -> (Vec<Scalar>, Scalar) {
    let mut sums = coefficients.to_vec();
    for index in (1..sums.len()).rev() {
        sums[index - 1] = domain.add(&sums[index - 1], &domain.mul(root, &sums[index]));
    }
    let remainder = sums.remove(0);
    (sums, remainder)
}
