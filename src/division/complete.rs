//! Completion of a set of monomials to an involutive basis (Gerdt, *Involutive Division Technique*, section 4).

use super::sets::{check_shape, variable_count};
use super::slices::{self, Part, most_cones, too_large};
use super::{Cone, Cones, Division, DivisionKind, VariableSet, minimal_generators, quasi_stability_obstruction};
use crate::control::Control;
use crate::error::{Error, Result};
use crate::monomial::{Monomial, Order};
use rustc_hash::FxHashSet;
use std::cmp::Ordering;
use std::collections::BinaryHeap;
use std::sync::Arc;

/// The most elements for a division that compares each new monomial with all others.
const MOST_COMPARED: usize = 100_000;
/// The most elements for a division that is chosen anew at each step.
const MOST_RECHOSEN: usize = 10_000;

/// The result of [`complete_by_prolongations`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct MonomialCompletion {
    /// The minimal generators, then the prolongations in the sequence in which they were added.
    pub cones: Vec<Cone>,
    /// The number of searches for an involutive divisor. It is least for an order for which the division is monotone.
    pub searches: u64,
}

/// The minimal involutive basis of the ideal or submodule that the monomials generate, in no particular sequence.
///
/// The `names` of the variables serve in messages. Fails where no finite Pommaret basis exists, and where the basis
/// is too large to hold: a Janet, Pommaret or Thomas basis is counted first, and the message gives its size.
pub fn complete_monomials(
    division: &Arc<dyn Division>,
    monomials: &[Monomial],
    names: &[String],
    control: &Control,
) -> Result<Vec<Cone>> {
    check_input(&**division, monomials, names)?;
    let by_degree = |u: &Monomial, v: &Monomial| (u.degree(), u.exponents()).cmp(&(v.degree(), v.exponents()));
    match division.kind() {
        // A finite Pommaret basis is the minimal Janet basis, with the same cones.
        DivisionKind::Janet | DivisionKind::Pommaret => slices::basis(monomials, Part::JanetBasis, control),
        DivisionKind::Thomas => slices::basis(monomials, Part::ThomasBasis, control),
        _ => Ok(prolong(division, monomials, &by_degree, control)?.cones),
    }
}

/// The same basis by Gerdt's algorithm InvolutiveCompletion, which always adds the prolongation that is least in the
/// *completion order*. That order changes the work, not the result. Apel's division goes by degree and ignores it.
pub fn complete_by_prolongations(
    division: &Arc<dyn Division>,
    monomials: &[Monomial],
    completion_order: &Order,
    names: &[String],
    control: &Control,
) -> Result<MonomialCompletion> {
    check_input(&**division, monomials, names)?;
    check_shape(completion_order.variables(), usize::MAX, monomials)?;
    if !completion_order.is_well_order() {
        return Err(Error::invalid("a completion order must be a well-order: every variable must be larger than 1"));
    }
    prolong(division, monomials, &|u, v| completion_order.compare(u, v), control)
}

fn check_input(division: &dyn Division, monomials: &[Monomial], names: &[String]) -> Result<()> {
    check_shape(variable_count(monomials), usize::MAX, monomials)?;
    monomials.first().map_or(Ok(()), |u| division.admit(u.exponents().len()))?;
    if division.kind() == DivisionKind::Pommaret
        && let Some(obstruction) = quasi_stability_obstruction(monomials)
    {
        return Err(Error::no_answer(format!(
            "there is no finite Pommaret basis in these coordinates, since the leading ideal is not quasi-stable: {}. \
             `involute pommaret` finds coordinates in which there is one, and a Janet basis exists in any",
            obstruction.describe(names)
        )));
    }
    Ok(())
}

type Comparison<'a> = &'a dyn Fn(&Monomial, &Monomial) -> Ordering;

/// A prolongation in a heap that yields the least first.
struct Waiting<'a>(Monomial, Comparison<'a>);

impl Ord for Waiting<'_> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.1(&other.0, &self.0)
    }
}

impl PartialOrd for Waiting<'_> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Waiting<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Waiting<'_> {}

/// A settled division during one completion: only the generators matter, which makes it global.
#[derive(Debug)]
struct Frozen(Arc<dyn Division>, Vec<Monomial>);

impl Division for Frozen {
    fn name(&self) -> String {
        self.0.name()
    }

