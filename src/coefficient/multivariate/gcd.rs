//! The modular gcd of multivariate polynomials over ZZ and GF(p).
//!
//! One univariate image in each variable bounds the degrees of the gcd from above. That alone settles the two common
//! cases, coprime arguments and one that divides the other. Otherwise the smaller of the gcd and a cofactor is
//! interpolated, over ZZ prime by prime, and in a small field with points from an extension. A candidate is accepted
//! only if it divides both arguments and attains the bound, so luck affects the time and never the answer.

use dashu_base::BitTest;
use dashu_int::IBig;

use super::Sparse;
use super::zippel::Target;
use crate::coefficient::dense;
use crate::coefficient::finite::{FiniteField, GaloisField, WordField, large_primes};
use crate::random::Random;

/// A gcd and the two arguments divided by it.
type Split = (Sparse, Sparse, Sparse);

impl Sparse {
    /// The gcd, positive over ZZ and monic over GF(p), and the quotients of both by it. They must not both be zero.
    pub(crate) fn gcd(&self, other: &Self) -> Split {
        if self.is_one() || other.is_one() {
            return (self.one(), self.clone(), other.clone());
        }
        if self.is_zero() || other.is_zero() || self == other {
            let both = if self.is_zero() { other } else { self };
            let quotient = |f: &Self| if f.is_zero() { f.empty() } else { f.constant(both.unit()) };
            return (both.clone().unscale(&both.unit()), quotient(self), quotient(other));
        }
        let (low_a, low_b) = (self.fold_exponents(u64::MAX, u64::min), other.fold_exponents(u64::MAX, u64::min));
        let low: Vec<u64> = low_a.iter().zip(&low_b).map(|(a, b)| *a.min(b)).collect();
        let (up, down) = (u64::wrapping_add, u64::wrapping_sub);
        let (short, long) = if self.len() <= other.len() { (self, other) } else { (other, self) };
        let content = long.content_with(short.content_with(IBig::ZERO));
        let common =
            (short.len() > 1).then(|| split(self.clone().shift(&low_a, down), other.clone().shift(&low_b, down)));
        let (gcd, a, b) = match common.flatten() {
            Some((gcd, a, b)) => (gcd.scale(&content), a.shift(&low_a, up), b.shift(&low_b, up)),
            None => (self.constant(content.clone()), self.clone(), other.clone()),
        };
        (gcd.shift(&low, up), a.shift(&low, down).unscale(&content), b.shift(&low, down).unscale(&content))
    }

    /// The gcd alone, where `self` is likely to divide `other`.
    pub(crate) fn gcd_only(&self, other: &Self) -> Self {
        if self.is_constant() && !self.is_zero() {
            self.constant(other.content_with(self.content_with(IBig::ZERO)))
        } else if !self.is_zero() && other.divide(self).is_some() {
            self.clone().unscale(&self.unit())
        } else {
            self.gcd(other).0
        }
    }

    /// The primitive gcd of non-zero polynomials, of which there is at least one.
    pub(crate) fn common_factor(mut all: Vec<Self>) -> Self {
        all.sort_by_key(Self::len);
        let first = all.remove(0).primitive();
        all.iter().fold(first, |gcd, next| gcd.gcd_only(next))
    }

    fn parts_in(&self, variable: usize) -> impl Iterator<Item = Self> {
        self.coefficients_in(variable).into_iter().map(|(_, c)| c)
    }

    /// Without its content as a polynomial in one variable.
    fn primitive_in(self, variable: usize) -> Option<Self> {
        self.divide(&Self::common_factor(self.parts_in(variable).collect())).map(Self::primitive)
    }

    /// The image in each of `variables` alone, with every variable first multiplied by its coordinate of `point`.
    fn univariate_images<F: FiniteField>(
        &self,
        field: &F,
        prime: u64,
        point: &[u64],
        variables: &[usize],
    ) -> Vec<Vec<u64>> {
        let (mut values, degrees) = (self.residues(prime), self.degrees());
        point.iter().enumerate().for_each(|(v, &x)| self.weigh(field, &mut values, v, x));
        let image = |&v: &usize| {
            let mut image = vec![0; degrees[v] as usize + 1];
            for ((exponents, _), &value) in self.terms().zip(&values) {
                image[exponents[v] as usize] = field.add(image[exponents[v] as usize], value);
            }
            image
        };
        variables.iter().map(image).collect()
    }
}

