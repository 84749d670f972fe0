//! The product of any algebra given by relations, by rewriting with a memo (Seiler, Proposition 3.3).
//!
//! To move `v` into `x*rest`, where `x` comes before `v`, use `v*x*rest = c*x*(v*rest) + tail*rest`. All products on
//! the right are smaller in a well-order that respects the relations, so the rewriting ends.

use super::{Presentation, Term};
use crate::{Control, Error, Monomial, Order, OrderKind, Polynomial, Result, Scalar};
use rustc_hash::FxHashMap;
use std::sync::{Arc, Mutex, PoisonError};

/// The deepest recursion. A product that needs more is set aside until the missing one is known.
const DEEPEST: usize = 48;
/// The memo is emptied between products once it holds this many terms.
const MEMO_TERMS: usize = 1 << 21;
/// A single product may not add more bits than this to the memo (2 GB).
const PRODUCT_BITS: usize = 1 << 34;

type Key = (usize, Monomial);

#[derive(Default)]
struct Memo {
    products: FxHashMap<Key, Arc<[Term]>>,
    terms: usize,
    recent_bits: usize,
}

enum Interruption {
    Missing(Key),
    Failed(Error),
}

type Attempt<T> = std::result::Result<T, Interruption>;

pub(super) struct Rewriting {
    presentation: Arc<Presentation>,
    /// Serves only to collect like terms.
    lex: Order,
    derivations: Vec<bool>,
    memo: Mutex<Memo>,
}

impl Rewriting {
    pub(super) fn new(presentation: Arc<Presentation>) -> Self {
        let n = presentation.names.len();
        let derivations = (0..n).map(|v| presentation.acts_as_derivation(v)).collect();
        Self { presentation, lex: Order::new(OrderKind::Lex, n), derivations, memo: Mutex::default() }
    }

    /// The product where no rewriting is needed: by Leibniz's rule, or past variables that commute up to a factor.
    fn closed_form(&self, variable: usize, monomial: &Monomial) -> Option<Vec<Term>> {
        let domain = &self.presentation.domain;
        let mut terms = vec![Term::new(Scalar::ONE, monomial.times_variable(variable))];
        for relation in self.presentation.relations_of(variable) {
            let exponent = monomial.exponents()[relation.earlier];
            if exponent == 0 {
                continue;
            }
            if self.derivations[variable] {
                let (count, rest) = (domain.integer(exponent.into()), monomial.over_variable(relation.earlier));
                let tail = relation.tail.iter();
                terms.extend(tail.map(|t| Term::new(domain.mul(&count, &t.coefficient), t.monomial.times(&rest))));
            } else if relation.tail.is_empty() && self.presentation.actions.is_empty() {
                let factor = domain.pow(&relation.coefficient, exponent.into());
                terms[0].coefficient = domain.mul(&terms[0].coefficient, &factor);
            } else {
                return None;
            }
        }
        Some(terms)
    }

    pub(super) fn variable_times(&self, variable: usize, monomial: &Monomial, control: &Control) -> Result<Vec<Term>> {
        if let Some(terms) = self.closed_form(variable, monomial) {
            return Ok(terms);
        }
        let mut memo = self.memo.lock().unwrap_or_else(PoisonError::into_inner);
        if memo.terms > MEMO_TERMS {
            *memo = Memo::default();
        }
        memo.recent_bits = 0;
        let mut missing: Vec<Key> = Vec::new();
        loop {
            let (next_variable, next_monomial) = missing.last().map_or((variable, monomial), |key| (key.0, &key.1));
            let mut walk = Walk { rules: self, memo: &mut memo, control };
            match walk.product(next_variable, next_monomial, 0) {
                Ok(terms) if missing.is_empty() => return Ok(terms.to_vec()),
                Ok(_) => drop(missing.pop()),
                Err(Interruption::Missing(key)) => missing.push(key),
                Err(Interruption::Failed(error)) => return Err(error),
            }
        }
    }
}

