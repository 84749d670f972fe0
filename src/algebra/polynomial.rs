//! Elements of an algebra or of a free module over it, as plain data.

use crate::{Domain, Monomial, Order, Scalar};

/// A coefficient, on the left, times a standard monomial.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Term {
    /// The coefficient.
    pub coefficient: Scalar,
    /// The monomial, with its component.
    pub monomial: Monomial,
}

impl Term {
    /// The term `coefficient * monomial`.
    pub fn new(coefficient: Scalar, monomial: Monomial) -> Self {
        Self { coefficient, monomial }
    }
}

/// An element of an [`Algebra`](crate::Algebra), or of a free module over it.
///
/// Its terms are not zero, and strictly descend in the order of the algebra that made it.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Polynomial(Vec<Term>);

impl Polynomial {
    /// Zero.
    pub fn zero() -> Self {
        Self::default()
    }

    /// From terms that already keep the invariant.
    pub(crate) fn from_sorted(terms: Vec<Term>) -> Self {
        Self(terms)
    }

    /// The sum of any terms.
    pub(crate) fn collect(domain: &Domain, order: &Order, mut terms: Vec<Term>) -> Self {
        terms.sort_by(|a, b| order.compare(&b.monomial, &a.monomial));
        terms.dedup_by(|next, kept| {
            let alike = next.monomial == kept.monomial;
            if alike {
                kept.coefficient = domain.add(&kept.coefficient, &next.coefficient);
            }
            alike
        });
        terms.retain(|term| !term.coefficient.is_zero());
        Self(terms)
    }

    /// One term, or zero.
    pub(crate) fn term(coefficient: Scalar, monomial: Monomial) -> Self {
        Self(if coefficient.is_zero() { Vec::new() } else { vec![Term::new(coefficient, monomial)] })
    }

    /// A monomial with the coefficient 1.
    pub(crate) fn monomial(monomial: Monomial) -> Self {
        Self::term(Scalar::ONE, monomial)
    }

    /// Whether this is zero.
    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// The terms, the largest first.
    pub fn terms(&self) -> &[Term] {
        &self.0
    }

    pub(crate) fn into_terms(self) -> Vec<Term> {
        self.0
    }

    /// The largest term, unless this is zero.
    pub fn leading(&self) -> Option<&Term> {
        self.0.first()
    }

    /// The monomial of the largest term, unless this is zero.
    pub fn leading_monomial(&self) -> Option<&Monomial> {
        self.0.first().map(|term| &term.monomial)
    }

    /// The leading monomials of those `elements` that are not zero.
    pub(crate) fn leading_monomials(elements: &[Self]) -> Vec<Monomial> {
        elements.iter().filter_map(Self::leading_monomial).cloned().collect()
    }

    /// Each monomial with the next smaller one.
    pub(crate) fn neighbours(&self) -> impl Iterator<Item = (&Monomial, &Monomial)> {
        self.0.windows(2).map(|pair| (&pair[0].monomial, &pair[1].monomial))
    }

    /// Whether a term lies outside the first component.
    pub(crate) fn is_vector(&self) -> bool {
        self.0.iter().any(|term| term.monomial.component() > 0)
    }

    /// The largest total degree of a term; 0 for zero.
    pub fn degree(&self) -> u64 {
        self.0.iter().map(|term| term.monomial.degree()).max().unwrap_or(0)
    }

    /// The value of an element in which no variable occurs.
    pub(crate) fn as_constant(&self) -> Option<Scalar> {
        match &self.0[..] {
            [] => Some(Scalar::ZERO),
            [term] if term.monomial.is_one() => Some(term.coefficient.clone()),
            _ => None,
        }
    }

    /// The entries of a module element of this `rank`, each as an element of the algebra.
    pub fn components(&self, rank: usize) -> Vec<Polynomial> {
        let mut entries = vec![Self::zero(); rank];
        for term in &self.0 {
            if let Some(entry) = entries.get_mut(term.monomial.component()) {
                entry.0.push(Term::new(term.coefficient.clone(), term.monomial.clone().in_component(0)));
            }
        }
        entries
    }
}
