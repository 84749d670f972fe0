//! What the names of an expression stand for.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::lexer::plain_spelling;
use super::source::{Fault, quote};
use super::suggest::{as_product, unknown};
use crate::name::is_name;
use crate::{Algebra, Polynomial, Scalar};

/// The meaning of a name.
#[derive(Clone)]
pub(crate) enum Meaning<'a> {
    Variable(usize),
    Parameter(Scalar),
    #[cfg_attr(not(feature = "cli"), expect(dead_code, reason = "elements are named at the prompt"))]
    Element(&'a Polynomial),
}

/// The names that an expression may use.
pub(crate) struct Scope<'a> {
    pub algebra: &'a Algebra,
    names: Vec<&'a str>,
    meanings: FxHashMap<&'a str, Meaning<'a>>,
}

impl<'a> Scope<'a> {
    /// The variables of `algebra` and the generators of its coefficients.
    pub fn new(algebra: &'a Algebra) -> Self {
        let mut scope = Scope { algebra, names: Vec::new(), meanings: FxHashMap::default() };
        for (index, name) in algebra.names().iter().enumerate() {
            scope.declare(name, Meaning::Variable(index));
        }
        for (name, value) in algebra.domain().generator_names().iter().zip(algebra.domain().generators()) {
            scope.declare(name, Meaning::Parameter(value));
        }
        scope
    }

    pub fn declare(&mut self, name: &'a str, meaning: Meaning<'a>) {
        self.names.push(name);
        self.meanings.insert(name, meaning);
    }

    pub fn is_declared(&self, name: &str) -> bool {
        self.meanings.contains_key(name)
    }

    /// The meaning of the name at `span` of `text`. A typeset name stands for the one declared name that it spells.
    pub fn meaning(&self, text: &str, span: &Range<usize>) -> Result<&Meaning<'a>, Fault> {
        let name = &text[span.clone()];
        if let Some(meaning) = self.meanings.get(name) {
            return Ok(meaning);
        }
        if !name.is_ascii() || !is_name(name) {
            let spelling = plain_spelling(name);
            let mut spelled = self.names.iter().filter(|known| plain_spelling(known) == spelling);
            if let (Some(known), None) = (spelled.next(), spelled.next()) {
                return Ok(&self.meanings[known]);
            }
        }
        let message = match as_product(name, &self.names).filter(|product| product.contains('*') || name.len() < 3) {
            Some(product) => format!("unknown name {}; did you mean {}?", quote(name), quote(&product)),
            None => unknown("name", name, &self.names),
        };
        Err(Fault::new(span.clone(), message))
    }
}
