//! A search for violations of the axioms of a division (Gerdt, *Involutive Division Technique*, section 2.2).
//!
//! The axioms speak of all finite sets, so a search can refute them and never prove them.

use super::sets::excess;
use super::{Cone, Division, DivisionKind, Janet, Pommaret, Thomas, VariableSet, prolongation_graph};
use crate::monomial::Monomial;
use crate::random::Random;
use petgraph::algo::toposort;
use std::fmt;

/// A property that a division must have.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Axiom {
    /// The answer names only variables that exist, and does not depend on the sequence of the set.
    WellDefined,
    /// If two cones meet, the vertex of one lies in the other: Definition 2.1 (b).
    Disjointness,
    /// A cone whose vertex lies in another is contained in it: Definition 2.1 (c).
    Nesting,
    /// A monomial gains no variable when the set grows: Definition 2.1 (d).
    Filter,
    /// Going from a monomial to the divisor of one of its prolongations never leads back: Definition 2.9.
    Continuity,
    /// Adding an involutive multiple never covers a least irreducible prolongation: Definition 2.11.
    Constructivity,
    /// The promise made by [`Division::kind`] holds.
    Kind,
}

/// A set on which a division fails.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Violation {
    /// What fails.
    pub axiom: Axiom,
    /// The set.
    pub set: Vec<Monomial>,
    /// The monomial of the set at which it fails.
    pub monomial: Monomial,
}

impl fmt::Display for Violation {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let fault = match self.axiom {
            Axiom::WellDefined => "has variables that do not exist or depend on the sequence of the set",
            Axiom::Disjointness => "has a cone that meets another, though neither holds the other's vertex",
            Axiom::Nesting => "lies in a cone that does not contain its own",
            Axiom::Filter => "loses a multiplicative variable in a subset",
            Axiom::Continuity => "lies on a cycle of prolongations and their divisors",
            Axiom::Constructivity => "has a least irreducible prolongation that a redundant monomial would cover",
            Axiom::Kind => "has other variables than the kind of the division promises",
        };
        let set: Vec<&[u32]> = self.set.iter().map(Monomial::exponents).collect();
        write!(formatter, "among the exponent vectors {set:?}, {:?} {fault}", self.monomial.exponents())
    }
}

impl std::error::Error for Violation {}

/// Tests a division on `trials` seeded random sets of monomials in this many variables, small sets first.
pub fn check_division(division: &dyn Division, variables: usize, trials: usize) -> Result<(), Violation> {
    let mut random = Random::new(variables as u64);
    (0..trials).try_for_each(|trial| {
        let mut monomial = || {
            let factors = if variables == 0 { 0 } else { random.below(7) };
            let one = Monomial::one(variables);
            (0..factors).fold(one, |u, _| u.times_variable(random.below(variables as u64) as usize))
        };
        let set: Vec<Monomial> = (0..2 + 6 * trial / trials).map(|_| monomial()).collect();
        check_division_on(division, &set)
    })
}

/// Tests a division on one small set of monomials, whose components are ignored.
pub(super) fn check_division_on(division: &dyn Division, monomials: &[Monomial]) -> Result<(), Violation> {
    let mut set: Vec<Monomial> = monomials.iter().map(|u| u.clone().in_component(0)).collect();
    set.sort_by(|u, v| u.exponents().cmp(v.exponents()));
    set.dedup();
    if let Some(u) = set.first().filter(|u| division.admit(u.exponents().len()).is_err()) {
        return Err(Violation { axiom: Axiom::WellDefined, monomial: u.clone(), set });
    }
    let members: Vec<&Monomial> = set.iter().collect();
    let cone = |u: &Monomial| Cone { vertex: u.clone(), multiplicative: division.multiplicative(u, &members) };
    let trial = Trial { division, members: &members, cones: set.iter().map(cone).collect() };
    let violation = |axiom, cone: &Cone| Violation { axiom, set: set.clone(), monomial: cone.vertex.clone() };
    let require = |axiom, holds: &dyn Fn(&Cone) -> bool| {
        trial.cones.iter().find(|cone| !holds(cone)).map_or(Ok(()), |cone| Err(violation(axiom, cone)))
    };
    require(Axiom::WellDefined, &|u| trial.is_well_defined(u))?;
    require(Axiom::Disjointness, &|u| {
        trial.cones.iter().all(|v| !meet(u, v) || u.contains(&v.vertex) || v.contains(&u.vertex))
    })?;
    require(Axiom::Nesting, &|u| trial.cones.iter().all(|v| !v.contains(&u.vertex) || v.encloses(u)))?;
    require(Axiom::Filter, &|u| trial.is_filtered(u))?;
    require(Axiom::Kind, &|u| trial.keeps_promise(u))?;
    if let Err(cycle) = toposort(&prolongation_graph(&trial.cones), None) {
        return Err(violation(Axiom::Continuity, &trial.cones[cycle.node_id().index()]));
    }
    require(Axiom::Constructivity, &|u| trial.is_constructive(u))
}

