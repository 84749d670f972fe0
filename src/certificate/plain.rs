//! Textbook division and Buchberger's criterion, under a well-order, over a field, ZZ or ZZ/n. Short rather than fast.

use super::{Check, require};
use crate::{Algebra, Control, Monomial, Polynomial, Result, Scalar, Term};
use rustc_hash::FxHashMap;

/// The leading monomial of an element that is not zero.
pub(super) fn lead(p: &Polynomial) -> &Monomial {
    &p.terms()[0].monomial
}

/// A monomial as a message names it.
pub(super) fn shown(algebra: &Algebra, monomial: &Monomial) -> String {
    match monomial.component() {
        0 => monomial.format(algebra.names()),
        component => format!("{} in component {}", monomial.format(algebra.names()), component + 1),
    }
}

/// `monomial * p`, a variable at a time where it does not commute with `p`. Unlike the engines' product, it passes
/// a power of any size in one step where it can, and takes no closed form for a whole monomial on trust.
pub(super) fn times(algebra: &Algebra, monomial: &Monomial, p: &Polynomial, control: &Control) -> Result<Polynomial> {
    let (presentation, mut product) = (algebra.presentation(), p.clone());
    for variable in monomial.support().rev() {
        let passes = |m: &Monomial| m.support().all(|other| other >= variable || presentation.commute(other, variable));
        if presentation.action(variable).is_none() && product.terms().iter().all(|term| passes(&term.monomial)) {
            let power = Monomial::power(algebra.variables(), variable, monomial.exponents()[variable]);
            product = algebra.map_monomials(&product, |m| Some(m.times(&power)));
            product.terms().iter().try_for_each(|term| term.monomial.check_size())?;
            continue;
        }
        for _ in 0..monomial.exponents()[variable] {
            product = algebra.variable_times(variable, &product, control)?;
        }
    }
    Ok(product)
}

/// `left * p`.
pub(super) fn product(algebra: &Algebra, left: &Polynomial, p: &Polynomial, control: &Control) -> Result<Polynomial> {
    left.terms().iter().try_fold(Polynomial::zero(), |sum, term| {
        Ok(algebra.add_scaled(sum, &term.coefficient, &times(algebra, &term.monomial, p, control)?))
    })
}

/// The leading coefficient of the multiple of `p` that leads with the monomial `at`.
fn leading_at(algebra: &Algebra, p: &Polynomial, at: &Monomial, control: &Control) -> Result<Scalar> {
    let mut head = Polynomial::from_sorted(p.terms()[..1].to_vec());
    if algebra.twists_leading_coefficients() {
        head = times(algebra, &at.quotient(lead(p)), &head, control)?;
    }
    Ok(head.terms()[0].coefficient.clone())
}

/// The scalars by which the multiples of some `candidates` add up to lead with `term`, each with the index of its
/// element. `None` if there are none.
fn cover(
    algebra: &Algebra,
    term: &Term,
    elements: &[Polynomial],
    candidates: impl IntoIterator<Item = usize>,
    control: &Control,
) -> Result<Option<Vec<(usize, Scalar)>>> {
    let divisors = candidates.into_iter().filter(|&index| lead(&elements[index]).divides(&term.monomial));
    let divisors: Vec<usize> = divisors.take(if algebra.domain().is_field() { 1 } else { usize::MAX }).collect();
    let leading = |&index: &usize| leading_at(algebra, &elements[index], &term.monomial, control);
    let coefficients: Vec<Scalar> = divisors.iter().map(leading).collect::<Result<_>>()?;
    let (factors, rest) = algebra.domain().divide_by_all(&term.coefficient, &coefficients, control)?;
    Ok(rest.is_zero().then(|| divisors.into_iter().zip(factors).filter(|(_, factor)| !factor.is_zero()).collect()))
}

/// Whether the multiple of `p` at `monomial` leads with a term that the `candidates` [`cover`].
pub(super) fn is_covered(
    algebra: &Algebra,
    (p, monomial): (&Polynomial, &Monomial),
    elements: &[Polynomial],
    candidates: impl IntoIterator<Item = usize>,
    control: &Control,
) -> Result<bool> {
    let term = Term::new(leading_at(algebra, p, monomial, control)?, monomial.clone());
    Ok(cover(algebra, &term, elements, candidates, control)?.is_some())
}

/// `p` less the multiple of the monic `pivot` that cancels its term there. `None` if it has no such term.
pub(super) fn cancelled(algebra: &Algebra, p: Polynomial, pivot: &Polynomial) -> Option<Polynomial> {
    let term = p.terms().iter().find(|term| term.monomial == *lead(pivot))?;
    let factor = algebra.domain().neg(&term.coefficient);
    Some(algebra.add_scaled(p, &factor, pivot))
}

/// A set of elements that are not zero, to divide by.
pub(super) struct Divisors<'a> {
    algebra: &'a Algebra,
    elements: &'a [Polynomial],
    /// Few elements whose leading terms generate those of all, by ascending index.
    minimal: Vec<usize>,
    /// Multiples, by their element and their leading monomial.
    multiples: FxHashMap<(usize, Monomial), Polynomial>,
    control: &'a Control,
}

