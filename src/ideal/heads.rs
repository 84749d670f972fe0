//! From a Gröbner basis to a weak involutive one, where a leading term is more than its monomial.
//!
//! Over a ring it has a coefficient, and after homogenisation a *level*: the power of the new variable. A term is
//! *covered* by divisors of no higher level whose coefficients generate its own. Multiples are added until every
//! non-multiplicative prolongation is covered by its involutive divisors (Seiler, Proposition 11.5).
//!
//! For levels this is completion under the lifted division of Proposition 9.3, without the elements that differ only
//! in a power of the new variable. Each monomial gets one element, of the least level, so the Janet basis is strong
//! (Theorem 9.11).

use super::Options;
use super::frame::Frame;
use crate::division::Cones;
use crate::{Cone, Control, DivisionKind, Error, Monomial, Polynomial, Result, complete_monomials};

/// The most elements of a weak basis. Unlike a minimal basis, it cannot be counted beforehand.
const MOST_ELEMENTS: usize = 200_000;

#[derive(Clone)]
pub(super) struct Head {
    pub(super) polynomial: Polynomial,
    pub(super) level: u32,
}

/// Monomials are those that the division sees, and polynomials lie in the frame.
struct Heads<'a> {
    frame: &'a Frame,
    control: &'a Control,
    /// The Gröbner basis comes first.
    all: Vec<Head>,
    given: Vec<Monomial>,
}

/// The weak involutive basis, each element with its cone.
pub(super) fn complete(
    basis: Vec<Head>,
    frame: &Frame,
    names: &[String],
    options: &Options,
) -> Result<Vec<(Polynomial, Cone)>> {
    let given = basis.iter().map(|head| frame.turn(&head.polynomial.terms()[0].monomial)).collect();
    let mut heads = Heads { frame, control: &options.control, all: basis, given };
    // This names the obstruction or the size, where the monomials alone have no basis or a huge one.
    complete_monomials(&options.division, &heads.given, names, &options.control)?;
    if options.division.kind() == DivisionKind::Pommaret && heads.pommaret_obstruction()?.is_some() {
        // Definition 9.2 asks only for generators of the ideal whose cones cover the leading terms.
        heads.all.iter_mut().for_each(|head| head.level = 0);
        if let Some((lead, variable)) = heads.pommaret_obstruction()? {
            return Err(Error::no_answer(format!(
                "there is no finite Pommaret basis in these coordinates, since the leading terms are not quasi-stable: \
                 the term at {} needs a new element for each power of {}. A Janet basis exists in any coordinates",
                lead.format(names),
                names[variable]
            )));
        }
    }
    let mut cones = Cones::new(options.division.clone());
    for (id, lead) in heads.given.iter().enumerate() {
        cones.insert(id, lead.clone());
    }
    while heads.add_lowest(&mut cones)? {}
    Ok(heads.all.into_iter().enumerate().map(|(id, head)| (head.polynomial, cones.cone(id).clone())).collect())
}