fn meet(u: &Cone, v: &Cone) -> bool {
    excess(&v.vertex, &u.vertex).is_subset(&u.multiplicative)
        && excess(&u.vertex, &v.vertex).is_subset(&v.multiplicative)
}

fn prolongations(cone: &Cone) -> Vec<Monomial> {
    cone.non_multiplicative().iter().map(|variable| cone.vertex.times_variable(variable)).collect()
}

/// A division on one set.
struct Trial<'a> {
    division: &'a dyn Division,
    members: &'a [&'a Monomial],
    cones: Vec<Cone>,
}

impl Trial<'_> {
    fn is_well_defined(&self, u: &Cone) -> bool {
        let reversed: Vec<&Monomial> = self.members.iter().rev().copied().collect();
        u.multiplicative.is_subset(&VariableSet::all(u.vertex.exponents().len()))
            && self.division.multiplicative(&u.vertex, &reversed) == u.multiplicative
    }

    fn is_filtered(&self, u: &Cone) -> bool {
        self.members.iter().filter(|&&v| *v != u.vertex).all(|dropped| {
            let rest: Vec<&Monomial> = self.members.iter().filter(|v| *v != dropped).copied().collect();
            u.multiplicative.is_subset(&self.division.multiplicative(&u.vertex, &rest))
        })
    }

    /// The variables of `u` once the set is joined by `u` and `extra`.
    fn in_larger_set(&self, u: &Monomial, extra: Option<&Monomial>) -> VariableSet {
        let mut set = self.members.to_vec();
        for v in extra.into_iter().chain([u]) {
            if !set.contains(&v) {
                set.push(v);
            }
        }
        self.division.multiplicative(u, &set)
    }

    fn keeps_promise(&self, cone: &Cone) -> bool {
        let u = &cone.vertex;
        let alone = self.division.multiplicative(u, &[u]);
        let pairs = self.members.iter().filter(|&&v| v != u).map(|v| self.division.multiplicative(u, &[u, v]));
        let pairwise = pairs.fold(alone.clone(), |all, pair| all.intersection(&pair)) == cone.multiplicative;
        let agrees_with = |other: &dyn Division| other.multiplicative(u, self.members) == cone.multiplicative;
        let is_inert = |added: &Monomial| {
            let mut affected = self.cones.iter().flat_map(prolongations).chain(self.members.iter().copied().cloned());
            affected.all(|v| self.in_larger_set(&v, Some(added)) == self.in_larger_set(&v, None))
        };
        match self.division.kind() {
            DivisionKind::General => true,
            DivisionKind::Pairwise => pairwise,
            DivisionKind::Settled => pairwise && prolongations(cone).iter().all(is_inert),
            DivisionKind::Global => alone == cone.multiplicative,
            DivisionKind::Janet => agrees_with(&Janet),
            DivisionKind::Pommaret => agrees_with(&Pommaret),
            DivisionKind::Thomas => agrees_with(&Thomas),
            DivisionKind::Apel => agrees_with(&super::Apel),
        }
    }

    fn is_constructive(&self, u: &Cone) -> bool {
        let covered = |w: &Monomial| self.cones.iter().any(|cone| cone.contains(w));
        let open: Vec<Monomial> = self.cones.iter().flat_map(prolongations).filter(|w| !covered(w)).collect();
        let is_least = |w: &&Monomial| open.contains(w) && open.iter().all(|v| v == *w || !v.divides(w));
        prolongations(u).iter().filter(is_least).all(|target| {
            let mut divisors = vec![Monomial::one(target.exponents().len())];
            for (variable, &exponent) in target.exponents().iter().enumerate() {
                let powers = |w| std::iter::successors(Some(w), |w: &Monomial| Some(w.times_variable(variable)));
                divisors = divisors.into_iter().flat_map(|w| powers(w).take(exponent as usize + 1)).collect();
            }
            divisors.iter().filter(|w| covered(w)).all(|w| !excess(target, w).is_subset(&self.in_larger_set(w, None)))
        })
    }
}
