//! Free resolutions of a quotient: which basis they are read off, and their Betti numbers.

use super::Submodule;
use super::grading::Grading;
use super::schreyer::{self, BasisKind};
use super::{minimise::minimise, require_field};
use crate::division::janet_basis_size;
use crate::{Algebra, Certainty, Control, Error, Janet, ModuleOrder, Monomial, Options, Polynomial, Result, Side};
use crate::{Division, complete_monomials};
use std::collections::BTreeMap;
use std::sync::Arc;

/// The largest sum of ranks for which the resolution of a Janet basis is preferred to that of a smaller Gröbner basis.
const LARGEST_JANET_RESOLUTION: u32 = 1_000;

/// A free resolution `F_0 <- F_1 <- ... <- F_k <- 0` of the quotient of a free module.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Resolution {
    /// The algebra, under the order in which the maps are sorted.
    pub algebra: Algebra,
    /// The rank of each free module.
    pub ranks: Vec<usize>,
    /// `maps[k][i]` is the image in `F_k` of generator `i` of `F_(k+1)`. The modules are right modules for a right
    /// ideal, and otherwise left modules.
    pub maps: Vec<Vec<Polynomial>>,
    /// The components of the given free module that generate `F_0`. A minimal resolution can need fewer than all.
    pub generators: Vec<usize>,
    /// The Betti numbers if the resolution is minimal, as it is for graded commutative input.
    pub betti: Option<BettiTable>,
    /// How sure the basis is from which the resolution was read.
    pub certainty: Certainty,
}

/// The degrees of the generators in a minimal resolution.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct BettiTable {
    /// The degree of each variable: all 1 if that makes the input homogeneous.
    pub weights: Vec<i64>,
    /// For a step and a degree, the number of generators.
    pub counts: BTreeMap<(usize, i64), usize>,
}

pub(super) fn resolve(input: &Submodule, options: &Options) -> Result<Resolution> {
    require_field(input.algebra(), "a resolution")?;
    let commutative = input.algebra().is_commutative();
    let algebra = match commutative {
        true => input.algebra().with_standard_order(ModuleOrder::Top)?,
        false => input.algebra().with_well_order()?,
    };
    let (rank, control) = (input.rank(), &options.control);
    let (mut maps, certainty) = if input.side() == Side::Right && !commutative {
        let opposite = algebra.opposite()?;
        let forward = input.generators().iter().map(|p| opposite.forward(&algebra.adopt(p), control));
        let left = Submodule::new(&opposite.algebra, Side::Left, rank, forward.collect::<Result<Vec<_>>>()?);
        let (maps, certainty) = left_resolution(&left, options)?;
        let back = |map: &Vec<Polynomial>| map.iter().map(|p| opposite.back(p, control)).collect();
        (maps.iter().map(back).collect::<Result<_>>()?, certainty)
    } else {
        left_resolution(&super::reordered(input, &algebra), options)?
    };
    maps.iter_mut().flatten().for_each(|image| *image = algebra.adopt(image));

    let first = maps.first().map_or(&[][..], Vec::as_slice);
    let (mut generators, mut betti) = ((0..rank).collect::<Vec<_>>(), None);
    if let Some(grading) = commutative.then(|| Grading::find(algebra.variables(), rank, first)).flatten() {
        let degrees = degrees(&grading, &maps);
        let mut kept = minimise(&algebra, &degrees, &mut maps, control)?;
        let mut counts = BTreeMap::new();
        for (step, (positions, degrees)) in kept.iter().zip(degrees).enumerate() {
            for &position in positions {
                let degree = degrees[position].try_into().map_err(|_| Error::limit("a degree is past 2^63"))?;
                *counts.entry((step, degree)).or_default() += 1;
            }
        }
        maps.retain(|map| !map.is_empty());
        (generators, betti) = (kept.swap_remove(0), Some(BettiTable { weights: grading.weights, counts }));
    }
    let ranks = [generators.len()].into_iter().chain(maps.iter().map(Vec::len)).collect();
    Ok(Resolution { algebra, ranks, maps, generators, betti, certainty })
}

/// The degrees of the generators of each free module that make the maps homogeneous.
fn degrees(grading: &Grading, maps: &[Vec<Polynomial>]) -> Vec<Vec<i128>> {
    let (mut grading, mut all) = (grading.clone(), vec![grading.shifts.clone()]);
    for map in maps {
        grading.shifts = map.iter().filter_map(Polynomial::leading_monomial).map(|u| grading.degree(u)).collect();
        all.push(grading.shifts.clone());
    }
    all
}

fn left_resolution(input: &Submodule, options: &Options) -> Result<(Vec<Vec<Polynomial>>, Certainty)> {
    let (algebra, groebner) = (input.algebra(), input.groebner(options)?);
    let leading = Polynomial::leading_monomials(groebner.elements());
    let (basis, kind) = match janet_monomials(&leading, &options.control) {
        Some(monomials) => {
            let heads: Vec<Polynomial> = monomials.into_iter().map(Polynomial::monomial).collect();
            let tails = groebner.reduce_all(&heads, &options.control)?;
            (heads.iter().zip(&tails).map(|(head, tail)| algebra.sub(head, tail)).collect(), BasisKind::Janet)
        }
        None => (groebner.elements().to_vec(), BasisKind::Groebner),
    };
    Ok((schreyer::maps(algebra, basis, kind, &options.control)?, groebner.certainty().clone()))
}

/// The leading monomials of the Janet basis, unless its resolution is large and the Gröbner basis is smaller. An
/// element with `k` non-multiplicative variables adds `2^k` to the sum of the ranks.
fn janet_monomials(leading: &[Monomial], control: &Control) -> Option<Vec<Monomial>> {
    let size = janet_basis_size(leading, control).ok()?;
    let is_groebner = size == leading.len().into();
    if !is_groebner && size > LARGEST_JANET_RESOLUTION.into() {
        return None;
    }
    let cones = complete_monomials(&(Arc::new(Janet) as Arc<dyn Division>), leading, &[], control).ok()?;
    let total: u64 = cones.iter().map(|cone| 1 << cone.non_multiplicative().len().min(32)).sum();
    (is_groebner || total <= LARGEST_JANET_RESOLUTION.into())
        .then(|| cones.into_iter().map(|cone| cone.vertex).collect())
}
