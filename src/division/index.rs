//! The cones of a changing set of monomials, indexed for the search for involutive divisors.
//!
//! Multiplicative variables are updated by the pair property (Gerdt, *Involutive Division Technique*, section 4.2).
//! Janet's division is searched in its tree. For the others, cones are filed under their non-multiplicative variables
//! and the exponents there, which every monomial in the cone shares: a search costs one look-up for each distinct set
//! of variables.

use super::{Cone, Division, DivisionKind, JanetTree, VariableSet};
use crate::monomial::Monomial;
use petgraph::graph::{DiGraph, NodeIndex};
use rustc_hash::{FxHashMap, FxHasher};
use smallvec::SmallVec;
use std::collections::BTreeMap;
use std::hash::Hasher;
use std::sync::Arc;

/// The entries of one component.
#[derive(Clone, Debug, Default)]
struct Component {
    members: Vec<usize>,
    tree: JanetTree,
    files: BTreeMap<VariableSet, FxHashMap<u64, SmallVec<[usize; 1]>>>,
}

/// Monomials with their cones, each known by a small number that the caller chooses. Monomials may repeat.
#[derive(Clone, Debug)]
pub(crate) struct Cones {
    /// `None` where the cones were given.
    division: Option<Arc<dyn Division>>,
    uses_tree: bool,
    cones: Vec<Option<Cone>>,
    components: FxHashMap<usize, Component>,
}

fn fingerprint(monomial: &Monomial, variables: &VariableSet) -> u64 {
    let mut hasher = FxHasher::default();
    variables.iter().for_each(|i| hasher.write_u32(monomial.exponents()[i]));
    hasher.finish()
}

impl Cones {
    /// An empty set under a division.
    pub(crate) fn new(division: Arc<dyn Division>) -> Self {
        let uses_tree = division.kind() == DivisionKind::Janet;
        Self { division: Some(division), uses_tree, cones: Vec::new(), components: FxHashMap::default() }
    }

    /// An index of cones that are given, numbered by position.
    pub(crate) fn fixed(cones: &[Cone]) -> Self {
        let mut janet = Self::new(Arc::new(super::Janet));
        for (id, cone) in cones.iter().enumerate() {
            janet.insert(id, cone.vertex.clone());
        }
        if janet.cones.iter().flatten().eq(cones) {
            return janet;
        }
        let mut index = Self { division: None, uses_tree: false, cones: Vec::new(), components: FxHashMap::default() };
        cones.iter().enumerate().for_each(|(id, cone)| index.insert_cone(id, cone.clone()));
        index
    }

    /// Adds a monomial. Returns the other entries whose multiplicative variables changed.
    pub(crate) fn insert(&mut self, id: usize, monomial: Monomial) -> Vec<usize> {
        let (component, variables) = (monomial.component(), monomial.exponents().len());
        let mut cone = Cone { vertex: monomial, multiplicative: VariableSet::all(variables) };
        let Some(division) = self.division.clone() else {
            self.insert_cone(id, cone);
            return Vec::new();
        };
        let mut changed = Vec::new();
        match division.kind() {
            DivisionKind::Janet => {
                let lost = self.components.entry(component).or_default().tree.insert(id, &cone.vertex);
                self.insert_cone(id, cone);
                for (loser, variable) in lost {
                    self.cone_mut(loser).multiplicative.remove(variable);
                    changed.push(loser);
                }
            }
            DivisionKind::Global | DivisionKind::Pommaret => {
                cone.multiplicative = division.multiplicative(&cone.vertex, &[&cone.vertex]);
                self.insert_cone(id, cone);
            }
            DivisionKind::Pairwise | DivisionKind::Settled | DivisionKind::Thomas => {
                cone.multiplicative = division.multiplicative(&cone.vertex, &[&cone.vertex]);
                for other in self.members(component).to_vec() {
                    let old = self.cone(other);
                    let pair = [&old.vertex, &cone.vertex];
                    let shrunk = |u: &Monomial, before: &VariableSet| {
                        let after = (!before.is_empty()).then(|| division.multiplicative(u, &pair))?;
                        (!before.is_subset(&after)).then(|| before.intersection(&after))
                    };
                    let (theirs, ours) = (shrunk(pair[0], &old.multiplicative), shrunk(pair[1], &cone.multiplicative));
                    if let Some(ours) = ours {
                        cone.multiplicative = ours;
                    }
                    if let Some(theirs) = theirs {
                        self.reshape(other, theirs);
                        changed.push(other);
                    }
                }
                self.insert_cone(id, cone);
            }
            DivisionKind::General | DivisionKind::Apel => {
                self.insert_cone(id, cone);
                changed = self.recompute(&*division, component);
            }
        }
        changed.retain(|&other| other != id);
        changed
    }