/// The primitive gcd of two polynomials without monomial factors, or `None` if it is 1.
fn split(a: Sparse, b: Sparse) -> Option<Split> {
    // Polynomials in powers of the variables have a gcd in the same powers.
    let word_gcd = |a: u64, b: u64| if a == 1 || b == 0 { a } else { dashu_base::Gcd::gcd(a, b) };
    let strides: Vec<u64> = (a.fold_exponents(0, word_gcd).iter().zip(b.fold_exponents(0, word_gcd)))
        .map(|(&x, y)| word_gcd(x, y).max(1))
        .collect();
    if strides.iter().any(|&stride| stride > 1) {
        let (gcd, a, b) = split(a.shift(&strides, |e, by| e / by), b.shift(&strides, |e, by| e / by))?;
        return Some([gcd, a, b].map(|f| f.shift(&strides, |e, by| e * by)).into());
    }
    let mut search = Search { degrees: [a.degrees(), b.degrees()], a, b, bounds: Vec::new(), random: Random::new(0) };
    search.bounds = search.degrees[0].iter().zip(&search.degrees[1]).map(|(a, b)| *a.min(b)).collect();
    let (mut primes, modulus) = (large_primes(), search.a.modulus);
    // The bits of the field of points: at first a little more than the degrees ask for, and more after each failure.
    let mut size = 2 * (search.bounds.iter().sum::<u64>() + 1).ilog2() + 5;
    loop {
        let prime = if modulus == 0 { primes.next()? } else { modulus };
        let base = WordField::new(prime);
        let found = match (prime.ilog2() < size).then(|| GaloisField::new(base, size, &mut search.random)).flatten() {
            Some(extension) => search.attempt(&extension, prime, &mut primes),
            None => search.attempt(&base, prime, &mut primes),
        };
        if search.bounds.iter().all(|&bound| bound == 0) {
            return None;
        } else if found.is_some() {
            return found;
        }
        size = (size + 4).min(60);
    }
}

struct Search {
    a: Sparse,
    b: Sparse,
    degrees: [Vec<u64>; 2],
    /// Proved upper bounds on the degrees of the gcd.
    bounds: Vec<u64>,
    random: Random,
}

impl Search {
    fn attempt<F: FiniteField>(
        &mut self,
        field: &F,
        prime: u64,
        primes: &mut impl Iterator<Item = u64>,
    ) -> Option<Split> {
        self.tighten_bounds(field, prime);
        let variables = 0..self.bounds.len();
        if self.bounds.iter().all(|&bound| bound == 0) {
            return None;
        } else if self.bounds == self.degrees[0] {
            return self.divided_by(self.a.clone().primitive());
        } else if self.bounds == self.degrees[1] {
            return self.divided_by(self.b.clone().primitive());
        } else if let Some(absent) = variables.clone().find(|&v| self.bounds[v] == 0 && self.occurs(v)) {
            return self
                .divided_by(Sparse::common_factor(self.a.parts_in(absent).chain(self.b.parts_in(absent)).collect()));
        }
        // A main variable with short leading coefficients keeps the scaled gcd small.
        let leading_terms =
            |f: &Sparse, degrees: &[u64], v: usize| f.terms().filter(|(e, _)| e[v] == degrees[v]).count();
        let cost = |v| leading_terms(&self.a, &self.degrees[0], v).min(leading_terms(&self.b, &self.degrees[1], v));
        let main = variables.filter(|&v| self.bounds[v] > 0).min_by_key(|&v| (cost(v), !self.bounds[v]))?;
        let mut random = Random::new(self.random.word());
        let target = self.target(main);
        let factor = |scaled: Sparse| {
            let part = scaled.primitive_in(main)?;
            let factor = if target.cofactor { target.a.divide(&part)?.primitive_in(main)? } else { part };
            self.divided_by(factor).filter(|(gcd, ..)| gcd.degrees()[main] == self.bounds[main])
        };
        let image = target.image(field, prime, &mut random)?;
        let (gcd, a, b) =
            if self.a.modulus == 0 { lift(&target, image, primes, &mut random, factor) } else { factor(image) }?;
        if gcd.degrees() == self.bounds {
            return Some((gcd, a, b));
        }
        let content = Sparse::common_factor(a.parts_in(main).chain(b.parts_in(main)).collect());
        Some((gcd.multiply(&content), a.divide(&content)?, b.divide(&content)?))
    }

