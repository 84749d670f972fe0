//! Factors of univariate polynomials over ZZ: Yun's square-free decomposition, factors modulo a prime, Hensel lifting
//! and Zassenhaus's search for the subsets that give true factors.

use dashu_base::BitTest;
use dashu_int::IBig;

use super::dense;
use super::finite::{WordField, large_primes};
use super::multivariate::Sparse;
use crate::{Control, Error, Result};

/// The search over subsets is exponential for polynomials that split modulo every prime. It is given up here.
const MOST_SUBSETS: usize = 1 << 22;

/// Which irreducible factors to look for.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Wanted {
    Linear,
    /// At least one of each multiplicity.
    Any,
    All,
}

/// Primitive irreducible factors of a non-zero polynomial in one variable over ZZ, with their multiplicities.
pub(super) fn factors(f: &Sparse, wanted: Wanted, control: &Control) -> Result<Vec<(Sparse, usize)>> {
    let (_, mut rest, mut derivative) = f.gcd(&f.derivative(0));
    let (mut found, mut multiplicity) = (Vec::new(), 1);
    while !rest.is_constant() {
        let part;
        (part, rest, derivative) = rest.gcd(&derivative.subtract(&rest.derivative(0)));
        if !part.is_constant() {
            found
                .extend(square_free_factors(part.primitive(), wanted, control)?.into_iter().map(|g| (g, multiplicity)));
        }
        multiplicity += 1;
    }
    Ok(found)
}

/// The polynomial of the ring of `like` with the given dense coefficients.
pub(super) fn preimage(like: &Sparse, image: &[u64]) -> Sparse {
    like.collect(image.iter().zip(0..).map(|(&c, e)| (vec![e], c.into())))
}

fn square_free_factors(f: Sparse, wanted: Wanted, control: &Control) -> Result<Vec<Sparse>> {
    let degree = f.degrees()[0] as usize;
    if degree == 1 {
        return Ok(vec![f]);
    }
    let mut best: Option<(WordField, Vec<Vec<u64>>)> = None;
    let mut tried = 0;
    for field in large_primes().map(WordField::new) {
        control.check()?;
        let monic = dense::monic(&field, f.dense_image(field.prime()));
        if monic.len() <= degree || dense::gcd(&field, monic.clone(), dense::derivative(&field, &monic)).len() > 1 {
            continue;
        }
        let mut parts = dense::factors(&field, &monic, if wanted == Wanted::Linear { 1 } else { degree });
        let rest = parts.iter().fold(monic, |rest, part| dense::divide(&field, rest, part).0);
        parts.extend((rest.len() > 1).then_some(rest));
        best = best.filter(|(_, fewer)| fewer.len() <= parts.len()).or(Some((field, parts)));
        tried += 1;
        if wanted == Wanted::Linear || tried == 8 || best.as_ref().is_some_and(|(_, parts)| parts.len() <= 10) {
            break;
        }
    }
    let Some((field, parts)) = best else { return Ok(Vec::new()) };
    let (lifted, modulus) = hensel_lift(&f, &field, &parts, control)?;
    recombine(f, lifted, &modulus, wanted, control)
}

/// Lifts monic factors modulo a prime to a power of it that exceeds Mignotte's bound on the factors of `lc(f) * f`.
fn hensel_lift(f: &Sparse, field: &WordField, parts: &[Vec<u64>], control: &Control) -> Result<(Vec<Sparse>, IBig)> {
    let (prime, whole) = (field.prime(), f.dense_image(field.prime()));
    let inverse = |part: &Vec<u64>| dense::inverse_modulo(field, &dense::divide(field, whole.clone(), part).0, part);
    let inverses: Vec<Vec<u64>> = parts.iter().map(inverse).collect();
    let mut lifted: Vec<Sparse> = parts.iter().map(|part| preimage(f, part)).collect();
    let mut modulus = IBig::from(prime);
    while modulus.bit_len() < 2 * f.height() + 2 * whole.len() + 2 {
        control.check()?;
        let next = &modulus * prime;
        let error = f.subtract(&product(f.leading(), lifted.iter(), &next)).unscale(&modulus);
        let error = error.dense_image(prime);
        for ((factor, part), inverse) in lifted.iter_mut().zip(parts).zip(&inverses) {
            let step = dense::divide(field, dense::multiply(field, &error, inverse), part).1;
            *factor = factor.add(&preimage(f, &step).scale(&modulus));
        }
        modulus = next;
    }
    Ok((lifted, modulus))
}

