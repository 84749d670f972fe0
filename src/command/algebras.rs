//! The `algebras` command.

use serde_json::{Value, json};

use super::Report;
use crate::text::catalogue::{CATALOGUE, catalogue_file};
use crate::text::families::FAMILIES;
use crate::{Algebra, Result};

/// List the built-in algebras, or show one as an algebra file
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  involute algebras\n  involute algebras 'sl(3)'")]
pub(super) struct Algebras {
    /// A name from the list, a member of a family, or an algebra file
    name: Option<String>,
}

const CONSTRUCTIONS: [(&str, &str); 2] = [
    ("tensor(sl2, weyl(x))", "A tensor product. A name in several factors gets the factor's number: e_1, e_2."),
    ("so3(a, b, c)", "An algebra of the catalogue, with other names for its variables."),
];

pub(super) fn run(command: &Algebras) -> Result<Report> {
    command.name.as_deref().map_or_else(|| Ok(list()), show)
}

fn list() -> Report {
    let first_line = |file: &'static str| file.lines().next().unwrap_or_default().trim_start_matches("# ");
    let files: Vec<_> = CATALOGUE.iter().map(|&(name, file)| (name, first_line(file))).collect();
    let families: Vec<_> =
        FAMILIES.iter().map(|family| (family.example, family.description)).chain(CONSTRUCTIONS).collect();
    let table = |rows: &[(&str, &str)]| {
        let width = rows.iter().map(|row| row.0.len()).max().unwrap_or(0);
        rows.iter().map(|(name, what)| format!("  {name:width$}  {what}\n")).collect::<String>()
    };
    let objects =
        |rows: &[(&str, &str)]| Value::from_iter(rows.iter().map(|row| json!({"name": row.0, "description": row.1})));
    Report::default()
        .line(format!("Catalogue:\n{}\nFamilies, by example:\n{}", table(&files), table(&families)))
        .json("catalogue", objects(&files))
        .json("families", objects(&families))
}

fn show(name: &str) -> Result<Report> {
    let algebra = Algebra::named(name)?;
    let file = catalogue_file(name).map_or_else(|| algebra.to_toml(), |entry| entry.1.to_owned());
    let mut report = Report::default()
        .line(file)
        .json("coefficients", algebra.domain().to_string())
        .json("variables", algebra.names())
        .json("relations", algebra.relation_texts())
        .json("order", algebra.order_text())
        .json("weights", algebra.order().weights());
    report.algebra = Some(algebra);
    Ok(report)
}