    fn occurs(&self, variable: usize) -> bool {
        self.degrees.iter().any(|degrees| degrees[variable] > 0)
    }

    fn tighten_bounds<F: FiniteField>(&mut self, field: &F, prime: u64) {
        let point: Vec<u64> = self.bounds.iter().map(|_| field.random_unit(&mut self.random)).collect();
        let open: Vec<usize> = (0..point.len()).filter(|&v| self.bounds[v] > 0).collect();
        let [a, b] = [&self.a, &self.b].map(|f| f.univariate_images(field, prime, &point, &open));
        for ((v, a), b) in open.into_iter().zip(a).zip(b) {
            // The gcd keeps its degree at the point if one of its multiples does.
            if a.last() != Some(&0) || b.last() != Some(&0) {
                let degree = dense::gcd(field, dense::trimmed(a), dense::trimmed(b)).len() - 1;
                self.bounds[v] = self.bounds[v].min(degree as u64);
            }
        }
    }

    fn divided_by(&self, gcd: Sparse) -> Option<Split> {
        let (a, b) = (self.a.divide(&gcd)?, self.b.divide(&gcd)?);
        Some((gcd, a, b))
    }

    /// The gcd or a cofactor, whichever has the smallest degrees once it is scaled.
    fn target(&self, main: usize) -> Target<'_> {
        let leading = |f: &Sparse| f.parts_in(main).next().unwrap_or_else(|| f.empty());
        let leading = [leading(&self.a), leading(&self.b)];
        let target = |first: usize, cofactor: bool, scale: Sparse| {
            let (own, leading) = (&self.degrees[first], leading[first].degrees());
            let degree = |(v, scale): (usize, u64)| match cofactor {
                // The scaled cofactor is lc(gcd) times the cofactor, and lc(gcd) divides both gcd and lc(a).
                true => own[v] - self.bounds[v] + leading[v].min(self.bounds[v]),
                false => (self.bounds[v] + scale).min(own[v]),
            };
            let degrees = scale.degrees().into_iter().enumerate().map(degree).collect();
            let (a, b) = if first == 0 { (&self.a, &self.b) } else { (&self.b, &self.a) };
            Target { a, b, scale, cofactor, main, gcd_degree: self.bounds[main], degrees }
        };
        let volume = |target: &Target| target.degrees.iter().map(|&d| (d as f64 + 1.0).ln()).sum::<f64>();
        let scale = leading[0].gcd(&leading[1]).0;
        let cofactors = [0, 1].map(|first| target(first, true, self.a.one()));
        cofactors
            .into_iter()
            .fold(target(0, false, scale), |best, next| if volume(&next) < volume(&best) { next } else { best })
    }
}

/// Adds primes until the coefficients are well below the modulus and `accept` takes the result.
fn lift(
    target: &Target,
    first: Sparse,
    primes: &mut impl Iterator<Item = u64>,
    random: &mut Random,
    accept: impl Fn(Sparse) -> Option<Split>,
) -> Option<Split> {
    // Past Mignotte's bound some image must have been wrong.
    let most_bits = 2 * (target.a.height() + target.a.degrees().iter().sum::<u64>() as usize) + 192;
    let (mut lifted, mut modulus, mut image) = (target.a.empty(), IBig::ONE, first);
    loop {
        lifted = lifted.chinese_remainder(&modulus, &image);
        modulus *= image.modulus;
        if lifted.height() + 8 < modulus.bit_len()
            && let Some(split) = accept(lifted.clone())
        {
            return Some(split);
        }
        let prime = primes.next().filter(|_| modulus.bit_len() < most_bits)?;
        image = target.image(&WordField::new(prime), prime, random)?;
    }
}
