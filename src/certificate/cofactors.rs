//! The steps of a certificate over a ring.
//!
//! There no factor follows from the term that is to cancel, so each element of a left Gröbner basis is written out as a
//! combination of earlier members. For a two-sided ideal, the commutators that this basis misses then join it, until
//! there are none.

use super::format::{Start, Step, entry};
use super::plain::{is_covered, lead};
use crate::matrix::System;
use crate::{Algebra, Error, Ideal, Options, Polynomial, Result};

/// The steps so far, and the results of those that generate the left submodule.
#[derive(Default)]
struct Program {
    steps: Vec<Step>,
    numbers: Vec<usize>,
    members: Vec<Polynomial>,
}

impl Program {
    /// Adds the step that starts so and gives `p`, unless that is zero.
    fn push(&mut self, algebra: &Algebra, start: Start, p: Polynomial) {
        let Some(leading) = p.leading_monomial().map(entry) else { return };
        self.numbers.push(self.steps.len());
        self.members.push(algebra.monic(p));
        self.steps.push(Step { start, cancel: Vec::new(), leading });
    }
}

/// Steps from the generators to members whose leading terms generate those of the `basis`.
pub(super) fn steps(system: &System<'_>, rank: usize, basis: &[Polynomial]) -> Result<Vec<Step>> {
    let System { algebra, control, .. } = *system;
    let (options, mut program) = (Options::default().with_control(control.clone()), Program::default());
    for (index, generator) in system.generators.iter().enumerate() {
        program.push(algebra, Start::Generator(index), generator.clone());
    }
    let covers_basis = |members: &[Polynomial]| {
        let is_led = |p| is_covered(algebra, (p, lead(p)), members, 0..members.len(), control);
        basis.iter().try_fold(true, |all, p| Ok::<_, Error>(all && is_led(p)?))
    };
    while !covers_basis(&program.members)? {
        let sources = std::mem::take(&mut program.numbers);
        let left = Ideal::submodule(algebra, rank, std::mem::take(&mut program.members));
        let found = left.groebner(&options)?;
        for (p, row) in found.elements().iter().zip(left.transformation(found.elements(), &options)?.rows) {
            let parts = sources.iter().zip(row).filter(|(_, cofactor)| !cofactor.is_zero());
            let parts = parts.map(|(&source, cofactor)| (source, algebra.format(&cofactor)));
            program.push(algebra, Start::Combination(parts.collect()), p.clone());
        }
        if covers_basis(&program.members)? {
            break;
        }
        let size = program.members.len();
        for (index, letter) in algebra.letters().iter().enumerate().filter(|_| system.two_sided) {
            for at in 0..size {
                let commutator = algebra.commutator_within(&program.members[at], letter, control)?;
                if !found.contains(&commutator, control)? {
                    program.push(algebra, Start::Commutator(program.numbers[at], index), commutator);
                }
            }
        }
        if program.members.len() == size {
            return Err(Error::no_answer("the set has a leading term that does not follow from the generators"));
        }
    }
    Ok(program.steps)
}
