//! The product of the algebra on interned monomials.
//!
//! A variable times a monomial is worked out once, by the same rewriting as in the algebra itself, and then looked
//! up by index. Rows are not sorted: only their first term, the leading one, is in place.

use super::field::Field;
use super::row::{Row, Sum};
use super::table::{Entry, Id, NONE, Table};
use crate::{Algebra, Control, Monomial, Polynomial, Result, Scalar};
use std::sync::Arc;

/// The deepest recursion. A product that needs more is set aside until the missing one is known.
const DEEPEST: usize = 64;

/// `later*earlier = coefficient*earlier*later + tail`, kept with its later variable.
struct Rule<E> {
    earlier: usize,
    coefficient: E,
    tail: Vec<(Id, E)>,
}

struct Variable<E> {
    id: Id,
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

/// A product, by operator and monomial, that has to be known first.
struct Missing(usize, Id);

type Attempt<T> = std::result::Result<T, Missing>;
type Terms<F> = Vec<(Id, <F as Field>::Element)>;

pub(super) struct Products<F: Field> {
    pub(super) field: Arc<F>,
    pub(super) table: Table,
    /// The variables whose products from the left do more than raise their exponent.
    pub(super) twisting: Vec<usize>,
    variables: Arc<[Variable<F::Element>]>,
    /// By operator and monomial `m`. The operators are `v*m` for each variable `v`, and then `m*v` for each.
    spans: Vec<Vec<Span>>,
    store: Terms<F>,
    /// By monomial, its factors in the other variables and in the twisting ones.
    halves: Vec<(Id, Id)>,
    sum: Sum<F::Element>,
}

impl<F: Field> Products<F> {
    /// `None` if a constant of the relations has no image, or a leading one vanishes.
    pub(super) fn new(algebra: &Algebra, field: Arc<F>, image: &dyn Fn(&Scalar) -> Option<F::Element>) -> Option<Self> {
        let (presentation, n) = (algebra.presentation(), algebra.variables());
        let mut table = Table::new(n);
        let mut variables = Vec::new();
        for v in 0..n {
            let mut rules = Vec::new();
            for relation in presentation.relations_of(v) {
                let tail =
                    relation.tail.iter().map(|t| Some((table.intern_monomial(&t.monomial), image(&t.coefficient)?)));
                let coefficient = image(&relation.coefficient).filter(|&c| field.is_unit(c))?;
                rules.push(Rule { earlier: relation.earlier, coefficient, tail: tail.collect::<Option<_>>()? });
            }
            let id = table.intern_monomial(&Monomial::variable(n, v));
            variables.push(Variable { id, rules, is_derivation: presentation.acts_as_derivation(v) });
        }
        Some(Self {
            field,
            table,
            twisting: (0..n).filter(|&v| !variables[v].rules.is_empty()).collect(),
            variables: variables.into(),
            spans: vec![Vec::new(); 2 * n],
            store: Vec::new(),
            halves: Vec::new(),
            sum: Sum::default(),
        })
    }