/// The recursion for one product.
struct Walk<'a> {
    rules: &'a Rewriting,
    memo: &'a mut Memo,
    control: &'a Control,
}

impl Walk<'_> {
    fn product(&mut self, variable: usize, monomial: &Monomial, depth: usize) -> Attempt<Arc<[Term]>> {
        if let Some(terms) = self.rules.closed_form(variable, monomial) {
            return Ok(terms.into());
        }
        let key = (variable, monomial.clone());
        if let Some(known) = self.memo.products.get(&key) {
            return Ok(known.clone());
        }
        if depth == DEEPEST {
            return Err(Interruption::Missing(key));
        }
        let terms: Arc<[Term]> = self.rewrite(variable, monomial, depth + 1)?.into();
        self.memo.terms += terms.len();
        self.memo.recent_bits +=
            terms.iter().map(|term| 8 * size_of::<Term>() + term.coefficient.bits()).sum::<usize>();
        if self.memo.recent_bits > PRODUCT_BITS {
            *self.memo = Memo::default();
            let names = &self.rules.presentation.names;
            let product = format!("{}*{}", names[variable], monomial.format(names));
            return Err(Interruption::Failed(Error::limit(format!("rewriting {product} is past the limit of 2 GB"))));
        }
        self.memo.products.insert(key, terms.clone());
        Ok(terms)
    }

    fn rewrite(&mut self, variable: usize, monomial: &Monomial, depth: usize) -> Attempt<Vec<Term>> {
        let domain = &self.rules.presentation.domain;
        let first = monomial.support().next().unwrap_or(variable);
        let presentation = &self.rules.presentation;
        if presentation.commute(first, variable) && presentation.only_shifts(first) {
            let mut rest = monomial.clone();
            rest.exponents_mut()[first] = 0;
            let (power, inner) = (monomial.quotient(&rest), self.product(variable, &rest, depth)?);
            return Ok(inner.iter().map(|t| Term::new(t.coefficient.clone(), t.monomial.times(&power))).collect());
        }
        let rest = monomial.over_variable(first);
        let inner = self.product(variable, &rest, depth)?;
        let mut terms = self.times_terms(first, &inner, depth)?;
        if let Some(relation) = self.rules.presentation.relation(first, variable) {
            terms.iter_mut().for_each(|t| t.coefficient = domain.mul(&relation.coefficient, &t.coefficient));
            for Term { coefficient, monomial: factors } in &relation.tail {
                let mut part = vec![Term::new(Scalar::ONE, rest.clone())];
                for factor in factors.support().rev() {
                    for _ in 0..factors.exponents()[factor] {
                        part = self.times_terms(factor, &part, depth)?;
                    }
                }
                terms.extend(part.into_iter().map(|t| Term::new(domain.mul(coefficient, &t.coefficient), t.monomial)));
            }
        }
        Ok(Polynomial::collect(domain, &self.rules.lex, terms).into_terms())
    }

    fn times_terms(&mut self, variable: usize, terms: &[Term], depth: usize) -> Attempt<Vec<Term>> {
        let (domain, action) = (&self.rules.presentation.domain, self.rules.presentation.action(variable));
        let mut sum = Vec::new();
        for Term { coefficient, monomial } in terms {
            self.control.check().map_err(Interruption::Failed)?;
            let (moved, left_behind) = match action {
                Some(action) => action.apply(domain, coefficient).map_err(Interruption::Failed)?,
                None => (coefficient.clone(), Scalar::ZERO),
            };
            let product = self.product(variable, monomial, depth)?;
            sum.extend(product.iter().map(|t| Term::new(domain.mul(&moved, &t.coefficient), t.monomial.clone())));
            if !left_behind.is_zero() {
                sum.push(Term::new(left_behind, monomial.clone()));
            }
        }
        Ok(Polynomial::collect(domain, &self.rules.lex, sum).into_terms())
    }
}
