//! The integration tests, in one binary so that they link once.

mod algebra;
mod cli;
mod completion;
mod divisions;
mod dmodule;
mod engines;
mod fields;
mod foreign;
mod layers;
mod trust;

use involute::{Monomial, Polynomial};

/// The leading monomials that no other one divides, sorted.
fn minimal_leads(elements: &[Polynomial]) -> Vec<Monomial> {
    let all: std::collections::BTreeSet<&Monomial> = elements.iter().filter_map(Polynomial::leading_monomial).collect();
    all.iter().filter(|u| all.iter().all(|v| v == *u || !v.divides(u))).map(|&u| u.clone()).collect()
}
