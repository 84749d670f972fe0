//! Monomial orders: weight rows, then blocks of the classical orders, and a rule for module components.
//!
//! Every order here is a semigroup order. It is a well-order exactly when each variable is above 1.

use super::Monomial;
use crate::{Error, Result};
use std::cmp::Ordering;
use std::sync::Arc;

/// The largest magnitude of a weight.
const MAX_WEIGHT: u64 = 1 << 40;

/// The classical orders. The first variable is the largest, except in `NegLex`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum OrderKind {
    /// Lexicographic.
    Lex,
    /// By degree, then lexicographic.
    DegLex,
    /// By degree, then reverse lexicographic.
    DegRevLex,
    /// The opposite of lexicographic (Singular's `ls`).
    NegLex,
    /// The lower degree is the larger, then lexicographic (`Ds`).
    NegDegLex,
    /// The lower degree is the larger, then reverse lexicographic (`ds`).
    NegDegRevLex,
}

impl OrderKind {
    /// The name in a problem file.
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Lex => "lex",
            Self::DegLex => "deglex",
            Self::DegRevLex => "degrevlex",
            Self::NegLex => "neglex",
            Self::NegDegLex => "negdeglex",
            Self::NegDegRevLex => "negdegrevlex",
        }
    }

    pub(crate) fn compare(self, a: &[u32], b: &[u32]) -> Ordering {
        let degree = || a.iter().zip(b).map(|(&a, &b)| i64::from(a) - i64::from(b)).sum::<i64>().cmp(&0);
        let reverse_lex = || b.iter().rev().cmp(a.iter().rev());
        match self {
            Self::Lex => a.cmp(b),
            Self::NegLex => b.cmp(a),
            Self::DegLex => degree().then_with(|| a.cmp(b)),
            Self::DegRevLex => degree().then_with(reverse_lex),
            Self::NegDegLex => degree().reverse().then_with(|| a.cmp(b)),
            Self::NegDegRevLex => degree().reverse().then_with(reverse_lex),
        }
    }
}

/// How the components of a free module compare. In both, an earlier component is the larger.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum ModuleOrder {
    /// Term over position.
    #[default]
    Top,
    /// Position over term.
    Pot,
}

/// The place of one component in a general module order. Monomials compare by `group`, then by the term order
/// after their shifts, then by `rank`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Position {
    /// The lower group is the larger.
    pub(crate) group: usize,
    /// Multiplies the monomial before terms are compared.
    pub(crate) shift: Monomial,
    /// Added to the values of the weight rows, in turn. It may be shorter than they are.
    pub(crate) offsets: Vec<i64>,
    /// The lower rank is the larger. No two components share one.
    pub(crate) rank: usize,
}

/// An order on the monomials of an algebra and of its free modules.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Order {
    weights: Vec<Vec<i64>>,
    blocks: Vec<(OrderKind, usize)>,
    module: ModuleOrder,
    positions: Option<Arc<[Position]>>,
}

impl Order {
    /// One classical order on all `variables`.
    pub fn new(kind: OrderKind, variables: usize) -> Self {
        Self::from_blocks(vec![(kind, variables)])
    }

    /// A block order: each entry orders the next so many variables, and earlier blocks decide first.
    pub fn from_blocks(blocks: Vec<(OrderKind, usize)>) -> Self {
        Self { weights: Vec::new(), blocks, module: ModuleOrder::Top, positions: None }
    }

    /// The order that compares by these weight rows in turn, and then as `self` does.
    pub fn with_weights(mut self, mut rows: Vec<Vec<i64>>) -> Result<Self> {
        for (index, row) in rows.iter().enumerate() {
            let (number, given, wanted) = (index + 1, row.len(), self.variables());
            if given != wanted {
                return Err(Error::invalid(format!(
                    "row {number} of the weights has {given} entries, but there are {wanted} variables"
                )));
            }
            if row.iter().any(|weight| weight.unsigned_abs() > MAX_WEIGHT) {
                return Err(Error::invalid(format!("row {number} of the weights is past the limit of 2^40")));
            }
        }
        self.map_positions(|p| Position { offsets: [&vec![0; rows.len()], &p.offsets[..]].concat(), ..p.clone() });
        rows.append(&mut self.weights);
        Ok(Self { weights: rows, ..self })
    }

    /// The same order on terms, with another rule for components.
    pub fn with_module_order(self, module: ModuleOrder) -> Self {
        Self { module, positions: None, ..self }
    }

