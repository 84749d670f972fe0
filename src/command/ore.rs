//! The `ore` command.

use super::{Context, Elements, Operands, Report};
use crate::{Error, Result};

/// Left Ore multipliers of two elements f and g: the least phi and psi with phi*f = psi*g
#[derive(clap::Args)]
#[command(after_help = "Example:\n  involute ore --algebra 'ore(diff(x))' 'Dx - 1' 'x*Dx - 2'")]
pub(super) struct Ore {
    #[command(flatten)]
    input: Operands,
}

pub(super) fn run(command: &Ore, context: &Context) -> Result<Report> {
    let task = context.task_with(&command.input)?;
    let (algebra, operands) = (&task.problem.algebra, task.expressions()?);
    let [f, g] = &operands[..] else {
        return Err(Error::invalid(format!("Ore multipliers need two expressions, not {}", operands.len())));
    };
    let found = algebra.ore_multipliers(f, g, &task.options)?;
    let (multipliers, multiple) = (vec![found.phi, found.psi], vec![found.multiple]);
    Ok(Report::new(&found.certainty)
        .elements("multipliers", "Multipliers phi and psi, with phi*f = psi*g", Elements::new(algebra, multipliers))
        .elements("multiple", "Common left multiple", Elements::new(algebra, multiple)))
}
