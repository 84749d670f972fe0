//! [`BFunction`]: a monic polynomial in `s` with its rational roots.

use super::univariate::{self, divide, multiply};
use crate::{Algebra, Certainty, Control, Domain, Polynomial, Result, Scalar};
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
    /// The linear factors of the rational roots, then the others, each with its multiplicity.
    factors: Vec<(Polynomial, usize)>,
}

impl BFunction {
    /// From the coefficients, from the constant term up.
    pub(super) fn new(domain: &Domain, mut rest: Vec<Scalar>, certainty: Certainty, control: &Control) -> Result<Self> {
        let (mut roots, mut others) = (Roots::new(), Vec::new());
        for (factor, multiplicity) in domain.factor(&rest, control)? {
            for _ in 0..multiplicity {
                rest = divide(domain, &rest, &factor).0;
            }
            match factor[0].to_rational().filter(|_| factor.len() == 2) {
                Some(constant) => drop(roots.insert(-constant, multiplicity)),
                None => others.push((factor, multiplicity)),
            }
        }
        others.extend((rest.len() > 1).then_some((rest, 1)));
        Self::from_factors(domain, &roots, others, certainty, control)
    }

    /// The product of the linear factors for the `roots`, and of `others` by their coefficients and multiplicities.
    pub(super) fn from_factors(
        domain: &Domain,
        roots: &Roots,
        others: Vec<(Vec<Scalar>, usize)>,
        certainty: Certainty,
        control: &Control,
    ) -> Result<Self> {
        let algebra = Algebra::commutative(domain.clone(), &domain.with_fresh_names(&[], &["s"]))?;
        let in_s = |coefficients: &[Scalar]| univariate::polynomial(&algebra, 0, coefficients);
        // Integer factors keep the product free of the greatest common divisors that fractions cost.
        let cleared =
            |root: &RBig| [-root.numerator(), root.denominator().clone().into()].map(|c| domain.big_integer(c));
        let linear = roots.iter().rev().map(|(root, &multiplicity)| (cleared(root).to_vec(), multiplicity));
        let (mut product, mut factors) = (vec![Scalar::ONE], Vec::new());
        for (factor, multiplicity) in linear.chain(others) {
            for _ in 0..multiplicity {
                control.check()?;
                product = multiply(domain, &product, &factor);
            }
            factors.push((algebra.monic(in_s(&factor)), multiplicity));
        }
        let public = |root: &RBig| root.to_string().parse().unwrap_or_default();
        let roots = roots.iter().rev().map(|(root, &multiplicity)| (public(root), multiplicity)).collect();
        Ok(Self { polynomial: algebra.monic(in_s(&product)), algebra, roots, certainty, factors })
    }

    /// The polynomial as text such as `(s + 1/2)*(s + 1)^2`. It is factored over the rationals; all that
    /// depends on parameters stays one factor.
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
