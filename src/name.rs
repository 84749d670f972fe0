//! What may name a variable or a parameter. The rule lets every printed element be read back.

use crate::{Error, Result};
use std::collections::BTreeSet;

/// The rule in words.
pub(crate) const RULE: &str = "a name is a letter, then letters, digits or `_`";

pub(crate) fn starts_name(c: char) -> bool {
    // Raised letters such as `ⁿ` are exponents, and no part of a name.
    (c.is_alphabetic() && !matches!(c, 'ⁿ' | 'ⁱ' | 'ˆ')) || matches!(c, '_' | '∂' | '𝜕')
}

pub(crate) fn continues_name(c: char) -> bool {
    starts_name(c) || matches!(c, '0'..='9' | '₀'..='₉' | '\u{300}'..='\u{36f}')
}

/// Whether `text` can be declared as a variable or a parameter.
pub(crate) fn is_name(text: &str) -> bool {
    text.starts_with(starts_name) && text.chars().all(continues_name)
}

/// Fails unless these are names, and distinct.
pub(crate) fn check_names<'a>(names: impl IntoIterator<Item = &'a String>) -> Result<()> {
    let mut seen = BTreeSet::new();
    for name in names {
        if !is_name(name) {
            return Err(Error::invalid(format!("{name:?} is no name: {RULE}")));
        } else if !seen.insert(name) {
            return Err(Error::invalid(format!("the name {name} is declared twice")));
        }
    }
    Ok(())
}