    /// Few variables whose right products suffice for a two-sided ideal. A central variable is not needed, nor one
    /// that a relation expresses by the others.
    pub(super) fn right_factors(&self) -> Vec<usize> {
        let n = self.variables.len();
        let rules = || self.variables.iter().enumerate().flat_map(|(later, v)| v.rules.iter().map(move |r| (later, r)));
        let central: Vec<bool> = (0..n).map(|v| rules().all(|(later, rule)| later != v && rule.earlier != v)).collect();
        let generate_all = |chosen: &[usize]| {
            let mut reached = central.clone();
            chosen.iter().for_each(|&v| reached[v] = true);
            let next = |reached: &[bool]| {
                rules().filter(|(later, rule)| reached[*later] && reached[rule.earlier]).find_map(|(_, rule)| {
                    let outside = |id: Id| self.table.exponents(id).iter().zip(reached).any(|(&e, &r)| e > 0 && !r);
                    let mut new = rule.tail.iter().filter(|term| outside(term.0));
                    let only = new.next().filter(|term| new.next().is_none() && self.field.is_unit(term.1))?;
                    self.variables.iter().position(|variable| variable.id == only.0)
                })
            };
            while let Some(v) = next(&reached) {
                reached[v] = true;
            }
            !reached.contains(&false)
        };
        let mut chosen: Vec<usize> = (0..n).filter(|&v| !central[v]).collect();
        for index in (0..chosen.len()).rev() {
            let removed = chosen.remove(index);
            if !generate_all(&chosen) {
                chosen.insert(index, removed);
            }
        }
        chosen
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

    /// The monomial with the exponent of `variable` raised by one.
    pub(super) fn raised(&mut self, id: Id, variable: usize) -> Id {
        self.table.make_room();
        self.table.times(id, self.variables[variable].id)
    }

    /// The first variable of a monomial, and the rest of it.
    pub(super) fn split(&mut self, id: Id) -> Option<(usize, Id)> {
        let first = self.table.exponents(id).iter().position(|&e| e > 0)?;
        Some((first, self.table.rebased(id, self.variables[first].id, 0)))
    }

    /// The factor of a monomial in the variables that only shift, and that in the twisting ones.
    pub(super) fn split_shift(&mut self, id: Id) -> (Id, Id) {
        if self.halves.len() <= id as usize {
            self.halves.resize(self.table.len(), (NONE, NONE));
        }
        if self.halves[id as usize].0 == NONE {
            let mut entry = Entry::from_slice(self.table.entry(id));
            self.twisting.iter().for_each(|&v| entry[v] = 0);
            let shift = self.table.intern(&entry);
            self.halves[id as usize] = (shift, self.table.rebased(id, shift, 0));
        }
        self.halves[id as usize]
    }

    /// `variable * row`.
    pub(super) fn left(
        &mut self,
        variable: usize,
        row: &Row<F::Element>,
        control: &Control,
    ) -> Result<Row<F::Element>> {
        self.apply(variable, row, control)
    }

    /// `row * variable`.
    pub(super) fn right(
        &mut self,
        row: &Row<F::Element>,
        variable: usize,
        control: &Control,
    ) -> Result<Row<F::Element>> {
        self.apply(self.variables.len() + variable, row, control)
    }

    fn apply(&mut self, operator: usize, row: &Row<F::Element>, control: &Control) -> Result<Row<F::Element>> {
        let mut missing = Vec::new();
        for &id in row.monomials.iter() {
            if self.known(operator, id).is_some() {
                continue;
            }
            missing.push(Missing(operator, id));
            while let Some(&Missing(operator, id)) = missing.last() {
                match self.product(operator, id, 0) {
                    Ok(_) => drop(missing.pop()),
                    Err(deeper) => missing.push(deeper),
                }
                if !missing.is_empty() {
                    control.check()?;
                }
            }
        }
        if u32::try_from(self.store.len()).is_err() {
            return Err(control.stopped("the limit of 2^32 stored products was reached"));
        }
        self.table.check_size()?;
        self.combine(operator, row.terms());
        Ok(self.sum.row())
    }

    #[inline]
    fn known(&self, operator: usize, id: Id) -> Option<Span> {
        self.spans[operator].get(id as usize).copied().filter(|span| span.length > 0)
    }

    /// Collects the known products of the operator with these terms.
    fn combine(&mut self, operator: usize, terms: impl Iterator<Item = (Id, F::Element)> + Clone) {
        let (field, spans, one) = (&*self.field, &self.spans[operator], self.field.one());
        self.sum.start(self.table.len(), terms.clone().map(|term| spans[term.0 as usize].length as usize).sum());
        for (id, coefficient) in terms {
            let (lead, rest) = self.store[spans[id as usize].range()].split_at(1);
            let (product, factor) = lead[0];
            self.sum.add(field, product, if factor == one { coefficient } else { field.mul(coefficient, factor) });
            rest.iter().for_each(|&(product, factor)| self.sum.add(field, product, field.mul(coefficient, factor)));
        }
        self.sum.finish();
    }

    /// Collects like terms. The first stays first, unless it cancels.
    pub(super) fn collect(&mut self, terms: &[(Id, F::Element)]) -> Row<F::Element> {
        self.sum.start(self.table.len(), terms.len());
        terms.iter().for_each(|&(id, coefficient)| self.sum.add(&*self.field, id, coefficient));
        self.sum.finish();
        self.sum.row()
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

    /// Stores the product if Leibniz's rule gives it, or the variables in its way commute up to a factor.
    fn push_closed_form(&mut self, variable: usize, id: Id) -> bool {
        let Variable { id: own, rules, is_derivation } = &self.variables[variable];
        let mut factor = self.field.one();
        for rule in rules.iter().filter(|_| !is_derivation) {
            match self.table.exponents(id)[rule.earlier] {
                0 => {}
                exponent if rule.tail.is_empty() => {
                    factor = self.field.mul(factor, self.field.pow(rule.coefficient, exponent))
                }
                _ => return false,
            }
        }
        self.table.make_room();
        let start = self.store.len();
        self.store.push((self.table.times(id, *own), factor));
        for rule in rules {
            let exponent = self.table.exponents(id)[rule.earlier];
            for &(factors, coefficient) in rule.tail.iter().filter(|_| exponent > 0) {
                let lower = self.table.rebased(id, self.variables[rule.earlier].id, factors);
                let value = self.field.mul(self.field.integer(exponent.into()), coefficient);
                match self.store[start..].iter_mut().find(|known| known.0 == lower) {
                    Some(known) => known.1 = self.field.add(known.1, value),
                    None => self.store.push((lower, value)),
                }
            }
        }
        true
    }

    fn times(&mut self, operator: usize, terms: &[(Id, F::Element)], depth: usize) -> Attempt<Terms<F>> {
        terms.iter().try_for_each(|term| self.product(operator, term.0, depth).map(drop))?;
        self.combine(operator, terms.iter().copied());
        Ok(self.sum.terms())
    }

    /// The product, if the first variable of the monomial only shifts and lets the operator pass: its whole power is
    /// then set aside at once.
    fn past_prefix(&mut self, operator: usize, id: Id, depth: usize) -> Attempt<Option<Terms<F>>> {
        let Some(first) = self.table.exponents(id).iter().position(|&e| e > 0) else { return Ok(None) };
        let blocks = |variable: &Variable<F::Element>| variable.rules.iter().any(|rule| rule.earlier == first);
        if !self.variables[first].rules.is_empty() || self.variables.get(operator).is_some_and(blocks) {
            return Ok(None);
        }
        let mut entry = Entry::from_slice(self.table.entry(id));
        entry[first] = 0;
        let rest = self.table.intern(&entry);
        let (power, span) = (self.table.rebased(id, rest, 0), self.product(operator, rest, depth)?);
        self.table.make_room();
        Ok(Some(self.store[span.range()].iter().map(|&(id, c)| (self.table.times(power, id), c)).collect()))
    }

    /// `v*x*rest = c*x*(v*rest) + tail*rest`.
    fn rewrite_left(&mut self, variable: usize, id: Id, depth: usize) -> Attempt<Terms<F>> {
        if let Some(terms) = self.past_prefix(variable, id, depth)? {
            return Ok(terms);
        }
        let Some((first, rest)) = self.split(id) else { return Ok(Vec::new()) };
        let variables = self.variables.clone();
        let rule = variables[variable].rules.iter().find(|rule| rule.earlier == first);
        let inner = self.times(variable, &[(rest, rule.map_or(self.field.one(), |rule| rule.coefficient))], depth)?;
        let mut terms = self.times(first, &inner, depth)?;
        let Some(rule) = rule else { return Ok(terms) };
        for &(factors, coefficient) in &rule.tail {
            let mut part = vec![(rest, coefficient)];
            for factor in (0..variables.len()).rev() {
                for _ in 0..self.table.exponents(factors)[factor] {
                    part = self.times(factor, &part, depth)?;
                }
            }
            terms.append(&mut part);
        }
        Ok(self.collect(&terms).terms().collect())
    }

    /// `x*rest*v = x*(rest*v)`.
    fn rewrite_right(&mut self, id: Id, variable: usize, depth: usize) -> Attempt<Terms<F>> {
        let one = self.field.one();
        let clashes = |later: usize| self.variables[later].rules.iter().any(|rule| rule.earlier == variable);
        if self.table.exponents(id).iter().enumerate().any(|(later, &e)| e > 0 && clashes(later))
            && let Some((first, rest)) = self.split(id)
        {
            let operator = self.variables.len() + variable;
            if let Some(terms) = self.past_prefix(operator, id, depth)? {
                return Ok(terms);
            }
            let inner = self.times(operator, &[(rest, one)], depth)?;
            return self.times(first, &inner, depth);
        }
        Ok(vec![(self.raised(id, variable), one)])
    }
}
