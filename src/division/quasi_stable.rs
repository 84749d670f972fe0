//! Which monomial ideals have a finite Pommaret basis (Binaei, Hashemi and Seiler, Definition 19).
//!
//! They are the *quasi-stable* ones: in each minimal generator, the last variable can be traded for some power of any
//! earlier variable without leaving the ideal. The test needs only the minimal generators, whereas comparing Janet's
//! variables with Pommaret's (their Algorithm 6) needs the Janet basis, which can be far larger.

use super::sets::excess;
use super::{VariableSet, minimal_generators};
use crate::monomial::Monomial;

/// A witness that a monomial ideal is not quasi-stable.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Obstruction {
    /// A minimal generator.
    pub generator: Monomial,
    /// Its last variable.
    pub last: usize,
    /// An earlier variable, no power of which can replace the last one.
    pub earlier: usize,
}

impl Obstruction {
    /// The obstruction in words, with these names for the variables.
    pub fn describe(&self, names: &[String]) -> String {
        let name = |i: usize| names.get(i).cloned().unwrap_or_else(|| format!("x{}", i + 1));
        let names: Vec<String> = (0..self.generator.exponents().len()).map(name).collect();
        let place = match self.generator.component() {
            0 => String::new(),
            component => format!(" in component {}", component + 1),
        };
        format!(
            "{}{place} is a leading monomial, but none arises from it by replacing {} with a power of {}",
            self.generator.format(&names),
            names[self.last],
            names[self.earlier]
        )
    }
}

/// Why the ideal or submodule that the monomials generate has no finite Pommaret basis; `None` if it has one.
///
/// # Panics
///
/// It may if the monomials do not all have the same number of exponents.
pub fn quasi_stability_obstruction(monomials: &[Monomial]) -> Option<Obstruction> {
    let generators = minimal_generators(monomials);
    generators.iter().find_map(|u| {
        let last = u.support().next_back()?;
        let substitutes = generators.iter().filter(|v| v.component() == u.component() && v.exponents()[last] == 0);
        let tradable = substitutes.map(|v| excess(v, u)).filter(|needed| needed.len() == 1);
        let tradable = tradable.fold(VariableSet::default(), |all, needed| all.union(&needed));
        let earlier = tradable.complement(last).iter().next()?;
        Some(Obstruction { generator: u.clone(), last, earlier })
    })
}
