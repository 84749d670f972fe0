//! Names that another system accepts and does not reserve.

use indexmap::IndexMap;

use crate::Algebra;
use crate::text::lexer::{LETTERS, plain_spelling, respell};

/// What a system allows in a name.
pub(super) struct Rules {
    /// The reserved names of at most three letters. Any longer word might be reserved, now or by a package.
    pub reserved: &'static str,
    /// A last character that no reserved name has.
    pub escape: char,
    pub allows_underscores: bool,
}

/// The exported name of each variable and parameter.
#[derive(Default)]
pub(super) struct Names(IndexMap<String, String>);

impl Names {
    pub fn new(algebra: &Algebra, rules: &Rules) -> Self {
        let all = || algebra.domain().generator_names().iter().chain(algebra.names());
        let mut names: IndexMap<_, _> =
            all().filter(|name| rules.accepted(name) == **name).map(|name| (name.clone(), name.clone())).collect();
        for name in all() {
            if !names.contains_key(name) {
                let mut new = rules.accepted(name);
                while names.values().any(|taken| *taken == new) {
                    new.push(rules.escape);
                }
                names.insert(name.clone(), new);
            }
        }
        Names(names)
    }

    /// A printed expression in the exported names.
    pub fn apply(&self, text: &str) -> String {
        respell(text, &|name| self.0.get(name).map(String::as_str)).unwrap_or_else(|_| text.to_owned())
    }

    pub fn joined(&self, texts: &[String]) -> String {
        texts.iter().map(|text| self.apply(text)).collect::<Vec<_>>().join(", ")
    }

    /// A remark on the names that were changed, if any.
    pub fn changes(&self) -> Option<String> {
        let changed = self.0.iter().filter(|(old, new)| old != new).map(|(old, new)| format!("{old} is {new}"));
        changed.reduce(|list, next| list + ", " + &next).map(|list| format!("Renamed: {list}"))
    }
}

impl Rules {
    fn accepted(&self, name: &str) -> String {
        let ascii = |c: char| match LETTERS.iter().find(|letter| letter.1 == c) {
            _ if c.is_ascii() => c.to_string(),
            Some(letter) => letter.0.to_owned(),
            None => format!("u{:x}", c as u32),
        };
        let keep = self.allows_underscores && name.is_ascii();
        let mut name: String = if keep { name.to_owned() } else { plain_spelling(name).chars().map(ascii).collect() };
        if !name.starts_with(|c: char| c.is_ascii_alphabetic()) {
            name.insert(0, 'v');
        }
        let (stem, index) = name.split_at(name.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(name.len()));
        // A stem in the list with `#` after it is reserved with any number.
        let key = if index.is_empty() { stem.to_owned() } else { format!("{stem}#") };
        if stem.len() > 3
            || index.matches(char::is_alphabetic).count() > 1
            || self.reserved.split(' ').any(|r| r == key)
        {
            name.push(self.escape);
        }
        name
    }
}
