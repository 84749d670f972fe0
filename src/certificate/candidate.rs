//! Whether a given set is a Gröbner, weak or strong involutive basis (Seiler, sections 5, 7 and 11; Apel,
//! Figure 3).

use super::plain::{Divisors, is_covered, lead, shown};
use super::{Check, Stop, Verdict, require, verdict};
use crate::completion::Reducers;
use crate::division::Cones;
use crate::ideal::Frame;
use crate::{Algebra, Cone, Control, Ideal, Monomial, Options, Polynomial, Result, Side, separate};

/// What a set is. Each property needs the one before it. Reasons number the elements from 1.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct BasisTest {
    /// Whether its leading terms generate those of the ideal.
    pub groebner: Verdict,
    /// Whether its cones cover them. If not, the reason names the lowest prolongation that fails.
    pub weak: Verdict,
    /// Whether the cones are also disjoint.
    pub strong: Verdict,
}

struct Candidate<'a> {
    /// Where messages are written.
    original: &'a Algebra,
    frame: Frame,
    /// In the frame, without the zeros.
    elements: Vec<Polynomial>,
    numbers: Vec<usize>,
    rank: usize,
    control: &'a Control,
}

impl<S> Ideal<S> {
    /// Tests the generators themselves, for the division of the `options`. The answers are proved.
    pub fn test_generators(&self, options: &Options) -> Result<BasisTest> {
        let (original, control) = (self.algebra(), &options.control);
        let frame = Frame::new(original, self.side(), control)?;
        let given = original.admit_all(self.generators(), self.rank())?;
        options.division.admit(original.variables())?;
        let (numbers, elements): (Vec<usize>, Vec<_>) = (1..).zip(given).filter(|(_, p)| !p.is_zero()).unzip();
        let leads = Polynomial::leading_monomials(&elements);
        let cones: Vec<Cone> = separate(&*options.division, &leads).iter().map(|cone| frame.turn_cone(cone)).collect();
        let set = Candidate { original, elements: frame.enter(&elements)?, frame, numbers, rank: self.rank(), control };
        let groebner = verdict(if original.domain().is_field() && original.order().is_well_order() {
            let mut divisors = Divisors::new(&set.frame.algebra, &set.elements, control)?;
            divisors.require_groebner(self.side() == Side::TwoSided, &|index| set.numbers[index])
        } else {
            let basis = self.groebner(&Options { certify: true, ..options.clone() })?;
            set.require_cover(&set.frame.enter(basis.elements())?)
        })?;
        let weak = match verdict(set.require_prolongations(&cones, groebner.holds()))? {
            Verdict::Holds => groebner.clone(),
            fails => fails,
        };
        let index = Cones::fixed(&cones);
        let strong = match (0..cones.len()).find(|&id| index.is_nested(id)).filter(|_| weak.holds()) {
            Some(id) => Verdict::Fails(format!("element {} lies in the cone of another", set.numbers[id])),
            None => weak.clone(),
        };
        Ok(BasisTest { groebner, weak, strong })
    }
}

impl Candidate<'_> {
    fn shown(&self, monomial: &Monomial) -> String {
        shown(self.original, &self.frame.turn(monomial))
    }

    fn require_cover(&self, basis: &[Polynomial]) -> Check {
        for p in basis {
            require(
                is_covered(&self.frame.algebra, (p, lead(p)), &self.elements, 0..self.elements.len(), self.control)?,
                || format!("the ideal has a leading term at {} that the set does not reduce", self.shown(lead(p))),
            )?;
        }
        Ok(())
    }

    /// In a Gröbner basis only the leading terms of the prolongations matter.
    fn require_prolongations(&self, cones: &[Cone], is_groebner: bool) -> Check {
        let (algebra, index) = (&self.frame.algebra, Cones::fixed(cones));
        let mut prolongations = Vec::new();
        for (id, cone) in cones.iter().enumerate() {
            prolongations.extend(cone.non_multiplicative().iter().map(|x| (cone.vertex.times_variable(x), id, x)));
        }
        prolongations.sort_by(|a, b| algebra.order().compare(&a.0, &b.0));
        let mut reducers = Reducers::of(algebra, self.rank, &self.elements, Some(cones), self.control);
        for (monomial, id, variable) in prolongations {
            self.control.check()?;
            let (multiple, divisors) = ((&self.elements[id], &monomial), index.divisors(&monomial));
            let left = if !is_covered(algebra, multiple, &self.elements, divisors, self.control)? {
                Some(monomial)
            } else if is_groebner {
                None
            } else {
                reducers
                    .normal_form(&algebra.variable_times(variable, &self.elements[id], self.control)?)?
                    .leading_monomial()
                    .cloned()
            };
            if let Some(left) = left {
                return Err(Stop::Refuted(format!(
                    "the prolongation of element {} by {} does not reduce to zero involutively: a term at {} is left",
                    self.numbers[id],
                    algebra.names()[variable],
                    self.shown(&left)
                )));
            }
        }
        Ok(())
    }
}
