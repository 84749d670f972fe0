//! A derivation: a straight-line program that makes members of a submodule from its generators.
//!
//! It holds no coefficients. A step names the terms to cancel, and the factors follow from that. So a derivation that
//! is found modulo a prime can be run over any field, and whatever it gives there is a member.

use crate::Monomial;

/// The member with which a step starts. Steps are numbered from 0.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Start {
    Generator(u32),
    /// A monomial times the monic result of a step.
    Multiple(u32, Monomial),
    /// The commutator of the monic result of a step with one of the algebra's letters, in a two-sided ideal.
    Commutator(u32, u32),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Step {
    pub(crate) start: Start,
    /// Earlier steps. A scalar multiple of each in turn is subtracted, so that its leading monomial drops out.
    pub(crate) cancel: Vec<u32>,
    /// The leading monomial of the result.
    pub(crate) lead: Monomial,
}

impl Step {
    fn inputs(&mut self) -> impl Iterator<Item = &mut u32> {
        let source = match &mut self.start {
            Start::Generator(_) => None,
            Start::Multiple(step, _) | Start::Commutator(step, _) => Some(step),
        };
        source.into_iter().chain(&mut self.cancel)
    }
}

pub(crate) struct Derivation {
    pub(crate) steps: Vec<Step>,
    /// For each step, the last one that reads its result.
    pub(super) last_use: Vec<usize>,
}

impl Derivation {
    /// Those of the `steps` that the `wanted` ones rest on.
    pub(super) fn pruned(mut steps: Vec<Step>, wanted: &[u32]) -> Self {
        let mut is_needed = vec![false; steps.len()];
        wanted.iter().for_each(|&step| is_needed[step as usize] = true);
        for (index, step) in steps.iter_mut().enumerate().rev() {
            if is_needed[index] {
                step.inputs().for_each(|input| is_needed[*input as usize] = true);
            }
        }
        let mut renumbered = vec![0; steps.len()];
        let mut kept = Self { steps: Vec::new(), last_use: Vec::new() };
        for (index, mut step) in steps.into_iter().enumerate().filter(|step| is_needed[step.0]) {
            let number = kept.steps.len();
            for input in step.inputs() {
                *input = renumbered[*input as usize];
                kept.last_use[*input as usize] = number;
            }
            renumbered[index] = number as u32;
            kept.steps.push(step);
            kept.last_use.push(number);
        }
        kept
    }
}
