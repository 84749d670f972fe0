//! TOML strings as people write them: in typographic quotes, and with LaTeX commands whose backslash is not doubled.
//! The fence of a Markdown code block, which comes along with a pasted problem, counts as a comment.
//!
//! The TOML parser sees a masked copy of the file in which every byte keeps its offset. The values of strings are then
//! read from the original by [`unquote`], which also tells where each character stood.

use super::lexer::is_latex_command;
use super::source::is_blank;

const CURLY_DOUBLE: [char; 3] = ['“', '”', '„'];
const CURLY_SINGLE: [char; 2] = ['‘', '’'];

/// The opening quote at the start of `text`: its length in bytes, and whether backslashes escape after it.
fn opening(text: &str) -> Option<(usize, bool)> {
    let first = text.chars().next()?;
    let length = if text.starts_with("\"\"\"") || text.starts_with("'''") { 3 } else { first.len_utf8() };
    let basic = first == '"' || CURLY_DOUBLE.contains(&first);
    (basic || first == '\'' || CURLY_SINGLE.contains(&first)).then_some((length, basic))
}

/// Whether the backslash before `rest` belongs to LaTeX. `\nu` stays a line end followed by `u`.
fn starts_latex(rest: &str) -> bool {
    let word = &rest[..rest.bytes().take_while(u8::is_ascii_alphabetic).count()];
    rest.starts_with([',', ';', '!']) || (word != "nu" && is_latex_command(word))
}

/// A copy of `text` of the same length that is plain TOML where `text` takes the liberties above.
pub(crate) fn mask(text: &str) -> String {
    let mut masked = String::with_capacity(text.len());
    while let Some(c) = text[masked.len()..].chars().next() {
        let rest = &text[masked.len()..];
        if let Some((length, basic)) = opening(rest) {
            mask_string(rest, length, basic, &mut masked);
        } else if c == '#' || rest.starts_with("```") {
            masked.extend(std::iter::repeat_n(' ', rest.find('\n').unwrap_or(rest.len())));
        } else if c != '\n' && is_blank(c) {
            masked.extend(std::iter::repeat_n(' ', c.len_utf8()));
        } else {
            masked.push(c);
        }
    }
    masked
}

/// Appends the string at the start of `text`. A curly quote has three bytes, and so becomes a triple quote.
fn mask_string(text: &str, length: usize, basic: bool, masked: &mut String) {
    let plain = &(if basic { "\"\"\"" } else { "'''" })[..length];
    let curly: &[char] = match (text.starts_with(plain), basic) {
        (true, _) => &[],
        (false, true) => &CURLY_DOUBLE,
        (false, false) => &CURLY_SINGLE,
    };
    masked.push_str(plain);
    let mut characters = text[length..].char_indices();
    while let Some((at, c)) = characters.next() {
        let rest = &text[length + at..];
        if curly.contains(&c) || rest.starts_with(plain) {
            return masked.push_str(plain);
        } else if c == '\\' && basic && starts_latex(&rest[1..]) {
            masked.push(' ');
        } else if c == '\\' && basic {
            masked.push(c);
            masked.extend(characters.next().map(|(_, escaped)| escaped));
        } else {
            masked.push(c);
        }
    }
}

/// Calls `emit` with each character of the value of the string `raw`, which the TOML parser has accepted, and with its
/// offset in `raw`. Returns the offset of the closing quote.
pub(crate) fn unquote(raw: &str, mut emit: impl FnMut(usize, char)) -> usize {
    let (length, basic) = opening(raw).unwrap_or((0, false));
    let end = raw.len().saturating_sub(length);
    let mut at = length + usize::from(length == 3 && raw[length..].starts_with('\n'));
    while let Some(c) = raw.get(at..end).and_then(|rest| rest.chars().next()) {
        let rest = &raw[at + c.len_utf8()..end];
        let (value, used) = if c == '\\' && basic && !starts_latex(rest) { escape(rest) } else { (Some(c), 0) };
        if let Some(value) = value {
            emit(at, value);
        }
        at += c.len_utf8() + used;
    }
    end
}

/// The character that a backslash before `rest` stands for, and the bytes of `rest` that it uses.
fn escape(rest: &str) -> (Option<char>, usize) {
    let code = |digits: usize| {
        let value = rest.get(1..=digits).and_then(|hex| u32::from_str_radix(hex, 16).ok());
        (value.and_then(char::from_u32), digits + 1)
    };
    match rest.chars().next() {
        Some('n' | 'r') => (Some('\n'), 1),
        Some('t') => (Some('\t'), 1),
        Some('b') => (Some('\u{8}'), 1),
        Some('f') => (Some('\u{c}'), 1),
        Some('e') => (Some('\u{1b}'), 1),
        Some('x') => code(2),
        Some('u') => code(4),
        Some('U') => code(8),
        Some(c @ ('"' | '\\')) => (Some(c), 1),
        _ => (None, rest.len() - rest.trim_start().len()),
    }
}
