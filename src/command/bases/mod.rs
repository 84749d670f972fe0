//! The commands that compute bases and normal forms.

mod statistics;
mod tuning;

use statistics::with_statistics;
use tuning::Tuning;

use super::denominators::with_denominators;
use super::{Context, Elements, Input, Operands, Report, Task};
use crate::certificate::require_covered;
use crate::{AnySide, GroebnerBasis, Polynomial, Representation};
use crate::{InvolutiveBasis, Result, Side, Statistics};

#[derive(clap::Subcommand)]
pub(super) enum Command {
    /// Compute the involutive basis, with the multiplicative variables of each element
    #[command(after_help = "Example:\n  involute basis --algebra 'weyl(x, y)' -g 'x*Dx + 2*y*Dy + 1' -g 'Dx^2 - Dy'")]
    Basis {
        #[command(flatten)]
        input: Input,
        /// Make a weak basis strong by dropping elements, or fail if they are needed
        #[arg(long)]
        strong: bool,
        #[command(flatten)]
        tuning: Tuning,
    },
    /// Compute the reduced Gröbner basis
    #[command(after_help = "Example:\n  involute groebner --algebra sl2 --side two-sided -g 'e^2, f^2, h^2 - 1'")]
    Groebner {
        #[command(flatten)]
        input: Input,
        #[command(flatten)]
        tuning: Tuning,
    },
    /// Compute normal forms, and decide membership
    #[command(after_help = "Example:\n  involute reduce --algebra 'weyl(x)' -g 'x*Dx - 2' 'x*Dx^3' 'Dx*x'")]
    Reduce {
        #[command(flatten)]
        input: Operands,
        /// Also give the involutive basis, the cofactors of its elements and, under a local order, the units
        #[arg(long, alias = "unit")]
        cofactors: bool,
        #[command(flatten)]
        tuning: Tuning,
    },
}

pub(super) fn run(command: Command, context: &Context) -> Result<Report> {
    match command {
        Command::Basis { input, strong, tuning } => {
            let task = tuning.applied(certifiable(context, &input)?);
            let mut basis = task.problem.ideal().basis(&task.options)?;
            if strong {
                basis = InvolutiveBasis::Strong(basis.into_strong(&task.options.control)?);
            }
            let certificate = || task.problem.ideal().involutive_certificate(&basis, &task.options);
            let (report, statistics) =
                (certified(Report::new(basis.certainty()), context, certificate)?, basis.statistics().clone());
            Ok(finish(with_denominators(involutive(report, &task, basis), &task)?, &statistics, &task, context))
        }
        Command::Groebner { input, tuning } => {
            let task = tuning.applied(certifiable(context, &input)?);
            let basis = task.problem.ideal().groebner(&task.options)?;
            let name = if basis.algebra().order().is_well_order() { "Gröbner basis" } else { "Standard basis" };
            let (heading, statistics) = (format!("{name} ({})", scope(&basis)), basis.statistics().clone());
            let report = certified(Report::new(basis.certainty()), context, || {
                task.problem.ideal().certificate(&basis, &task.options)
            })?;
            let report = report.elements("basis", heading, listed(&task, basis.into_elements()));
            Ok(finish(with_denominators(report, &task)?, &statistics, &task, context))
        }
        Command::Reduce { input, cofactors: false, tuning } => {
            let task = tuning.applied(context.task_with(&input)?);
            let elements = task.elements()?;
            let basis = task.problem.ideal().groebner(&task.options)?;
            let forms = basis.reduce_all(&elements, &task.options.control)?;
            Ok(finish(normal_forms(Report::new(basis.certainty()), &task, forms), basis.statistics(), &task, context))
        }
        Command::Reduce { input, cofactors: true, tuning } => {
            let task = tuning.applied(context.task_with(&input)?);
            let elements = task.elements()?;
            let basis = task.problem.ideal().basis(&task.options)?;
            let found = basis.represent_all(&elements, &task.options.control)?;
            let (report, statistics) = (Report::new(basis.certainty()), basis.statistics().clone());
            Ok(finish(representations(involutive(report, &task, basis), &task, found), &statistics, &task, context))
        }
    }
}

fn scope(basis: &GroebnerBasis<AnySide>) -> String {
    format!("{}{}", basis.side(), if basis.is_localised() { ", in the localisation" } else { "" })
}

fn listed(task: &Task, elements: Vec<Polynomial>) -> Elements {
    Elements::basis(&task.problem.algebra, elements).of_rank(task.problem.rank)
}

fn involutive(report: Report, task: &Task, basis: InvolutiveBasis<AnySide>) -> Report {
    let strength = if basis.is_strong() { "strong" } else { "weak" };
    let multiplicative = basis.cones().iter().map(|cone| cone.multiplicative.iter().collect()).collect();
    let heading = format!("Involutive basis ({strength}, {}), with multiplicative variables", scope(&basis));
    let elements = listed(task, basis.into_elements()).with_multiplicative(multiplicative);
    report.elements("basis", heading, elements).json("strength", strength)
}

fn normal_forms(report: Report, task: &Task, forms: Vec<Polynomial>) -> Report {
    let members: Vec<_> = forms.iter().map(Polynomial::is_zero).collect();
    let forms = Elements::new(&task.problem.algebra, forms).of_rank(task.problem.rank);
    report.elements("normal_forms", "Normal forms", forms).value("members", "Members", members)
}

fn representations(report: Report, task: &Task, found: Vec<Representation>) -> Report {
    let algebra = &task.problem.algebra;
    let place = if task.problem.side == Side::Right { "right" } else { "left" };
    let mut report = normal_forms(report, task, found.iter().map(|one| one.remainder.clone()).collect());
    if !algebra.order().is_well_order() {
        let units = Elements::new(algebra, found.iter().map(|one| one.unit.clone()).collect());
        report = report.elements("units", format!("Units, which multiply the expressions from the {place}"), units);
    }
    let list = |(at, one): (usize, Representation)| {
        let heading = format!("Cofactors of expression {}, to the {place} of the basis elements", at + 1);
        (heading, Elements::new(algebra, one.cofactors))
    };
    report.lists("cofactors", found.into_iter().enumerate().map(list).collect())
}

/// Adds the side, and the statistics if `--stats` asks for them.
fn finish(report: Report, statistics: &Statistics, task: &Task, context: &Context) -> Report {
    let report = report.json("side", task.problem.side.to_string());
    if context.stats { with_statistics(report, statistics) } else { report }
}

/// The report of a basis, with its certificate if `--certificate` asks for one.
fn certified(report: Report, context: &Context, write: impl FnOnce() -> Result<String>) -> Result<Report> {
    Ok(match &context.certificate {
        Some(path) => report.file(path.clone(), write()?),
        None => report,
    })
}

/// The problem, unless `--certificate` asks for one that it cannot have.
fn certifiable<'a>(context: &'a Context, input: &Input) -> Result<Task<'a>> {
    let task = context.task(input)?;
    context.certificate.as_ref().map_or(Ok(()), |_| require_covered(&task.problem.algebra))?;
    Ok(task)
}
