//! Monomial ideals by their minimal generators in sparse form, and their slices along a variable.
//!
//! The slice of `I` at the exponent `d` of `x` is the ideal of the monomials `m` free of `x` with `x^d*m` in `I`.
//! Slices grow with `d`, and change only at the exponents that `x` has in a minimal generator.

use super::minimal_generators;
use crate::monomial::Monomial;
use smallvec::SmallVec;
use std::collections::BTreeMap;

/// The variables of a monomial, increasing, with their exponents.
pub(super) type Powers = SmallVec<[(u32, u32); 4]>;

/// The minimal generators, sorted, so that equal ideals are equal values.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct SparseIdeal(pub(super) Vec<Powers>);

fn divides(u: &Powers, v: &Powers) -> bool {
    let mut rest = v.iter();
    u.len() <= v.len() && u.iter().all(|&(x, a)| rest.find(|(y, _)| *y >= x).is_some_and(|&(y, b)| x == y && a <= b))
}

impl SparseIdeal {
    /// The ideal in each component that has a monomial.
    pub(super) fn components(monomials: &[Monomial]) -> BTreeMap<usize, Self> {
        let mut ideals = BTreeMap::<usize, Self>::new();
        for u in minimal_generators(monomials) {
            let powers = (0..).zip(u.exponents().iter().copied()).filter(|(_, exponent)| *exponent > 0);
            ideals.entry(u.component()).or_default().0.push(powers.collect());
        }
        ideals.values_mut().for_each(|ideal| ideal.0.sort_unstable());
        ideals
    }

    /// The distinct slices along a variable, each with the exponent at which it starts; the first starts at 0.
    pub(super) fn slices(&self, variable: u32) -> impl Iterator<Item = (u32, Self)> + use<> {
        let mut layers = BTreeMap::from([(0, Vec::new())]);
        for mut powers in self.0.iter().cloned() {
            let place = powers.iter().position(|power| power.0 == variable);
            layers.entry(place.map_or(0, |place| powers.remove(place).1)).or_default().push(powers);
        }
        // Since the generators are minimal, a later layer can only displace earlier ones.
        layers.into_iter().scan(Vec::new(), |slice: &mut Vec<Powers>, (exponent, layer)| {
            slice.retain(|old| !layer.iter().any(|new| divides(new, old)));
            slice.extend(layer);
            slice.sort();
            Some((exponent, Self(slice.clone())))
        })
    }
}
