//! Weyl algebras in the layout that the algorithms use: the coordinates, their derivations, then central variables.

use crate::algebra::Presentation;
use crate::{Algebra, Control, Domain, Error, HilbertSeries, Monomial, Polynomial, Result, Scalar, Term};

/// The most monomials that a linear ansatz or a presentation may have.
const MOST_MONOMIALS: usize = 2_000_000;

/// The algebra in which the first `2 * pairs` of the `names` are coordinates and their derivations, under degrevlex.
pub(super) fn algebra(domain: &Domain, pairs: usize, names: Vec<String>) -> Result<Algebra> {
    Algebra::under_degrevlex(Presentation::weyl(domain.clone(), pairs, names))
}

/// Fails unless the coefficients are a field of characteristic zero.
pub(super) fn require_characteristic_zero(domain: &Domain, what: &str) -> Result<()> {
    require_field(domain)?;
    match domain.ring().characteristic() {
        p if p.is_zero() => Ok(()),
        p => Err(Error::invalid(format!(
            "{what} needs characteristic zero, and {domain} has the positive characteristic {p}; use QQ"
        ))),
    }
}

pub(super) fn require_field(domain: &Domain) -> Result<()> {
    if domain.is_field() {
        return Ok(());
    }
    Err(Error::invalid(format!("D-modules need a field of coefficients, and {domain} is none; use QQ or QQ(a, ...)")))
}

/// The partial derivative of a commutative polynomial.
pub(super) fn derivative(ring: &Algebra, p: &Polynomial, variable: usize) -> Polynomial {
    let terms = p.terms().iter().filter(|term| term.monomial.exponents()[variable] > 0).map(|term| {
        let exponent = ring.domain().integer(term.monomial.exponents()[variable].into());
        Term::new(ring.domain().mul(&exponent, &term.coefficient), term.monomial.over_variable(variable))
    });
    ring.collect(terms.collect())
}

/// The operator `Σ weights[i]*x_i*D_i`, for one weight for each coordinate.
pub(super) fn euler_operator(weyl: &Algebra, weights: &[Scalar]) -> Polynomial {
    let product = |i: usize| Monomial::variable(weyl.variables(), i).times_variable(weights.len() + i);
    weyl.collect(weights.iter().enumerate().map(|(i, weight)| Term::new(weight.clone(), product(i))).collect())
}

/// All monomials of at most this degree in the `chosen` of so many `variables`, by degree. `what` needs them.
pub(super) fn monomials_up_to(variables: usize, chosen: &[usize], degree: u64, what: &str) -> Result<Vec<Monomial>> {
    Monomial::up_to_degree(variables, chosen, degree, MOST_MONOMIALS).ok_or_else(|| {
        Error::limit(format!(
            "{what} needs all monomials up to degree {degree}, which are more than the limit of {MOST_MONOMIALS}"
        ))
    })
}

/// The monomials outside the monomial module of `leading`, ascending, if they are finitely many.
pub(super) fn standard_monomials(
    algebra: &Algebra,
    rank: usize,
    leading: &[Monomial],
    control: &Control,
) -> Result<Option<Vec<Monomial>>> {
    let series = HilbertSeries::of_quotient(algebra.variables(), rank, leading, control)?;
    let Some(count) = series.vector_space_dimension() else { return Ok(None) };
    if count > MOST_MONOMIALS.into() {
        return Err(Error::limit(format!("{count} standard monomials are more than the limit of {MOST_MONOMIALS}")));
    }
    let cones = crate::division::stanley_decomposition(algebra.variables(), rank, leading, control)?;
    let mut monomials: Vec<Monomial> = cones.into_iter().map(|cone| cone.vertex).collect();
    monomials.sort_by(|a, b| algebra.order().compare(a, b));
    Ok(Some(monomials))
}
