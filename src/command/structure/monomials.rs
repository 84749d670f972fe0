//! `complete`, `divisions` and `draw`: sets of monomials and their cones.

use super::layout::{Labels, table};
use crate::command::{Report, Task};
use crate::separate;
use crate::text::keys::{self, Key, Keys};
use crate::text::picture::{janet_tree_dot, prolongation_graph_dot, staircase_svg};
use crate::text::{settings, source::Passage};
use crate::{Certainty, Cone, DIVISION_NAMES, Error, Monomial, Polynomial, Result};
use crate::{admissible_divisions, complete_by_prolongations, complete_monomials, division_named, maximal_divisions};
use indexmap::IndexSet;
use serde_json::{Value, json};

#[derive(Clone, Copy, clap::ValueEnum)]
pub(in crate::command) enum Admissible {
    /// Every admissible division
    All,
    /// Those that no other refines
    Maximal,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub(in crate::command) enum Picture {
    /// The cones in two or three variables, as SVG
    Staircase,
    /// The Janet tree, as DOT
    Tree,
    /// The non-multiplicative prolongations and their involutive divisors, as DOT
    Graph,
}

/// The distinct leading monomials of the generators, as they come.
fn leading_monomials(task: &Task) -> Vec<Monomial> {
    let leading = task.problem.generators.iter().filter_map(Polynomial::leading_monomial).cloned();
    leading.collect::<IndexSet<_>>().into_iter().collect()
}

pub(super) fn complete(task: &Task, completion_order: Option<String>) -> Result<Report> {
    let (algebra, options, monomials) = (&task.problem.algebra, &task.options, leading_monomials(task));
    let (division, names, control) = (&options.division, algebra.names(), &options.control);
    let heading = format!("Minimal {} basis of the leading monomials", division.name());
    let report = Report::new(&Certainty::Proved);
    let Some(order) = completion_order else {
        let mut cones = complete_monomials(division, &monomials, names, control)?;
        cones.sort_by(|a, b| algebra.order().compare(&a.vertex, &b.vertex));
        return Ok(Labels::of(task).list(report, &heading, &cones));
    };
    let mut keys = Keys::default();
    keys.set(Key::Order, keys::Value::Text(Passage::new("--completion-order", order.as_str())));
    let order = settings::order(&keys, names.len())?;
    let found = complete_by_prolongations(division, &monomials, &order, names, control)?;
    let report = Labels::of(task).list(report, &format!("{heading}, as it grew"), &found.cones);
    Ok(report.value("searches", "Searches for an involutive divisor", found.searches))
}

pub(super) fn divisions(task: &Task, admissible: Option<Admissible>) -> Result<Report> {
    let (monomials, labels) = (leading_monomials(task), Labels::of(task));
    let named = |name: &&str| Ok((name.to_string(), separate(&*division_named(name)?, &monomials)));
    let numbered = |all: Vec<Vec<Cone>>| (1..).zip(all).map(|(number, cones)| (format!("{number}"), cones)).collect();
    let all = || admissible_divisions(&monomials, &task.options.control);
    let found: Vec<(String, Vec<Cone>)> = match admissible {
        None => DIVISION_NAMES.iter().map(named).collect::<Result<_>>()?,
        Some(Admissible::All) => numbered(all()?),
        Some(Admissible::Maximal) => numbered(maximal_divisions(&all()?)),
    };
    let mut rows = vec![["division".into()].into_iter().chain(monomials.iter().map(|u| labels.monomial(u))).collect()];
    for (name, cones) in &found {
        rows.push([name.clone()].into_iter().chain(cones.iter().map(|cone| labels.variable_set(cone))).collect());
    }
    let entries: Value = found.iter().map(|(name, cones)| json!({"name": name, "cones": labels.json(cones)})).collect();
    let text = format!("Multiplicative variables:\n{}", table(&rows, false));
    Ok(Report::new(&Certainty::Proved).json("divisions", entries).line(text))
}

pub(super) fn draw(task: &Task, picture: Picture, component: Option<usize>) -> Result<Report> {
    let (ideal, options, names) = (task.problem.ideal(), &task.options, task.problem.algebra.names());
    let rank = ideal.rank();
    if component.map_or(picture == Picture::Staircase && rank > 1, |component| !(1..=rank).contains(&component)) {
        return Err(Error::invalid(format!("choose the component to draw with --component, from 1 to {rank}")));
    }
    // A Janet tree is that of the Janet basis, whichever division the problem has.
    let division = if picture == Picture::Tree { division_named("janet")? } else { options.division.clone() };
    let (mut leading, certainty) = ideal.leading_monomials(options)?;
    leading.retain(|u| component.is_none_or(|component| u.component() + 1 == component));
    let mut cones = complete_monomials(&division, &leading, names, &options.control)?;
    cones.sort_by(|a, b| ideal.algebra().order().compare(&a.vertex, &b.vertex));
    let text = match picture {
        Picture::Staircase => staircase_svg(&cones, names),
        Picture::Tree => janet_tree_dot(&cones, names),
        Picture::Graph => prolongation_graph_dot(&cones, names),
    }?;
    Ok(Report::new(&certainty).line(text.trim_end()).json("picture", text))
}
