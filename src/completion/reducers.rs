//! A set of polynomials to reduce by: the search for divisors, and the cache of their multiples.

use super::accumulator::{Accumulator, Row};
use super::reduced_multiples::ReducedMultiples;
use crate::coefficient::LinearEquations;
use crate::division::{Cone, Cones};
use crate::{Algebra, Control, Monomial, Polynomial, Result, Scalar};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use std::borrow::Cow;
use std::rc::Rc;

/// The cache of multiples is emptied when it holds this many terms, of 24 bytes each besides long coefficients.
const MOST_CACHED_TERMS: usize = 6 << 20;
/// The numbering of monomials starts afresh when it has this many.
const MOST_NUMBERED: usize = 1 << 20;

/// Numbers of reducers.
pub(super) type Ids = SmallVec<[usize; 2]>;

pub(super) struct Reducer<'a> {
    pub(super) polynomial: Cow<'a, Polynomial>,
    pub(super) lead: Monomial,
    /// The sugar less the degree of the leading monomial. Under an order that is no well-order, the écart.
    pub(super) excess: i128,
    /// Multiples, by their multiplier.
    multiples: FxHashMap<Monomial, Rc<Row>>,
}

pub(crate) struct Reducers<'a> {
    pub(super) algebra: &'a Algebra,
    pub(super) control: &'a Control,
    /// `None` over a field.
    pub(super) equations: Option<&'a dyn LinearEquations>,
    /// The weights of the variables in sugar and écart.
    pub(super) weights: Vec<i64>,
    pub(super) elements: Vec<Reducer<'a>>,
    /// The elements that divide involutively.
    pub(super) cones: Cones,
    /// The elements that also divide in the ordinary sense.
    pub(super) ordinary: Vec<usize>,
    /// The intermediate results of Mora's normal form, which divide likewise.
    pub(super) kept: Vec<usize>,
    /// Words of coefficients that reductions have touched.
    pub(super) work: u64,
    /// Whether the free module has several components.
    pub(super) is_module: bool,
    /// Under a local order, a monomial below which all are members.
    pub(super) corner: Option<Monomial>,
    pub(super) sum: Accumulator<'a>,
    pub(super) reduced: ReducedMultiples,
    cached_terms: usize,
    has_closed_products: bool,
}

impl<'a> Reducers<'a> {
    pub(super) fn new(algebra: &'a Algebra, rank: usize, cones: Cones, control: &'a Control) -> Self {
        Self {
            algebra,
            control,
            equations: algebra.domain().ring().linear_equations(),
            weights: algebra.presentation().tail_weights(0).unwrap_or_else(|| vec![1; algebra.variables()]),
            is_module: rank > 1,
            corner: None,
            kept: Vec::new(),
            work: 0,
            elements: Vec::new(),
            cones,
            ordinary: Vec::new(),
            sum: Accumulator::new(algebra),
            reduced: ReducedMultiples::default(),
            cached_terms: 0,
            has_closed_products: algebra.weyl_pairs().is_some(),
        }
    }

    /// For a given set without zeros. It divides involutively if it has `cones`, and otherwise in the ordinary sense.
    pub(crate) fn of(
        algebra: &'a Algebra,
        rank: usize,
        elements: &'a [Polynomial],
        cones: Option<&[Cone]>,
        control: &'a Control,
    ) -> Self {
        let index = Cones::fixed(cones.unwrap_or_default());
        let mut reducers = Self::new(algebra, rank, index, control);
        for element in elements {
            reducers.push(Cow::Borrowed(element), reducers.top_degree(element));
        }
        if cones.is_none() {
            reducers.ordinary = (0..elements.len()).collect();
            reducers.find_corner();
        }
        reducers
    }

    /// Stores a polynomial that is not zero, and returns its number. It divides nothing yet.
    pub(super) fn push(&mut self, polynomial: Cow<'a, Polynomial>, sugar: i128) -> usize {
        let lead = polynomial.terms()[0].monomial.clone();
        let excess = sugar - self.degree(&lead);
        self.elements.push(Reducer { polynomial, lead, excess, multiples: FxHashMap::default() });
        self.elements.len() - 1
    }

    /// Puts another polynomial in the place of an element, and returns the old one.
    pub(super) fn replace(&mut self, id: usize, polynomial: Polynomial) -> Polynomial {
        let element = &mut self.elements[id];
        self.cached_terms -= std::mem::take(&mut element.multiples).values().map(|row| row.len()).sum::<usize>();
        std::mem::replace(&mut element.polynomial, Cow::Owned(polynomial)).into_owned()
    }

    pub(super) fn lead(&self, id: usize) -> &Monomial {
        &self.elements[id].lead
    }

    pub(super) fn degree(&self, monomial: &Monomial) -> i128 {
        monomial.weighted_degree(&self.weights)
    }

    pub(super) fn top_degree(&self, p: &Polynomial) -> i128 {
        p.terms().iter().map(|term| self.degree(&term.monomial)).max().unwrap_or(0)
    }

