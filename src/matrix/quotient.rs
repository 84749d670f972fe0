//! Linear algebra in the quotient by a left ideal over a prime field: normal forms and minimal polynomials.

use super::System;
use super::echelon::Elimination;
use super::engine::Engine;
use super::field::{Field, Large, Small};
use super::row::Row;
use super::table::{Entry, Id, NONE};
use crate::coefficient::DomainKind;
use crate::{Control, Error, Monomial, Polynomial, Result, Scalar};

/// The quotient by the submodule that a system over GF(p) generates.
pub(crate) struct Quotient<'a>(Box<dyn Reduction + 'a>, &'a Control);

trait Reduction {
    fn leading_monomials(&self) -> Vec<Monomial>;
    fn normal_forms(&mut self, elements: &[Polynomial]) -> Result<Vec<Polynomial>>;
    fn minimal_polynomial(
        &mut self,
        of: &Polynomial,
        on: &Polynomial,
        most: usize,
        control: &Control,
    ) -> Result<Option<Vec<u64>>>;
}

impl<'a> Quotient<'a> {
    /// Completes the system, whose coefficients are a prime field.
    pub(crate) fn new(system: &'a System<'a>, elimination: Elimination) -> Result<Self> {
        fn completed<'a, F>(system: &'a System<'a>, field: F, how: Elimination) -> Result<Box<dyn Reduction + 'a>>
        where
            F: Field<Plain = u64> + 'a,
        {
            let completed = super::complete(system, field, |f, c| Some(f.integer(c.residue())), how)?;
            let (engine, _) = completed.ok_or_else(|| Error::invalid("a relation has a zero leading coefficient"))?;
            Ok(Box::new(engine))
        }
        let DomainKind::PrimeField(prime) = system.algebra.domain().kind() else {
            return Err(Error::invalid("linear algebra in a quotient needs a prime field"));
        };
        let reduction = match Small::new(prime) {
            Some(field) => completed(system, field, elimination)?,
            None => completed(system, Large::new(prime), elimination)?,
        };
        Ok(Self(reduction, system.control))
    }

    /// The minimal leading monomials of the submodule, ascending.
    pub(crate) fn leading_monomials(&self) -> Vec<Monomial> {
        self.0.leading_monomials()
    }

    /// The normal forms of the elements, all from one matrix.
    pub(crate) fn normal_forms(&mut self, elements: &[Polynomial]) -> Result<Vec<Polynomial>> {
        self.0.normal_forms(elements)
    }

    /// The monic `b` of least degree with `b(of) * on` in the submodule, as residues from the constant term up.
    /// `None` if its degree would be above `most`.
    pub(crate) fn minimal_polynomial(
        &mut self,
        of: &Polynomial,
        on: &Polynomial,
        most: usize,
    ) -> Result<Option<Vec<u64>>> {
        self.0.minimal_polynomial(of, on, most, self.1)
    }
}

impl<F: Field<Plain = u64>> Engine<'_, F> {
    fn import(&mut self, p: &Polynomial) -> Row<F::Element> {
        let field = self.field.clone();
        self.basis.products.row(p, &|c: &Scalar| Some(field.integer(c.residue()))).unwrap_or_default()
    }

    /// `left * right`, its terms in any order.
    fn multiply(
        &mut self,
        left: &Row<F::Element>,
        right: &Row<F::Element>,
        control: &Control,
    ) -> Result<Row<F::Element>> {
        let (products, mut terms) = (&mut self.basis.products, Vec::new());
        for (id, coefficient) in left.terms() {
            let mut part = right.clone();
            for (variable, &exponent) in Entry::from_slice(products.table.exponents(id)).iter().enumerate().rev() {
                for _ in 0..exponent {
                    part = products.left(variable, &part, control)?;
                }
            }
            terms.extend(part.terms().map(|(id, c)| (id, self.field.mul(c, coefficient))));
        }
        Ok(products.collect(&terms))
    }
}

/// The span of the normal forms of the powers so far, in echelon form.
struct Span<E> {
    /// By monomial, its coordinate.
    coordinates: Vec<u32>,
    dimension: usize,
    /// For each vector: the coordinate where it is 1, its entries, and the polynomial that gave it.
    vectors: Vec<(usize, Vec<E>, Vec<E>)>,
}

impl<E: Copy + Default + PartialEq> Span<E> {
    /// Adds the next power, or returns its monic dependence on the earlier ones.
    fn extend<F: Field<Element = E>>(&mut self, field: &F, power: impl Iterator<Item = (Id, E)>) -> Option<Vec<E>> {
        let mut entries = vec![E::default(); self.dimension];
        for (id, coefficient) in power {
            self.coordinates.resize(self.coordinates.len().max(id as usize + 1), NONE);
            match self.coordinates[id as usize] {
                NONE => {
                    self.coordinates[id as usize] = entries.len() as u32;
                    entries.push(coefficient);
                }
                known => entries[known as usize] = coefficient,
            }
        }
        self.dimension = entries.len();
        let mut polynomial = vec![E::default(); self.vectors.len()];
        polynomial.push(field.one());
        for (pivot, vector, origin) in &self.vectors {
            let factor = field.neg(entries[*pivot]);
            for (sum, part) in [(&mut entries, vector), (&mut polynomial, origin)] {
                sum.iter_mut().zip(part).for_each(|(a, &b)| *a = field.add(*a, field.mul(factor, b)));
            }
        }
        let Some(pivot) = entries.iter().position(|&entry| !F::is_zero(entry)) else { return Some(polynomial) };
        let inverse = field.inverse(entries[pivot]);
        entries.iter_mut().chain(&mut polynomial).for_each(|a| *a = field.mul(*a, inverse));
        self.vectors.push((pivot, entries, polynomial));
        None
    }
}

impl<F: Field<Plain = u64>> Reduction for Engine<'_, F> {
    fn leading_monomials(&self) -> Vec<Monomial> {
        Engine::leading_monomials(self)
    }

    fn normal_forms(&mut self, elements: &[Polynomial]) -> Result<Vec<Polynomial>> {
        let rows = elements.iter().map(|p| self.import(p)).collect();
        let forms = Engine::normal_forms(self, rows)?;
        Ok(self.export(&forms).polynomials())
    }

    fn minimal_polynomial(
        &mut self,
        of: &Polynomial,
        on: &Polynomial,
        most: usize,
        control: &Control,
    ) -> Result<Option<Vec<u64>>> {
        let (factor, mut power) = (self.import(of), self.import(on));
        let mut span = Span { coordinates: Vec::new(), dimension: 0, vectors: Vec::new() };
        for _ in 0..=most {
            power = Engine::normal_forms(self, vec![power])?.pop().unwrap_or_default();
            if let Some(polynomial) = span.extend(&*self.field, power.terms()) {
                return Ok(Some(polynomial.into_iter().map(|c| self.field.plain(c)).collect()));
            }
            power = self.multiply(&factor, &power, control)?;
        }
        Ok(None)
    }
}
