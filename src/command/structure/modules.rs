//! `syzygies`, `resolve`, `eliminate`, `intersect`, `transformation` and `center`: new modules from old.

use super::layout::table;
use crate::command::{Elements, Report, Task};
use crate::{BettiTable, Certainty, Derived, Result, Side};
use serde_json::{Value, json};
use std::collections::BTreeSet;

/// Says what a result is of, where the problem has a local order.
fn of_polynomial_ideal(report: Report, task: &Task) -> Report {
    match task.problem.algebra.order().is_well_order() {
        true => report,
        false => {
            report.line("This is computed in the algebra itself, under a well-order, and not in its localisation.")
        }
    }
}

fn basis_report(task: &Task, heading: &str, found: Derived, rank: Option<usize>) -> Report {
    let basis = Elements::basis(&found.algebra, found.basis).of_rank(rank);
    of_polynomial_ideal(Report::new(&found.certainty).elements("basis", heading, basis), task)
}

/// The side of the modules that are made from the generators.
fn module_side(task: &Task) -> Side {
    if task.problem.ideal().side() == Side::Right { Side::Right } else { Side::Left }
}

pub(super) fn syzygies(task: &Task) -> Result<Report> {
    let (found, side) = (task.problem.ideal().syzygies(&task.options)?, module_side(task));
    let rank = Some(found.rank);
    Ok(basis_report(task, &format!("Syzygies of the generators ({side})"), found, rank).json("side", side.to_string()))
}

pub(super) fn eliminate(task: &Task) -> Result<Report> {
    let found = task.problem.ideal().eliminate(&task.variables()?, &task.options)?;
    let (names, weights) = (found.algebra.names().to_vec(), found.algebra.order().weights().to_vec());
    let mut heading = if names.is_empty() { "Constants".into() } else { format!("Basis in {}", names.join(", ")) };
    if let [row] = &weights[..] {
        heading += &format!(", under the weights {row:?} that the relations need");
    }
    Ok(basis_report(task, &heading, found, task.problem.rank).json("variables", names).json("weights", weights))
}

pub(super) fn intersect(task: &Task) -> Result<Report> {
    let ideal = task.problem.ideal();
    let found = ideal.intersect(&ideal.sibling(ideal.algebra(), ideal.rank(), task.elements()?), &task.options)?;
    Ok(basis_report(task, "Basis of the intersection", found, task.problem.rank))
}

pub(super) fn transformation(task: &Task, groebner: bool) -> Result<Report> {
    let (ideal, algebra, options) = (task.problem.ideal(), &task.problem.algebra, &task.options);
    let basis = if groebner { ideal.groebner(options)? } else { (**ideal.basis(options)?).clone() };
    let found = ideal.transformation(basis.elements(), options)?;
    let rows = Elements::new(algebra, found.rows.iter().map(|row| algebra.vector(row)).collect());
    let heading = format!("Cofactors of the generators ({}), for each element", module_side(task));
    Ok(Report::new(&found.certainty.and(basis.certainty()))
        .elements("basis", "Basis", Elements::basis(algebra, basis.elements().to_vec()).of_rank(task.problem.rank))
        .elements("transformation", heading, rows.of_rank(Some(ideal.generators().len()))))
}

pub(super) fn center(task: &Task, degree: u32) -> Result<Report> {
    let algebra = &task.problem.algebra;
    let basis = Elements::basis(algebra, algebra.center(degree, &task.options.control)?);
    Ok(Report::new(&Certainty::Proved).elements("basis", format!("Basis of the center up to degree {degree}"), basis))
}

pub(super) fn resolve(task: &Task, with_maps: bool) -> Result<Report> {
    let found = task.problem.ideal().resolve(&task.options)?;
    let label = format!("Ranks of a{} free resolution", if found.betti.is_some() { " minimal" } else { "" });
    let mut report = Report::new(&found.certainty).value("ranks", label, found.ranks.clone());
    if let Some(betti) = &found.betti {
        let entries: Value = betti.counts.iter().map(|((step, degree), count)| json!([step, degree, count])).collect();
        report = report.json("betti", entries).json("weights", betti.weights.clone());
        if !betti.counts.is_empty() {
            report = report.line(betti_text(betti, &found.ranks));
        }
    }
    if let Some(rank) = task.problem.rank {
        let components: Vec<usize> = found.generators.iter().map(|component| component + 1).collect();
        report = match components.len() < rank {
            true => report.value("components", "F0 needs only the components", components),
            false => report.json("components", components),
        };
    }
    if with_maps {
        let map = |(step, images)| {
            let heading = format!("F{} -> F{step}, the image of each generator", step + 1);
            (heading, Elements::new(&found.algebra, images).of_rank(Some(found.ranks[step])))
        };
        report = report.lists("maps", found.maps.into_iter().enumerate().map(map).collect());
    }
    Ok(of_polynomial_ideal(report.json("side", module_side(task).to_string()), task))
}

/// The table in its usual form: the entry in column `i` and row `j` counts generators of degree `i + j`. Rows without
/// an entry are left out.
fn betti_text(betti: &BettiTable, ranks: &[usize]) -> String {
    let row =
        |label: String, cell: &dyn Fn(usize) -> String| [label].into_iter().chain((0..ranks.len()).map(cell)).collect();
    let mut rows =
        vec![row(String::new(), &|step| step.to_string()), row("total:".into(), &|step| ranks[step].to_string())];
    for slant in betti.counts.keys().map(|&(step, degree)| degree - step as i64).collect::<BTreeSet<_>>() {
        let count = |step: usize| betti.counts.get(&(step, slant + step as i64)).map_or(".".into(), usize::to_string);
        rows.push(row(format!("{slant}:"), &count));
    }
    let is_standard = betti.weights.iter().all(|&weight| weight == 1);
    let grading = if is_standard { String::new() } else { format!(" for the weights {:?}", betti.weights) };
    format!("Betti table{grading}:\n{}", table(&rows, true))
}
