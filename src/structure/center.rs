//! Central elements of bounded degree, by linear algebra on commutators.
//!
//! The span of all monomials up to the degree is cut down to the kernel of the commutator with one variable after
//! another. The elimination is sparse, so a variable that acts diagonally, such as one of a Cartan subalgebra, costs
//! one look-up for each monomial and leaves few for the others.

use crate::{Algebra, Control, Error, Monomial, Polynomial, Result, Scalar};
use rustc_hash::FxHashMap;

/// The most exponents, over all monomials, in the span that is searched.
const MOST_EXPONENTS: usize = 50_000_000;
const MOST_MONOMIALS: usize = 2_000_000;

impl Algebra {
    /// A basis of the central elements of total degree at most `degree`, in reduced echelon form, ascending.
    ///
    /// The coefficients must be a field on which no variable acts.
    pub fn center(&self, degree: u32, control: &Control) -> Result<Vec<Polynomial>> {
        super::require_field(self, "the center")?;
        if self.acts_on_coefficients() {
            return Err(Error::invalid(
                "the center is not a vector space over coefficients that the variables act on; declare the \
                 generators of the coefficients as variables instead",
            ));
        }
        let mut monomials = monomials_up_to(self.variables(), degree)?;
        monomials.sort_by(|u, v| self.order().compare(u, v));
        let mut span: Vec<Polynomial> = monomials.into_iter().map(Polynomial::monomial).collect();
        let mut variables: Vec<usize> = (0..self.variables()).collect();
        variables.sort_by_key(|&variable| !self.acts_diagonally(variable));
        for variable in variables {
            span = self.commuting_part(span, &self.variable(variable), control)?;
        }
        Ok(span)
    }

    /// Whether the commutator of the variable with any other is a multiple of that other, or of their product.
    fn acts_diagonally(&self, variable: usize) -> bool {
        self.relations().iter().filter(|r| r.earlier == variable || r.later == variable).all(|relation| {
            let other = Monomial::variable(self.variables(), relation.earlier + relation.later - variable);
            relation.tail.iter().all(|term| term.monomial == other)
        })
    }

    /// The elements of a span that commute with `x`. Reduced echelon form is kept, since each is one element of the
    /// span plus earlier ones that do not commute.
    fn commuting_part(&self, span: Vec<Polynomial>, x: &Polynomial, control: &Control) -> Result<Vec<Polynomial>> {
        let domain = self.domain();
        let mut pivots = FxHashMap::<Monomial, (Polynomial, Polynomial)>::default();
        let mut kernel = Vec::new();
        for mut element in span {
            let mut image = self.commutator_within(x, &element, control)?;
            loop {
                control.check()?;
                let Some(head) = image.leading().cloned() else {
                    kernel.push(element);
                    break;
                };
                let Some((pivot, source)) = pivots.get(&head.monomial) else {
                    let inverse = domain.inverse(&head.coefficient).unwrap_or(Scalar::ONE);
                    pivots.insert(head.monomial, (self.scale(&inverse, &image), self.scale(&inverse, &element)));
                    break;
                };
                let factor = domain.neg(&head.coefficient);
                (image, element) = (self.add_scaled(image, &factor, pivot), self.add_scaled(element, &factor, source));
            }
        }
        Ok(kernel)
    }
}

fn monomials_up_to(variables: usize, degree: u32) -> Result<Vec<Monomial>> {
    let most = MOST_MONOMIALS.min(MOST_EXPONENTS / variables.max(1));
    Monomial::up_to_degree(variables, &Vec::from_iter(0..variables), degree.into(), most).ok_or_else(|| {
        Error::invalid(format!(
            "there are more than {most} monomials up to degree {degree}, which is the limit for the center"
        ))
    })
}
