//! A derivation: a straight-line program that makes members of a submodule from its generators.
//!
//! It holds no coefficients. A step names the terms to cancel, and the factors follow from that. So a derivation that
//! is found modulo a prime can be run over any field, and whatever it gives there is a member.

use super::numbers::Numbers;
use super::sweep::{Columns, Row, Sweep};
use crate::matrix::System;
use crate::{Monomial, Result};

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
    last_use: Vec<usize>,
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

    /// Whether each step, run on this system, gives the leading monomial that it claims.
    pub(super) fn holds<N: Numbers>(&self, system: &System<'_>, numbers: N) -> Result<bool> {
        let (mut columns, mut sweep) = (Columns::new(system.algebra, numbers), Sweep::new());
        let mut rows: Vec<Row<N::Value>> = Vec::new();
        let spent = Row { columns: [].into(), values: [].into() };
        for (index, step) in self.steps.iter().enumerate() {
            system.control.report(|now| {
                (now.stage, now.degree, now.pending) =
                    ("proving membership", step.lead.degree(), self.steps.len() - index);
            })?;
            let mut row = columns.start(&step.start, system.generators, |step| &rows[step as usize])?;
            if !step.cancel.is_empty() {
                sweep.load(&columns, &row);
                for &pivot in &step.cancel {
                    system.control.check()?;
                    if !sweep.cancel(&columns.numbers, &rows[pivot as usize]) {
                        return Ok(false);
                    }
                }
                row = sweep.unload(&columns);
            }
            if row.columns.first().map(|&lead| columns.monomial(lead)) != Some(&step.lead) {
                return Ok(false);
            }
            rows.push(row);
            for &pivot in step.cancel.iter().filter(|&&pivot| self.last_use[pivot as usize] == index) {
                rows[pivot as usize] = spent.clone();
            }
        }
        Ok(true)
    }
}
