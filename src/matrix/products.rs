//! The product of the algebra on interned monomials.
//!
//! A variable times a monomial is worked out once, by the same rewriting as in the algebra itself, and then looked
//! up by index. Rows are not sorted: only their first term, the leading one, is in place.

use super::field::Field;
use super::table::{Id, NONE, Table};
use crate::{Algebra, Control, Polynomial, Result, Scalar};
use smallvec::SmallVec;
use std::sync::Arc;

/// The deepest recursion. A product that needs more is set aside until the missing one is known.
const DEEPEST: usize = 64;

pub(super) type Entry = SmallVec<[u32; 32]>;

/// A polynomial on interned monomials, its leading term first. Cloning is cheap.
#[derive(Clone, Default)]
pub(super) struct Row<E> {
    pub(super) monomials: Arc<[Id]>,
    pub(super) coefficients: Arc<[E]>,
}

impl<E: Copy> Row<E> {
    pub(super) fn len(&self) -> usize {
        self.monomials.len()
    }

    pub(super) fn terms(&self) -> impl Iterator<Item = (Id, E)> + Clone + '_ {
        self.monomials.iter().copied().zip(self.coefficients.iter().copied())
    }

    pub(super) fn from_terms(terms: &[(Id, E)]) -> Self {
        Self { monomials: terms.iter().map(|t| t.0).collect(), coefficients: terms.iter().map(|t| t.1).collect() }
    }
}

/// `later*earlier = coefficient*earlier*later + tail`, kept with its later variable.
struct Rule<E> {
    earlier: usize,
    coefficient: E,
    tail: Vec<(Entry, E)>,
}

struct Variable<E> {
    rules: Vec<Rule<E>>,
    is_derivation: bool,
}

/// Where a known product lies in the store. Its length is zero while it is unknown.
#[derive(Clone, Copy, Default)]
struct Span {
    start: u32,
    length: u32,
}

impl Span {
    fn range(self) -> std::ops::Range<usize> {
        self.start as usize..self.start as usize + self.length as usize
    }
}

/// A product, by variable and monomial, that has to be known first.
struct Missing(usize, Id);

type Attempt<T> = std::result::Result<T, Missing>;
type Terms<F> = Vec<(Id, <F as Field>::Element)>;

pub(super) struct Products<F: Field> {
    pub(super) field: Arc<F>,
    pub(super) table: Table,
    variables: Arc<[Variable<F::Element>]>,
    /// For each variable `v`, by monomial `m`: `v*m`. After these, for each variable: `m*v`.
    spans: Vec<Vec<Span>>,
    store: Terms<F>,
    /// By monomial, its place in the sum being collected.
    places: Vec<u32>,
}

impl<F: Field> Products<F> {
    /// `None` if a constant of the relations has no image, or a leading one vanishes.
    pub(super) fn new(algebra: &Algebra, field: Arc<F>, image: &dyn Fn(&Scalar) -> Option<F::Element>) -> Option<Self> {
        let (presentation, n) = (algebra.presentation(), algebra.variables());
        let variable = |v| {
            let rules = presentation.relations_of(v).iter().map(|relation| {
                let coefficient = image(&relation.coefficient)?;
                let unit =
                    coefficient == field.one() || field.mul(coefficient, field.inverse(coefficient)) == field.one();
                let tail = relation.tail.iter().map(|t| Some((t.monomial.exponents().into(), image(&t.coefficient)?)));
                unit.then_some(Rule { earlier: relation.earlier, coefficient, tail: tail.collect::<Option<_>>()? })
            });
            Some(Variable { rules: rules.collect::<Option<_>>()?, is_derivation: presentation.acts_as_derivation(v) })
        };
        let variables = (0..n).map(variable).collect::<Option<_>>()?;
        let (table, spans) = (Table::new(n), vec![Vec::new(); 2 * n]);
        Some(Self { field, table, variables, spans, store: Vec::new(), places: Vec::new() })
    }

    /// Whether a product with this variable from the left only raises its exponent.
    pub(super) fn only_shifts(&self, variable: usize) -> bool {
        self.variables[variable].rules.is_empty()
    }

