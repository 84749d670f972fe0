//! Linear algebra in the quotient of a free module by a submodule.

use super::sparse::{self, Numbering};
use crate::{Control, Error, GroebnerBasis, Monomial, Polynomial, Result, Scalar, matrix};

/// A quotient of a free module. Modulo a prime it stays inside the matrix engine.
pub(super) enum Quotient<'a> {
    Modular(matrix::Quotient<'a>),
    Exact(&'a GroebnerBasis, &'a Control),
}

impl Quotient<'_> {
    pub(super) fn leading_monomials(&self) -> Vec<Monomial> {
        match self {
            Self::Modular(quotient) => quotient.leading_monomials(),
            Self::Exact(basis, _) => Polynomial::leading_monomials(basis.elements()),
        }
    }

    pub(super) fn normal_forms(&mut self, elements: &[Polynomial]) -> Result<Vec<Polynomial>> {
        match self {
            Self::Modular(quotient) => quotient.normal_forms(elements),
            Self::Exact(basis, control) => basis.reduce_all(elements, control),
        }
    }

    /// The monic `b` of least degree with `b(of) * on = 0`, from the constant term up. It must be known to exist.
    pub(super) fn minimal_polynomial(&mut self, of: &Polynomial, on: &Polynomial) -> Result<Vec<Scalar>> {
        const HIGHEST_DEGREE: usize = 1 << 16;
        match self {
            Self::Modular(quotient) => {
                let residues = quotient.minimal_polynomial(of, on, HIGHEST_DEGREE)?;
                let residues =
                    residues.ok_or_else(|| Error::limit("a b-function is past the limit of degree 65536"))?;
                Ok(residues.into_iter().map(Scalar::from_residue).collect())
            }
            Self::Exact(basis, control) => {
                let (algebra, mut numbering) = (basis.algebra(), Numbering::default());
                let start = numbering.vector(&basis.reduce(on, control)?);
                sparse::minimal_polynomial(algebra.domain(), start, control, |power| {
                    let product = algebra.multiply_within(of, &numbering.polynomial(algebra, power), control)?;
                    Ok(numbering.vector(&basis.reduce(&product, control)?))
                })
            }
        }
    }
}
