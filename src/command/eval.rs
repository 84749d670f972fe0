//! The `eval` command.

use super::{Context, Elements, Operands, Report};
use crate::{Certainty, Result};

/// Put expressions in standard form
#[derive(clap::Args)]
#[command(after_help = "Example:\n  involute eval --algebra 'weyl(x)' 'Dx^2*x^2' '[Dx, x^3]'")]
pub(super) struct Eval {
    #[command(flatten)]
    input: Operands,
}

pub(super) fn run(command: &Eval, context: &Context) -> Result<Report> {
    let task = context.task_with(&command.input)?;
    let values = Elements::new(&task.problem.algebra, task.expressions()?);
    Ok(Report::new(&Certainty::Proved).elements("values", "", values))
}
