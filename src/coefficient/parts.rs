//! Elements taken apart and put together: numerators, terms, contents and values at a point.

use super::fraction::Fraction;
use super::generated::Generated;
use super::multivariate::{Sparse, integer_gcd};
use super::{Domain, DomainKind, Scalar};
use dashu_int::IBig;
use dashu_ratio::RBig;

impl Generated {
    /// The sum of terms with coefficients in the base field.
    pub(crate) fn sum_of_terms(&self, terms: impl IntoIterator<Item = (Vec<u64>, Scalar)>) -> Fraction {
        let terms: Vec<_> = terms.into_iter().collect();
        if self.zero.modulus() > 0 {
            return Fraction::polynomial(self.zero.collect(terms.into_iter().map(|(e, c)| (e, c.residue().into()))));
        }
        let scale = RBig::from(rational_content(terms.iter().map(|(_, c)| c)).into_parts().1);
        let cleared = |c: Scalar| c.with_rational(|c| (c * &scale).into_parts().0).unwrap_or_default();
        let top = self.zero.collect(terms.into_iter().map(|(e, c)| (e, cleared(c))));
        Fraction::new(&top, &self.zero.constant(scale.into_parts().0))
    }

    /// The least common denominator.
    pub(super) fn common_denominator<'a>(&self, all: impl Iterator<Item = &'a Fraction>) -> Sparse {
        all.fold(self.zero.one(), |lcm, next| match &next.denominator {
            denominator if denominator.is_one() => lcm,
            denominator => lcm.multiply(&lcm.gcd(denominator).2),
        })
    }
}

fn rational_content<'a>(all: impl Iterator<Item = &'a Scalar>) -> RBig {
    let (mut top, mut bottom) = (IBig::ZERO, IBig::ONE);
    for c in all {
        c.with_rational(|c| {
            if !top.is_one() {
                top = integer_gcd(&top, c.numerator());
            }
            if !c.denominator().is_one() {
                bottom *= c.denominator().as_ibig() / integer_gcd(&bottom, c.denominator().as_ibig());
            }
        });
    }
    RBig::from_parts_signed(top, bottom)
}

impl Domain {
    /// The field that the generators are adjoined to, or the domain itself if it has none.
    pub(crate) fn base(&self) -> Self {
        self.ring().generated().map_or(self, |ring| &ring.base).clone()
    }

    /// Over QQ and rational functions, the gcd of the numerators over the lcm of the denominators. Dividing by it
    /// leaves coprime integers or polynomials. `None` in other domains, and if all the elements are zero.
    pub(crate) fn content<'a>(&self, all: impl IntoIterator<Item = &'a Scalar>) -> Option<Scalar> {
        if self.kind() == DomainKind::Rationals {
            return Some(Scalar::from_rational(rational_content(all.into_iter()))).filter(|c| !c.is_zero());
        }
        let ring = self.ring().generated().filter(|_| self.kind() == DomainKind::RationalFunctions)?;
        let mut all: Vec<_> = all.into_iter().filter(|c| !c.is_zero()).map(|c| ring.fraction(c)).collect();
        all.sort_by_key(|c| c.numerator.len());
        let numerator = all.iter().fold(all.first()?.numerator.empty(), |gcd, next| gcd.gcd_only(&next.numerator));
        let denominator = ring.common_denominator(all.iter().map(AsRef::as_ref));
        Some(ring.scalar(Fraction { numerator, denominator }))
    }

    /// The numerator and denominator of a rational function; in a domain without generators, `a` and 1.
    pub(crate) fn fraction(&self, a: &Scalar) -> (Scalar, Scalar) {
        let Some(ring) = self.ring().generated() else { return (a.clone(), Scalar::ONE) };
        let Fraction { numerator, denominator } = ring.fraction(a).into_owned();
        (ring.polynomial(numerator), ring.polynomial(denominator))
    }

    /// The exponents of the generators and the coefficient in the base, for each term of a polynomial element.
    pub(crate) fn terms(&self, a: &Scalar) -> Vec<(Vec<u64>, Scalar)> {
        let Some(ring) = self.ring().generated() else {
            return Vec::from_iter((!a.is_zero()).then(|| (Vec::new(), a.clone())));
        };
        let a = ring.fraction(a);
        let over =
            |c: &IBig| ring.base.ring().rational(RBig::from_parts_signed(c.clone(), a.denominator.leading().clone()));
        a.numerator.terms().filter_map(|(exponents, c)| Some((exponents.to_vec(), over(c)?))).collect()
    }

    /// The inverse of [`terms`](Self::terms).
    pub(crate) fn polynomial(&self, terms: impl IntoIterator<Item = (Vec<u64>, Scalar)>) -> Scalar {
        match self.ring().generated() {
            Some(ring) => ring.scalar(ring.sum_of_terms(terms)),
            None => terms.into_iter().fold(Scalar::ZERO, |sum, (_, c)| self.add(&sum, &c)),
        }
    }

    /// The image of `a` in `target` when the generators go to `point`; `None` if a denominator does not become a unit.
    pub(crate) fn evaluate(&self, a: &Scalar, target: &Self, point: &[Scalar]) -> Option<Scalar> {
        let Some(ring) = self.ring().generated() else {
            let in_prime_field = matches!(self.kind(), DomainKind::PrimeField(_));
            return target.ring().rational(if in_prime_field { a.residue().into() } else { a.to_rational()? });
        };
        let term = |(exponents, c): (&[u64], &IBig)| {
            let powers = point.iter().zip(exponents).map(|(x, &e)| target.pow(x, e));
            powers.fold(target.big_integer(c.clone()), |product, power| target.mul(&product, &power))
        };
        let value = |f: &Sparse| f.terms().map(term).fold(Scalar::ZERO, |sum, term| target.add(&sum, &term));
        let a = ring.fraction(a);
        Some(target.mul(&value(&a.numerator), &target.inverse(&value(&a.denominator))?))
    }
}
