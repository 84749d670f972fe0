//! The Pfaffian form of a system: its connection matrices over the rational functions in the coordinates.

use super::work::Work;
use super::{System, weyl};
use crate::{Algebra, Certainty, Control, Domain, Error, Monomial, Options, Polynomial, Result, Scalar};

type Matrix = Vec<Vec<Scalar>>;

/// A system of finite rank as one of first order. If `F` is the column of the standard monomials applied to a
/// solution, then the derivative of `F` by the coordinate `i` is `matrices[i] * F`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Pfaffian {
    /// The differential operators with rational coefficients. The entries of the matrices lie in its domain.
    pub algebra: Algebra,
    /// The standard monomials under degrevlex, ascending.
    pub monomials: Vec<Polynomial>,
    /// For each coordinate, the rows of its connection matrix. Their integrability has been verified.
    pub matrices: Vec<Vec<Vec<Scalar>>>,
    /// Whether this is proved.
    pub certainty: Certainty,
}

impl System {
    /// The Pfaffian form. The rank must be finite.
    pub fn pfaffian(&self, options: &Options) -> Result<Pfaffian> {
        let (mut work, span) = (Work::new(options), self.over_rational_functions()?);
        let (algebra, control) = (&span.algebra, &options.control);
        let (standard, matrices): (Vec<Monomial>, Vec<Matrix>) = work.in_quotient(&span, |quotient| {
            let standard = weyl::standard_monomials(algebra, span.rank, &quotient.leading_monomials(), control)?;
            let standard = standard.ok_or_else(|| {
                Error::invalid("a Pfaffian system needs a finite rank; the system is not holonomic, and has none")
            })?;
            let row = |form: &Polynomial| {
                let entry = |u: &Monomial| {
                    form.terms().iter().find(|term| term.monomial == *u).map(|term| term.coefficient.clone())
                };
                standard.iter().map(|u| entry(u).unwrap_or(Scalar::ZERO)).collect()
            };
            let matrix = |x: usize| {
                let derivatives = standard.iter().map(|u| Polynomial::monomial(u.times_variable(x)));
                Ok(quotient.normal_forms(&Vec::from_iter(derivatives))?.iter().map(row).collect())
            };
            let matrices = (0..self.pairs()).map(matrix).collect::<Result<Vec<Matrix>>>()?;
            Ok((standard, matrices))
        })?;
        verify_integrability(algebra.domain(), &matrices, control)?;
        let monomials = standard.into_iter().map(Polynomial::monomial).collect();
        Ok(Pfaffian { algebra: span.algebra, monomials, matrices, certainty: work.certainty })
    }
}

/// Checks that the mixed derivatives agree: `∂i Aj + Aj Ai = ∂j Ai + Ai Aj`.
fn verify_integrability(domain: &Domain, matrices: &[Matrix], control: &Control) -> Result<()> {
    let (parameters, size) = (domain.generator_names().len() - matrices.len(), matrices.first().map_or(0, Vec::len));
    let mixed = |i: usize, j: usize, row: usize, column: usize| {
        let products = (0..size).map(|k| domain.mul(&matrices[j][row][k], &matrices[i][k][column]));
        let derivative = domain.ring().derivative(&matrices[j][row][column], parameters + i);
        products.fold(derivative, |sum, product| domain.add(&sum, &product))
    };
    for (i, j) in (0..matrices.len()).flat_map(|j| (0..j).map(move |i| (i, j))) {
        for (row, column) in (0..size * size).map(|entry| (entry / size, entry % size)) {
            control.check()?;
            if mixed(i, j, row, column) != mixed(j, i, row, column) {
                return Err(Error::no_answer("the connection matrices failed their check of integrability"));
            }
        }
    }
    Ok(())
}
