//! Tables, and monomials and cones as a report shows them.

use crate::command::{Report, Task};
use crate::{Algebra, Cone, Monomial};
use serde_json::{Value, json};

/// Rows of cells as lines, each column as wide as its widest cell.
pub(super) fn table(rows: &[Vec<String>], to_the_right: bool) -> String {
    let width = |column: usize| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0);
    let widths: Vec<usize> = (0..rows.first().map_or(0, Vec::len)).map(width).collect();
    let cell = |(text, &width): (&String, &usize)| match to_the_right {
        true => format!("{text:>width$} "),
        false => format!("{text:width$}  "),
    };
    let line = |row: &Vec<String>| format!("  {}", row.iter().zip(&widths).map(cell).collect::<String>().trim_end());
    rows.iter().map(line).collect::<Vec<_>>().join("\n")
}

/// Writes monomials and cones of the free module of a problem.
#[derive(Clone, Copy)]
pub(super) struct Labels<'a> {
    algebra: &'a Algebra,
    in_module: bool,
}

impl<'a> Labels<'a> {
    pub(super) fn of(task: &'a Task) -> Self {
        Self { algebra: &task.problem.algebra, in_module: task.problem.rank.is_some() }
    }

    pub(super) fn monomial(self, u: &Monomial) -> String {
        let component = if self.in_module { format!(" in component {}", u.component() + 1) } else { String::new() };
        u.format(self.algebra.names()) + &component
    }

    pub(super) fn variables(self, cone: &Cone) -> Vec<&'a str> {
        cone.multiplicative.iter().map(|variable| self.algebra.names()[variable].as_str()).collect()
    }

    pub(super) fn variable_set(self, cone: &Cone) -> String {
        format!("{{{}}}", self.variables(cone).join(", "))
    }

    pub(super) fn json(self, cones: &[Cone]) -> Value {
        let entry = |cone: &Cone| {
            let vertex = cone.vertex.format(self.algebra.names());
            let mut entry = json!({"monomial": vertex, "multiplicative": self.variables(cone)});
            if self.in_module {
                entry["component"] = (cone.vertex.component() + 1).into();
            }
            entry
        };
        cones.iter().map(entry).collect()
    }

    /// The report with the cones under the key `cones`, and in the text under a heading.
    pub(super) fn list(self, report: Report, heading: &str, cones: &[Cone]) -> Report {
        let rows: Vec<_> =
            cones.iter().map(|cone| vec![self.monomial(&cone.vertex), self.variable_set(cone)]).collect();
        let text = if rows.is_empty() { "  none".into() } else { table(&rows, false) };
        report.json("cones", self.json(cones)).line(format!("{heading}:\n{text}"))
    }
}
