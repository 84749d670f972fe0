//! The critical pairs that Gebauer and Möller's form of the chain criterion leaves. It holds in every solvable algebra.

use crate::Monomial;
use crate::matrix::System;

pub(super) struct Pair {
    pub(super) elements: [usize; 2],
    pub(super) lcm: Monomial,
}

pub(super) struct Pairs {
    pub(super) waiting: Vec<Pair>,
    pub(super) leads: Vec<Monomial>,
    /// The elements whose leading monomials no later one divides.
    pub(super) minimal: Vec<usize>,
    has_product_criterion: bool,
}

impl Pairs {
    /// For sets in which `elements` or the generators show whether there are several components.
    pub(super) fn new(system: &System<'_>, elements: &[crate::Polynomial]) -> Self {
        let mut terms = system.generators.iter().chain(elements).flat_map(|p| p.terms());
        let has_product_criterion = system.algebra.is_commutative() && terms.all(|term| term.monomial.component() == 0);
        Self { waiting: Vec::new(), leads: Vec::new(), minimal: Vec::new(), has_product_criterion }
    }

    /// Adds an element whose leading monomial no earlier one divides.
    pub(super) fn add(&mut self, lead: Monomial) {
        let (leads, new) = (&self.leads, self.leads.len());
        self.waiting.retain(|pair| {
            !lead.divides(&pair.lcm) || pair.elements.iter().any(|&old| leads[old].lcm(&lead) == pair.lcm)
        });
        let partners = self.minimal.iter().filter(|&&old| leads[old].component() == lead.component());
        let is_needed = |old: usize| !self.has_product_criterion || !leads[old].is_coprime_to(&lead);
        let mut candidates: Vec<_> = partners.map(|&old| (leads[old].lcm(&lead), is_needed(old), old)).collect();
        candidates.sort_by_key(|candidate| (candidate.0.degree(), candidate.1));
        let mut kept: Vec<Monomial> = Vec::new();
        for (lcm, is_needed, old) in candidates {
            if !kept.iter().any(|smaller| smaller.divides(&lcm)) {
                kept.push(lcm.clone());
                self.waiting.extend(is_needed.then_some(Pair { elements: [old, new], lcm }));
            }
        }
        self.minimal.retain(|&old| !lead.divides(&leads[old]));
        self.minimal.push(new);
        self.leads.push(lead);
    }
}