    /// The same order on terms, with a place for each component. Components past the list are smaller than all.
    pub(crate) fn with_positions(self, positions: Vec<Position>) -> Self {
        Self { positions: Some(positions.into()), ..self }
    }

    /// Schreyer's order on the free module with one component for each of the `leading` monomials: `m` in
    /// component `i` compares as `m * leading[i]` does under `self`, and on a tie the earlier is the larger.
    pub fn schreyer(&self, leading: &[Monomial]) -> Self {
        let mut positions: Vec<Position> = leading.iter().map(|lead| self.position(lead.component())).collect();
        let mut by_rank: Vec<usize> = (0..leading.len()).collect();
        by_rank.sort_by_key(|&i| positions[i].rank);
        for (rank, i) in by_rank.into_iter().enumerate() {
            positions[i].shift = positions[i].shift.times(&leading[i]).in_component(0);
            positions[i].rank = rank;
        }
        self.clone().with_positions(positions)
    }

    /// The number of variables.
    pub fn variables(&self) -> usize {
        self.blocks.iter().fold(0, |sum, block| sum.saturating_add(block.1))
    }

    pub(crate) fn weights(&self) -> &[Vec<i64>] {
        &self.weights
    }

    pub(crate) fn blocks(&self) -> &[(OrderKind, usize)] {
        &self.blocks
    }

    /// The rule for components, unless they have positions of their own.
    pub(crate) fn module_order(&self) -> Option<ModuleOrder> {
        self.positions.is_none().then_some(self.module)
    }

    /// The place of a component, whichever way the module order was given.
    pub(crate) fn position(&self, component: usize) -> Position {
        let (group, rank) = match (&self.positions, self.module) {
            (Some(positions), _) if component < positions.len() => return positions[component].clone(),
            (Some(_), _) => (u32::MAX as usize, component),
            (None, ModuleOrder::Top) => (0, component),
            (None, ModuleOrder::Pot) => (component, component),
        };
        Position { group, shift: Monomial::one(self.variables()), offsets: Vec::new(), rank }
    }

    fn map_positions(&mut self, change: impl Fn(&Position) -> Position) {
        self.positions = self.positions.as_ref().map(|positions| positions.iter().map(change).collect());
    }

    /// Compares two monomials, components included. Each must have one exponent for each variable.
    pub fn compare(&self, a: &Monomial, b: &Monomial) -> Ordering {
        let terms = || self.compare_exponents(a.exponents(), b.exponents(), &[], &[]);
        let components = b.component().cmp(&a.component());
        match (&self.positions, self.module) {
            _ if components.is_eq() => terms(),
            (None, ModuleOrder::Top) => terms().then(components),
            (None, ModuleOrder::Pot) => components,
            (Some(positions), _) => match (positions.get(a.component()), positions.get(b.component())) {
                (Some(p), Some(q)) => {
                    let shifted = || {
                        let (a, b) = (a.times(&p.shift), b.times(&q.shift));
                        self.compare_exponents(a.exponents(), b.exponents(), &p.offsets, &q.offsets)
                    };
                    q.group.cmp(&p.group).then_with(shifted).then(q.rank.cmp(&p.rank))
                }
                (None, None) => terms().then(components),
                _ => components,
            },
        }
    }

    fn compare_exponents(&self, a: &[u32], b: &[u32], a_offsets: &[i64], b_offsets: &[i64]) -> Ordering {
        for (index, row) in self.weights.iter().enumerate() {
            let offset = |offsets: &[i64]| i128::from(offsets.get(index).copied().unwrap_or(0));
            let products = row.iter().zip(a).zip(b);
            let sum: i128 =
                products.map(|((&w, &a), &b)| i128::from(w) * i128::from(i64::from(a) - i64::from(b))).sum();
            match (sum + offset(a_offsets)).cmp(&offset(b_offsets)) {
                Ordering::Equal => {}
                decided => return decided,
            }
        }
        let mut start = 0;
        for &(kind, length) in &self.blocks {
            match kind.compare(&a[start..start + length], &b[start..start + length]) {
                Ordering::Equal => start += length,
                decided => return decided,
            }
        }
        Ordering::Equal
    }

    /// Whether the variable is below 1.
    pub(crate) fn is_local(&self, variable: usize) -> bool {
        let n = self.variables();
        self.compare(&Monomial::variable(n, variable), &Monomial::one(n)).is_lt()
    }

