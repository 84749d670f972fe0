//! The commands that compute bases and normal forms.

use super::{Context, Elements, Input, Operands, Report};
use crate::{Polynomial, Result};

#[derive(clap::Subcommand)]
pub(super) enum Command {
    /// Compute the involutive basis, with the multiplicative variables of each element
    #[command(after_help = "Example:\n  involute basis --algebra 'weyl(x, y)' -g 'x*Dx + y*Dy + 1' -g 'Dx^2 - Dy'")]
    Basis(Input),
    /// Compute the reduced Gröbner basis
    #[command(after_help = "Example:\n  involute groebner --algebra sl2 --side two-sided -g 'e^2, f^2, h^2 - 1'")]
    Groebner(Input),
    /// Compute normal forms, and decide membership
    #[command(after_help = "Example:\n  involute reduce --algebra 'weyl(x)' -g 'x*Dx - 2' 'x*Dx^3' 'Dx*x'")]
    Reduce(Operands),
}

pub(super) fn run(command: Command, context: &Context) -> Result<Report> {
    match command {
        Command::Basis(input) => {
            let task = context.task(&input)?;
            let basis = task.problem.ideal().basis(&task.options)?;
            let strength = if basis.is_strong() { "strong" } else { "weak" };
            let multiplicative = basis.cones().iter().map(|cone| cone.multiplicative.iter().collect()).collect();
            let elements = Elements::basis(basis.algebra(), basis.elements().to_vec()).of_rank(task.problem.rank);
            let heading = format!("Involutive basis ({strength}, {}), with multiplicative variables", basis.side());
            let report =
                Report::new(basis.certainty()).elements("basis", heading, elements.with_multiplicative(multiplicative));
            Ok(report.json("strength", strength).json("side", basis.side().to_string()))
        }
        Command::Groebner(input) => {
            let task = context.task(&input)?;
            let basis = task.problem.ideal().groebner(&task.options)?;
            let elements = Elements::basis(basis.algebra(), basis.elements().to_vec()).of_rank(task.problem.rank);
            let report =
                Report::new(basis.certainty()).elements("basis", format!("Gröbner basis ({})", basis.side()), elements);
            Ok(report.json("side", basis.side().to_string()))
        }
        Command::Reduce(input) => {
            let task = context.task_with(&input)?;
            let elements = task.elements()?;
            let basis = task.problem.ideal().groebner(&task.options)?;
            let forms = basis.reduce_all(&elements, &task.options.control)?;
            let members: Vec<_> = forms.iter().map(Polynomial::is_zero).collect();
            let forms = Elements::new(basis.algebra(), forms).of_rank(task.problem.rank);
            Ok(Report::new(basis.certainty())
                .elements("normal_forms", "Normal forms", forms)
                .value("members", "Members", members))
        }
    }
}
