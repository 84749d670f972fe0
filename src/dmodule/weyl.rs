//! Weyl algebras in the layout that the algorithms use: the coordinates, their derivations, then central variables.

use crate::algebra::{Presentation, Relation};
use crate::{
    Algebra, Control, Domain, Error, HilbertSeries, Monomial, Order, OrderKind, Polynomial, Result, Scalar, Term,
};

/// The most monomials that a linear ansatz or a presentation may have.
const MOST_MONOMIALS: usize = 2_000_000;

/// The presentation in which the first `2 * pairs` of the `names` are coordinates and their derivations.
pub(super) fn presentation(domain: &Domain, pairs: usize, names: Vec<String>) -> Presentation {
    let relations = (0..pairs).map(|i| Relation::weyl(names.len(), i, pairs + i)).collect();
    Presentation { relations, ..Presentation::commutative(domain.clone(), names) }
}

/// The algebra of [`presentation`], under degrevlex.
pub(super) fn algebra(domain: &Domain, pairs: usize, names: Vec<String>) -> Result<Algebra> {
    under_degrevlex(presentation(domain, pairs, names))
}

pub(super) fn under_degrevlex(presentation: Presentation) -> Result<Algebra> {
    let order = Order::new(OrderKind::DegRevLex, presentation.names.len());
    Algebra::from_presentation(presentation, order)
}

/// The `names` followed by the `wanted` ones, with underscores added to those that are taken.
pub(super) fn with_fresh(domain: &Domain, names: &[String], wanted: &[impl AsRef<str>]) -> Vec<String> {
    let mut names = names.to_vec();
    for name in wanted {
        let mut name = name.as_ref().to_owned();
        while names.contains(&name) || domain.generator_names().contains(&name) {
            name.push('_');
        }
        names.push(name);
    }
    names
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

/// The image of `p` under the homomorphism to `target` that takes the variables to `images`.
pub(super) fn substitute(
    target: &Algebra,
    images: &[Polynomial],
    p: &Polynomial,
    control: &Control,
) -> Result<Polynomial> {
    let mut terms = Vec::new();
    for Term { coefficient, monomial } in p.terms() {
        let start = Monomial::one(target.variables()).in_component(monomial.component());
        let mut product = Polynomial::term(coefficient.clone(), start);
        for variable in monomial.support().rev() {
            let (image, exponent) = (&images[variable], monomial.exponents()[variable]);
            let (factor, times) =
                if image.terms().len() > 1 { (image.clone(), exponent) } else { (target.power(image, exponent)?, 1) };
            for _ in 0..times {
                control.check()?;
                product = target.multiply(&factor, &product)?;
            }
        }
        terms.extend(product.into_terms());
    }
    Ok(target.collect(terms))
}

/// All monomials of at most this degree in the `chosen` of so many `variables`, by degree. `what` needs them.
pub(super) fn monomials_up_to(variables: usize, chosen: &[usize], degree: u64, what: &str) -> Result<Vec<Monomial>> {
    let count = (1..=chosen.len()).fold(1.0, |count, i| count * (degree as f64 + i as f64) / i as f64);
    if count > MOST_MONOMIALS as f64 {
        return Err(Error::limit(format!(
            "{what} needs all monomials up to degree {degree}, which are more than the limit of {MOST_MONOMIALS}"
        )));
    }
    // Each monomial is kept with the place of its last variable, from which on it may still grow.
    let (mut all, mut next) = (vec![(Monomial::one(variables), 0)], 0);
    while let Some((monomial, last)) = all.get(next).filter(|entry| entry.0.degree() < degree).cloned() {
        all.extend((last..chosen.len()).map(|place| (monomial.times_variable(chosen[place]), place)));
        next += 1;
    }
    Ok(all.into_iter().map(|entry| entry.0).collect())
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
    let cones = crate::stanley_decomposition(algebra.variables(), rank, leading, control)?;
    let mut monomials: Vec<Monomial> = cones.into_iter().map(|cone| cone.vertex).collect();
    monomials.sort_by(|a, b| algebra.order().compare(a, b));
    Ok(Some(monomials))
}
