//! Janet's and Thomas's cones, built directly from the minimal generators.
//!
//! Slicing an ideal along its first variable, each slice along the second, and so on, cuts the set of all monomials
//! into disjoint cones: a variable is multiplicative on the last slice and fixed on the others. The cones that end in
//! the unit ideal are the minimal Janet basis. Those that end in the zero ideal are Janet's decomposition of the
//! complement. Equal slices are shared, so the cones are counted long before they could be listed.

use super::sets::{check_shape, variable_count};
use super::sparse::SparseIdeal;
use super::{Cone, VariableSet};
use crate::control::Control;
use crate::error::{Error, Result};
use crate::monomial::Monomial;
use indexmap::IndexSet;
use num_bigint::BigUint;
use rustc_hash::FxBuildHasher;

/// The most cones that are listed, in this many variables.
pub(super) fn most_cones(variables: usize) -> usize {
    1_000_000.min(100_000_000 / variables.max(1))
}

/// A count that is already past the limit is finished only while the slices along one variable have at most this
/// many generators in all.
const PATIENCE: usize = 100_000;
/// The most generators that the slices along one variable may ever have.
const MOST_SLICE_GENERATORS: usize = 5_000_000;

/// Which cones are wanted.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Part {
    JanetBasis,
    /// As for Janet, but the last slice starts at the largest exponent in the whole component.
    ThomasBasis,
    Complement,
}

impl Part {
    fn name(self) -> &'static str {
        match self {
            Part::JanetBasis => "the minimal Janet basis",
            Part::ThomasBasis => "the minimal Thomas basis",
            Part::Complement => "the Stanley decomposition",
        }
    }
}

/// The exponents from `first` to `last` lead to the same slice.
struct Edge {
    first: u32,
    last: u32,
    multiplicative: bool,
    slice: usize,
}

/// For each variable and each slice before it, the edges to the slices after it.
struct Diagram {
    levels: Vec<Vec<Vec<Edge>>>,
    cones: BigUint,
}

impl Diagram {
    fn new(variables: usize, ideal: SparseIdeal, part: Part, control: &Control) -> Result<Self> {
        let mut largest = vec![0; variables];
        ideal.0.iter().flatten().for_each(|&(x, e)| largest[x as usize] = e.max(largest[x as usize]));
        let wanted = |slice: &SparseIdeal| match part {
            Part::Complement => slice.0.first().is_none_or(|generator| !generator.is_empty()),
            _ => !slice.0.is_empty(),
        };
        let mut current: IndexSet<SparseIdeal, FxBuildHasher> = Some(ideal).filter(wanted).into_iter().collect();
        let mut paths = vec![BigUint::from(1u8); current.len()];
        let mut levels = Vec::new();
        for (variable, &largest) in (0..).zip(&largest) {
            let (mut next, mut next_paths) = (IndexSet::default(), Vec::<BigUint>::new());
            let (mut level, mut stored, mut at_least) = (Vec::new(), 0, BigUint::ZERO);
            for (ideal, ways) in current.iter().zip(&paths) {
                let mut edges = Vec::new();
                let mut slices = ideal.slices(variable).peekable();
                while let Some((first, slice)) = slices.next() {
                    control.check()?;
                    if !wanted(&slice) {
                        continue;
                    }
                    let top = if part == Part::ThomasBasis { largest } else { first };
                    let (last, multiplicative) = slices.peek().map_or((top, true), |(start, _)| (start - 1, false));
                    let size = slice.0.len();
                    let (slice, is_new) = next.insert_full(slice);
                    if is_new {
                        next_paths.push(BigUint::ZERO);
                        stored += size;
                    }
                    let ways = ways * (u64::from(last - first) + 1);
                    // Each path ends in a cone, and in a basis in one for each generator of its slice.
                    at_least += &ways * if part == Part::Complement { 1 } else { size };
                    next_paths[slice] += ways;
                    edges.push(Edge { first, last, multiplicative, slice });
                }
                level.push(edges);
                if stored > PATIENCE && at_least > most_cones(variables).into() {
                    return Err(too_large(part.name(), &format!("at least {at_least}"), most_cones(variables)));
                }
                if stored > MOST_SLICE_GENERATORS {
                    let name = part.name();
                    return Err(Error::limit(format!(
                        "{name} needs more than {MOST_SLICE_GENERATORS} monomials to count"
                    )));
                }
            }
            levels.push(level);
            (current, paths) = (next, next_paths);
        }
        Ok(Self { levels, cones: paths.iter().sum() })
    }

