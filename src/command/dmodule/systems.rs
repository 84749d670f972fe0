//! The subcommands of `dmodule`.

use super::{b_function_report, basis_report, element, family, integers};
use crate::command::{Context, Elements, Input, Operands, Report, Task};
use crate::dmodule::{Restriction, System};
use crate::text::source::Passage;
use crate::text::suggest::unknown;
use crate::{Algebra, Derived, Error, Options, Polynomial, Result, Scalar};
use serde_json::Value;

#[derive(clap::Subcommand)]
pub(in crate::command) enum Command {
    /// The holonomic rank, and whether the system is holonomic
    #[command(after_help = "Example:\n  involute dmodule rank -a 'weyl(x)' -g 'Dx^2 - x'")]
    Rank(Input),
    /// The characteristic ideal; the symbols keep the names of the derivations
    #[command(after_help = "Example:\n  involute dmodule characteristic -a 'weyl(x)' -g 'x*Dx - 3'")]
    Characteristic(Input),
    /// The ideal of the singular locus, without taking its radical
    #[command(after_help = "Example:\n  involute dmodule singular-locus -a 'weyl(x)' -g '(x^2 - 1)*Dx - x'")]
    SingularLocus(Input),
    /// The initial ideal for the weight (-W, W)
    #[command(after_help = "Example:\n  involute dmodule initial -a 'weyl(x)' -g 'x*Dx^2 + Dx - x' --weight 1")]
    Initial(Weighted),
    /// The b-function for the weight W, whose roots are the exponents along it
    #[command(
        after_help = "Example:\n  involute dmodule bfunction -a 'weyl(x)' -g 'x^2*Dx^2 + x*Dx + x^2 - 2' --weight 1"
    )]
    Bfunction(Weighted),
    /// The equations of the solutions where the named coordinates are zero
    #[command(after_help = "Example:\n  involute dmodule restrict -a 'weyl(t, x)' -g 'Dt - x, Dx - t - 1' t")]
    Restrict(Operands),
    /// The equations of the integrals of the solutions over the named coordinates
    #[command(after_help = "Example:\n  involute dmodule integrate -a 'weyl(t, x)' -g 'Dt - t^2 + x, Dx + t' t")]
    Integrate(Operands),
    /// The Weyl closure: all that follows from the system over the rational functions
    #[command(after_help = "Example:\n  involute dmodule closure -a 'weyl(x)' -g 'x*Dx - 3'")]
    Closure(Input),
    /// The polynomial solutions
    #[command(after_help = "Example:\n  involute dmodule solutions -a 'weyl(x)' -g 'Dx^2 - 2*x*Dx + 8'")]
    Solutions(Input),
    /// The standard monomials and the connection matrices over the rational functions
    #[command(after_help = "Example:\n  involute dmodule pfaffian -a 'weyl(x)' -g 'x*Dx^2 + Dx + x'")]
    Pfaffian(Input),
    /// The Fourier transform x -> -Dx, Dx -> x, in the named coordinates or in all
    #[command(after_help = "Example:\n  involute dmodule fourier -a 'weyl(x)' -g 'Dx^2 - x'")]
    Fourier(Operands),
    /// The localisation at a polynomial in the coordinates
    #[command(
        alias = "localize",
        after_help = "Example:\n  involute dmodule localise -a 'weyl(x, y)' -g 'Dx, Dy' 'x^3 - y^2'"
    )]
    Localise(Operands),
    /// Each generator applied to a rational function
    #[command(after_help = "Example:\n  involute dmodule apply -a 'weyl(x, y)' -g 'x*Dx + y*Dy + 1, Dx' '1/(x - y)'")]
    Apply(Operands),
    /// The problem file of a hypergeometric system: gauss, appell-f1 to -f4, lauricella-a to -d, or gkz
    #[command(after_help = "Example:\n  involute dmodule family gkz --matrix '1,1,1; 0,1,2' --parameters 'a, 1/2'")]
    Family(family::Arguments),
}

