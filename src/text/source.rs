//! Text that remembers where it came from, so that an error can point at its line and column.

use std::ops::Range;
use std::sync::Arc;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};

use super::quoting::unquote;
use crate::error::Error;

/// A whole file, or the value of a flag.
#[derive(Debug)]
pub(crate) struct Source {
    pub name: String,
    pub text: String,
}

/// What is wrong with a range of bytes in some text. [`Passage::locate`] makes an [`Error`] of it.
#[derive(Debug)]
pub(crate) struct Fault {
    pub span: Range<usize>,
    pub message: String,
}

impl Fault {
    pub fn new(span: Range<usize>, message: impl Into<String>) -> Self {
        Fault { span, message: message.into() }
    }
}

/// A part of a [`Source`], or of the value of a quoted string in it.
#[derive(Clone, Debug)]
pub(crate) struct Passage {
    source: Arc<Source>,
    /// The place of a quoted string in the source, and its value. `range` then refers to the value.
    quoted: Option<(Range<usize>, Arc<str>)>,
    range: Range<usize>,
}

impl Passage {
    /// The whole of `text`, which errors call `name`.
    pub fn new(name: impl Into<String>, text: impl Into<String>) -> Self {
        let source = Source { name: name.into(), text: text.into() };
        Passage { range: 0..source.text.len(), quoted: None, source: Arc::new(source) }
    }

    pub fn text(&self) -> &str {
        &self.quoted.as_ref().map_or(self.source.text.as_str(), |(_, value)| value)[self.range.clone()]
    }

    /// The name of the source.
    pub fn origin(&self) -> &str {
        &self.source.name
    }

    pub fn slice(&self, span: Range<usize>) -> Passage {
        Passage { range: self.range.start + span.start..self.range.start + span.end, ..self.clone() }
    }

    /// The value of the TOML string that stands, with its quotes, at `span` of this whole source.
    pub fn string_at(&self, span: Range<usize>) -> Passage {
        let mut value = String::with_capacity(span.len());
        unquote(&self.source.text[span.clone()], |_, character| value.push(character));
        Passage { source: self.source.clone(), range: 0..value.len(), quoted: Some((span, value.into())) }
    }

    /// Without the blanks around it and the separators or LaTeX spaces after it.
    pub fn trimmed(&self) -> Passage {
        let text = self.text().trim_end_matches(|c| is_blank(c) || matches!(c, ',' | ';' | '\\'));
        self.slice(text.len() - text.trim_start_matches(is_blank).len()..text.len())
    }

    /// The non-empty parts between the `marks` that stand outside brackets, or `None` if there is no such mark.
    pub fn split(&self, marks: &[u8]) -> Option<Vec<Passage>> {
        let bytes = self.text().as_bytes();
        let (mut parts, mut start, mut depth) = (Vec::new(), 0, 0usize);
        for (at, byte) in bytes.iter().enumerate() {
            match byte {
                b'(' | b'[' | b'{' => depth += 1,
                b')' | b']' | b'}' => depth = depth.saturating_sub(1),
                // `\,` and `\;` are LaTeX spaces.
                _ if depth == 0 && marks.contains(byte) && (at == 0 || bytes[at - 1] != b'\\') => {
                    parts.push(self.slice(start..at).trimmed());
                    start = at + 1;
                }
                _ => {}
            }
        }
        if parts.is_empty() {
            return None;
        }
        parts.push(self.slice(start..bytes.len()).trimmed());
        parts.retain(|part| !part.text().is_empty());
        Some(parts)
    }

    /// The entries of a list in one string: between commas or semicolons or, if there are none, on separate lines.
    pub fn entries(&self) -> Vec<Passage> {
        self.split(b",;")
            .or_else(|| self.split(b"\n"))
            .unwrap_or_else(|| Some(self.trimmed()).into_iter().filter(|entry| !entry.text().is_empty()).collect())
    }

    /// The name and the inside of `name(inside)`, for the given pair of brackets.
    pub fn call(&self, open: char, close: char) -> Option<(Passage, Passage)> {
        let text = self.text();
        let start = text.find(open)?;
        let mut depth = 0;
        let (length, _) = text[start..].char_indices().find(|&(_, c)| {
            depth += i64::from(c == open) - i64::from(c == close);
            depth == 0
        })?;
        let end = start + length;
        (end + 1 == text.len()).then(|| (self.slice(0..start).trimmed(), self.slice(start + 1..end)))
    }

    /// An error that points at the whole passage.
    pub fn error(&self, message: impl Into<String>) -> Error {
        self.locate(Fault::new(0..self.range.len(), message))
    }

    /// An error that points at the place of `fault` in this passage.
    pub fn locate(&self, fault: Fault) -> Error {
        let start = self.offset_in_source(self.range.start + fault.span.start);
        let end = self.offset_in_source(self.range.start + fault.span.end).max(start);
        Error::invalid(format!("{}\n{}", fault.message, self.source.excerpt(start..end)))
    }

    fn offset_in_source(&self, offset: usize) -> usize {
        let Some((span, _)) = &self.quoted else { return offset };
        let (mut passed, mut found) = (0, None);
        let end = unquote(&self.source.text[span.clone()], |at, character| {
            if passed >= offset {
                found.get_or_insert(at);
            }
            passed += character.len_utf8();
        });
        span.start + found.unwrap_or(end)
    }
}

impl Source {
    /// The line in which `span` starts, cut to a readable length, with the span underlined.
    fn excerpt(&self, span: Range<usize>) -> String {
        const CONTEXT: usize = 60;
        let boundary = |at: usize| (0..=at.min(self.text.len())).rfind(|&i| self.text.is_char_boundary(i)).unwrap_or(0);
        let start = boundary(span.start.min(self.text.trim_end().len()));
        let line_start = self.text[..start].rfind('\n').map_or(0, |at| at + 1);
        let line_end = self.text[start..].find('\n').map_or(self.text.len(), |at| start + at);
        let end = boundary(span.end.min(line_end).min(start + CONTEXT)).max(start);
        let (from, to) =
            (boundary(start.saturating_sub(CONTEXT)).max(line_start), boundary(end + CONTEXT).min(line_end));
        let (before, after) = (if from > line_start { "..." } else { "" }, if to < line_end { "..." } else { "" });

        let line = self.text[..start].matches('\n').count() + 1;
        let column = self.text[line_start..start].chars().count() + 1;
        let shown = format!("{before}{}{after}", &self.text[from..to]);
        let marked = start - from + before.len()..end - from + before.len();
        let snippet = Snippet::source(shown).line_start(line).annotation(AnnotationKind::Primary.span(marked));
        let picture = Renderer::plain().term_width(400).render(&[Group::with_level(Level::ERROR).element(snippet)]);
        format!("{:width$}--> {}:{line}:{column}\n{picture}", "", self.name, width = line.to_string().len())
    }
}

/// White space, and the invisible characters that come with pasted text.
pub(crate) fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{2062}' | '\u{feff}' | '\u{ad}')
}

/// `text` in backquotes, shortened if it is long.
pub(crate) fn quote(text: &str) -> String {
    match text.char_indices().nth(60) {
        Some((at, _)) => format!("`{}...`", &text[..at]),
        None => format!("`{text}`"),
    }
}
