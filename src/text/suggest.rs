//! Finding the name that was probably meant.

use super::source::{Passage, quote};
use crate::error::Result;

/// The message for a `name` that is none of the `known` names of its `kind`.
pub(crate) fn unknown(kind: &str, name: &str, known: &[&str]) -> String {
    const LISTED: usize = 24;
    let advice = match nearest(name, known) {
        Some(near) => format!("; did you mean `{near}`?"),
        None if known.is_empty() => String::new(),
        None if known.len() > LISTED => format!("; the choices are {}, ...", known[..LISTED].join(", ")),
        None => format!("; the choices are {}", known.join(", ")),
    };
    format!("unknown {kind} {}{advice}", quote(name))
}

/// The spelling under which keywords are compared: lower case, without blanks, hyphens and underscores.
pub(crate) fn folded(word: &str) -> String {
    word.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// Looks `word` up in a table of values with their names. The first name is the usual one, the rest are synonyms.
pub(crate) fn choose<T: Clone>(kind: &str, word: &Passage, table: &[(T, &[&str])]) -> Result<T> {
    let key = folded(word.text());
    match table.iter().find(|(_, names)| names.iter().any(|name| folded(name) == key)) {
        Some((value, _)) => Ok(value.clone()),
        None => Err(word.error(unknown(kind, word.text(), &table.iter().map(|row| row.1[0]).collect::<Vec<_>>()))),
    }
}

/// The known name within a few slips of `name`, if there is one.
fn nearest<'a>(name: &str, known: &[&'a str]) -> Option<&'a str> {
    let letters = |word: &str| folded(&word.replace('∂', "D")).chars().take(64).collect::<Vec<_>>();
    let typed = letters(name);
    let (slips, best) =
        known.iter().map(|&other| (distance(&typed, &letters(other)), other)).min_by_key(|pair| pair.0)?;
    (slips <= typed.len().div_ceil(3) && slips < typed.len()).then_some(best)
}

/// The least number of insertions, deletions, changes and swaps of neighbours that turn `a` into `b`.
fn distance(a: &[char], b: &[char]) -> usize {
    let mut table: Vec<Vec<usize>> = (0..=a.len()).map(|i| (i..=i + b.len()).collect()).collect();
    for i in 1..=a.len() {
        for j in 1..=b.len() {
            let change = table[i - 1][j - 1] + usize::from(a[i - 1] != b[j - 1]);
            table[i][j] = change.min(table[i - 1][j] + 1).min(table[i][j - 1] + 1);
            if i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1] {
                table[i][j] = table[i][j].min(table[i - 2][j - 2] + 1);
            }
        }
    }
    table[a.len()][b.len()]
}

/// `name` as a product of known names, as `x*Dx` for `xDx`, or as a power, as `x^2` for `x2`.
pub(crate) fn as_product(name: &str, known: &[&str]) -> Option<String> {
    let (mut rest, mut factors) = (name, Vec::new());
    while !rest.is_empty() {
        let factor = known.iter().filter(|k| !k.is_empty() && rest.starts_with(**k)).max_by_key(|k| k.len())?;
        let tail = rest[factor.len()..].trim_start_matches(|c: char| c.is_ascii_digit());
        let power = &rest[factor.len()..rest.len() - tail.len()];
        factors.push(if power.is_empty() { factor.to_string() } else { format!("{factor}^{power}") });
        rest = tail;
    }
    Some(factors.join("*"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn slips_are_recognised_and_strangers_are_not() {
        assert_eq!(nearest("ordre", &["side", "order"]), Some("order"));
        assert_eq!(nearest("dx", &["x", "Dx"]), Some("Dx"));
        assert_eq!(nearest("w", &["x", "Dx"]), None);
        assert_eq!(as_product("x2Dx", &["x", "Dx"]).as_deref(), Some("x^2*Dx"));
        assert_eq!(as_product("xw", &["x", "Dx"]), None);
    }
}
