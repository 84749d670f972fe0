//! Quotients of multivariate polynomials in lowest terms.
//!
//! Sums and products follow Henrici: they take gcds of the operands' parts, which are smaller than the result's.

use super::Written;
use super::multivariate::Sparse;
use dashu_base::{Sign, UnsignedAbs};
use dashu_int::IBig;

/// The two parts are coprime, integer contents included, and the denominator is positive over ZZ or monic over GF(p).
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Fraction {
    pub(crate) numerator: Sparse,
    pub(crate) denominator: Sparse,
}

impl Fraction {
    pub(crate) fn new(numerator: &Sparse, denominator: &Sparse) -> Self {
        let (_, numerator, denominator) = numerator.gcd(denominator);
        Self::from_coprime(numerator, denominator)
    }

    pub(crate) fn from_coprime(numerator: Sparse, denominator: Sparse) -> Self {
        let unit = denominator.unit();
        Self { numerator: numerator.unscale(&unit), denominator: denominator.unscale(&unit) }
    }

    pub(crate) fn polynomial(numerator: Sparse) -> Self {
        Self { denominator: numerator.one(), numerator }
    }

    pub(super) fn negate(&self) -> Self {
        Self { numerator: self.numerator.negate(), denominator: self.denominator.clone() }
    }

    pub(super) fn add(&self, other: &Self) -> Self {
        if self.denominator.is_one() && other.denominator.is_one() {
            return Self::polynomial(self.numerator.add(&other.numerator));
        }
        let (common, ours, theirs) = self.denominator.gcd(&other.denominator);
        let sum = self.numerator.multiply(&theirs).add(&other.numerator.multiply(&ours));
        if sum.is_zero() {
            return Self::polynomial(sum);
        }
        let (_, numerator, common) = sum.gcd(&common);
        Self { numerator, denominator: common.multiply(&ours).multiply(&theirs) }
    }

    /// The product with `numerator / denominator`, two coprime polynomials.
    fn times(&self, numerator: &Sparse, denominator: &Sparse) -> Self {
        if self.denominator.is_one() && denominator.is_one() {
            return Self::polynomial(self.numerator.multiply(numerator));
        }
        let ((_, a, d), (_, c, b)) = (self.numerator.gcd(denominator), numerator.gcd(&self.denominator));
        Self::from_coprime(a.multiply(&c), b.multiply(&d))
    }

    pub(super) fn multiply(&self, other: &Self) -> Self {
        self.times(&other.numerator, &other.denominator)
    }

    /// The quotient by a non-zero fraction.
    pub(super) fn divide(&self, other: &Self) -> Self {
        self.times(&other.denominator, &other.numerator)
    }

    pub(super) fn derivative(&self, variable: usize) -> Self {
        // A factor of `simple` cannot cancel, so only `repeated` is tried.
        let (repeated, simple, slope) = self.denominator.gcd(&self.denominator.derivative(variable));
        let top = self.numerator.derivative(variable).multiply(&simple).subtract(&self.numerator.multiply(&slope));
        if top.is_zero() {
            return Self::polynomial(top);
        }
        let (_, numerator, repeated) = top.gcd(&repeated);
        Self { numerator, denominator: repeated.multiply(&simple).multiply(&simple) }
    }

    /// With some variables replaced, all at once; `None` if the denominator vanishes.
    pub(super) fn substitute(&self, images: &[(usize, &Self)]) -> Option<Self> {
        let degrees = self.numerator.degrees().into_iter().zip(self.denominator.degrees());
        let degrees: Vec<u64> = degrees.map(|(a, b)| a.max(b)).collect();
        let [top, bottom] = [&self.numerator, &self.denominator].map(|f| homogeneous_value(f, images, &degrees));
        (!bottom.is_zero()).then(|| Self::new(&top, &bottom))
    }

    /// The fraction as a factor of a product.
    pub(super) fn write(&self, names: &[String]) -> Written {
        let (negative, top) = write_sum(&self.numerator, names, true);
        let mut magnitude = if self.numerator.len() > 1 { format!("({top})") } else { top };
        if self.denominator.is_one() {
            return Written { negative, magnitude };
        }
        let (flipped, bottom) = write_sum(&self.denominator, names, true);
        magnitude += &if bottom.contains([' ', '*']) { format!("/({bottom})") } else { format!("/{bottom}") };
        Written { negative: negative != flipped, magnitude }
    }
}

/// The value of `f` at the images, times each image's denominator to the given degree, by Horner's rule.
fn homogeneous_value(f: &Sparse, images: &[(usize, &Fraction)], degrees: &[u64]) -> Sparse {
    let Some((&(variable, image), others)) = images.split_first() else { return f.clone() };
    let (mut value, mut scale, mut degree) = (f.empty(), f.one(), degrees[variable]);
    for (next, coefficient) in f.coefficients_in(variable) {
        scale = scale.multiply(&image.denominator.power(degree - next));
        value = value.multiply(&image.numerator.power(degree - next));
        value = value.add(&homogeneous_value(&coefficient, others, degrees).multiply(&scale));
        degree = next;
    }
    value.multiply(&image.numerator.power(degree))
}

/// A polynomial by descending degree, with residues of least absolute value. With `lift_sign`, a leading minus is
/// factored out, and the flag says so.
pub(super) fn write_sum(f: &Sparse, names: &[String], lift_sign: bool) -> (bool, String) {
    let half = IBig::from(f.modulus() / 2);
    let signed = |c: &IBig| if f.modulus() > 0 && *c > half { c - f.modulus() } else { c.clone() };
    let mut terms: Vec<_> = f.terms().map(|(exponents, c)| (exponents, signed(c))).collect();
    terms.sort_by_key(|(exponents, _)| std::cmp::Reverse(exponents.iter().sum::<u64>()));
    let flipped = lift_sign && terms.first().is_some_and(|(_, c)| c.sign() == Sign::Negative);
    let mut text = String::new();
    for (exponents, c) in terms {
        let negative = (c.sign() == Sign::Negative) != flipped;
        text += [[" + ", " - "], ["", "-"]][usize::from(text.is_empty())][usize::from(negative)];
        let power = |(name, &e): (&String, &u64)| if e == 1 { name.clone() } else { format!("{name}^{e}") };
        let mut factors: Vec<String> = names.iter().zip(exponents).filter(|(_, e)| **e > 0).map(power).collect();
        let c = c.unsigned_abs();
        if factors.is_empty() || !c.is_one() {
            factors.insert(0, c.to_string());
        }
        text += &factors.join("*");
    }
    (flipped, text)
}
