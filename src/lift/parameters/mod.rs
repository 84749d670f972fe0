//! Bases over rational functions and number fields, by evaluation and interpolation on the matrix engine.
//!
//! Where nothing acts on the generators of the coefficients, they can be given values modulo a prime. One completion
//! learns a trace, and replays of it give the basis at as many points as it takes to interpolate each coefficient. In a
//! number field the points are the roots of the minimal polynomial, modulo primes at which it splits. Witnesses, which
//! are completions from scratch at fresh points and primes, take no part in that and must agree with its result.

mod interpolation;
mod sampler;
#[cfg(test)]
mod tests;

use super::{Outcome, Primes, Request, rational_reconstruction};
use crate::coefficient::{DomainKind, FiniteField, Fraction, Generated, Sparse, WordField, dense};
use crate::matrix::LANES;
use crate::random::Random;
use crate::{Algebra, Certainty, Polynomial, Result, Scalar};
use dashu_base::BitTest;
use dashu_int::{IBig, UBig};
use interpolation::{Interpolation, Values, Vectors, terms_along};
use sampler::{Point, Sampler};

/// Smaller fields have too few points, and too many of them are unlucky.
const SMALLEST_FIELD: u64 = 1 << 14;
/// Fresh starts after bad luck, and failed primes within one, before the generic engine is left to it.
const ATTEMPTS: usize = 4;
/// Primes tried in search of one that splits a minimal polynomial. One in as many as its Galois group has elements
/// does.
const SPLITTING_TRIES: usize = 1000;
/// Evaluation is dense in each parameter, so sparse input of a higher degree is better off without it.
const LARGEST_DEGREE: u64 = 512;
/// A fraction is proposed once the modulus has this many bits to spare.
const MARGIN: usize = 20;

/// Whether evaluation and interpolation cover this algebra and its order.
pub(crate) fn supports(algebra: &Algebra) -> bool {
    let domain = algebra.domain();
    let enough_points = match (domain.kind(), domain.base().kind()) {
        (DomainKind::RationalFunctions | DomainKind::Extension, DomainKind::Rationals) => true,
        (DomainKind::RationalFunctions, DomainKind::PrimeField(p)) => p >= SMALLEST_FIELD,
        _ => false,
    };
    enough_points && algebra.order().is_well_order() && !algebra.acts_on_coefficients()
}

/// The basis; `None` if the algebra is not supported, or its field has too few good points for this input.
pub(crate) fn basis(request: &Request<'_>) -> Result<Option<Outcome>> {
    let Some(ring) = request.algebra.domain().ring().generated() else { return Ok(None) };
    if !supports(request.algebra) || !degrees_are_low(request, ring) {
        return Ok(None);
    }
    let mut primes = Primes::new(&request.system());
    let random = Random::new(primes.seed());
    let points_needed = vec![0; request.algebra.domain().generator_names().len()];
    let mut run = Run { request, ring, primes, random, points_needed, primes_used: 0 };
    if run.point().is_none() {
        return Ok(None);
    }
    (0..ATTEMPTS).find_map(|_| run.attempt().transpose()).transpose()
}

/// No point of GF(p) tells `q^p` from `q`, so the powers that the input and its commutation produce must stay below p.
fn degrees_are_low(request: &Request<'_>, ring: &Generated) -> bool {
    let degree = |c: &Scalar| {
        let c = ring.fraction(c);
        c.numerator.degrees().into_iter().chain(c.denominator.degrees()).max().unwrap_or(0)
    };
    let relations = request.algebra.relations().iter();
    let constants = relations.flat_map(|r| r.tail.iter().map(|t| &t.coefficient).chain([&r.coefficient]));
    let twist = constants.map(degree).max().unwrap_or(0);
    let own = request.generators.iter().flat_map(Polynomial::terms).map(|t| degree(&t.coefficient)).max().unwrap_or(0);
    let length = request.generators.iter().map(Polynomial::degree).max().unwrap_or(0);
    let produced = twist.saturating_mul(length.saturating_mul(length)).saturating_add(own);
    let modulus = ring.zero.modulus();
    own.max(twist) <= LARGEST_DEGREE && produced <= if modulus == 0 { 1 << 20 } else { modulus / 8 }
}

