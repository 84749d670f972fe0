//! Isolated critical points, by linear algebra in the Brieskorn lattice (Malgrange).
//!
//! Let `t` be the product with `f`, and `θ` the inverse of the derivation by `t`, so that `tθ = θt + θ²`. The lattice
//! `H` consists of the polynomials modulo `a*f_x = θ*a_x`. It is free over the series in `θ`, on a basis of the Milnor
//! algebra. The reduced b-function is the minimal polynomial of `-t/θ` on `L/θL`, where `L` is the least lattice over
//! `H` that `t/θ` keeps. In `n` variables `θ^j L` lies in `H` for some `j < n`, and `H` modulo `θ^(j+2)` holds it all.
//!
//! The Milnor algebra is the global one, which spares a local order. The part of `H` that belongs to other critical
//! values, or to other points, is a direct summand, which is divided out.

use super::{Hypersurface, Place};
use crate::coefficient::DomainKind;
use crate::dmodule::quotient::Quotient;
use crate::dmodule::span::Span;
use crate::dmodule::sparse::{self, Echelon, Numbering, Vector};
use crate::dmodule::work::{Work, graph};
use crate::dmodule::{univariate, weyl};
use crate::random::Random;
use crate::{Algebra, Control, Domain, Monomial, Polynomial, Result, Scalar};

/// The coefficients of the reduced b-function; `None` if the critical points are not finitely many.
pub(super) fn reduced_polynomial(surface: &Hypersurface, place: Place, work: &mut Work) -> Result<Option<Vec<Scalar>>> {
    let (ring, gradient, control) = (&surface.ring, surface.gradient(), &work.options.control.clone());
    let jacobian = Span::new(ring, 1, gradient.iter().cloned());
    let Some(milnor) = weyl::standard_monomials(ring, 1, &work.leading_monomials(&jacobian)?, control)? else {
        return Ok(None);
    };
    let separating = if place == Place::Origin { separating_powers(&jacobian, work)? } else { Vec::new() };
    work.in_quotient(&graph(&Span::new(ring, 1, []), &gradient)?, |division| {
        for depth in 0..ring.variables() {
            let mut lattice = Lattice { ring, size: milnor.len(), precision: depth + 2, t: Vec::new(), control };
            lattice.t = lattice.multiples(&surface.f, &milnor, division)?;
            let mut elsewhere = if place == Place::Origin { Vec::new() } else { lattice.other_fibres()? };
            for power in &separating {
                elsewhere.extend(lattice.multiples(
                    &ring.power(power, lattice.precision as u32)?,
                    &milnor,
                    division,
                )?);
            }
            if let Some(s) = lattice.modulo(&elsewhere)?.residue()? {
                return minimal_polynomial(ring.domain(), &s, control).map(Some);
            }
        }
        Ok(None)
    })
}

/// For each coordinate `x` that is not zero at all critical points, `x^(e+1)`, where `x^e` is zero in the Milnor
/// algebra of the origin. Its `k`th power takes the lattice of the origin to multiples of `θ^k`.
fn separating_powers(jacobian: &Span, work: &mut Work) -> Result<Vec<Polynomial>> {
    let (ring, mut powers) = (&jacobian.algebra, Vec::new());
    work.in_quotient(jacobian, |milnor| {
        for x in (0..ring.variables()).map(|index| ring.variable(index)) {
            let minimal = milnor.minimal_polynomial(&x, &ring.one())?;
            let order = minimal.iter().take_while(|c| c.is_zero()).count();
            if order + 1 < minimal.len() {
                powers.push(ring.power(&x, order as u32 + 1)?);
            }
        }
        Ok(powers)
    })
}

/// The lattice modulo a power of `θ`. The index of `θ^j` times the basis monomial `i` is `j * size + i`.
struct Lattice<'a> {
    ring: &'a Algebra,
    size: usize,
    precision: usize,
    /// The images of the basis monomials.
    t: Vec<Vector>,
    control: &'a Control,
}