    pub(super) fn ordinary_divisors<'s>(&'s self, monomial: &'s Monomial) -> impl Iterator<Item = usize> + 's {
        self.ordinary.iter().copied().filter(|&id| self.lead(id).divides(monomial))
    }

    /// The sugar of the multiple of an element at `lead`. Under an order that is no well-order, its degree.
    pub(super) fn reach(&self, id: usize, lead: &Monomial) -> i128 {
        self.degree(lead) + self.elements[id].excess
    }

    /// Over a field, the element that reduces this monomial within the `ceiling`: its involutive divisor, or else a
    /// short ordinary one.
    pub(super) fn divisor(&self, monomial: &Monomial, ceiling: Option<i128>) -> Option<usize> {
        let fits = |&id: &usize| ceiling.is_none_or(|ceiling| self.reach(id, monomial) <= ceiling);
        let length = |&id: &usize| self.elements[id].polynomial.terms().len();
        match self.cones.divisor(monomial) {
            Some(id) if fits(&id) => Some(id),
            Some(_) => self.all_divisors(monomial).into_iter().filter(fits).min_by_key(length),
            None => self.plain_divisors(monomial).filter(fits).min_by_key(length),
        }
    }

    fn plain_divisors<'s>(&'s self, monomial: &'s Monomial) -> impl Iterator<Item = usize> + 's {
        self.ordinary.iter().chain(&self.kept).copied().filter(|&id| self.lead(id).divides(monomial))
    }

    /// The involutive divisors, then all others.
    pub(super) fn all_divisors(&self, monomial: &Monomial) -> Ids {
        let involutive = self.cones.divisors(monomial);
        let others = self.plain_divisors(monomial).filter(|id| !involutive.contains(id));
        involutive.iter().copied().chain(others).collect()
    }

    /// Drops the kept polynomials, which must be the last elements.
    pub(super) fn forget_kept(&mut self) {
        while let Some(id) = self.kept.pop() {
            self.replace(id, Polynomial::zero());
            self.elements.pop();
        }
    }

    /// The multiple of an element, by a monomial from the left, whose leading monomial is `lead`.
    pub(super) fn product(&self, id: usize, lead: &Monomial) -> Result<Polynomial> {
        let element = &self.elements[id];
        self.algebra.monomial_times(&lead.quotient(&element.lead), &element.polynomial, self.control)
    }

    /// The same as a row. Without a closed form it comes from a cached neighbour, one variable at a time.
    pub(super) fn multiple(&mut self, id: usize, lead: &Monomial) -> Result<Rc<Row>> {
        let mut multiplier = lead.quotient(self.lead(id));
        if let Some(row) = self.elements[id].multiples.get(&multiplier) {
            return Ok(row.clone());
        }
        let mut steps = Vec::new();
        let mut product = loop {
            if let Some(row) = self.elements[id].multiples.get(&multiplier) {
                break self.sum.polynomial(row);
            }
            let Some(step) = self.first_step(&multiplier) else {
                steps.extend(steps.is_empty().then(|| multiplier.clone()));
                break self.elements[id].polynomial.clone().into_owned();
            };
            multiplier = multiplier.quotient(&step);
            steps.push(step);
        };
        let mut row: Rc<Row> = Rc::default();
        while let Some(step) = steps.pop() {
            self.control.check()?;
            product = self.algebra.monomial_times(&step, &product, self.control)?;
            multiplier = multiplier.times(&step);
            let terms = if steps.is_empty() { std::mem::take(&mut product) } else { product.clone() };
            row = Rc::from(self.sum.row(terms.into_terms()));
            if self.cached_terms > MOST_CACHED_TERMS {
                self.forget_multiples();
            }
            self.cached_terms += row.len();
            self.elements[id].multiples.insert(multiplier.clone(), Rc::clone(&row));
        }
        Ok(row)
    }

    /// The left factor of a multiplier that is applied in one go.
    fn first_step(&self, multiplier: &Monomial) -> Option<Monomial> {
        /// Higher powers are not walked, since each step would be kept.
        const LONGEST_WALK: u32 = 64;
        let variable = multiplier.support().next()?;
        if self.has_closed_products {
            return Some(multiplier.clone());
        }
        let exponent = multiplier.exponents()[variable];
        Some(Monomial::power(self.algebra.variables(), variable, if exponent > LONGEST_WALK { exponent } else { 1 }))
    }

    /// The leading coefficients of the multiples of these elements at `lead`.
    pub(super) fn leading_coefficients(&self, ids: &[usize], lead: &Monomial) -> Result<Vec<Scalar>> {
        ids.iter()
            .map(|&id| self.algebra.leading_coefficient_at(&self.elements[id].polynomial, lead, self.control))
            .collect()
    }

    fn forget_multiples(&mut self) {
        self.elements.iter_mut().for_each(|element| element.multiples = FxHashMap::default());
        self.cached_terms = 0;
    }

    /// Between two reductions: frees the numbering of monomials if it has grown large.
    pub(super) fn trim(&mut self) {
        if self.sum.numbered() > MOST_NUMBERED {
            self.forget_multiples();
            self.sum = Accumulator::new(self.algebra);
        }
    }
}
