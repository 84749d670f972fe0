//! LaTeX that needs no package. Each element is inline mathematics, so that long ones break at their signs.

use super::{Export, List};
use crate::coefficient::DomainKind;
use crate::text::lexer::LETTERS;
use crate::text::syntax::{Expression, Form, parse};
use crate::{Algebra, Domain, Result};

#[derive(Default)]
pub(crate) struct Latex {
    paragraphs: Vec<String>,
}

/// A character in mathematics mode.
fn symbol(c: char) -> String {
    match (c, LETTERS.iter().find(|letter| letter.1 == c)) {
        (_, Some(letter)) => format!("\\{} ", letter.0),
        ('₀'..='₉', _) => (c as u32 - '₀' as u32).to_string(),
        ('_', _) => "\\_".into(),
        _ if c.is_ascii() => c.into(),
        _ => format!("\\mathrm{{u{:x}}}", c as u32),
    }
}

/// `x1` and `x_1` as x with an index, `Dx` and `∂x` as the operator with the index x, `alpha` as the letter.
fn name(text: &str) -> String {
    let letters = |word: &str| match LETTERS.iter().find(|letter| letter.0 == word) {
        Some(letter) => symbol(letter.1),
        None if word.chars().count() > 1 => format!("\\mathit{{{}}}", word.chars().map(symbol).collect::<String>()),
        None => word.chars().map(symbol).collect(),
    };
    let mut characters = text.chars();
    if let (Some(operator @ ('D' | 'S' | 'T' | '∂' | 'θ' | 'Δ')), rest) = (characters.next(), characters.as_str())
        && rest.starts_with(char::is_lowercase)
        && rest.chars().nth(1).is_none_or(|c| !c.is_alphabetic())
    {
        return format!("{}_{{{}}}", symbol(operator).trim(), name(rest));
    }
    match text.find(|c: char| c == '_' || c.is_numeric()).filter(|&at| at > 0 && text[at..] != *"_") {
        Some(at) => {
            let index: String = text[at..].strip_prefix('_').unwrap_or(&text[at..]).chars().map(symbol).collect();
            format!("{}_{{{}}}", letters(&text[..at]).trim(), index.trim())
        }
        None => letters(text).trim().into(),
    }
}

fn typeset(text: &str, expression: &Expression) -> String {
    let factor = |part: &Expression| match part.form {
        Form::Sum(_) | Form::Negative(_) => format!("({})", typeset(text, part)),
        _ => typeset(text, part),
    };
    match &expression.form {
        Form::Number => text[expression.span.clone()].into(),
        Form::Name => name(&text[expression.span.clone()]),
        Form::Vulgar(numerator, denominator) => format!("\\frac{{{numerator}}}{{{denominator}}}"),
        Form::Negative(inner) => format!("-{}", factor(inner)),
        Form::Sum(parts) => parts.iter().map(|part| typeset(text, part)).fold(String::new(), |sum, part| {
            match (sum.is_empty(), part.strip_prefix('-')) {
                (true, _) => part,
                (false, Some(magnitude)) => sum + " - " + magnitude,
                (false, None) => sum + " + " + &part,
            }
        }),
        Form::Product(parts) => {
            let mut factors: Vec<String> = Vec::new();
            for (position, part) in parts.iter().enumerate() {
                factors = match &part.form {
                    Form::Power(divisor, -1) if position > 0 => {
                        let above = if position == 1 { typeset(text, &parts[0]) } else { factors.join(" ") };
                        vec![format!("\\frac{{{above}}}{{{}}}", typeset(text, divisor))]
                    }
                    Form::Number if position > 0 => [factors, vec![format!("\\cdot {}", factor(part))]].concat(),
                    _ => [factors, vec![factor(part)]].concat(),
                };
            }
            factors.join(" ")
        }
        Form::Power(base, exponent) if matches!(base.form, Form::Name | Form::Number) => {
            format!("{}^{{{exponent}}}", typeset(text, base))
        }
        Form::Power(base, exponent) => format!("({})^{{{exponent}}}", typeset(text, base)),
        Form::Commutator(pair) => format!("[{}, {}]", typeset(text, &pair[0]), typeset(text, &pair[1])),
    }
}

/// A printed expression or equation in mathematics mode, if it is one.
fn formula(text: &str) -> Option<String> {
    let sides = text.split('=').map(|side| parse(side, &|_| true).ok().map(|expression| typeset(side, &expression)));
    Some(sides.collect::<Option<Vec<_>>>()?.join(" = "))
}

fn formulas<'a>(texts: impl IntoIterator<Item = &'a str>) -> String {
    texts.into_iter().map(|text| formula(text).unwrap_or_default()).collect::<Vec<_>>().join(", ")
}