    /// Takes an entry out. Returns the entries whose multiplicative variables changed.
    pub(crate) fn remove(&mut self, id: usize) -> Vec<usize> {
        self.unfile(id);
        let cone = self.cones[id].take().expect("the entry is in the index");
        let component = self.components.entry(cone.vertex.component()).or_default();
        component.members.retain(|&other| other != id);
        match self.division.clone() {
            Some(_) if self.uses_tree => {
                let gained = component.tree.remove(id, &cone.vertex);
                gained.iter().for_each(|&(other, variable)| self.cone_mut(other).multiplicative.insert(variable));
                gained.into_iter().map(|(other, _)| other).collect()
            }
            Some(division) if !matches!(division.kind(), DivisionKind::Global | DivisionKind::Pommaret) => {
                self.recompute(&*division, cone.vertex.component())
            }
            _ => Vec::new(),
        }
    }

    /// The numbers in use, increasing.
    pub(crate) fn ids(&self) -> impl Iterator<Item = usize> + '_ {
        (0..self.cones.len()).filter(|&id| self.cones[id].is_some())
    }

    /// The cone of an entry.
    pub(crate) fn cone(&self, id: usize) -> &Cone {
        self.cones[id].as_ref().expect("the entry is in the index")
    }

    /// The monomial of an entry.
    pub(crate) fn monomial(&self, id: usize) -> &Monomial {
        &self.cone(id).vertex
    }

    /// The multiplicative variables of an entry.
    pub(crate) fn multiplicative(&self, id: usize) -> &VariableSet {
        &self.cone(id).multiplicative
    }

    /// The other variables of an entry.
    pub(crate) fn non_multiplicative(&self, id: usize) -> VariableSet {
        self.cone(id).non_multiplicative()
    }

    /// An involutive divisor: the one with the outermost cone, if there are several.
    pub(crate) fn divisor(&self, monomial: &Monomial) -> Option<usize> {
        if self.uses_tree {
            return self.components.get(&monomial.component())?.tree.divisors(monomial).first().copied();
        }
        self.filed_divisors(monomial).min_by_key(|&id| (self.monomial(id).degree(), id))
    }

    /// All involutive divisors.
    pub(crate) fn divisors(&self, monomial: &Monomial) -> Vec<usize> {
        match self.components.get(&monomial.component()) {
            Some(component) if self.uses_tree => component.tree.divisors(monomial).to_vec(),
            _ => self.filed_divisors(monomial).collect(),
        }
    }

    /// Whether the entry lies in the cone of another, which then makes it redundant.
    pub(crate) fn is_nested(&self, id: usize) -> bool {
        self.divisor(self.monomial(id)) != Some(id)
    }

    fn filed_divisors<'a>(&'a self, monomial: &'a Monomial) -> impl Iterator<Item = usize> + 'a {
        let files = self.components.get(&monomial.component()).into_iter().flat_map(|component| &component.files);
        let candidates = files.filter_map(|(fixed, file)| file.get(&fingerprint(monomial, fixed))).flatten();
        candidates.copied().filter(|&id| self.monomial(id).divides(monomial) && self.cone(id).contains(monomial))
    }

    fn members(&self, component: usize) -> &[usize] {
        self.components.get(&component).map_or(&[], |component| &component.members)
    }

    fn cone_mut(&mut self, id: usize) -> &mut Cone {
        self.cones[id].as_mut().expect("the entry is in the index")
    }

    fn insert_cone(&mut self, id: usize, cone: Cone) {
        if self.cones.len() <= id {
            self.cones.resize(id + 1, None);
        }
        self.components.entry(cone.vertex.component()).or_default().members.push(id);
        self.cones[id] = Some(cone);
        self.file(id);
    }

    fn recompute(&mut self, division: &dyn Division, component: usize) -> Vec<usize> {
        let members = self.members(component).to_vec();
        let monomials: Vec<Monomial> = members.iter().map(|&id| self.monomial(id).clone()).collect();
        let cones = if division.kind() == DivisionKind::Apel {
            let previous: Vec<VariableSet> = members.iter().map(|&id| self.multiplicative(id).clone()).collect();
            super::apel::choose_division(&monomials, &previous)
        } else {
            super::separate(division, &monomials)
        };
        let mut changed = Vec::new();
        for (id, cone) in members.into_iter().zip(cones) {
            if *self.multiplicative(id) != cone.multiplicative {
                self.reshape(id, cone.multiplicative);
                changed.push(id);
            }
        }
        changed
    }

    fn reshape(&mut self, id: usize, multiplicative: VariableSet) {
        self.unfile(id);
        self.cone_mut(id).multiplicative = multiplicative;
        self.file(id);
    }

    /// The component, the non-multiplicative variables and the fingerprint that an entry is filed under.
    fn address(&mut self, id: usize) -> (&mut Component, VariableSet, u64) {
        let fixed = self.non_multiplicative(id);
        let (key, component) = (fingerprint(self.monomial(id), &fixed), self.monomial(id).component());
        (self.components.entry(component).or_default(), fixed, key)
    }

    fn file(&mut self, id: usize) {
        if !self.uses_tree {
            let (component, fixed, key) = self.address(id);
            component.files.entry(fixed).or_default().entry(key).or_default().push(id);
        }
    }

    fn unfile(&mut self, id: usize) {
        let (component, fixed, key) = self.address(id);
        let Some(file) = component.files.get_mut(&fixed) else { return };
        let entries = file.entry(key).or_default();
        entries.retain(|other| *other != id);
        if entries.is_empty() {
            file.remove(&key);
        }
        if file.is_empty() {
            component.files.remove(&fixed);
        }
    }
}