    fn list(&self, component: usize, control: &Control) -> Result<Vec<Cone>> {
        let start = (vec![0; self.levels.len()], VariableSet::default(), 0);
        let mut open = if self.cones == BigUint::ZERO { Vec::new() } else { vec![(0, start)] };
        let mut cones = Vec::new();
        while let Some((variable, (mut exponents, variables, slice))) = open.pop() {
            control.check()?;
            let Some(level) = self.levels.get(variable) else {
                let vertex = Monomial::new(exponents).in_component(component);
                cones.push(Cone { vertex, multiplicative: variables });
                continue;
            };
            for edge in level[slice].iter().rev() {
                for exponent in (edge.first..=edge.last).rev() {
                    exponents[variable] = exponent;
                    let mut variables = variables.clone();
                    if edge.multiplicative && exponent == edge.last {
                        variables.insert(variable);
                    }
                    open.push((variable + 1, (exponents.clone(), variables, edge.slice)));
                }
            }
        }
        Ok(cones)
    }
}

/// The refusal to list a set of cones of this size.
pub(super) fn too_large(what: &str, size: &str, limit: usize) -> Error {
    Error::limit(format!(
        "{what} would have {size} elements, and the limit is {limit}; `involute groebner` and `involute invariants` \
         do not need it"
    ))
}

fn cones(
    variables: usize,
    ideals: impl IntoIterator<Item = (usize, SparseIdeal)>,
    part: Part,
    control: &Control,
) -> Result<Vec<Cone>> {
    let diagram = |(component, ideal)| Ok((component, Diagram::new(variables, ideal, part, control)?));
    let diagrams: Vec<(usize, Diagram)> = ideals.into_iter().map(diagram).collect::<Result<_>>()?;
    let size: BigUint = diagrams.iter().map(|(_, diagram)| &diagram.cones).sum();
    if size > most_cones(variables).into() {
        return Err(too_large(part.name(), &size.to_string(), most_cones(variables)));
    }
    let mut cones = Vec::new();
    for (component, diagram) in diagrams {
        cones.extend(diagram.list(component, control)?);
    }
    Ok(cones)
}

/// The minimal Janet or Thomas basis.
pub(super) fn basis(monomials: &[Monomial], part: Part, control: &Control) -> Result<Vec<Cone>> {
    cones(variable_count(monomials), SparseIdeal::components(monomials), part, control)
}

/// The size of the minimal Janet basis of the ideal or submodule that the monomials generate, without listing it.
pub(crate) fn janet_basis_size(monomials: &[Monomial], control: &Control) -> Result<BigUint> {
    let size = |ideal| Ok(Diagram::new(variable_count(monomials), ideal, Part::JanetBasis, control)?.cones);
    SparseIdeal::components(monomials).into_values().map(size).sum()
}

/// Disjoint cones that hold exactly the monomials of a free module that none of the given ones divides.
pub(crate) fn stanley_decomposition(
    variables: usize,
    rank: usize,
    monomials: &[Monomial],
    control: &Control,
) -> Result<Vec<Cone>> {
    check_shape(variables, rank, monomials)?;
    let mut ideals = SparseIdeal::components(monomials);
    let ideals = (0..rank).map(|component| (component, ideals.remove(&component).unwrap_or_default()));
    cones(variables, ideals, Part::Complement, control)
}