/// `text` for text mode.
fn prose(text: &str) -> String {
    let escape = |c: char| match c {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{c}"),
        '^' | '~' => format!("\\{c}{{}}"),
        '\\' => "$\\backslash$".into(),
        '<' | '>' | '|' => format!("${c}$"),
        'ö' => "\\\"o".into(),
        '–' => "--".into(),
        '∩' => "$\\cap$".into(),
        _ if c.is_ascii() => c.into(),
        _ => format!("${}$", symbol(c).trim()),
    };
    text.chars().map(escape).collect()
}

fn coefficients(domain: &Domain) -> String {
    let (p, generators) =
        (domain.ring().characteristic(), formulas(domain.generator_names().iter().map(String::as_str)));
    let prime = if p.is_zero() { "\\mathbf{Q}".into() } else { format!("\\mathbf{{F}}_{{{p}}}") };
    match domain.kind() {
        DomainKind::Rationals | DomainKind::PrimeField(_) => prime,
        DomainKind::Integers => "\\mathbf{Z}".into(),
        DomainKind::IntegersModulo => format!("\\mathbf{{Z}}/{p}"),
        DomainKind::RationalFunctions => format!("{prime}({generators})"),
        DomainKind::Polynomials => format!("{prime}[{generators}]"),
        DomainKind::Extension => {
            format!("{prime}[{generators}]/({})", formulas(domain.minimal_polynomial().as_deref()))
        }
    }
}

impl Export for Latex {
    fn algebra(&mut self, algebra: &Algebra, _highest_exponent: u32) -> Result<()> {
        let inline =
            |texts: &[String]| texts.iter().map(|text| format!("${}$", formulas([text.as_str()]))).collect::<Vec<_>>();
        let rules = match inline(&algebra.relation_texts()).join(",\n") {
            none if none.is_empty() => ", which commute".into(),
            rules => format!(", which commute except for\n{rules}"),
        };
        let weights =
            algebra.order().weights().iter().map(|row| format!("the weights ${row:?}$, then ")).collect::<String>();
        let (domain, variables) = (coefficients(algebra.domain()), inline(algebra.names()).join(", "));
        let order = algebra.order_text();
        self.paragraphs.push(format!(
            "The algebra over ${domain}$ has the variables {variables}{rules}.\nTerms are ordered by {weights}{order}."
        ));
        Ok(())
    }

    fn remark(&mut self, text: &str) {
        if text.contains('\n') && text.is_ascii() {
            return self.paragraphs.push(format!("\\begin{{verbatim}}\n{text}\n\\end{{verbatim}}"));
        }
        let is_prose = |text: &str| text.split(|c: char| !c.is_ascii_alphabetic()).any(|word| word.len() > 2);
        let inline = |text: &str| {
            formula(text).filter(|_| !is_prose(text)).map_or_else(|| prose(text), |math| format!("${math}$"))
        };
        self.paragraphs.extend(text.lines().map(|line| match line.trim().split_once(": ") {
            Some((label, value)) => {
                wrapped(&format!("{}: {}", prose(label), value.split(", ").map(inline).collect::<Vec<_>>().join(", ")))
            }
            None => wrapped(&inline(line.trim())),
        }));
    }

    fn list(&mut self, list: &List<'_>) {
        let mut lines: Vec<String> =
            (!list.heading.is_empty()).then(|| prose(list.heading) + ":").into_iter().collect();
        lines.push(if list.rows.is_empty() { "none." } else { "\\begin{enumerate}\\raggedright" }.into());
        for (index, row) in list.rows.iter().enumerate() {
            let entries = formulas(row.iter().map(String::as_str));
            let element = if list.rank.is_some() { format!("({entries})") } else { entries };
            let cone = list
                .multiplicative
                .get(index)
                .map(|names| format!(" \\quad $\\{{{}\\}}$", formulas(names.iter().copied())));
            lines.push(wrapped(&format!("\\item ${element}${}", cone.unwrap_or_default())));
        }
        lines.extend((!list.rows.is_empty()).then(|| "\\end{enumerate}".into()));
        self.paragraphs.push(lines.join("\n"));
    }

    fn finish(self: Box<Self>) -> String {
        self.paragraphs.join("\n\n") + "\n"
    }
}

/// `line` broken at blanks, since TeX reads each line into a buffer of fixed size.
fn wrapped(line: &str) -> String {
    let (mut text, mut start) = (String::new(), 0);
    for word in line.split(' ') {
        if text.len() - start > 100 {
            text.push('\n');
            start = text.len();
        } else if text.len() > start {
            text.push(' ');
        }
        text.push_str(word);
    }
    text
}