impl Heads<'_> {
    /// Whether the multiple of an element at `lead` is covered by those of the `divisors`.
    fn is_covered(&self, id: usize, lead: &Monomial, divisors: &[usize]) -> Result<bool> {
        self.control.check()?;
        let (algebra, lead) = (&self.frame.algebra, self.frame.turn(lead));
        let mut low = divisors.iter().filter(|&&other| self.all[other].level <= self.all[id].level);
        if algebra.domain().is_field() {
            return Ok(low.next().is_some());
        }
        let coefficient = |&id: &usize| algebra.leading_coefficient_at(&self.all[id].polynomial, &lead, self.control);
        let coefficients: Vec<_> = low.map(coefficient).collect::<Result<_>>()?;
        Ok(algebra.domain().divide_by_all(&coefficient(&id)?, &coefficients, self.control)?.1.is_zero())
    }

    fn given_divisors(&self, lead: &Monomial) -> Vec<usize> {
        (0..self.given.len()).filter(|&id| self.given[id].divides(lead)).collect()
    }

    /// Covers the uncovered prolongations of the least degree, and tells whether there were any.
    fn add_lowest(&mut self, cones: &mut Cones) -> Result<bool> {
        let mut missing = Vec::new();
        for id in 0..self.all.len() {
            for variable in cones.non_multiplicative(id).iter() {
                let lead = cones.monomial(id).times_variable(variable);
                if !self.is_covered(id, &lead, &cones.divisors(&lead))? {
                    missing.push(lead);
                }
            }
        }
        let Some(least) = missing.iter().map(Monomial::degree).min() else { return Ok(false) };
        for lead in missing.iter().filter(|lead| lead.degree() == least) {
            for id in self.best_divisors(lead)? {
                if !self.is_covered(id, lead, &cones.divisors(lead))? {
                    let multiplier = self.frame.turn(&lead.quotient(&self.given[id]));
                    let polynomial =
                        self.frame.algebra.monomial_times(&multiplier, &self.all[id].polynomial, self.control)?;
                    let polynomial = self.with_small_head(polynomial, self.all[id].level, &cones.divisors(lead))?;
                    cones.insert(self.all.len(), lead.clone());
                    self.all.push(Head { polynomial, level: self.all[id].level });
                }
            }
        }
        if self.all.len() > MOST_ELEMENTS {
            return Err(Error::limit(format!("the weak basis has more than {MOST_ELEMENTS} elements")));
        }
        Ok(true)
    }

    /// `p` with its leading coefficient reduced by those of the `divisors` that have its leading monomial and level.
    fn with_small_head(&self, p: Polynomial, level: u32, divisors: &[usize]) -> Result<Polynomial> {
        let (algebra, head) = (&self.frame.algebra, &p.terms()[0]);
        let peers =
            divisors.iter().map(|&id| &self.all[id]).filter(|peer| peer.level == level).map(|peer| &peer.polynomial);
        let peers: Vec<&Polynomial> = peers.filter(|peer| peer.leading_monomial() == Some(&head.monomial)).collect();
        let coefficients: Vec<_> = peers.iter().map(|peer| peer.terms()[0].coefficient.clone()).collect();
        let (factors, _) = algebra.domain().divide_by_all(&head.coefficient, &coefficients, self.control)?;
        Ok(factors.iter().zip(peers).fold(p, |p, (c, peer)| algebra.add_scaled(p, &algebra.domain().neg(c), peer)))
    }

    /// Elements of the Gröbner basis that cover all others at `lead`: a single one where that suffices.
    fn best_divisors(&self, lead: &Monomial) -> Result<Vec<usize>> {
        let mut best = self.given_divisors(lead);
        best.sort_by_key(|&id| self.all[id].polynomial.terms().len());
        for part in [1, usize::MAX] {
            for at in (0..best.len()).rev() {
                let (id, mut is_covered) = (best.remove(at), false);
                for others in best.chunks(part) {
                    is_covered = is_covered || self.is_covered(id, lead, others)?;
                }
                if !is_covered {
                    best.insert(at, id);
                }
            }
        }
        Ok(best)
    }

    /// A term and a non-multiplicative variable such that no high multiple by that variable is covered by elements
    /// free of the later variables. A finite Pommaret basis exists exactly if there is none.
    fn pommaret_obstruction(&self) -> Result<Option<(Monomial, usize)>> {
        for (id, lead) in self.given.iter().enumerate() {
            for variable in 0..lead.support().next_back().unwrap_or(0) {
                let mut high = lead.clone();
                high.exponents_mut()[variable] = self.given.iter().map(|u| u.exponents()[variable]).max().unwrap_or(0);
                let mut cut = high.clone();
                cut.exponents_mut()[variable + 1..].fill(0);
                if !self.is_covered(id, &high, &self.given_divisors(&cut))? {
                    return Ok(Some((lead.clone(), variable)));
                }
            }
        }
        Ok(None)
    }
}
