//! How a variable of an Ore algebra acts on coefficients: `v*c = σ(c)*v + δ(c)` (Seiler, Example 3.4).
//!
//! The images of the generators fix both maps. On a commutative domain, either σ is the identity and δ a
//! derivation, or δ is a multiple of σ - 1.

use crate::coefficient::DomainKind;
use crate::{Domain, Error, Result, Scalar};

/// The longest cycle that is followed in search of the inverse of σ.
const LONGEST_CYCLE: usize = 360;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Action {
    pub(crate) variable: usize,
    /// σ of each generator of the coefficients.
    pub(crate) sigma: Vec<Scalar>,
    /// δ of each generator.
    pub(crate) delta: Vec<Scalar>,
}

impl Action {
    /// The action of a variable that commutes with every coefficient.
    pub(crate) fn trivial(domain: &Domain, variable: usize) -> Self {
        let sigma = domain.generators();
        Self { variable, delta: vec![Scalar::ZERO; sigma.len()], sigma }
    }

    /// The first generator `t` that σ moves, with `σ(t) - t`.
    fn moved(&self, domain: &Domain) -> Option<(usize, Scalar)> {
        self.sigma.iter().enumerate().find_map(|(index, image)| {
            let generator = domain.generator(index).filter(|generator| generator != image)?;
            Some((index, domain.sub(image, &generator)))
        })
    }

    /// Whether the variable fails to commute with the generator at `index`.
    pub(crate) fn touches(&self, domain: &Domain, index: usize) -> bool {
        !self.delta[index].is_zero() || domain.generator(index).as_ref() != Some(&self.sigma[index])
    }

    /// Whether δ is not zero.
    pub(crate) fn derives(&self) -> bool {
        self.delta.iter().any(|delta| !delta.is_zero())
    }

    /// The rows of partial derivatives of σ.
    pub(crate) fn jacobian(&self, domain: &Domain) -> Vec<Vec<Scalar>> {
        let gradient = |image| (0..self.sigma.len()).map(|index| domain.ring().derivative(image, index)).collect();
        self.sigma.iter().map(gradient).collect()
    }

    /// `(σ(c), δ(c))`.
    pub(crate) fn apply(&self, domain: &Domain, c: &Scalar) -> Result<(Scalar, Scalar)> {
        if c.is_one() {
            return Ok((Scalar::ONE, Scalar::ZERO));
        }
        let Some((index, step)) = self.moved(domain) else {
            let acting = self.delta.iter().enumerate().filter(|(_, delta)| !delta.is_zero());
            let parts = acting.map(|(index, delta)| domain.mul(&domain.ring().derivative(c, index), delta));
            return Ok((c.clone(), parts.fold(Scalar::ZERO, |sum, part| domain.add(&sum, &part))));
        };
        let undefined = || Error::invalid(format!("an operator is not defined on {}", domain.format(c)));
        let image = domain.ring().substitute(c, &self.sigma).ok_or_else(undefined)?;
        if self.delta[index].is_zero() {
            return Ok((image, Scalar::ZERO));
        }
        let delta = domain.divide(&domain.mul(&self.delta[index], &domain.sub(&image, c)), &step);
        Ok((image, delta.ok_or_else(undefined)?))
    }

    /// Fails unless σ is an injective endomorphism and δ a σ-derivation.
    pub(super) fn check(&self, domain: &Domain, name: &str) -> Result<()> {
        let names = domain.generator_names();
        let algebraic = domain.kind() == DomainKind::Extension;
        let Some((moved, step)) = self.moved(domain) else {
            if algebraic {
                return Err(Error::invalid(format!("{name} cannot differentiate by {}, which is algebraic", names[0])));
            }
            return Ok(());
        };
        if !domain.ring().admits_substitution(&self.sigma) {
            return Err(Error::invalid(format!("{name} must map {} to a root of its minimal polynomial", names[0])));
        }
        if !algebraic && !self.jacobian_is_regular(domain) {
            return Err(Error::invalid(format!(
                "the substitution that {name} makes in the coefficients is not injective, or is inseparable"
            )));
        }
        for (index, generator) in domain.generators().iter().enumerate() {
            let other_step = domain.sub(&self.sigma[index], generator);
            if domain.mul(&self.delta[index], &step) != domain.mul(&self.delta[moved], &other_step) {
                let (s, t) = (&names[moved], &names[index]);
                return Err(Error::invalid(format!(
                    "the product is not associative: ({name}*{s})*{t} and ({name}*{t})*{s} differ"
                )));
            }
        }
        Ok(())
    }

