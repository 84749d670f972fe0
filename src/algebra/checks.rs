//! The checks that commutation rules define an algebra of solvable type.
//!
//! Each rule must keep its product with a unit coefficient, the order must put every tail below that product, and
//! the two ways to rewrite each overlap must agree (Bergman's diamond lemma; Levandovskyy's non-degeneracy conditions).

use super::{Action, Algebra, Polynomial, Presentation, Term};
use crate::name::check_names;
use crate::{Control, Domain, Error, Monomial, Order, OrderKind, Result};
use std::collections::BTreeSet;

pub(super) fn terms_fit(terms: &[Term], domain: &Domain, variables: usize) -> Result<()> {
    monomials_fit(terms, variables)?;
    domain.admit(terms.iter().map(|term| &term.coefficient))
}

pub(super) fn monomials_fit(terms: &[Term], variables: usize) -> Result<()> {
    terms.iter().try_for_each(|term| match term.monomial.exponents().len() {
        length if length == variables => term.monomial.check_size(),
        length => {
            Err(Error::invalid(format!("a monomial has {length} exponents, but there are {variables} variables")))
        }
    })
}

/// The presentation in its canonical form, once names, leading coefficients and actions are checked one by one.
pub(super) fn normalised(mut presentation: Presentation) -> Result<Presentation> {
    let Presentation { domain, names, relations, actions } = &mut presentation;
    check_names(domain.generator_names().iter().chain(names.iter()))?;
    let lex = Order::new(OrderKind::Lex, names.len());
    for relation in relations.iter_mut() {
        relation.tail = Polynomial::collect(domain, &lex, std::mem::take(&mut relation.tail)).into_terms();
        if domain.inverse(&relation.coefficient).is_none() {
            let (a, b, c) = (&names[relation.earlier], &names[relation.later], domain.format(&relation.coefficient));
            return Err(Error::invalid(format!(
                "the relation for {b}*{a} must hold {a}*{b} with a coefficient that is a unit of {domain}, not {c}"
            )));
        }
    }
    relations.sort_by_key(|relation| (relation.later, relation.earlier));
    relations.dedup();
    if let Some([twice, _]) = relations.windows(2).find(|r| (r[0].later, r[0].earlier) == (r[1].later, r[1].earlier)) {
        let (a, b) = (&names[twice.earlier], &names[twice.later]);
        return Err(Error::invalid(format!("two relations give different values for {b}*{a}")));
    }
    relations.retain(|relation| !(relation.coefficient.is_one() && relation.tail.is_empty()));
    actions.retain(|action| *action != Action::trivial(domain, action.variable));
    actions.sort_by_key(|action| action.variable);
    actions.iter().try_for_each(|action| action.check(domain, &names[action.variable]))?;
    Ok(presentation)
}

pub(super) fn order_respects(presentation: &Presentation, order: &Order) -> Result<()> {
    let (names, n) = (&presentation.names, presentation.names.len());
    if order.variables() != n {
        return Err(Error::invalid(format!("the order covers {} variables, but there are {n}", order.variables())));
    }
    let advice = || match presentation.tail_weights(1) {
        Some(weights) => format!("weights = [{weights:?}] would work"),
        None => "no well-order respects all the relations".into(),
    };
    for relation in &presentation.relations {
        let product = relation.product(n);
        if let Some(term) = relation.tail.iter().find(|term| order.compare(&term.monomial, &product).is_ge()) {
            return Err(Error::invalid(format!(
                "the order does not respect the relation {}: {} must be below {}; {}",
                presentation.relation_text(relation),
                term.monomial.format(names),
                product.format(names),
                advice()
            )));
        }
    }
    if let Some(action) = presentation.actions.iter().find(|action| action.derives() && order.is_local(action.variable))
    {
        let name = &names[action.variable];
        return Err(Error::invalid(format!(
            "the order does not respect the action of {name} on the coefficients: 1 must be below {name}"
        )));
    }
    if !order.is_well_order() && presentation.tail_weights(0).is_none() {
        return Err(Error::invalid(
            "rewriting by the relations need not end: no positive weights keep each tail at or below its product, \
             as any order needs",
        ));
    }
    Ok(())
}

/// Compares the two ways to multiply out each overlap in which some pair does not simply commute up to a factor.
pub(super) fn associative(algebra: &Algebra) -> Result<()> {
    let (presentation, names, n) = (algebra.presentation(), algebra.names(), algebra.variables());
    let agree = |c: usize, b: usize, last: &Polynomial, a: &str| {
        let (left, middle) = (algebra.variable(c), algebra.variable(b));
        let first = algebra.multiply(&algebra.multiply(&left, &middle)?, last)?;
        let difference = algebra.sub(&first, &algebra.multiply(&left, &algebra.multiply(&middle, last)?)?);
        if difference.is_zero() {
            return Ok(());
        }
        let (c, b, difference) = (&names[c], &names[b], algebra.format(&difference));
        Err(Error::invalid(format!(
            "the product is not associative for {a}, {b}, {c}: ({c}*{b})*{a} - {c}*({b}*{a}) = {difference}"
        )))
    };
    let mut triples = BTreeSet::new();
    if algebra.weyl_pairs().is_none() {
        for relation in presentation.relations.iter().filter(|r| !r.tail.is_empty() || algebra.acts_on_coefficients()) {
            for third in (0..n).filter(|&v| v != relation.earlier && v != relation.later) {
                let mut triple = [relation.earlier, relation.later, third];
                triple.sort_unstable();
                triples.insert(triple);
            }
        }
    }
    triples.into_iter().try_for_each(|[a, b, c]| agree(c, b, &algebra.variable(a), &names[a]))?;
    if algebra.acts_on_coefficients() {
        for (generator, name) in algebra.domain().generators().into_iter().zip(algebra.domain().generator_names()) {
            let last = algebra.constant(generator);
            (0..n).try_for_each(|c| (0..c).try_for_each(|b| agree(c, b, &last, name)))?;
        }
    }
    Ok(())
}

/// Holds a product that a user wrote to the one that its own relations give, on monomials of low degree.
pub(super) fn same_products(given: &Algebra, by_relations: &Algebra) -> Result<()> {
    let n = given.variables();
    let pairs = (0..n).flat_map(|a| (a..n).map(move |b| Monomial::variable(n, a).times_variable(b)));
    let powers = (0..n).flat_map(|a| [0, 1, 3].map(|e| Monomial::power(n, a, e)));
    for monomial in powers.chain(pairs) {
        let right = Polynomial::monomial(monomial);
        for v in 0..n {
            let square = Monomial::variable(n, v).times_variable(v);
            let both = |a: &Algebra| {
                Ok([
                    a.variable_times(v, &right, Control::unlimited())?,
                    a.monomial_times(&square, &right, Control::unlimited())?,
                ])
            };
            let (found, expected): (Result<_>, Result<_>) = (both(given), both(by_relations));
            if let Some((power, (found, expected))) = (1..).zip(found?.iter().zip(&expected?)).find(|p| p.1.0 != p.1.1)
            {
                return Err(Error::invalid(format!(
                    "the product is not associative: it gives {}^{power} * {} = {}, but its own relations give {}",
                    given.names()[v],
                    given.format(&right),
                    given.format(found),
                    given.format(expected)
                )));
            }
        }
    }
    Ok(())
}
