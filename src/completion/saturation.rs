//! How an element joins a basis over a coefficient ring: R-saturation (Seiler, section 11, Algorithm 6).
//!
//! The elements with one leading monomial form a *group*. Whenever a group changes, its leading coefficients are made
//! to generate those of all divisors, and the syzygies between them are queued. In a principal ideal ring gcd steps
//! leave one element in each group, which also keeps the numbers small.

use super::normal_form::Extent;
use super::run::Completion;
use crate::coefficient::LinearEquations;
use crate::{Monomial, Polynomial, Result, Scalar};

/// A possible member of a group.
struct Member {
    polynomial: Polynomial,
    ancestor: Option<usize>,
    /// Its number, if it is in the group already.
    id: Option<usize>,
}

impl Member {
    fn coefficient(&self) -> &Scalar {
        &self.polynomial.terms()[0].coefficient
    }
}

impl Completion<'_> {
    /// Renews the group at the leading monomial of `p`, which that group cannot cancel. Returns the elements whose
    /// prolongations need a review.
    pub(super) fn saturate(
        &mut self,
        equations: &dyn LinearEquations,
        p: Polynomial,
        sugar: i128,
        ancestor: Option<usize>,
    ) -> Result<Vec<usize>> {
        let lead = p.terms()[0].monomial.clone();
        let divisors: Vec<usize> =
            self.basis.all_divisors(&lead).into_iter().filter(|&id| self.records[id].alive).collect();
        let old: Vec<usize> = divisors.iter().copied().filter(|&id| *self.basis.lead(id) == lead).collect();
        let newcomer = Member { polynomial: p.clone(), ancestor, id: None };
        let members = self.irredundant(equations, newcomer, &divisors, &lead)?;
        if ancestor.is_none() && members.iter().all(|member| member.polynomial != p) {
            self.enqueue(p, sugar);
        }
        let replaced = old.into_iter().filter(|&id| members.iter().all(|member| member.id != Some(id)));
        self.retire(&replaced.collect::<Vec<_>>());
        let mut changed = Vec::new();
        for member in members.into_iter().filter(|member| member.id.is_none()) {
            let normalised = self.basis.normalised(member.polynomial);
            let (reduced, sugar) = self.basis.remainder(normalised, sugar, Extent::Tail)?;
            changed.extend(self.insert(reduced, sugar, member.ancestor));
        }
        let group = self.basis.cones.divisors(&lead);
        for syzygy in equations.syzygies(&self.basis.leading_coefficients(&group, &lead)?, self.task.control)? {
            self.enqueue(self.combination(&syzygy, &group, &lead)?, sugar);
        }
        changed.extend(lead.support().flat_map(|x| self.basis.cones.divisors(&lead.over_variable(x))));
        Ok(changed)
    }

    /// Few polynomials whose leading coefficients generate those of the newcomer and of the divisors' multiples.
    fn irredundant(
        &self,
        equations: &dyn LinearEquations,
        newcomer: Member,
        divisors: &[usize],
        lead: &Monomial,
    ) -> Result<Vec<Member>> {
        let (algebra, mut members) = (self.task.algebra, vec![newcomer]);
        let generates = |members: &[Member], coefficient: &Scalar| -> Result<bool> {
            let coefficients: Vec<Scalar> = members.iter().map(|member| member.coefficient().clone()).collect();
            Ok(algebra.domain().divide_by_all(coefficient, &coefficients, self.task.control)?.1.is_zero())
        };
        for (&id, coefficient) in divisors.iter().zip(self.basis.leading_coefficients(divisors, lead)?) {
            if generates(&members, &coefficient)? {
                continue;
            }
            let (ancestor, is_member) = (Some(self.records[id].ancestor), self.basis.lead(id) == lead);
            members.push(Member { polynomial: self.basis.product(id, lead)?, ancestor, id: is_member.then_some(id) });
            for at in (0..members.len() - 1).rev() {
                let member = members.remove(at);
                if !generates(&members, member.coefficient())? {
                    members.insert(at, member);
                }
            }
            if let [a, b] = &members[..]
                && let Some((s, t)) = equations.bezout(a.coefficient(), b.coefficient())
            {
                let polynomial = algebra.add_scaled(algebra.scale(&s, &a.polynomial), &t, &b.polynomial);
                members = vec![Member { polynomial, ancestor: None, id: None }];
            }
        }
        Ok(members)
    }

    /// The sum of the factors times the multiples of the elements at `lead`.
    pub(super) fn combination(&self, factors: &[Scalar], ids: &[usize], lead: &Monomial) -> Result<Polynomial> {
        let mut used = factors.iter().zip(ids).filter(|(factor, _)| !factor.is_zero());
        used.try_fold(Polynomial::zero(), |sum, (factor, &id)| {
            Ok(self.task.algebra.add_scaled(sum, factor, &self.basis.product(id, lead)?))
        })
    }
}