/// The graph with a node for each cone, in sequence, and an edge labelled `x` from `u` to the involutive divisor of
/// each non-multiplicative prolongation `x*u` that has one. A continuous division never makes a cycle.
pub(crate) fn prolongation_graph(cones: &[Cone]) -> DiGraph<(), usize> {
    let index = Cones::fixed(cones);
    let mut graph = DiGraph::new();
    let nodes: Vec<NodeIndex> = cones.iter().map(|_| graph.add_node(())).collect();
    for (cone, &node) in cones.iter().zip(&nodes) {
        for variable in cone.non_multiplicative().iter() {
            if let Some(divisor) = index.divisor(&cone.vertex.times_variable(variable)) {
                graph.add_edge(node, nodes[divisor], variable);
            }
        }
    }
    graph
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::division::{DIVISION_NAMES, division_named, separate};
    use crate::random::Random;

    #[test]
    fn updates_agree_with_the_definitions() {
        let mut random = Random::new(7);
        let mut draw = |bound: u64| random.below(bound) as usize;
        for name in DIVISION_NAMES.iter().filter(|name| **name != "apel") {
            let division = division_named(name).unwrap();
            let mut index = Cones::new(division.clone());
            for _ in 0..400 {
                let monomial = Monomial::new((0..4).map(|_| draw(3) as u32)).in_component(draw(2));
                let (id, before) = (draw(12), index.clone());
                let present = index.ids().any(|other| other == id);
                let mut changed = if present { index.remove(id) } else { index.insert(id, monomial.clone()) };
                changed.sort_unstable();
                let differs = |&other: &usize| other != id && before.cone(other) != index.cone(other);
                assert_eq!(changed, index.ids().filter(differs).collect::<Vec<_>>(), "{name}");

                let monomials: Vec<Monomial> = index.ids().map(|id| index.monomial(id).clone()).collect();
                for (id, cone) in index.ids().zip(separate(&*division, &monomials)) {
                    let set: Vec<_> = monomials.iter().filter(|v| v.component() == cone.vertex.component()).collect();
                    assert_eq!(cone.multiplicative, division.multiplicative(&cone.vertex, &set), "{name}");
                    assert_eq!(index.cone(id), &cone, "{name}");
                }
                let mut found = index.divisors(&monomial);
                found.sort_unstable();
                assert_eq!(found, index.ids().filter(|&id| index.cone(id).contains(&monomial)).collect::<Vec<_>>());
            }
        }
    }
}
