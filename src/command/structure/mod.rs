//! The commands that read structure off a basis.

mod layout;
mod modules;
mod monomials;
mod quotient;

use super::{Context, Input, Operands, Report};
use crate::Result;

#[derive(clap::Subcommand)]
pub(super) enum Command {
    /// Dimension, degree and Hilbert function of the quotient; a Milnor number under a local order
    #[command(after_help = "Example:\n  involute invariants --algebra 'weyl(x)' -g 'Dx^2 - x'")]
    Invariants {
        #[command(flatten)]
        input: Input,
        /// The last degree at which the Hilbert function is listed
        #[arg(long, value_name = "DEGREE", default_value_t = 10)]
        #[arg(value_parser = clap::value_parser!(u64).range(..=100_000))]
        up_to: u64,
    },
    /// The standard monomials as disjoint cones: for a system of PDEs, its parametric derivatives
    #[command(after_help = "Example:\n  involute stanley --variables Dt,Dx -g 'Dt^2 - Dx^2'")]
    Stanley(Input),
    /// δ-regular coordinates and the Pommaret basis in them, with depth, regularity and a Noether normalisation
    #[command(after_help = "Example:\n  involute pommaret --variables x,y,z -g 'x*y, y*z'")]
    Pommaret(Input),
    /// The relations among the generators as given
    #[command(after_help = "Example:\n  involute syzygies --algebra 'weyl(x)' -g 'x^2, Dx'")]
    Syzygies(Input),
    /// A free resolution of the quotient; minimal, with its Betti table, for graded commutative input
    #[command(after_help = "Example:\n  involute resolve --variables x,y,z -g 'x*y, y*z, x*z'")]
    Resolve {
        #[command(flatten)]
        input: Input,
        /// Print only the ranks and the Betti table
        #[arg(long)]
        no_maps: bool,
    },
    /// The intersection with the subalgebra without the given variables
    #[command(after_help = "Example:\n  involute eliminate --variables t,x,y -g 'x - t^2, y - t^3' t")]
    Eliminate(Operands),
    /// The intersection with the ideal or submodule that the given elements generate
    #[command(after_help = "Example:\n  involute intersect --algebra 'weyl(x)' -g Dx 'Dx - x'")]
    Intersect(Operands),
    /// The involutive basis, and each of its elements as a combination of the generators
    #[command(after_help = "Example:\n  involute transformation --algebra 'weyl(x)' -g 'Dx^2, x^2*Dx - x'")]
    Transformation {
        #[command(flatten)]
        input: Input,
        /// Use the reduced Gröbner basis
        #[arg(long)]
        groebner: bool,
    },
    /// The central elements of the algebra up to a degree, such as its Casimirs
    #[command(alias = "centre", after_help = "Example:\n  involute center --algebra sl2 --degree 2")]
    Center {
        #[command(flatten)]
        input: Input,
        /// The largest total degree
        #[arg(long)]
        degree: u32,
    },
    /// Complete the leading monomials of the generators to the minimal involutive basis of their ideal
    #[command(after_help = "Example:\n  involute complete --variables x,y -g 'x^2, y^2' --division thomas")]
    Complete {
        #[command(flatten)]
        input: Input,
        /// Add the prolongations one by one, the least in this order first, and list them as they come
        #[arg(long, value_name = "ORDER")]
        completion_order: Option<String>,
    },
    /// The multiplicative variables of the leading monomials of the generators, under every division
    #[command(
        after_help = "Example:\n  involute divisions --variables x,y,z -g 'x^2*z, x*y, x*z^2' --admissible maximal"
    )]
    Divisions {
        #[command(flatten)]
        input: Input,
        /// List the divisions that are admissible in Apel's sense, in place of the named ones
        #[arg(long, value_name = "WHICH")]
        admissible: Option<monomials::Admissible>,
    },
    /// A picture of the involutive basis: its staircase as SVG, or its Janet tree or prolongation graph as DOT
    #[command(after_help = "Example:\n  involute draw --variables x,y -g 'x^3, x*y^2, y^4' --picture tree")]
    Draw {
        #[command(flatten)]
        input: Input,
        /// What to draw
        #[arg(long, default_value = "staircase")]
        picture: monomials::Picture,
        /// For a submodule, the one component to draw, counted from 1
        #[arg(long)]
        component: Option<usize>,
    },
}

pub(super) fn run(command: Command, context: &Context) -> Result<Report> {
    match command {
        Command::Invariants { input, up_to } => quotient::invariants(&context.task(&input)?, up_to),
        Command::Stanley(input) => quotient::stanley(&context.task(&input)?),
        Command::Pommaret(input) => quotient::pommaret(&context.task(&input)?),
        Command::Syzygies(input) => modules::syzygies(&context.task(&input)?),
        Command::Resolve { input, no_maps } => modules::resolve(&context.task(&input)?, !no_maps),
        Command::Eliminate(input) => modules::eliminate(&context.task_with(&input)?),
        Command::Intersect(input) => modules::intersect(&context.task_with(&input)?),
        Command::Transformation { input, groebner } => modules::transformation(&context.task(&input)?, groebner),
        Command::Center { input, degree } => modules::center(&context.task(&input)?, degree),
        Command::Complete { input, completion_order } => monomials::complete(&context.task(&input)?, completion_order),
        Command::Divisions { input, admissible } => monomials::divisions(&context.task(&input)?, admissible),
        Command::Draw { input, picture, component } => monomials::draw(&context.task(&input)?, picture, component),
    }
}