fn product<'a>(leading: &IBig, factors: impl Iterator<Item = &'a Sparse>, modulus: &IBig) -> Sparse {
    factors.fold(Sparse::zero(1, 0).constant(leading.clone()), |product, factor| {
        product.multiply(factor).map(0, |c| Sparse::least_residue(c, modulus))
    })
}

fn constant_term(f: &Sparse) -> IBig {
    f.terms().next_back().filter(|(exponents, _)| exponents[0] == 0).map_or(IBig::ZERO, |(_, c)| c.clone())
}

/// Steps to the next subset of `0..count` of the same size.
fn next_subset(subset: &mut [usize], count: usize) -> bool {
    let size = subset.len();
    let Some(i) = (0..size).rfind(|&i| subset[i] + size - i < count) else { return false };
    let first = subset[i] + 1;
    subset[i..].iter_mut().zip(first..).for_each(|(entry, value)| *entry = value);
    true
}

fn recombine(
    mut f: Sparse,
    mut lifted: Vec<Sparse>,
    modulus: &IBig,
    wanted: Wanted,
    control: &Control,
) -> Result<Vec<Sparse>> {
    let (mut found, mut subset, mut tried) = (Vec::new(), vec![0], 0);
    while 2 * subset.len() <= lifted.len() && (wanted != Wanted::Linear || subset.len() == 1) {
        control.check()?;
        tried += 1;
        if tried > MOST_SUBSETS {
            let degree = f.degrees()[0];
            return Err(Error::invalid(format!(
                "a polynomial of degree {degree} has too many modular factors to be factored"
            )));
        }
        let chosen = || subset.iter().map(|&i| &lifted[i]);
        let last = chosen()
            .fold(f.leading().clone(), |c, factor| Sparse::least_residue(&(c * constant_term(factor)), modulus));
        if last.is_zero() || (f.leading() * constant_term(&f) % last).is_zero() {
            let factor = product(f.leading(), chosen(), modulus).primitive();
            if let Some(rest) = f.divide(&factor) {
                if wanted == Wanted::Any {
                    return Ok(vec![factor]);
                }
                subset.iter().rev().for_each(|&i| drop(lifted.remove(i)));
                (f, subset) = (rest, (0..subset.len()).collect());
                found.push(factor);
                continue;
            }
        }
        if !next_subset(&mut subset, lifted.len()) {
            subset = (0..=subset.len()).collect();
        }
    }
    found.push(f);
    found.retain(|factor| wanted != Wanted::Linear || factor.degrees()[0] == 1);
    Ok(found)
}

impl Sparse {
    /// Proper factors of a primitive polynomial with the same zeros, if they can be had without multivariate
    /// factorisation: from a repeated factor, from a content, or from an image of low degree in one variable.
    pub(super) fn evident_factors(&self, control: &Control) -> Result<Option<Vec<Self>>> {
        const LARGEST_DEGREE: u64 = 48;
        let degrees = self.degrees();
        let occurring: Vec<usize> = (0..degrees.len()).filter(|&v| degrees[v] > 0).collect();
        let slopes: Vec<Self> = occurring.iter().map(|&v| self.derivative(v)).filter(|f| !f.is_zero()).collect();
        if slopes.is_empty() {
            return Ok(Some(vec![self.clone().shift(&[self.modulus()], |e, p| e / p)]));
        } else if let Some((gcd, rest, _)) =
            slopes.iter().map(|slope| self.gcd(slope)).find(|(gcd, ..)| !gcd.is_constant())
        {
            return Ok(Some(vec![gcd, rest]));
        }
        let &[v] = &occurring[..] else { return Ok(None) };
        if degrees[v] > LARGEST_DEGREE {
            return Ok(None);
        }
        let f = Self::zero(1, self.modulus()).collect(self.terms().map(|(e, c)| (vec![e[v]], c.clone())));
        let parts = match self.modulus() {
            0 => square_free_factors(f, Wanted::All, control)?,
            p => dense::factors(&WordField::new(p), &f.dense_image(p), f.degrees()[0] as usize)
                .iter()
                .map(|g| preimage(&f, g))
                .collect(),
        };
        let back = |g: &Self| {
            self.collect(
                g.terms().map(|(e, c)| ((0..degrees.len()).map(|i| e[0] * u64::from(i == v)).collect(), c.clone())),
            )
        };
        Ok((parts.len() > 1).then(|| parts.iter().map(back).collect()))
    }
}