    /// Whether every variable is above 1.
    pub fn is_well_order(&self) -> bool {
        !(0..self.variables()).any(|variable| self.is_local(variable))
    }

    /// Whether a monomial of higher total degree is always the larger, within one component.
    pub(crate) fn is_degree_compatible(&self) -> bool {
        let first = self.rows().into_iter().find(|row| row.iter().any(|&w| w != 0));
        first.is_none_or(|row| row.iter().all(|&w| w > 0 && w == row[0]))
    }

    /// The order on terms as a matrix: the weight rows, then those of the blocks.
    pub(crate) fn rows(&self) -> Vec<Vec<i64>> {
        use OrderKind::{DegLex, DegRevLex, Lex, NegDegLex, NegDegRevLex, NegLex};
        let n = self.variables();
        let row = |from: usize, to: usize, sign: i64| (0..n).map(|i| sign * i64::from(from <= i && i < to)).collect();
        let mut rows = self.weights.clone();
        let mut start = 0;
        for &(kind, length) in self.blocks.iter().filter(|block| block.1 > 0) {
            let end = start + length;
            match kind {
                DegLex | DegRevLex => rows.push(row(start, end, 1)),
                NegDegLex | NegDegRevLex => rows.push(row(start, end, -1)),
                Lex | NegLex => {}
            }
            match kind {
                Lex => rows.extend((start..end).map(|i| row(i, i + 1, 1))),
                NegLex => rows.extend((start..end).map(|i| row(i, i + 1, -1))),
                DegLex | NegDegLex => rows.extend((start..end - 1).map(|i| row(i, i + 1, 1))),
                DegRevLex | NegDegRevLex => rows.extend((start + 1..end).rev().map(|i| row(i, i + 1, -1))),
            }
            start = end;
        }
        rows
    }

    /// The same order on the `kept` variables alone, renumbered as they are listed.
    pub(crate) fn on_variables(&self, kept: &[usize]) -> Self {
        let weights = self.rows().iter().map(|row| kept.iter().map(|&i| row[i]).collect()).collect();
        let mut order = Self { weights, blocks: vec![(OrderKind::Lex, kept.len())], ..self.clone() };
        order.map_positions(|p| Position { shift: p.shift.on_variables(kept), ..p.clone() });
        order
    }

    /// The order with one more variable, the last, of weight 1: by `degrees`, and then as `self` does.
    pub(crate) fn homogenised(&self, degrees: &[i64]) -> Result<Self> {
        let mut order = self.clone();
        order.weights.iter_mut().for_each(|row| row.push(0));
        order.blocks.push((OrderKind::Lex, 1));
        let shift = |p: &Position| Monomial::new(p.shift.exponents().iter().copied().chain([0]));
        order.map_positions(|p| Position { shift: shift(p), ..p.clone() });
        order.with_weights(vec![[degrees, &[1]].concat()])
    }
}

#[cfg(test)]
mod tests {
    use super::OrderKind::*;
    use super::*;

    #[test]
    fn the_matrix_gives_the_same_order() {
        let all: Vec<Monomial> = (0..81).map(|k| Monomial::new([k % 3, k / 3 % 3, k / 9 % 3, k / 27])).collect();
        for kind in [Lex, DegLex, DegRevLex, NegLex, NegDegLex, NegDegRevLex] {
            let order = Order::from_blocks(vec![(kind, 3), (Lex, 1)]).with_weights(vec![vec![0, 1, 0, -1]]).unwrap();
            let key = |m: &Monomial| order.rows().iter().map(|row| m.weighted_degree(row)).collect::<Vec<_>>();
            let mut sorted = all.clone();
            sorted.sort_by(|a, b| order.compare(a, b));
            assert!(sorted.windows(2).all(|pair| key(&pair[0]) < key(&pair[1])), "{kind:?}");
        }
    }

    #[test]
    fn schreyer_compares_the_images() {
        let order = Order::new(DegRevLex, 2).schreyer(&[Monomial::new([0, 1]), Monomial::new([1, 0])]);
        let at = |exponents, component| Monomial::new(exponents).in_component(component);
        assert!(order.compare(&at([0, 0], 0), &at([0, 0], 1)).is_lt());
        assert!(order.compare(&at([1, 0], 0), &at([0, 1], 1)).is_gt());
    }
}
