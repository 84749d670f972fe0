//! `invariants`, `stanley` and `pommaret`: the size and shape of a quotient.

use super::layout::Labels;
use crate::command::{Elements, Report, Task};
use crate::{Filtration, HilbertSeries, Polynomial, Result};
use num_bigint::BigInt;
use serde_json::Value;
use std::collections::BTreeMap;
use std::fmt::Display;

/// An integer of any size, as a number of JSON.
fn integer(value: BigInt) -> Value {
    value.to_string().parse().map_or(Value::Null, Value::Number)
}

/// A dimension, which is -1 for the zero module.
fn dimension(value: Option<usize>) -> i64 {
    value.map_or(-1, |value| value as i64)
}

/// A polynomial in one variable, from its exponents and coefficients in the sequence in which they are printed.
fn polynomial(variable: &str, terms: impl Iterator<Item = (u64, impl Display)>) -> String {
    let term = |(exponent, coefficient): (u64, String)| match (exponent, coefficient.as_str()) {
        (0, _) => coefficient,
        (_, factor) => {
            let factor = if matches!(factor, "1" | "-1") { factor.replace('1', "") } else { format!("{factor}*") };
            if exponent == 1 { factor + variable } else { format!("{factor}{variable}^{exponent}") }
        }
    };
    let terms: Vec<String> = terms.map(|(e, c)| (e, c.to_string())).filter(|(_, c)| c != "0").map(term).collect();
    if terms.is_empty() { "0".into() } else { terms.join(" + ").replace("+ -", "- ") }
}

/// The generating function of the affine Hilbert function.
fn affine_series(series: &HilbertSeries, variables: usize) -> String {
    if let Some(products) = series.factored() {
        let factor =
            |terms: &BTreeMap<u64, BigInt>| format!("({})", polynomial("t", terms.iter().map(|(&e, c)| (e, c))));
        let products = products.iter().map(|factors| factors.iter().map(factor).collect::<Vec<_>>().join("*"));
        let sum: Vec<String> = products.filter(|text| text != "(0)").collect();
        return format!("({})/(1 - t)^{}", sum.join(" + "), variables + 1);
    }
    let (terms, power) = series.fraction();
    let denominator = if power == 0 { "(1 - t)".into() } else { format!("(1 - t)^{}", power + 1) };
    match (terms.len(), polynomial("t", terms.into_iter())) {
        (0, zero) => zero,
        (1, numerator) => format!("{numerator}/{denominator}"),
        (_, numerator) => format!("({numerator})/{denominator}"),
    }
}

pub(super) fn invariants(task: &Task, up_to: u64) -> Result<Report> {
    let found = task.problem.ideal().invariants(&task.options)?;
    let series = &found.series;
    let value = |degree| task.options.control.check().map(|()| integer(series.affine_value(degree)));
    let values: Vec<Value> = (0..=up_to).map(value).collect::<Result<_>>()?;
    let coefficients = series.affine_polynomial().into_iter().enumerate().rev();
    let (filtration, name) = match found.filtration {
        Filtration::Degree => ("degree", "Affine Hilbert"),
        Filtration::Local => ("local", "Hilbert-Samuel"),
        Filtration::StandardMonomials => ("standard monomials", "Hilbert"),
    };
    let report = Report::new(&found.certainty)
        .value("dimension", "Dimension", dimension(series.dimension()))
        .value("degree", "Degree", integer(series.degree()))
        .value("vector_space_dimension", "Vector space dimension", series.vector_space_dimension().map(integer))
        .value("hilbert_function", format!("{name} function at 0 to {up_to}"), values)
        .value(
            "hilbert_polynomial",
            format!("{name} polynomial"),
            polynomial("s", coefficients.map(|(e, c)| (e as u64, c))),
        )
        .value("hilbert_series", format!("{name} series"), affine_series(series, task.problem.algebra.variables()))
        .json("filtration", filtration);
    Ok(match found.filtration {
        Filtration::StandardMonomials => report
            .line("The degree and the Hilbert function count the standard monomials of this order, and depend on it."),
        _ => report,
    })
}

pub(super) fn stanley(task: &Task) -> Result<Report> {
    let found = task.problem.ideal().stanley_decomposition(&task.options)?;
    let heading = "Standard monomials, each times any product of the variables beside it";
    Ok(Labels::of(task).list(Report::new(&found.certainty), heading, &found.cones))
}

pub(super) fn pommaret(task: &Task) -> Result<Report> {
    let found = task.problem.ideal().pommaret(&task.options)?;
    let algebra = &found.algebra;
    let texts = |forms: &[Polynomial]| forms.iter().map(|form| algebra.format(form)).collect::<Vec<_>>();
    let listed = |items: Vec<String>| if items.is_empty() { "none".into() } else { items.join(", ") };
    let (images, forms) = (texts(&found.change), texts(&found.noether_normalisation));
    let moved = algebra.names().iter().zip(&images).filter(|(name, image)| name != image);
    let (elements, variables) =
        found.basis.into_iter().map(|(p, cone)| (p, cone.multiplicative.iter().collect())).unzip();
    let basis = Elements::basis(algebra, elements).of_rank(task.problem.rank).with_multiplicative(variables);
    let mut report = Report::new(&found.certainty)
        .line(format!("Change of coordinates: {}", listed(moved.map(|(x, image)| format!("{x} -> {image}")).collect())))
        .json("change", images)
        .elements("basis", "Pommaret basis under degrevlex", basis)
        .value("dimension", "Dimension", dimension(found.dimension))
        .line(format!("Noether normalisation, in the old variables: {}", listed(forms.clone())))
        .json("noether_normalisation", forms);
    for (key, label, value) in [
        ("depth", "Depth", found.depth.map(Value::from)),
        ("projective_dimension", "Projective dimension", found.projective_dimension.map(Value::from)),
        ("regularity", "Regularity", found.regularity.map(Value::from)),
    ] {
        report = match value {
            Some(value) => report.value(key, label, value),
            None => report.json(key, Value::Null),
        };
    }
    Ok(match found.graded {
        true => report,
        false => report.line("Depth, projective dimension and regularity need homogeneous input."),
    })
}
