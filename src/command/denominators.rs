//! The `denominators` command, and the same list in the report of a basis.

use super::{Context, Input, Report, Task};
use crate::{Algebra, Certainty, Error, Result, Scalar};

/// The arithmetic that `basis` and `groebner` spend on denominators unasked: a few thousand small operations.
const QUICK_BUDGET: u64 = 700_000;

/// The polynomials in the parameters at whose zeros the basis may fail
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  involute denominators --algebra 'weyl(x)' --coefficients 'QQ(a)' -g 'x*Dx - a, Dx^2'"
)]
pub(super) struct Denominators {
    #[command(flatten)]
    input: Input,
}

pub(super) fn run(command: &Denominators, context: &Context) -> Result<Report> {
    let task = context.task(&command.input)?;
    let algebra = &task.problem.algebra;
    if algebra.parameters().is_empty() {
        return Err(Error::invalid(format!(
            "{} has no parameter here: that is a generator such as q in QQ(q), on which no variable acts",
            algebra.domain()
        )));
    }
    Ok(listed(Report::new(&Certainty::Proved), algebra, &task.problem.ideal().denominators(&task.options)?))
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
