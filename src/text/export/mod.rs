//! An algebra and lists of its elements, written for LaTeX, Singular and Macaulay2.
//!
//! Exports start from the printed form of an element, which is valid input to both systems once its names are.

mod latex;
mod macaulay2;
mod names;
mod singular;

pub(crate) use latex::Latex;
pub(crate) use macaulay2::Macaulay2;
pub(crate) use singular::Singular;

use crate::{Algebra, Error, Result};

/// Elements of the algebra that was exported last, or of a free module over it.
pub(crate) struct List<'a> {
    /// In snake case.
    pub name: String,
    pub heading: &'a str,
    pub rank: Option<usize>,
    /// The printed entries of each element.
    pub rows: Vec<Vec<String>>,
    /// The multiplicative variables of each element, or nothing.
    pub multiplicative: Vec<Vec<&'a str>>,
}

/// A document that is being written.
pub(crate) trait Export {
    /// Defines an algebra, or says why the system has no such algebra.
    fn algebra(&mut self, algebra: &Algebra, highest_exponent: u32) -> Result<()>;
    /// Prose, or a table.
    fn remark(&mut self, text: &str);
    fn list(&mut self, list: &List<'_>);
    fn finish(self: Box<Self>) -> String;
}

impl List<'_> {
    /// A name that no system reserves and no exported variable has, such as `theNormalForms`.
    fn identifier(&self) -> String {
        let capitalised =
            |word: &str| word.chars().take(1).flat_map(char::to_uppercase).chain(word.chars().skip(1)).collect();
        self.name.split('_').map(capitalised).fold("the".into(), |name, word: String| name + &word)
    }
}

fn lacks(system: &str, what: &str) -> Error {
    Error::invalid(format!("{system} has no {what}, so there is no export to it; --format latex and --json work"))
}

const ORE: &str = "algebras whose variables act on the coefficients";