    /// The image of a polynomial, without the terms that vanish.
    pub(super) fn row(
        &mut self,
        p: &Polynomial,
        image: &dyn Fn(&Scalar) -> Option<F::Element>,
    ) -> Option<Row<F::Element>> {
        let mut terms = Vec::with_capacity(p.terms().len());
        for term in p.terms() {
            let coefficient = image(&term.coefficient)?;
            if !F::is_zero(coefficient) {
                terms.push((self.table.intern_monomial(&term.monomial), coefficient));
            }
        }
        Some(Row::from_terms(&terms))
    }

    /// `variable * row`.
    pub(super) fn left(&mut self, variable: usize, row: &Row<F::Element>, control: &Control) -> Result<Terms<F>> {
        self.apply(variable, row, control)
    }

    /// `row * variable`.
    pub(super) fn right(&mut self, row: &Row<F::Element>, variable: usize, control: &Control) -> Result<Terms<F>> {
        self.apply(self.variables.len() + variable, row, control)
    }

    fn apply(&mut self, operator: usize, row: &Row<F::Element>, control: &Control) -> Result<Terms<F>> {
        let mut missing = Vec::new();
        for &id in row.monomials.iter() {
            if self.known(operator, id).is_some() {
                continue;
            }
            missing.push(Missing(operator, id));
            while let Some(&Missing(operator, id)) = missing.last() {
                match self.product(operator, id, 0) {
                    Ok(_) => drop(missing.pop()),
                    Err(deeper) => {
                        control.check()?;
                        missing.push(deeper);
                    }
                }
            }
        }
        if u32::try_from(self.store.len()).is_err() {
            return Err(control.stopped("the limit of 2^32 stored products was reached"));
        }
        self.table.check_size()?;
        Ok(self.combine(operator, row.terms()))
    }

    #[inline]
    fn known(&self, operator: usize, id: Id) -> Option<Span> {
        self.spans[operator].get(id as usize).copied().filter(|span| span.length > 0)
    }

    /// The sum of the known products of the operator with these terms.
    fn combine(&mut self, operator: usize, terms: impl Iterator<Item = (Id, F::Element)>) -> Terms<F> {
        let (field, spans, one) = (&*self.field, &self.spans[operator], self.field.one());
        let mut sum = Sum::new(field, &mut self.places, self.table.len(), 2 * terms.size_hint().0);
        for (id, coefficient) in terms {
            for &(product, factor) in &self.store[spans[id as usize].range()] {
                sum.add(product, if factor == one { coefficient } else { field.mul(coefficient, factor) });
            }
        }
        sum.finish()
    }

    /// Collects like terms. The first stays first, unless it cancels.
    pub(super) fn collect(&mut self, terms: impl IntoIterator<Item = (Id, F::Element)>) -> Terms<F> {
        let mut sum = Sum::new(&*self.field, &mut self.places, self.table.len(), 0);
        terms.into_iter().for_each(|(id, coefficient)| sum.add(id, coefficient));
        sum.finish()
    }

    fn product(&mut self, operator: usize, id: Id, depth: usize) -> Attempt<Span> {
        if let Some(span) = self.known(operator, id) {
            return Ok(span);
        }
        if depth == DEEPEST {
            return Err(Missing(operator, id));
        }
        let mut start = self.store.len();
        let terms = match operator.checked_sub(self.variables.len()) {
            Some(variable) => Some(self.rewrite_right(id, variable, depth + 1)?),
            None if self.push_closed_form(operator, id) => None,
            None => Some(self.rewrite_left(operator, id, depth + 1)?),
        };
        if let Some(terms) = terms {
            start = self.store.len();
            self.store.extend(terms);
        }
        let span = Span { start: start as u32, length: (self.store.len() - start) as u32 };
        if self.spans[operator].len() <= id as usize {
            self.spans[operator].resize(self.table.len(), Span::default());
        }
        self.spans[operator][id as usize] = span;
        Ok(span)
    }