    fn multiplicative(&self, u: &Monomial, _: &[&Monomial]) -> VariableSet {
        let others = self.1.iter().filter(|v| v.component() == u.component() && *v != u);
        self.0.multiplicative(u, &others.chain([u]).collect::<Vec<_>>())
    }

    fn kind(&self) -> DivisionKind {
        DivisionKind::Global
    }
}

fn refuse_beyond(limit: usize, size: usize, division: &dyn Division) -> Result<()> {
    if size <= limit {
        return Ok(());
    }
    Err(too_large(&format!("the basis for the division {}", division.name()), &format!("more than {limit}"), limit))
}

fn prolong(
    division: &Arc<dyn Division>,
    monomials: &[Monomial],
    compare: Comparison,
    control: &Control,
) -> Result<MonomialCompletion> {
    let generators = minimal_generators(monomials);
    let most = most_cones(variable_count(&generators));
    let (mut cones, limit) = match division.kind() {
        DivisionKind::Apel => return complete_with_changing_division(generators, control),
        DivisionKind::Settled | DivisionKind::Thomas => {
            (Cones::new(Arc::new(Frozen(division.clone(), generators.clone()))), most)
        }
        DivisionKind::General => (Cones::new(division.clone()), MOST_RECHOSEN),
        DivisionKind::Pairwise => (Cones::new(division.clone()), MOST_COMPARED.min(most)),
        _ => (Cones::new(division.clone()), most),
    };
    let can_shrink = matches!(division.kind(), DivisionKind::General | DivisionKind::Pairwise | DivisionKind::Janet);
    // For each element: the variables by which it was prolonged, and the prolongations that rely on its cone.
    let mut records: Vec<(VariableSet, Vec<Monomial>)> = Vec::new();
    let (mut waiting, mut searches) = (BinaryHeap::<Waiting>::new(), 0);
    let mut generators = generators.into_iter();
    loop {
        control.check()?;
        let monomial = if let Some(generator) = generators.next() {
            generator
        } else if let Some(Waiting(prolongation, _)) = waiting.pop() {
            searches += 1;
            if let Some(divisor) = cones.divisor(&prolongation) {
                records[divisor].1.extend(can_shrink.then_some(prolongation));
                continue;
            }
            prolongation
        } else {
            return Ok(MonomialCompletion { cones: cones.ids().map(|id| cones.cone(id).clone()).collect(), searches });
        };
        let new = records.len();
        records.push(Default::default());
        refuse_beyond(limit, records.len(), &**division)?;
        for id in cones.insert(new, monomial).into_iter().chain([new]) {
            let (cone, (prolonged, relying)) = (cones.cone(id), &mut records[id]);
            waiting.extend(relying.extract_if(.., |u| !cone.contains(u)).map(|u| Waiting(u, compare)));
            let fresh = cone.non_multiplicative().difference(prolonged);
            waiting.extend(fresh.iter().map(|x| Waiting(cone.vertex.times_variable(x), compare)));
            *prolonged = prolonged.union(&fresh);
        }
    }
}

/// Apel's Figure 4 for monomials. All irreducible prolongations of the least degree are added before the division is
/// chosen again. Each divides the least common multiple of the generators (Lemma 4.3), so the loop ends.
fn complete_with_changing_division(mut monomials: Vec<Monomial>, control: &Control) -> Result<MonomialCompletion> {
    let (mut previous, mut searches) = (Vec::new(), 0);
    loop {
        control.check()?;
        let all = super::apel::choose_division(&monomials, &previous);
        let index = Cones::fixed(&all);
        let outermost = || index.ids().filter(|&id| !index.is_nested(id)).map(|id| index.cone(id));
        let mut missing = Vec::new();
        for cone in outermost() {
            for variable in cone.non_multiplicative().iter() {
                searches += 1;
                missing.extend(Some(cone.vertex.times_variable(variable)).filter(|u| index.divisor(u).is_none()));
            }
        }
        let Some(least) = missing.iter().map(Monomial::degree).min() else {
            return Ok(MonomialCompletion { cones: outermost().cloned().collect(), searches });
        };
        let mut seen = FxHashSet::default();
        monomials.extend(missing.into_iter().filter(|u| u.degree() == least && seen.insert(u.clone())));
        refuse_beyond(MOST_RECHOSEN, monomials.len(), &super::Apel)?;
        previous = all.into_iter().map(|cone| cone.multiplicative).collect();
    }
}
