//! The result of a command, apart from the format in which it is printed.
//!
//! Polynomials stay polynomials until they are written, once, straight to the output.

mod export;
mod json;
mod text;

use std::io::{self, Write};
use std::path::PathBuf;

use rayon::prelude::*;
use serde_json::Value;

use crate::{Algebra, Certainty, Polynomial, Result};

/// How a report is printed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub(super) enum Format {
    #[default]
    Text,
    Json,
    #[value(alias = "tex")]
    Latex,
    Singular,
    #[value(alias = "m2")]
    Macaulay2,
}

/// Elements of an algebra or of a free module, to be printed.
pub(super) struct Elements {
    algebra: Algebra,
    polynomials: Vec<Polynomial>,
    rank: Option<usize>,
    /// Whether JSON describes each element with its leading term.
    is_basis: bool,
    multiplicative: Option<Vec<Vec<usize>>>,
}

impl Elements {
    /// In JSON each element is a string, or an array of strings.
    pub fn new(algebra: &Algebra, polynomials: Vec<Polynomial>) -> Self {
        Elements { algebra: algebra.clone(), polynomials, rank: None, is_basis: false, multiplicative: None }
    }

    /// In JSON each element is an object with `polynomial`, `leading` and `leading_coefficient`.
    pub fn basis(algebra: &Algebra, polynomials: Vec<Polynomial>) -> Self {
        Elements { is_basis: true, ..Elements::new(algebra, polynomials) }
    }

    /// With a rank, the elements are vectors of that length.
    pub fn of_rank(self, rank: Option<usize>) -> Self {
        Elements { rank, ..self }
    }

    /// With the indices of the multiplicative variables of each element.
    pub fn with_multiplicative(self, variables: Vec<Vec<usize>>) -> Self {
        Elements { multiplicative: Some(variables), ..self }
    }

    /// The entries of an element as text: one, unless it is a vector.
    fn entries(&self, element: &Polynomial) -> Vec<String> {
        match self.rank {
            Some(rank) => self.algebra.format_entries(element, rank),
            None => vec![self.algebra.format(element)],
        }
    }

    fn multiplicative_names(&self, index: usize) -> Option<Vec<&str>> {
        let variables = self.multiplicative.as_ref()?.get(index)?;
        Some(variables.iter().map(|&variable| self.algebra.names()[variable].as_str()).collect())
    }

    /// Calls `write` with the index and the entries of each element in turn. Long lists are formatted in parallel.
    fn each(&self, mut write: impl FnMut(usize, Vec<String>) -> io::Result<()>) -> io::Result<()> {
        const BATCH: usize = 32;
        const PARALLEL_TERMS: usize = 4096;
        for (number, batch) in self.polynomials.chunks(BATCH).enumerate() {
            let texts: Vec<_> = if batch.iter().map(|p| p.terms().len()).sum::<usize>() < PARALLEL_TERMS {
                batch.iter().map(|element| self.entries(element)).collect()
            } else {
                batch.par_iter().map(|element| self.entries(element)).collect()
            };
            (number * BATCH..).zip(texts).try_for_each(|(index, entries)| write(index, entries))?;
        }
        Ok(())
    }
}

enum Content {
    Value(Value),
    Elements(Elements),
    /// Several lists under one key of the JSON, each with its heading.
    Lists(Vec<(String, Elements)>),
}

/// A part of a report. It is in the JSON if it has a key, and in the other formats if it has a label.
struct Item {
    key: Option<&'static str>,
    label: Option<String>,
    content: Content,
}

/// The result of a command. Its parts are printed in the order in which they are added.
#[derive(Default)]
pub(super) struct Report {
    items: Vec<Item>,
    certainty: Option<Certainty>,
    notes: Vec<String>,
    pub files: Vec<(PathBuf, String)>,
    /// Whether a check failed, so that the exit code is 1.
    pub failed: bool,
    pub algebra: Option<Algebra>,
}

impl Report {
    /// The empty report of a computed result. A listing, which has no certainty, starts from `Report::default()`.
    pub fn new(certainty: &Certainty) -> Self {
        Report { certainty: Some(certainty.clone()), ..Report::default() }
    }

    fn with(mut self, key: Option<&'static str>, label: Option<String>, content: Content) -> Self {
        self.items.push(Item { key, label, content });
        self
    }

    /// Lines of the text alone.
    pub fn line(self, text: impl Into<String>) -> Self {
        self.with(None, Some(String::new()), Content::Value(text.into().into()))
    }

    /// A member of the JSON alone.
    pub fn json(self, key: &'static str, value: impl Into<Value>) -> Self {
        self.with(Some(key), None, Content::Value(value.into()))
    }

    /// A member of the JSON, and the line `label: value`, in which null is `infinite` and true is `yes`.
    pub fn value(self, key: &'static str, label: impl Into<String>, value: impl Into<Value>) -> Self {
        self.with(Some(key), Some(label.into()), Content::Value(value.into()))
    }

    /// An array in the JSON, and in the text one element on each line, under the heading unless that is empty.
    pub fn elements(self, key: &'static str, heading: impl Into<String>, elements: Elements) -> Self {
        self.with(Some(key), Some(heading.into()), Content::Elements(elements))
    }

    /// An array of arrays in the JSON, such as the maps of a resolution, and in the text each under its heading.
    pub fn lists(self, key: &'static str, lists: Vec<(String, Elements)>) -> Self {
        self.with(Some(key), Some(String::new()), Content::Lists(lists))
    }

    /// A remark that depends on how the result was computed. It goes to standard error, or to `notes` in the JSON.
    pub fn note(mut self, text: impl Into<String>) -> Self {
        self.notes.push(text.into());
        self
    }

    /// A file that is written, whole or not at all, before the report is printed.
    pub fn file(mut self, path: PathBuf, contents: String) -> Self {
        self.files.push((path, contents));
        self
    }

    /// Makes the exit code 1 if `failed`.
    pub fn failed_if(self, failed: bool) -> Self {
        Report { failed, ..self }
    }

    /// What goes to standard error beside the report in `format`.
    pub fn remarks(&self, format: Format) -> Vec<String> {
        let mut remarks = self.notes.clone();
        if let Some(Certainty::Probable(checks)) = &self.certainty {
            remarks.push(format!("the result is probable, not proved ({})", checks.join("; ")));
        }
        if format == Format::Json { Vec::new() } else { remarks }
    }

    /// Writes the report. An export that cannot be made fails before anything is written.
    pub fn write(&self, format: Format, out: &mut dyn Write) -> Result<io::Result<()>> {
        Ok(match format {
            Format::Text => text::write(self, out),
            Format::Json => json::write(self, out),
            Format::Latex | Format::Singular | Format::Macaulay2 => {
                out.write_all(export::text(self, format)?.as_bytes())
            }
        })
    }
}
