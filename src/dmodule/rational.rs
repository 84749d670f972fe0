//! Operators with rational functions of the coordinates as coefficients: the way to them from the Weyl algebra and
//! back, and their action on a function.

use super::span::Span;
use super::{System, weyl};
use crate::algebra::{Action, Presentation};
use crate::coefficient::DomainKind;
use crate::{Algebra, Control, Domain, Error, Monomial, Polynomial, Result, Scalar, Term};

impl System {
    /// The algebra of differential operators whose coefficients are the rational functions in the parameters and
    /// the coordinates.
    pub fn rational_operators(&self) -> Result<Algebra> {
        let (own, n) = (self.span.algebra.domain(), self.pairs());
        if own.kind() == DomainKind::Extension {
            return Err(Error::invalid(format!("rational functions over the extension {own} are not supported")));
        }
        let domain = Domain::rational_functions(&own.base(), &[own.generator_names(), self.coordinates()].concat())?;
        let derivation = |x: usize| {
            let mut action = Action::trivial(&domain, x);
            action.delta[own.generator_names().len() + x] = Scalar::ONE;
            action
        };
        let commutative = Presentation::commutative(domain.clone(), self.span.algebra.names()[n..].to_vec());
        Algebra::under_degrevlex(Presentation { actions: (0..n).map(derivation).collect(), ..commutative })
    }

    /// Each generator of the system, which must have one unknown, applied to `function`. The function and the results
    /// lie in the domain of the [`rational_operators`](Self::rational_operators). Generators that are zero are left
    /// out, and those with rational coefficients are applied as they were given.
    pub fn apply(&self, function: &Scalar, control: &Control) -> Result<Vec<Scalar>> {
        if self.span.rank != 1 {
            return Err(Error::invalid("only the operators of an ideal can be applied to one function"));
        }
        let operators = self.over_rational_functions()?;
        let (domain, parameters) = (operators.algebra.domain(), self.span.algebra.domain().generator_names().len());
        domain.admit([function])?;
        let value = |operator: &Polynomial| {
            operator.terms().iter().try_fold(Scalar::ZERO, |sum, Term { coefficient, monomial }| {
                let mut derivative = function.clone();
                for x in monomial.support() {
                    for _ in 0..monomial.exponents()[x] {
                        control.check()?;
                        derivative = domain.ring().derivative(&derivative, parameters + x);
                    }
                }
                Ok(domain.add(&sum, &domain.mul(coefficient, &derivative)))
            })
        };
        operators.generators.iter().map(value).collect()
    }

    pub(super) fn over_rational_functions(&self) -> Result<Span> {
        let (algebra, own, n) = (self.rational_operators()?, self.span.algebra.domain(), self.pairs());
        let (domain, generators) = (algebra.domain(), algebra.domain().generators());
        let (parameters, coordinates) = generators.split_at(generators.len() - n);
        let term = |Term { coefficient, monomial }: &Term| {
            let (powers, orders) = monomial.exponents().split_at(n);
            let constant = own.evaluate(coefficient, domain, parameters).unwrap_or(Scalar::ZERO);
            let powers = coordinates.iter().zip(powers).map(|(x, &e)| domain.pow(x, e.into()));
            let coefficient = powers.fold(constant, |product, power| domain.mul(&product, &power));
            Term::new(coefficient, Monomial::new(orders.iter().copied()).in_component(monomial.component()))
        };
        let mut span = self.span.map(&algebra, |p| algebra.collect(p.terms().iter().map(term).collect()));
        for (p, Content { factor, domain: given }) in span.generators.iter_mut().zip(&self.contents) {
            let image = |name| generators[domain.generator_names().iter().position(|n| n == name).unwrap_or(0)].clone();
            let point: Vec<Scalar> = given.generator_names().iter().map(image).collect();
            *p = algebra.scale(&given.evaluate(factor, domain, &point).unwrap_or(Scalar::ONE), p);
        }
        Ok(span)
    }
}

/// The rational function that a generator was divided by.
#[derive(Clone, Debug)]
pub(super) struct Content {
    factor: Scalar,
    domain: Domain,
}

/// The operators with rational coefficients, each divided by its content, in the Weyl algebra.
pub(super) fn without_denominators(given: &Span) -> Result<(Span, Vec<Content>)> {
    let (algebra, domain) = (&given.algebra, given.algebra.domain());
    let coordinates = derived_generators(algebra).ok_or_else(|| {
        Error::invalid(format!(
            "this is not a Weyl algebra, nor one with rational coefficients: each variable must differentiate by a \
             generator of its own, as in Dx*x = x*Dx + 1, but the relations are {}",
            algebra.relation_texts().join(", ")
        ))
    })?;
    let parameters: Vec<usize> = (0..domain.generator_names().len()).filter(|g| !coordinates.contains(g)).collect();
    let names = |indices: &[usize]| Vec::from_iter(indices.iter().map(|&g| domain.generator_names()[g].clone()));
    let constants = if parameters.is_empty() {
        domain.base()
    } else {
        Domain::rational_functions(&domain.base(), &names(&parameters))?
    };
    let weyl = weyl::algebra(&constants, coordinates.len(), [&names(&coordinates), algebra.names()].concat())?;
    let (mut generators, mut contents) = (Vec::new(), Vec::new());
    for p in &given.generators {
        let factor = domain.content(p.terms().iter().map(|term| &term.coefficient)).unwrap_or(Scalar::ONE);
        let mut terms = Vec::new();
        for Term { coefficient, monomial } in p.terms() {
            for (exponents, c) in domain.terms(&domain.divide(coefficient, &factor).unwrap_or(Scalar::ZERO)) {
                let powers = coordinates.iter().map(|&g| u32::try_from(exponents[g]).unwrap_or(u32::MAX));
                let monomial = Monomial::new(powers.chain(monomial.exponents().iter().copied()))
                    .in_component(monomial.component());
                terms.push(Term::new(
                    constants.polynomial([(parameters.iter().map(|&g| exponents[g]).collect(), c)]),
                    monomial,
                ));
            }
        }
        generators.push(weyl.polynomial(terms)?);
        contents.push(Content { factor, domain: domain.clone() });
    }
    Ok((Span::new(&weyl, given.rank, generators), contents))
}

/// For each variable, the generator of the coefficients that it differentiates by, if that is all the algebra does.
fn derived_generators(algebra: &Algebra) -> Option<Vec<usize>> {
    let (domain, mut found) = (algebra.domain(), Vec::new());
    for variable in 0..algebra.variables() {
        let action = algebra.presentation().action(variable).filter(|action| action.sigma == domain.generators())?;
        let generator = action.delta.iter().position(Scalar::is_one).filter(|generator| !found.contains(generator))?;
        (action.delta.iter().filter(|delta| !delta.is_zero()).count() == 1).then(|| found.push(generator))?;
    }
    algebra.relations().is_empty().then_some(found)
}