    /// Stores the product if Leibniz's rule gives it, or no rule is needed.
    fn push_closed_form(&mut self, variable: usize, id: Id) -> bool {
        let Variable { rules, is_derivation } = &self.variables[variable];
        let mut entry = Entry::from_slice(self.table.entry(id));
        if !is_derivation && rules.iter().any(|rule| entry[rule.earlier] > 0) {
            return false;
        }
        entry[variable] = entry[variable].saturating_add(1);
        let start = self.store.len();
        self.store.push((self.table.intern(&entry), self.field.one()));
        entry[variable] -= 1;
        for rule in rules.iter().filter(|rule| entry[rule.earlier] > 0) {
            let count = self.field.integer(entry[rule.earlier].into());
            for (factors, coefficient) in &rule.tail {
                let mut lower = Entry::from_slice(&entry);
                lower[rule.earlier] -= 1;
                lower.iter_mut().zip(factors).for_each(|(e, &added)| *e = e.saturating_add(added));
                let term = (self.table.intern(&lower), self.field.mul(count, *coefficient));
                match self.store[start..].iter_mut().find(|known| known.0 == term.0) {
                    Some(known) => known.1 = self.field.add(known.1, term.1),
                    None => self.store.push(term),
                }
            }
        }
        true
    }

    /// The first variable of a monomial, and the rest of it.
    fn split(&mut self, id: Id) -> Option<(usize, Id)> {
        let first = self.table.exponents(id).iter().position(|&e| e > 0)?;
        let mut rest = Entry::from_slice(self.table.entry(id));
        rest[first] -= 1;
        Some((first, self.table.intern(&rest)))
    }

    fn times(&mut self, operator: usize, terms: &[(Id, F::Element)], depth: usize) -> Attempt<Terms<F>> {
        terms.iter().try_for_each(|term| self.product(operator, term.0, depth).map(drop))?;
        Ok(self.combine(operator, terms.iter().copied()))
    }

    /// `v*x*rest = c*x*(v*rest) + tail*rest`.
    fn rewrite_left(&mut self, variable: usize, id: Id, depth: usize) -> Attempt<Terms<F>> {
        let Some((first, rest)) = self.split(id) else { return Ok(Vec::new()) };
        let variables = self.variables.clone();
        let rule = variables[variable].rules.iter().find(|rule| rule.earlier == first);
        let inner = self.times(variable, &[(rest, rule.map_or(self.field.one(), |rule| rule.coefficient))], depth)?;
        let mut terms = self.times(first, &inner, depth)?;
        let Some(rule) = rule else { return Ok(terms) };
        for (factors, coefficient) in &rule.tail {
            let mut part = vec![(rest, *coefficient)];
            for (factor, &exponent) in factors.iter().enumerate().rev() {
                for _ in 0..exponent {
                    part = self.times(factor, &part, depth)?;
                }
            }
            terms.append(&mut part);
        }
        Ok(self.collect(terms))
    }

    /// `x*rest*v = x*(rest*v)`.
    fn rewrite_right(&mut self, id: Id, variable: usize, depth: usize) -> Attempt<Terms<F>> {
        let one = self.field.one();
        let in_the_way =
            |(later, &e): (usize, &u32)| e > 0 && self.variables[later].rules.iter().any(|r| r.earlier == variable);
        if self.table.exponents(id).iter().enumerate().any(in_the_way)
            && let Some((first, rest)) = self.split(id)
        {
            let inner = self.times(self.variables.len() + variable, &[(rest, one)], depth)?;
            return self.times(first, &inner, depth);
        }
        let mut entry = Entry::from_slice(self.table.entry(id));
        entry[variable] = entry[variable].saturating_add(1);
        Ok(vec![(self.table.intern(&entry), one)])
    }
}

/// A sum being collected, in the order in which its monomials first appear.
struct Sum<'a, F: Field> {
    field: &'a F,
    places: &'a mut [u32],
    terms: Terms<F>,
}

impl<'a, F: Field> Sum<'a, F> {
    fn new(field: &'a F, places: &'a mut Vec<u32>, monomials: usize, capacity: usize) -> Self {
        places.resize(monomials, NONE);
        Self { field, places, terms: Vec::with_capacity(capacity) }
    }

    #[inline]
    fn add(&mut self, id: Id, coefficient: F::Element) {
        let place = &mut self.places[id as usize];
        match self.terms.get_mut(*place as usize) {
            Some(term) => term.1 = self.field.add(term.1, coefficient),
            None => {
                *place = self.terms.len() as u32;
                self.terms.push((id, coefficient));
            }
        }
    }

    fn finish(mut self) -> Terms<F> {
        self.terms.retain(|&(id, coefficient)| {
            self.places[id as usize] = NONE;
            !F::is_zero(coefficient)
        });
        self.terms
    }
}