struct Run<'a> {
    request: &'a Request<'a>,
    ring: &'a Generated,
    primes: Primes,
    random: Random,
    points_needed: Vec<usize>,
    primes_used: usize,
}

impl Run<'_> {
    /// `None` after bad luck.
    fn attempt(&mut self) -> Result<Option<Outcome>> {
        // A wrong function of low degree passes a witness with a chance of about 1/p.
        let witnesses = if (1..1 << 30).contains(&self.ring.zero.modulus()) { 3 } else { 1 };
        let Some(points) = (0..=witnesses).map(|_| self.point()).collect::<Option<Vec<_>>>() else { return Ok(None) };
        let Some(sampler) = Sampler::learn(self.request, self.ring, &points, self.random.word())? else {
            return Ok(None);
        };
        self.primes_used = if self.ring.zero.modulus() == 0 { points.len() } else { 1 };
        let elements = match self.ring.zero.modulus() {
            _ if sampler.is_monomial() => (0..sampler.len()).map(|index| sampler.element(index, Vec::new())).collect(),
            0 => self.lift(&sampler)?,
            p => self.interpolate(&sampler, p)?.and_then(|vectors| {
                vectors
                    .iter()
                    .enumerate()
                    .map(|(index, vector)| sampler.element(index, self.quotients(vector)))
                    .collect()
            }),
        };
        let certainty = Certainty::probable(match self.ring.zero.modulus() {
            0 => "interpolated from values modulo primes, and confirmed at a fresh point and prime without the trace",
            _ => "interpolated from values of the parameters, and confirmed at fresh points without the trace",
        });
        let (leading, effort, primes) = (sampler.leading, sampler.effort, self.primes_used);
        Ok(elements.map(|elements| Outcome { elements, leading, certainty, effort, primes }))
    }

    /// A fresh point, modulo a fresh prime in characteristic zero.
    fn point(&mut self) -> Option<Point> {
        if let Some(minimal) = self.ring.minimal() {
            return self.split(minimal)?.pop();
        }
        let prime = Some(self.ring.zero.modulus()).filter(|&p| p > 0).unwrap_or_else(|| self.primes.draw().into());
        let field = WordField::new(prime);
        Some(Point {
            field,
            coordinates: self.points_needed.iter().map(|_| field.random_unit(&mut self.random)).collect(),
        })
    }

    /// All the roots of the minimal polynomial, modulo a fresh prime at which it has them all.
    fn split(&mut self, minimal: &Sparse) -> Option<Vec<Point>> {
        (0..SPLITTING_TRIES).take_while(|_| self.request.control.check().is_ok()).find_map(|_| {
            let field = WordField::new(self.primes.draw().into());
            let linear = dense::factors(&field, &dense::monic(&field, minimal.dense_image(field.prime())), 1);
            let root = |factor: &Vec<u64>| Point { field, coordinates: vec![field.subtract(0, factor[0])] };
            (linear.len() as u64 == minimal.degrees()[0]).then(|| linear.iter().map(root).collect())
        })
    }

    fn interpolate(&mut self, sampler: &Sampler<'_>, prime: u64) -> Result<Option<Vectors<Sparse>>> {
        let (field, control) = (WordField::new(prime), self.request.control);
        let black_box = &mut |points: &[Vec<u64>]| {
            sampler.values(&Vec::from_iter(points.iter().map(|x| Point { field, coordinates: x.clone() })))
        };
        Interpolation { field, black_box, random: &mut self.random, control, points_needed: &mut self.points_needed }
            .run()
    }

    /// The coefficients in a number field modulo some more primes, enough to fill the lanes of a replay.
    fn interpolate_at_roots(&mut self, sampler: &Sampler<'_>, minimal: &Sparse) -> Result<Vec<Vectors<Sparse>>> {
        let degree = minimal.degrees()[0] as usize;
        let count = (LANES / degree).max(1) * (1 + self.primes_used / (4 * LANES));
        let points: Vec<Point> = (0..count).filter_map(|_| self.split(minimal)).flatten().collect();
        let image = |(roots, values): (&[Point], &[Option<Values>])| {
            let (field, values) = (roots[0].field, values.iter().map(Option::as_ref).collect::<Option<Vec<_>>>()?);
            let basis = dense::lagrange_basis(&field, &Vec::from_iter(roots.iter().map(|root| root.coordinates[0])))?;
            let zero = Sparse::zero(1, field.prime());
            let entry = |v: usize, i: usize| dense::combine(&field, &basis, values.iter().map(|at| at[v][i]));
            let vector = |v: usize| {
                let entries = (0..values[0][v].len()).map(|i| zero.collect(terms_along(&[0], 0, entry(v, i))));
                std::iter::once(zero.one()).chain(entries).collect()
            };
            Some((0..sampler.len()).map(vector).collect())
        };
        Ok(points.chunks(degree).zip(sampler.values(&points)?.chunks(degree)).filter_map(image).collect())
    }

    /// The elements in characteristic zero, from as many primes as it takes to satisfy the witness.
    fn lift(&mut self, sampler: &Sampler<'_>) -> Result<Option<Vec<Polynomial>>> {
        let (mut lifted, mut modulus, mut failures) = (Vectors::<Sparse>::new(), IBig::ONE, 0);
        let (mut elements, mut rejected) = (Vec::new(), None);
        while failures < ATTEMPTS {
            let images = match self.ring.minimal() {
                Some(minimal) => self.interpolate_at_roots(sampler, minimal)?,
                None => {
                    let prime = self.primes.draw().into();
                    Vec::from_iter(self.interpolate(sampler, prime)?)
                }
            };
            failures = if images.is_empty() { failures + 1 } else { 0 };
            for image in images {
                lifted.resize(image.len(), Vec::new());
                for (vector, image) in lifted.iter_mut().zip(&image).skip(elements.len()) {
                    vector.resize(image.len(), self.ring.zero.clone());
                    vector.iter_mut().zip(image).for_each(|(f, image)| *f = f.chinese_remainder(&modulus, image));
                }
                modulus *= image[0][0].modulus();
                self.primes_used += 1;
            }
            self.request
                .control
                .report(|progress| (progress.stage, progress.primes) = ("interpolating", self.primes_used))?;
            while let Some(vector) =
                lifted.get(elements.len()).filter(|_| failures == 0).and_then(|v| integral(v, &modulus))
            {
                self.request.control.check()?;
                if let Some(element) = sampler.element(elements.len(), self.quotients(&vector)) {
                    elements.push(element);
                } else if rejected.replace(vector.clone()) == Some(vector) {
                    // The lifting has settled, so the witness or the trace is unlucky.
                    return Ok(None);
                } else {
                    break;
                }
            }
            if elements.len() == sampler.len() {
                return Ok(Some(elements));
            }
        }
        Ok(None)
    }

    /// The entries after the first, each divided by the first.
    fn quotients(&self, vector: &[Sparse]) -> Vec<Scalar> {
        vector[1..].iter().map(|numerator| self.ring.scalar(Fraction::new(numerator, &vector[0]))).collect()
    }
}

/// A multiple of a vector of polynomials modulo `modulus` whose coefficients are all well below it. An unlucky prime
/// does no harm: it becomes a factor of the multiple.
fn integral(vector: &[Sparse], modulus: &IBig) -> Option<Vec<Sparse>> {
    let (unsigned, margin) = (UBig::try_from(modulus.clone()).ok()?, MARGIN.min(modulus.bit_len() / 3));
    let is_small = |c: &IBig| c.bit_len() + margin < modulus.bit_len();
    let mut multiple = IBig::ONE;
    for (_, c) in vector.iter().flat_map(Sparse::terms) {
        let c = Sparse::least_residue(&(c * &multiple), modulus);
        if !is_small(&c) {
            multiple = Some(multiple * rational_reconstruction(&c, &unsigned, margin)?.1).filter(is_small)?;
        }
    }
    let scaled: Vec<Sparse> =
        vector.iter().map(|f| f.map(0, |c| Sparse::least_residue(&(c * &multiple), modulus))).collect();
    Some(scaled).filter(|scaled| scaled.iter().flat_map(Sparse::terms).all(|(_, c)| is_small(c)))
}
