//! Linear dependence among sparse vectors over a field, found as the vectors arrive.

use crate::{Algebra, Control, Domain, Monomial, Polynomial, Result, Scalar, Term};
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

/// The entries that are not zero, by ascending index.
pub(super) type Vector = Vec<(usize, Scalar)>;

pub(super) fn unit(index: usize) -> Vector {
    vec![(index, Scalar::ONE)]
}

/// `a + factor * b`.
pub(super) fn add_scaled(domain: &Domain, a: Vector, factor: &Scalar, b: &[(usize, Scalar)]) -> Vector {
    let mut sum = Vec::with_capacity(a.len() + b.len());
    let mut rest = a.into_iter().peekable();
    for (index, entry) in b {
        while let Some(earlier) = rest.next_if(|next| next.0 < *index) {
            sum.push(earlier);
        }
        let mut entry = domain.mul(factor, entry);
        if let Some((_, own)) = rest.next_if(|next| next.0 == *index) {
            entry = domain.add(&own, &entry);
        }
        if !entry.is_zero() {
            sum.push((*index, entry));
        }
    }
    sum.extend(rest);
    sum
}

/// The sum of the `rows` times the entries of `factors`.
pub(super) fn combination(domain: &Domain, factors: &Vector, rows: &[Vector]) -> Vector {
    factors.iter().fold(Vec::new(), |sum, (index, factor)| add_scaled(domain, sum, factor, &rows[*index]))
}

/// A subspace in echelon form. Each vector has a label, which undergoes the same row operations.
pub(super) struct Echelon<'a> {
    domain: &'a Domain,
    control: &'a Control,
    /// By first index: the vector, whose first entry is -1, and its label.
    pivots: FxHashMap<usize, (Vector, Vector)>,
}

impl<'a> Echelon<'a> {
    pub(super) fn new(domain: &'a Domain, control: &'a Control) -> Self {
        Self { domain, control, pivots: FxHashMap::default() }
    }

    /// Cancels first entries while it can. The vector becomes empty exactly if it lies in the subspace.
    pub(super) fn reduce(&self, mut vector: Vector, mut label: Vector) -> Result<(Vector, Vector)> {
        self.control.check()?;
        while let Some((pivot, origin)) = vector.first().and_then(|first| self.pivots.get(&first.0)) {
            let factor = vector[0].1.clone();
            vector = add_scaled(self.domain, vector, &factor, pivot);
            label = add_scaled(self.domain, label, &factor, origin);
        }
        Ok((vector, label))
    }

    /// The vector without entries at the places of the pivots.
    pub(super) fn normal_form(&self, mut vector: Vector) -> Result<Vector> {
        self.control.check()?;
        let mut next = 0;
        while let Some((index, factor)) = vector.get(next).cloned() {
            match self.pivots.get(&index) {
                Some((pivot, _)) => vector = add_scaled(self.domain, vector, &factor, pivot),
                None => next += 1,
            }
        }
        Ok(vector)
    }

    pub(super) fn has_pivot(&self, index: usize) -> bool {
        self.pivots.contains_key(&index)
    }

    /// Adds a vector. If it depends on the earlier ones, gives the combination of labels that says how.
    pub(super) fn insert(&mut self, vector: Vector, label: Vector) -> Result<Option<Vector>> {
        let (vector, label) = self.reduce(vector, label)?;
        let Some(scale) = vector.first().and_then(|first| self.domain.inverse(&self.domain.neg(&first.1))) else {
            return Ok(Some(label));
        };
        let scaled = |v: &Vector| add_scaled(self.domain, Vec::new(), &scale, v);
        self.pivots.insert(vector[0].0, (scaled(&vector), scaled(&label)));
        Ok(None)
    }

    /// Adds the vectors without labels, and gives the new pivots.
    pub(super) fn extend(&mut self, vectors: impl IntoIterator<Item = Vector>) -> Result<Vec<Vector>> {
        let mut independent = Vec::new();
        for vector in vectors {
            let (vector, _) = self.reduce(vector, Vec::new())?;
            if !vector.is_empty() {
                self.insert(vector.clone(), Vec::new())?;
                independent.push(vector);
            }
        }
        Ok(independent)
    }
}

/// The monic polynomial of least degree in the linear map `step` that kills `start`, from the constant term up.
pub(super) fn minimal_polynomial(
    domain: &Domain,
    start: Vector,
    control: &Control,
    mut step: impl FnMut(&Vector) -> Result<Vector>,
) -> Result<Vec<Scalar>> {
    let (mut powers, mut power, mut degree) = (Echelon::new(domain, control), start, 0);
    loop {
        if let Some(dependence) = powers.insert(power.clone(), unit(degree))? {
            let mut coefficients = vec![Scalar::ZERO; degree + 1];
            dependence.into_iter().for_each(|(index, entry)| coefficients[index] = entry);
            return Ok(coefficients);
        }
        (power, degree) = (step(&power)?, degree + 1);
    }
}

/// Coordinates for polynomials: monomials are numbered as they are met.
#[derive(Default)]
pub(super) struct Numbering(IndexSet<Monomial, FxBuildHasher>);

impl Numbering {
    pub(super) fn new(monomials: impl IntoIterator<Item = Monomial>) -> Self {
        Self(monomials.into_iter().collect())
    }

    pub(super) fn vector(&mut self, p: &Polynomial) -> Vector {
        let entry = |term: &Term| (self.0.insert_full(term.monomial.clone()).0, term.coefficient.clone());
        let mut vector: Vector = p.terms().iter().map(entry).collect();
        vector.sort_unstable_by_key(|entry| entry.0);
        vector
    }

    pub(super) fn polynomial(&self, algebra: &Algebra, vector: &Vector) -> Polynomial {
        algebra.collect(vector.iter().map(|(index, c)| Term::new(c.clone(), self.0[*index].clone())).collect())
    }
}