#[derive(clap::Args)]
#[command(about = None, long_about = None)]
pub(in crate::command) struct Weighted {
    #[command(flatten)]
    input: Input,
    /// One integer for each coordinate, such as 1,2
    #[arg(long, value_name = "W", allow_hyphen_values = true)]
    weight: String,
}

/// A problem that is a system of differential equations.
struct Given<'a> {
    system: System,
    task: Task<'a>,
}

impl Command {
    pub(super) fn run(self, context: &Context) -> Result<Report> {
        let given = |input: &Input| Given::new(context.task(input)?);
        let with_operands = |input: &Operands| Given::new(context.task_with(input)?);
        match self {
            Self::Rank(input) => given(&input)?.rank(),
            Self::Characteristic(input) => given(&input)?.ideal("characteristic ideal", System::characteristic_ideal),
            Self::SingularLocus(input) => given(&input)?.ideal("singular locus", System::singular_locus),
            Self::Initial(Weighted { input, weight }) => {
                let w = integers("--weight", &weight)?;
                given(&input)?.submodule("initial ideal", |system, options| system.initial_ideal(&w, options))
            }
            Self::Bfunction(Weighted { input, weight }) => {
                let Given { system, task } = given(&input)?;
                Ok(b_function_report(&system.b_function(&integers("--weight", &weight)?, &task.options)?))
            }
            Self::Restrict(input) => with_operands(&input)?.presentation("restriction", System::restrict),
            Self::Integrate(input) => with_operands(&input)?.presentation("integral", System::integrate),
            Self::Closure(input) => given(&input)?.submodule("Weyl closure", System::weyl_closure),
            Self::Solutions(input) => given(&input)?.solutions(),
            Self::Pfaffian(input) => given(&input)?.pfaffian(),
            Self::Fourier(input) => with_operands(&input)?.fourier(),
            Self::Localise(input) => with_operands(&input)?.localise(),
            Self::Apply(input) => with_operands(&input)?.apply(),
            Self::Family(arguments) => arguments.run(context),
        }
    }
}

impl<'a> Given<'a> {
    fn new(task: Task<'a>) -> Result<Self> {
        Ok(Self { system: System::new(&task.problem.ideal())?, task })
    }

    fn ideal(&self, heading: &str, compute: impl Fn(&System, &Options) -> Result<Derived>) -> Result<Report> {
        Ok(basis_report(compute(&self.system, &self.task.options)?, heading, None))
    }

    /// A result in the same free module as the generators.
    fn submodule(&self, heading: &str, compute: impl Fn(&System, &Options) -> Result<Derived>) -> Result<Report> {
        Ok(basis_report(compute(&self.system, &self.task.options)?, heading, self.task.problem.rank))
    }

    /// The operands as indices of coordinates.
    fn coordinates(&self) -> Result<Vec<usize>> {
        let names: Vec<&str> = self.system.coordinates().iter().map(String::as_str).collect();
        let index = |operand: &Passage| {
            let found = names.iter().position(|name| *name == operand.text());
            found.ok_or_else(|| operand.error(unknown("coordinate", operand.text(), &names)))
        };
        self.task.operands.iter().map(index).collect()
    }

    fn operand(&self, wanted: &str) -> Result<&Passage> {
        match &self.task.operands[..] {
            [operand] => Ok(operand),
            _ => Err(Error::invalid(format!("this command needs one {wanted} after the problem"))),
        }
    }

    fn rank(&self) -> Result<Report> {
        let found = self.system.rank(&self.task.options)?;
        let rank = found.rank.map(|rank| u64::try_from(&rank).map_or_else(|_| rank.to_string().into(), Value::from));
        Ok(Report::new(&found.certainty).value("rank", "rank", rank).value("holonomic", "holonomic", found.holonomic))
    }

