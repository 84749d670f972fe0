//! The commands for Ore algebras and parameters.

use super::{Context, Elements, Input, Operands, Report, Task};
use crate::{Algebra, Certainty, Error, Result, Scalar};

/// The arithmetic that `basis` and `groebner` spend on denominators unasked: a few thousand small operations.
const QUICK_BUDGET: u64 = 700_000;

#[derive(clap::Subcommand)]
pub(super) enum Command {
    /// Left Ore multipliers of two elements f and g: the least phi and psi with phi*f = psi*g
    #[command(
        visible_alias = "lclm",
        after_help = "Example:\n  involute ore --algebra 'ore(diff(x))' 'Dx - 1' 'x*Dx - 2'"
    )]
    Ore(Operands),
    /// The polynomials in the parameters at whose zeros the basis may fail
    #[command(
        after_help = "Example:\n  involute denominators --algebra 'weyl(x)' --coefficients 'QQ(a)' -g 'x*Dx - a, Dx^2'"
    )]
    Denominators(Input),
}

pub(super) fn run(command: Command, context: &Context) -> Result<Report> {
    match command {
        Command::Ore(input) => multipliers(&input, context),
        Command::Denominators(input) => {
            let task = context.task(&input)?;
            let algebra = &task.problem.algebra;
            if algebra.parameters().is_empty() {
                return Err(Error::invalid(format!(
                    "{} has no parameter here: that is a generator such as q in QQ(q), on which no variable acts",
                    algebra.domain()
                )));
            }
            Ok(listed(Report::new(&Certainty::Proved), algebra, &task.problem.ideal().denominators(&task.options)?))
        }
    }
}

fn multipliers(input: &Operands, context: &Context) -> Result<Report> {
    let task = context.task_with(input)?;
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

/// Adds to the report of a basis where it may fail, if there are parameters. Where that takes long to find, the report
/// says so instead. Neither depends on the engine or the machine.
pub(super) fn with_denominators(report: Report, task: &Task) -> Result<Report> {
    let algebra = &task.problem.algebra;
    if algebra.parameters().is_empty() {
        return Ok(report);
    }
    Ok(match task.problem.ideal().denominators_within(&task.options, QUICK_BUDGET)? {
        Some(denominators) => listed(report, algebra, &denominators),
        None => report.json("denominators", None::<&str>).line(format!(
            "for generic {}; `involute denominators` finds the values at which the basis may fail",
            parameter_names(algebra)
        )),
    })
}

fn parameter_names(algebra: &Algebra) -> String {
    let names = algebra.domain().generator_names();
    Vec::from_iter(algebra.parameters().into_iter().map(|index| names[index].as_str())).join(", ")
}

fn listed(report: Report, algebra: &Algebra, denominators: &[Scalar]) -> Report {
    let texts: Vec<String> = denominators.iter().map(|d| algebra.domain().format(d)).collect();
    let (names, list) = (parameter_names(algebra), texts.join(", "));
    report.json("denominators", texts).line(match denominators {
        [] => format!("valid for all {names}"),
        _ => format!("valid for all {names} at which none of these vanishes: {list}"),
    })
}