impl Lattice<'_> {
    /// The classes of `factor` times the basis monomials. The normal forms of `division` are the remainder by the
    /// partial derivatives of `f`, followed by minus the cofactors.
    fn multiples(&self, factor: &Polynomial, milnor: &[Monomial], division: &mut Quotient) -> Result<Vec<Vector>> {
        let (ring, mut basis) = (self.ring, Numbering::new(milnor.iter().cloned()));
        let mut rests =
            milnor.iter().map(|u| ring.monomial_times(u, factor, self.control)).collect::<Result<Vec<_>>>()?;
        let mut classes = vec![Vector::new(); rests.len()];
        for power in 0..self.precision {
            for ((form, rest), class) in division.normal_forms(&rests)?.iter().zip(&mut rests).zip(&mut classes) {
                let parts = form.components(ring.variables() + 1);
                class.extend(self.times_theta(&basis.vector(&parts[0]), power));
                let derivatives = parts[1..].iter().enumerate().map(|(x, a)| weyl::derivative(ring, a, x));
                *rest = derivatives.fold(Polynomial::zero(), |sum, derivative| ring.sub(&sum, &derivative));
            }
        }
        Ok(classes)
    }

    fn times_theta(&self, vector: &[(usize, Scalar)], power: usize) -> Vector {
        let shifted = vector.iter().map(|(index, c)| (index + power * self.size, c.clone()));
        shifted.take_while(|entry| entry.0 < self.precision * self.size).collect()
    }

    /// By the rule `t θ^j = θ^j t + j θ^(j+1)`.
    fn times_t(&self, vector: &Vector) -> Vector {
        let (domain, size) = (self.ring.domain(), self.size);
        let mut product = Vec::new();
        for (index, c) in vector.iter().rev() {
            let (power, monomial) = (index / size, index % size);
            let image = sparse::add_scaled(
                domain,
                self.times_theta(&self.t[monomial], power),
                &domain.integer(power as i64),
                &self.times_theta(&sparse::unit(*index), 1),
            );
            product = sparse::add_scaled(domain, product, c, &image);
        }
        product
    }

    /// Generators of the summand on which `t` is invertible. On the other, `t^n` is a multiple of `θ` (Briançon and
    /// Skoda), so a high power of `t` leaves this one. Vectors that are independent modulo `θ` generate it.
    fn other_fibres(&self) -> Result<Vec<Vector>> {
        let size = self.size;
        let mut generators: Vec<Vector> = (0..size).map(sparse::unit).collect();
        for power in 0..self.ring.variables() * self.precision {
            let mut heads = Echelon::new(self.ring.domain(), self.control);
            for generator in std::mem::take(&mut generators) {
                self.control.check()?;
                let image = self.times_t(&generator);
                let head = image.iter().take_while(|entry| entry.0 < size).cloned().collect();
                if power >= self.ring.variables() || heads.insert(head, Vec::new())?.is_none() {
                    generators.push(image);
                }
            }
        }
        Ok(generators)
    }

    /// The quotient by a direct summand. Its basis is the monomials that lead no element of the summand.
    fn modulo(&self, generators: &[Vector]) -> Result<Self> {
        let summand = self.span(generators, 0)?;
        let kept: Vec<usize> = (0..self.size).filter(|&index| !summand.has_pivot(index)).collect();
        let place = |index: usize| index / self.size * kept.len() + kept.partition_point(|&k| k < index % self.size);
        let image = |&index: &usize| {
            Ok(summand.normal_form(self.t[index].clone())?.into_iter().map(|(index, c)| (place(index), c)).collect())
        };
        Ok(Self { size: kept.len(), t: kept.iter().map(image).collect::<Result<_>>()?, ..*self })
    }

    /// The rows of `s = -t/θ` on `L/θL`, if `θ^depth L` lies in the lattice, where `depth` is the precision minus 2.
    fn residue(&self) -> Result<Option<Vec<Vector>>> {
        let (domain, depth) = (self.ring.domain(), self.precision - 2);
        let mut generators: Vec<Vector> = (0..self.size).map(|index| sparse::unit(depth * self.size + index)).collect();
        let (mut saturation, mut next) = (self.span(&generators, 0)?, 0);
        while let Some(generator) = generators.get(next) {
            let lowered = |(index, c): (usize, Scalar)| Some((index.checked_sub(self.size)?, c));
            let Some(image) = self.times_t(generator).into_iter().map(lowered).collect() else { return Ok(None) };
            let image = saturation.normal_form(image)?;
            if !image.is_empty() {
                saturation.extend((0..self.precision).map(|power| self.times_theta(&image, power)))?;
                generators.push(image);
            }
            next += 1;
        }
        let basis = self.span(&generators, 1)?.extend(generators)?;
        let mut layer = self.span(&basis, 2)?;
        for (index, generator) in basis.iter().enumerate() {
            layer.insert(self.times_theta(generator, 1), sparse::unit(index))?;
        }
        // The basis is θ^depth times that of L, and θ^-j t θ^j = t + jθ.
        let row = |(index, generator): (usize, &Vector)| {
            let (_, row) = layer.reduce(self.times_t(generator), Vec::new())?;
            Ok(sparse::add_scaled(domain, row, &domain.integer(depth as i64), &sparse::unit(index)))
        };
        basis.iter().enumerate().map(row).collect::<Result<_>>().map(Some)
    }

    /// The subspace of the generators times the powers of `θ` from `least` on.
    fn span(&self, generators: &[Vector], least: usize) -> Result<Echelon<'_>> {
        let mut subspace = Echelon::new(self.ring.domain(), self.control);
        for power in (least..self.precision).rev() {
            subspace.extend(generators.iter().map(|generator| self.times_theta(generator, power)))?;
        }
        Ok(subspace)
    }
}

/// Modulo a prime, one random vector stands for all.
fn minimal_polynomial(domain: &Domain, rows: &[Vector], control: &Control) -> Result<Vec<Scalar>> {
    let starts: Vec<Vector> = match domain.kind() {
        DomainKind::PrimeField(prime) => {
            let mut random = Random::new(prime);
            vec![(0..rows.len()).map(|index| (index, Scalar::from_residue(1 + random.below(prime - 1)))).collect()]
        }
        _ => (0..rows.len()).map(sparse::unit).collect(),
    };
    let step = |vector: &Vector| sparse::combination(domain, vector, rows);
    let mut b = vec![Scalar::ONE];
    for start in starts {
        let rest = b.iter().rev().fold(Vec::new(), |sum, c| sparse::add_scaled(domain, step(&sum), c, &start));
        b = univariate::multiply(
            domain,
            &b,
            &sparse::minimal_polynomial(domain, rest, control, |vector| Ok(step(vector)))?,
        );
    }
    Ok(b)
}