    fn presentation(
        &self,
        heading: &str,
        compute: impl Fn(&System, &[usize], &Options) -> Result<Restriction>,
    ) -> Result<Report> {
        let Restriction { ideal, source, generators, relations } =
            compute(&self.system, &self.coordinates()?, &self.task.options)?;
        let (rank, is_cyclic) = (self.task.problem.rank, generators.len() <= ideal.rank);
        let report = basis_report(ideal, &format!("{heading} ideal"), rank);
        if !is_cyclic {
            let relations = Elements::new(&relations.algebra, relations.basis).of_rank(Some(relations.rank));
            let generators = Elements::new(&source, generators).of_rank(rank);
            let report = report.elements("generators", format!("generators of the {heading} module"), generators);
            return Ok(report.elements("relations", "relations among them", relations));
        }
        // The text would only repeat the ideal.
        let entries = |algebra: &Algebra, p: &Polynomial, rank| -> Value { algebra.format_entries(p, rank).into() };
        let generator = |p| rank.map_or_else(|| source.format(p).into(), |rank| entries(&source, p, rank));
        Ok(report.json("generators", Value::from_iter(generators.iter().map(generator))).json(
            "relations",
            Value::from_iter(relations.basis.iter().map(|p| entries(&relations.algebra, p, relations.rank))),
        ))
    }

    fn solutions(&self) -> Result<Report> {
        let found = self.system.polynomial_solutions(&self.task.options)?;
        let basis = Elements::basis(&found.algebra, found.basis).of_rank(self.task.problem.rank);
        Ok(Report::new(&found.certainty).elements("basis", "polynomial solutions", basis))
    }

    fn pfaffian(&self) -> Result<Report> {
        let found = self.system.pfaffian(&self.task.options)?;
        let (algebra, size) = (&found.algebra, found.monomials.len());
        let matrix = |(name, rows): (&String, Vec<Vec<Scalar>>)| {
            let row = |row: Vec<Scalar>| algebra.vector(&Vec::from_iter(row.into_iter().map(|c| algebra.constant(c))));
            (
                format!("rows of the matrix for {name}"),
                Elements::new(algebra, rows.into_iter().map(row).collect()).of_rank(Some(size)),
            )
        };
        Ok(Report::new(&found.certainty)
            .value("rank", "rank", size)
            .elements(
                "monomials",
                "standard monomials",
                Elements::new(algebra, found.monomials).of_rank(self.task.problem.rank),
            )
            .lists("matrices", algebra.names().iter().zip(found.matrices).map(matrix).collect())
            .value("integrable", "integrability verified", true))
    }

    fn fourier(&self) -> Result<Report> {
        let mut coordinates = self.coordinates()?;
        if coordinates.is_empty() {
            coordinates.extend(0..self.system.coordinates().len());
        }
        self.submodule("Fourier transform", |system, options| system.fourier_transform(&coordinates, options))
    }

    fn localise(&self) -> Result<Report> {
        let f = element(&self.system.coordinate_ring()?, self.operand("polynomial")?)?;
        let found = self.system.localise(&f, &self.task.options)?;
        let heading = format!("annihilator of the generator f^({}) of the localisation", found.exponent);
        Ok(basis_report(found.ideal, &heading, self.task.problem.rank).json("exponent", found.exponent))
    }

    fn apply(&self) -> Result<Report> {
        let (operand, algebra) = (self.operand("rational function")?, self.system.rational_operators()?);
        let function = element(&algebra, operand)?.as_constant();
        let function = function.ok_or_else(|| operand.error("a rational function has no derivations"))?;
        let values = self.system.apply(&function, &self.task.options.control)?;
        let is_solution = values.iter().all(Scalar::is_zero);
        let values = Elements::new(&algebra, values.into_iter().map(|value| algebra.constant(value)).collect());
        Ok(Report::new(&crate::Certainty::Proved).elements("values", "values", values).value(
            "solution",
            "solution",
            is_solution,
        ))
    }
}
