//! Reports as one JSON object, with one member or element on each line.

use std::io::{Result, Write};

use serde_json::{Map, Value, json};

use super::{Content, Elements, Report};
use crate::Certainty;

pub(super) fn write(report: &Report, out: &mut dyn Write) -> Result<()> {
    let mut separator = "";
    let mut member =
        |key: &str, out: &mut dyn Write| write!(out, "{}\n  \"{key}\": ", std::mem::replace(&mut separator, ","));
    write!(out, "{{")?;
    for item in &report.items {
        let Some(key) = item.key else { continue };
        member(key, out)?;
        match &item.content {
            Content::Value(value) => write!(out, "{value}")?,
            Content::Elements(elements) => array(elements, out)?,
            Content::Lists(lists) => {
                write!(out, "[")?;
                for (index, (_, elements)) in lists.iter().enumerate() {
                    write!(out, "{}", if index > 0 { ", " } else { "" })?;
                    array(elements, out)?;
                }
                write!(out, "]")?;
            }
        }
    }
    let mut closing = match &report.certainty {
        None => vec![],
        Some(Certainty::Proved) => vec![("certainty", json!("proved"))],
        Some(Certainty::Probable(checks)) => vec![("certainty", json!("probable")), ("checks", json!(checks))],
    };
    closing.extend((!report.notes.is_empty()).then(|| ("notes", json!(report.notes))));
    for (key, value) in closing {
        member(key, out)?;
        write!(out, "{value}")?;
    }
    writeln!(out, "\n}}")
}

fn array(elements: &Elements, out: &mut dyn Write) -> Result<()> {
    write!(out, "[")?;
    elements.each(|index, entries| {
        write!(out, "{}\n    ", if index > 0 { "," } else { "" })?;
        if elements.is_basis {
            write!(out, "{{\"polynomial\":")?;
        }
        // A printed polynomial holds nothing that JSON escapes, and may be long: it is not scanned again.
        match elements.rank {
            Some(_) => write!(out, "[\"{}\"]", entries.join("\",\""))?,
            None => write!(out, "\"{}\"", entries[0])?,
        }
        if elements.is_basis {
            description(elements, index).iter().try_for_each(|(key, value)| write!(out, ",\"{key}\":{value}"))?;
            write!(out, "}}")?;
        }
        Ok(())
    })?;
    write!(out, "{}]", if elements.polynomials.is_empty() { "" } else { "\n  " })
}

fn description(elements: &Elements, index: usize) -> Map<String, Value> {
    let (algebra, mut members) = (&elements.algebra, Map::new());
    if let Some(term) = elements.polynomials[index].leading() {
        members.insert("leading".into(), term.monomial.format(algebra.names()).into());
        members.insert("leading_coefficient".into(), algebra.domain().format(&term.coefficient).into());
        if elements.rank.is_some() {
            members.insert("component".into(), (term.monomial.component() + 1).into());
        }
    }
    members.extend(elements.multiplicative_names(index).map(|names| ("multiplicative".into(), names.into())));
    members
}
