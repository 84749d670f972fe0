//! Simple algebraic extensions of QQ and GF(p): remainders and inverses modulo an irreducible polynomial.

use super::finite::WordField;
use super::fraction::{Fraction, write_sum};
use super::generated::{Generated, Shape};
use super::multivariate::{Sparse, integer_gcd};
use super::zassenhaus::{self, Wanted};
use super::{Domain, Scalar, dense};
use crate::{Control, Error, Result};

/// The largest degree of an extension. The test of irreducibility is cubic in it.
pub(crate) const MAX_EXTENSION_DEGREE: usize = 256;

/// The minimal polynomial of the generator: primitive over ZZ, or monic over GF(p).
pub(super) struct Minimal(pub(super) Sparse);

impl Domain {
    /// The field `base[name]/(m)`, where `base` is QQ or GF(p) and `minimal` lists the coefficients of `m` from the
    /// constant up. Fails, and names a factor, unless `m` is irreducible.
    pub fn extension(base: &Self, name: &str, minimal: &[Scalar]) -> Result<Self> {
        let ring = Generated::new(base, &[name], Shape::Functions)?;
        base.admit(minimal)?;
        let degree = minimal.iter().rposition(|c| !c.is_zero()).unwrap_or(0);
        if !(1..=MAX_EXTENSION_DEGREE).contains(&degree) {
            return Err(Error::invalid(format!(
                "the minimal polynomial of {name} needs a degree from 1 to the limit of {MAX_EXTENSION_DEGREE}"
            )));
        }
        let m = ring.sum_of_terms((0..).map(|e| vec![e]).zip(minimal.iter().cloned())).numerator.primitive();
        let factor = match m.modulus() {
            0 => zassenhaus::factors(&m, Wanted::Any, Control::unlimited())?.swap_remove(0).0,
            p => zassenhaus::preimage(&m, &dense::least_factor(&WordField::new(p), &m.dense_image(p))),
        };
        if factor != m {
            let [m, factor] = [m, factor].map(|f| write_sum(&f, &[name.to_owned()], false).1);
            return Err(Error::invalid(format!(
                "{base}[{name}]/({m}) is not a field: {m} is reducible, with the factor {factor}"
            )));
        }
        Generated::new(base, &[name], Shape::Extension(Minimal(m))).map(Self::new)
    }

    /// The minimal polynomial of the generator of a simple extension, as text.
    #[cfg(feature = "cli")]
    pub(crate) fn minimal_polynomial(&self) -> Option<String> {
        Some(write_sum(self.ring().generated()?.minimal()?, self.generator_names(), false).1)
    }
}

impl Generated {
    /// The minimal polynomial of a simple extension.
    pub(crate) fn minimal(&self) -> Option<&Sparse> {
        if let Shape::Extension(Minimal(m)) = &self.shape { Some(m) } else { None }
    }
}

/// Pseudo-divides the first entry of `row` by that of `by`, and takes the second entries through the same steps.
fn eliminate(mut row: [Sparse; 2], by: [&Sparse; 2]) -> [Sparse; 2] {
    let degree = |f: &Sparse| f.terms().next().map(|(exponents, _)| exponents[0]);
    while let Some(gap) = degree(&row[0]).and_then(|high| high.checked_sub(degree(by[0])?)) {
        let factor = row[0].collect([(vec![gap], -row[0].leading())]);
        row = [0, 1].map(|i| row[i].scale(by[0].leading()).add(&by[i].multiply(&factor)));
    }
    row
}

impl Minimal {
    /// The remainder of a fraction with a constant denominator.
    pub(super) fn reduce(&self, a: Fraction) -> Fraction {
        if a.numerator.degrees() < self.0.degrees() {
            return a;
        }
        let [top, bottom] = eliminate([a.numerator, a.denominator], [&self.0, &self.0.empty()]);
        Fraction::new(&top, &bottom)
    }

    /// The inverse of a non-zero remainder, by a primitive remainder sequence in which each `[r, u]` has `r = u*a`.
    pub(super) fn invert(&self, a: &Fraction) -> Fraction {
        let (mut previous, mut row) = ([self.0.clone(), self.0.empty()], [a.numerator.clone(), a.denominator.clone()]);
        while !row[0].is_constant() {
            let next = eliminate(previous, row.each_ref());
            let content = integer_gcd(&next[0].content(), &next[1].content());
            (previous, row) = (row, next.map(|f| f.unscale(&content)));
        }
        Fraction::new(&row[1], &row[0])
    }
}
