//! Reports as readable text.

use std::io::{Result, Write};

use serde_json::Value;

use super::{Content, Elements, Report};

/// Multiplicative variables start in one column, unless an element is longer than this.
const WIDEST_COLUMN: usize = 72;

pub(super) fn write(report: &Report, out: &mut dyn Write) -> Result<()> {
    for item in &report.items {
        let Some(label) = &item.label else { continue };
        match &item.content {
            Content::Value(value) => writeln!(out, "{}", line(label, value))?,
            Content::Elements(elements) => list(label, elements, out)?,
            Content::Lists(lists) => lists.iter().try_for_each(|(heading, elements)| list(heading, elements, out))?,
        }
    }
    Ok(())
}

pub(super) fn line(label: &str, value: &Value) -> String {
    match value {
        _ if label.is_empty() => plain(value).trim_end_matches('\n').to_owned(),
        Value::Object(members) => {
            let lines = members.iter().map(|(key, value)| line(&key.replace('_', " "), value).replace('\n', "\n  "));
            lines.fold(format!("{label}:"), |text, line| text + "\n  " + &line)
        }
        _ => format!("{label}: {}", plain(value)),
    }
}

pub(super) fn plain(value: &Value) -> String {
    let nested = |value: &Value| if value.is_array() { format!("[{}]", plain(value)) } else { plain(value) };
    match value {
        Value::Null => "infinite".into(),
        Value::Bool(yes) => if *yes { "yes" } else { "no" }.into(),
        Value::String(text) => text.clone(),
        Value::Array(items) if items.is_empty() => "none".into(),
        Value::Array(items) => items.iter().map(nested).collect::<Vec<_>>().join(", "),
        Value::Number(_) | Value::Object(_) => value.to_string(),
    }
}

fn list(heading: &str, elements: &Elements, out: &mut dyn Write) -> Result<()> {
    let indent = if heading.is_empty() { "" } else { "  " };
    if !heading.is_empty() {
        writeln!(out, "{heading}:{}", if elements.polynomials.is_empty() { " none" } else { "" })?;
    }
    let joined = |mut entries: Vec<String>| match elements.rank {
        Some(_) => format!("[{}]", entries.join(", ")),
        None => entries.remove(0),
    };
    let is_short = |terms: usize| elements.multiplicative.is_some() && 4 * terms <= WIDEST_COLUMN;
    let short = elements.polynomials.iter().filter(|element| is_short(element.terms().len()));
    let widths = short.map(|element| joined(elements.entries(element)).chars().count());
    let width = widths.filter(|&width| width <= WIDEST_COLUMN).max().unwrap_or(0);
    elements.each(|index, entries| match elements.multiplicative_names(index) {
        Some(names) => writeln!(out, "{indent}{:width$}   {{{}}}", joined(entries), names.join(", ")),
        None => writeln!(out, "{indent}{}", joined(entries)),
    })
}