    /// By elimination without division, so that it serves over a polynomial ring too.
    fn jacobian_is_regular(&self, domain: &Domain) -> bool {
        let mut rows = self.jacobian(domain);
        for column in 0..self.sigma.len() {
            let Some(found) = rows.iter().position(|row| !row[column].is_zero()) else { return false };
            let pivot = rows.swap_remove(found);
            for row in rows.iter_mut().filter(|row| !row[column].is_zero()) {
                let factor = row[column].clone();
                for (a, b) in row.iter_mut().zip(&pivot) {
                    *a = domain.sub(&domain.mul(a, &pivot[column]), &domain.mul(b, &factor));
                }
            }
        }
        true
    }

    /// The action in the opposite algebra, `(σ⁻¹, -δσ⁻¹)`, if the inverse of σ is found.
    pub(super) fn opposite(&self, domain: &Domain, variable: usize) -> Option<Self> {
        let sigma = self.triangular_inverse(domain).or_else(|| self.periodic_inverse(domain))?;
        let delta = sigma.iter().map(|c| Some(domain.neg(&self.apply(domain, c).ok()?.1))).collect::<Option<_>>()?;
        Some(Self { variable, sigma, delta })
    }

    /// Inverts σ where each `σ(t)` is affine in `t`, or `1/σ(t)` in `1/t`, over generators that are inverted before.
    fn triangular_inverse(&self, domain: &Domain) -> Option<Vec<Scalar>> {
        let (ring, generators) = (domain.ring(), domain.generators());
        let mut inverse = generators.clone();
        let inverts = |inverse: &[Scalar], i: usize| ring.substitute(&inverse[i], &self.sigma) == domain.generator(i);
        for _ in &generators {
            for (i, t) in generators.iter().enumerate() {
                if inverts(&inverse, i) {
                    continue;
                }
                // Solves `image = slope*source + offset` for the source, where `target` stands for the image.
                let solve = |image: &Scalar, source: &Scalar, target: &Scalar| {
                    let slope = domain.divide(&ring.derivative(image, i), &ring.derivative(source, i))?;
                    let offset = domain.sub(image, &domain.mul(&slope, source));
                    if !ring.derivative(&slope, i).is_zero() {
                        return None;
                    }
                    let shifted = domain.sub(target, &ring.substitute(&offset, &inverse)?);
                    domain.divide(&shifted, &ring.substitute(&slope, &inverse)?)
                };
                let reciprocal = || {
                    let source = domain.inverse(t)?;
                    domain.inverse(&solve(&domain.inverse(&self.sigma[i])?, &source, &source)?)
                };
                if let Some(candidate) = solve(&self.sigma[i], t, t).or_else(reciprocal) {
                    inverse[i] = candidate;
                }
            }
        }
        (0..generators.len()).all(|i| inverts(&inverse, i)).then_some(inverse)
    }

    /// Inverts a σ of finite order, such as a permutation or a conjugation. Growing images end the search.
    fn periodic_inverse(&self, domain: &Domain) -> Option<Vec<Scalar>> {
        let generators = domain.generators();
        let size = |images: &[Scalar]| images.iter().map(Scalar::bits).sum::<usize>();
        let mut power = generators.clone();
        for _ in 0..LONGEST_CYCLE {
            let next: Vec<Scalar> =
                power.iter().map(|c| domain.ring().substitute(c, &self.sigma)).collect::<Option<_>>()?;
            if next == generators {
                return Some(power);
            }
            if size(&next) > 64 * size(&self.sigma) {
                break;
            }
            power = next;
        }
        None
    }
}
