//! Reports for LaTeX, Singular and Macaulay2: the algebra, then the result.

use super::{Content, Elements, Format, Report, text};
use crate::text::export::{Export, Latex, List, Macaulay2, Singular};
use crate::{Algebra, Result};

pub(super) fn text(report: &Report, format: Format) -> Result<String> {
    let mut export: Box<dyn Export> = match format {
        Format::Singular => Box::new(Singular::default()),
        Format::Macaulay2 => Box::new(Macaulay2::default()),
        _ => Box::new(Latex::default()),
    };
    let mut current: Option<&Algebra> = None;
    let has_elements = report.items.iter().any(|item| !matches!(item.content, Content::Value(_)));
    if let Some(algebra) = report.algebra.as_ref().filter(|_| !has_elements) {
        export.algebra(algebra, 0)?;
    }
    for item in &report.items {
        let (key, Some(label)) = (item.key.unwrap_or_default(), &item.label) else { continue };
        let lists: Vec<(String, &String, &Elements)> = match &item.content {
            Content::Value(value) => {
                export.remark(&text::line(label, value));
                continue;
            }
            Content::Elements(elements) => vec![(key.into(), label, elements)],
            Content::Lists(lists) => {
                (1..).zip(lists).map(|(n, list)| (format!("{key}{n}"), &list.0, &list.1)).collect()
            }
        };
        for (name, heading, elements) in lists {
            if current != Some(&elements.algebra) {
                export.algebra(&elements.algebra, highest_exponent(report))?;
                current = Some(&elements.algebra);
            }
            let rows = elements.polynomials.iter().map(|element| elements.entries(element)).collect();
            let multiplicative = (0..).map_while(|index| elements.multiplicative_names(index)).collect();
            export.list(&List { name, heading, rank: elements.rank, rows, multiplicative });
        }
    }
    Ok(export.finish())
}

fn highest_exponent(report: &Report) -> u32 {
    let lists = report.items.iter().flat_map(|item| match &item.content {
        Content::Value(_) => vec![],
        Content::Elements(elements) => vec![elements],
        Content::Lists(lists) => lists.iter().map(|list| &list.1).collect(),
    });
    let terms = lists.flat_map(|list| &list.polynomials).flat_map(|element| element.terms());
    terms.flat_map(|term| term.monomial.exponents()).copied().max().unwrap_or(0)
}
