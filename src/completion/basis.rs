//! Reducing the tails of the elements, and reading bases off a finished completion.

use super::normal_form::Extent;
use super::run::Completion;
use super::statistics::note_bits;
use crate::{Monomial, Polynomial, Result, Scalar, Term};

impl Completion<'_> {
    /// Over a field, the minimal generators of the leading monomials, ascending.
    pub(crate) fn leading_monomials(&self) -> Vec<Monomial> {
        let mut leading: Vec<Monomial> = self.basis.ordinary.iter().map(|&id| self.basis.lead(id).clone()).collect();
        leading.sort_by(|a, b| self.task.algebra.order().compare(a, b));
        leading
    }

    /// Over a field, a monic member for each of these leading monomials, ascending. Under a well-order it is the one
    /// whose tail is irreducible.
    pub(crate) fn members_leading_with(&mut self, mut targets: Vec<Monomial>) -> Result<Vec<Polynomial>> {
        targets.sort_by(|a, b| self.task.algebra.order().compare(a, b));
        let mut members = Vec::with_capacity(targets.len());
        for target in &targets {
            self.task.control.check()?;
            let id = self.basis.divisor(target, None).expect("a target is a multiple of a leading monomial");
            members.push(self.output(id, target)?);
        }
        Ok(members)
    }

    /// Over a ring, a minimal Gröbner basis, ascending. Over a principal ideal ring each leading term of the ideal is
    /// a multiple of a single one of its own, and under a well-order it is then unique.
    pub(crate) fn minimal_members(&mut self) -> Result<Vec<Polynomial>> {
        let is_principal = self.basis.equations.is_some_and(|ring| ring.bezout(&Scalar::ONE, &Scalar::ONE).is_some());
        let (mut ids, mut kept): (Vec<usize>, Vec<usize>) = (self.basis.cones.ids().collect(), Vec::new());
        ids.sort_by_key(|&id| self.basis.lead(id).degree());
        for id in ids {
            let head = &self.basis.elements[id].polynomial.terms()[0];
            let divisors: Vec<usize> =
                kept.iter().copied().filter(|&other| self.basis.lead(other).divides(&head.monomial)).collect();
            let mut is_redundant = false;
            for part in divisors.chunks(if is_principal { 1 } else { usize::MAX }) {
                is_redundant = is_redundant || self.basis.solve(&head.coefficient, part, &head.monomial)?.1.is_zero();
            }
            kept.extend((!is_redundant).then_some(id));
        }
        kept.sort_by(|&a, &b| self.task.algebra.order().compare(self.basis.lead(a), self.basis.lead(b)));
        kept.into_iter().map(|id| self.output(id, &self.basis.lead(id).clone())).collect()
    }

    fn output(&mut self, id: usize, lead: &Monomial) -> Result<Polynomial> {
        let reduced = self.tidied(id, lead)?;
        note_bits(&mut self.statistics.output_bits, &reduced);
        Ok(self.task.algebra.monic(reduced))
    }

    /// Reduces the tails that the latest ancestors divide. Stale tails cost steps in every later reduction, and their
    /// coefficients are often far longer than the reduced ones.
    pub(super) fn reduce_tails(&mut self) -> Result<()> {
        let newcomers = std::mem::take(&mut self.newcomers);
        if newcomers.is_empty() || !self.task.algebra.order().is_well_order() {
            return Ok(());
        }
        let is_stale = |term: &Term| newcomers.iter().any(|&new| self.basis.lead(new).divides(&term.monomial));
        let has_stale_tail = |&id: &usize| self.basis.elements[id].polynomial.terms()[1..].iter().any(is_stale);
        let mut stale: Vec<usize> = self.basis.cones.ids().filter(has_stale_tail).collect();
        stale.sort_by(|&a, &b| self.task.algebra.order().compare(self.basis.lead(a), self.basis.lead(b)));
        for id in stale {
            let reduced = self.tidied(id, &self.basis.lead(id).clone())?;
            note_bits(&mut self.statistics.intermediate_bits, &reduced);
        }
        Ok(())
    }

    /// The multiple of an element at `lead` with its tail reduced. An element is replaced by its own tidier form.
    fn tidied(&mut self, id: usize, lead: &Monomial) -> Result<Polynomial> {
        let (reduced, _) = self.basis.remainder(self.basis.product(id, lead)?, 0, Extent::Tail)?;
        if self.basis.lead(id) == lead && *self.basis.elements[id].polynomial != reduced {
            self.basis.replace(id, reduced.clone());
        }
        Ok(reduced)
    }
}