impl<'a> Divisors<'a> {
    pub(super) fn new(algebra: &'a Algebra, elements: &'a [Polynomial], control: &'a Control) -> Result<Self> {
        let (mut by_degree, mut minimal) = (Vec::from_iter(0..elements.len()), Vec::new());
        by_degree.sort_by_key(|&index| lead(&elements[index]).degree());
        for index in by_degree {
            control.check()?;
            if cover(algebra, &elements[index].terms()[0], elements, minimal.iter().copied(), control)?.is_none() {
                minimal.push(index);
            }
        }
        minimal.sort_unstable();
        Ok(Self { algebra, elements, minimal, multiples: FxHashMap::default(), control })
    }

    /// The elements whose leading terms generate those of all.
    pub(super) fn minimal(&self) -> impl Iterator<Item = &'a Polynomial> {
        self.minimal.iter().map(|&index| &self.elements[index])
    }

    /// `sum` plus the multiples of elements at a monomial, each times its factor.
    fn added(&mut self, mut sum: Polynomial, parts: Vec<(usize, Scalar)>, at: &Monomial) -> Result<Polynomial> {
        for (index, factor) in parts {
            let (element, key) = (&self.elements[index], (index, at.clone()));
            if !self.multiples.contains_key(&key) {
                self.multiples
                    .insert(key.clone(), times(self.algebra, &at.quotient(lead(element)), element, self.control)?);
            }
            sum = self.algebra.add_scaled(sum, &factor, &self.multiples[&key]);
        }
        Ok(sum)
    }

    /// Cancels leading terms for as long as that can be done.
    fn remainder(&mut self, mut p: Polynomial) -> Result<Polynomial> {
        while let Some(term) = p.leading().cloned() {
            self.control.check()?;
            let Some(parts) = cover(self.algebra, &term, self.elements, self.minimal.iter().copied(), self.control)?
            else {
                break;
            };
            let negated = parts.into_iter().map(|(index, factor)| (index, self.algebra.domain().neg(&factor)));
            p = self.added(p, negated.collect(), &term.monomial)?;
        }
        Ok(p)
    }

    /// The combinations of the multiples of one or two elements at a monomial whose leading terms cancel. Over a
    /// principal ideal ring those of more elements follow from these.
    fn s_polynomials(&mut self, indices: &[usize], at: &Monomial) -> Result<Vec<Polynomial>> {
        let (algebra, domain) = (self.algebra, self.algebra.domain());
        let leading = |&index: &usize| leading_at(algebra, &self.elements[index], at, self.control);
        let coefficients: Vec<Scalar> = indices.iter().map(leading).collect::<Result<_>>()?;
        let syzygies = match (domain.ring().linear_equations(), &coefficients[..]) {
            (Some(ring), _) => ring.syzygies(&coefficients, self.control)?,
            (None, [a, b]) => vec![vec![b.clone(), domain.neg(a)]],
            (None, _) => Vec::new(),
        };
        let parts = |syzygy: Vec<Scalar>| indices.iter().copied().zip(syzygy).collect();
        syzygies.into_iter().map(|syzygy| self.added(Polynomial::zero(), parts(syzygy), at)).collect()
    }

    /// Requires `p`, which `name` describes, to reduce to zero.
    pub(super) fn require_zero(&mut self, p: Polynomial, name: impl FnOnce() -> String) -> Check {
        let rest = self.remainder(p)?;
        let left = || shown(self.algebra, lead(&rest));
        require(rest.is_zero(), || format!("{} does not reduce to zero: a term at {} is left", name(), left()))
    }

    /// Requires the set to be a Gröbner basis of the left or two-sided submodule that it generates. `numbers` are
    /// those by which messages call the elements.
    pub(super) fn require_groebner(&mut self, two_sided: bool, numbers: &dyn Fn(usize) -> usize) -> Check {
        let (algebra, elements, minimal) = (self.algebra, self.elements, self.minimal.clone());
        for (position, &i) in minimal.iter().enumerate() {
            self.control.report(|now| (now.stage, now.pending) = ("checking pairs", minimal.len() - position))?;
            for &j in &minimal[..position] {
                let (a, b) = (lead(&elements[i]), lead(&elements[j]));
                let lcm = a.lcm(b);
                // The chain criterion, by induction on the least common multiple.
                let links = |c: &Monomial| c.divides(&lcm) && a.lcm(c) != lcm && b.lcm(c) != lcm;
                if a.component() != b.component()
                    || (algebra.domain().is_field() && self.minimal().map(lead).any(links))
                {
                    continue;
                }
                for p in self.s_polynomials(&[i, j], &lcm)? {
                    self.require_zero(p, || format!("the S-polynomial of elements {} and {}", numbers(j), numbers(i)))?;
                }
            }
            for p in self.s_polynomials(&[i], lead(&elements[i]))? {
                self.require_zero(p, || format!("the multiple of element {} that loses its leading term", numbers(i)))?;
            }
            for letter in algebra.letters().iter().filter(|_| two_sided) {
                let name = || format!("the commutator of element {} with {}", numbers(i), algebra.format(letter));
                self.require_zero(algebra.commutator_within(&elements[i], letter, self.control)?, name)?;
            }
        }
        let mut others = (0..elements.len()).filter(|index| !minimal.contains(index));
        others.try_for_each(|i| self.require_zero(elements[i].clone(), || format!("element {}", numbers(i))))
    }
}
