//! The commands for D-modules.

mod family;
mod powers;
mod systems;

use super::{Context, Elements, Report};
use crate::dmodule::BFunction;
use crate::text::scope::Scope;
use crate::text::source::Passage;
use crate::{Algebra, Derived, Domain, Polynomial, Result, Scalar};
use serde_json::json;

#[derive(clap::Subcommand)]
pub(super) enum Command {
    /// The Bernstein–Sato polynomial of a polynomial, with the log canonical threshold
    #[command(after_help = "Example:\n  involute bfunction 'x^3 - y^2' --operator")]
    Bfunction(powers::BernsteinSato),
    /// The annihilator of f^s, or of a rational power of f
    #[command(after_help = "Example:\n  involute annihilator 'x^3 - y^2' --power -1")]
    Annihilator(powers::Annihilator),
    /// Systems of linear partial differential equations: rank, restriction, integration and more
    #[command(subcommand, after_help = "Example:\n  involute dmodule rank -a 'weyl(x, y)' -g 'Dx^2 - y, Dy^3'")]
    Dmodule(Box<systems::Command>),
}

pub(super) fn run(command: Command, context: &Context) -> Result<Report> {
    match command {
        Command::Bfunction(command) => command.run(context),
        Command::Annihilator(command) => command.run(context),
        Command::Dmodule(command) => command.run(context),
    }
}

/// A report with the basis under `heading`. Its elements are vectors if a `rank` is given.
fn basis_report(result: Derived, heading: &str, rank: Option<usize>) -> Report {
    Report::new(&result.certainty).elements(
        "basis",
        heading,
        Elements::basis(&result.algebra, result.basis).of_rank(rank),
    )
}

fn b_function_report(b: &BFunction) -> Report {
    let root = |(root, times): &(_, usize)| json!({"root": format!("{root}"), "multiplicity": times});
    Report::new(&b.certainty)
        .line(format!("b({}) = {}", b.algebra.names()[0], b.factored()))
        .json("polynomial", b.algebra.format(&b.polynomial))
        .json("factored", b.factored())
        .json("roots", Vec::from_iter(b.roots.iter().map(root)))
}

/// An element of `algebra` that is given in a flag.
fn element(algebra: &Algebra, passage: &Passage) -> Result<Polynomial> {
    Scope::new(algebra).read(passage)
}

/// The comma-separated elements of `domain` in a flag.
fn scalars(domain: &Domain, flag: &str, text: &str) -> Result<Vec<Scalar>> {
    let constants = Algebra::commutative(domain.clone(), &[] as &[&str])?;
    let scalar = |entry: &Passage| Ok(element(&constants, entry)?.as_constant().unwrap_or(Scalar::ZERO));
    Passage::new(flag, text.trim()).entries().iter().map(scalar).collect()
}

/// The integers in a flag, separated by commas or blanks.
fn integers(flag: &str, text: &str) -> Result<Vec<i64>> {
    let words = text.split([',', ' ', '\t', '[', ']', '(', ')', '{', '}']).filter(|word| !word.is_empty());
    let integer = |word: &str| {
        word.replace('−', "-")
            .parse()
            .map_err(|_| Passage::new(flag, text).error(format!("`{word}` is not an integer of at most 18 digits")))
    };
    words.map(integer).collect()
}
