//! The Janet tree (Gerdt, *Involutive Algorithms*, section 5.4).
//!
//! It is a trie on exponent vectors: a node at depth `i` has one branch for each exponent of variable `i` among the
//! monomials below it. The variable is multiplicative exactly for the monomials on the last branch, so the only
//! possible Janet divisor of a monomial is found on one path from the root.

use crate::monomial::Monomial;
use smallvec::SmallVec;

#[derive(Clone, Debug, Default)]
struct Node {
    /// Exponents, increasing, with the nodes that they lead to.
    branches: SmallVec<[(u32, usize); 1]>,
    /// At a leaf, the entries that have its monomial.
    entries: SmallVec<[usize; 1]>,
}

/// A Janet tree of monomials of one component, each known by a number that the caller chooses.
#[derive(Clone, Debug)]
pub(crate) struct JanetTree {
    nodes: Vec<Node>,
    unused: Vec<usize>,
}

impl Default for JanetTree {
    fn default() -> Self {
        Self { nodes: vec![Node::default()], unused: Vec::new() }
    }
}

impl JanetTree {
    /// The node at which every path starts.
    pub(crate) const ROOT: usize = 0;

    /// Adds an entry. Returns the pairs of an entry, the new one included, and a variable that stops being
    /// multiplicative for it.
    pub(crate) fn insert(&mut self, id: usize, monomial: &Monomial) -> Vec<(usize, usize)> {
        let mut lost = Vec::new();
        let mut node = Self::ROOT;
        for (variable, &exponent) in monomial.exponents().iter().enumerate() {
            match self.branches(node).last() {
                Some(&(top, _)) if exponent < top => lost.push((id, variable)),
                Some(&(top, below)) if exponent > top => lost.extend(self.entries_below(below, variable)),
                _ => {}
            }
            node = self.find(node, exponent).map(|place| self.branches(node)[place].1).unwrap_or_else(|place| {
                let child = self.unused.pop().unwrap_or_else(|| {
                    self.nodes.push(Node::default());
                    self.nodes.len() - 1
                });
                self.nodes[node].branches.insert(place, (exponent, child));
                child
            });
        }
        self.nodes[node].entries.push(id);
        lost
    }

    /// Takes an entry out. Returns the pairs of an entry and a variable that becomes multiplicative for it.
    pub(crate) fn remove(&mut self, id: usize, monomial: &Monomial) -> Vec<(usize, usize)> {
        let mut path = Vec::new();
        let mut node = Self::ROOT;
        for &exponent in monomial.exponents() {
            let Ok(place) = self.find(node, exponent) else { return Vec::new() };
            path.push((node, place));
            node = self.branches(node)[place].1;
        }
        self.nodes[node].entries.retain(|entry| *entry != id);
        if self.nodes[node].entries.is_empty() {
            for (variable, &(parent, place)) in path.iter().enumerate().rev() {
                self.unused.push(self.nodes[parent].branches.remove(place).1);
                match *self.branches(parent) {
                    [] => {}
                    [.., (_, below)] if place == self.branches(parent).len() => {
                        return self.entries_below(below, variable);
                    }
                    _ => break,
                }
            }
        }
        Vec::new()
    }

    /// The entries whose monomial is the Janet divisor of `monomial`.
    pub(crate) fn divisors(&self, monomial: &Monomial) -> &[usize] {
        let mut node = Self::ROOT;
        for &exponent in monomial.exponents() {
            node = match self.branches(node).last() {
                Some(&(top, below)) if exponent >= top => below,
                _ => match self.find(node, exponent) {
                    Ok(place) => self.branches(node)[place].1,
                    Err(_) => return &[],
                },
            };
        }
        self.entries(node)
    }

    /// The exponents at a node, increasing, with the nodes that they lead to.
    pub(crate) fn branches(&self, node: usize) -> &[(u32, usize)] {
        &self.nodes[node].branches
    }

    /// The entries at a node; only leaves have any.
    pub(crate) fn entries(&self, node: usize) -> &[usize] {
        &self.nodes[node].entries
    }

    fn find(&self, node: usize, exponent: u32) -> Result<usize, usize> {
        self.branches(node).binary_search_by_key(&exponent, |branch| branch.0)
    }

    fn entries_below(&self, node: usize, variable: usize) -> Vec<(usize, usize)> {
        let (mut found, mut open) = (Vec::new(), vec![node]);
        while let Some(node) = open.pop() {
            found.extend(self.entries(node).iter().map(|&id| (id, variable)));
            open.extend(self.branches(node).iter().map(|branch| branch.1));
        }
        found
    }
}
