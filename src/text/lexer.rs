//! The tokens of an expression, in all the spellings that arrive from keyboards, PDF files and LaTeX.

#[cfg(feature = "cli")]
use crate::name::is_name;
use crate::name::{continues_name, starts_name};
use std::ops::Range;

use super::source::{Fault, is_blank, quote};

/// The kind of a token. Its text is the token's span of the input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Token {
    Number,
    Name,
    Plus,
    Minus,
    Times,
    Divide,
    Power,
    /// An exponent in raised digits, with its sign.
    Superscript,
    /// A character such as `½`.
    Vulgar(u8, u8),
    /// LaTeX's `\frac`.
    Fraction,
    Open(char),
    Close(char),
    Comma,
    Equals,
    End,
}

/// LaTeX's names of letters.
#[rustfmt::skip]
pub(crate) const LETTERS: [(&str, char); 39] = [
    ("alpha", 'α'), ("beta", 'β'), ("gamma", 'γ'), ("delta", 'δ'), ("epsilon", 'ε'), ("zeta", 'ζ'), ("eta", 'η'),
    ("theta", 'θ'), ("iota", 'ι'), ("kappa", 'κ'), ("lambda", 'λ'), ("mu", 'μ'), ("nu", 'ν'), ("xi", 'ξ'), ("pi", 'π'),
    ("rho", 'ρ'), ("sigma", 'σ'), ("tau", 'τ'), ("upsilon", 'υ'), ("phi", 'φ'), ("chi", 'χ'), ("psi", 'ψ'),
    ("omega", 'ω'), ("Gamma", 'Γ'), ("Delta", 'Δ'), ("Theta", 'Θ'), ("Lambda", 'Λ'), ("Xi", 'Ξ'), ("Pi", 'Π'),
    ("Sigma", 'Σ'), ("Phi", 'Φ'), ("Psi", 'Ψ'), ("Omega", 'Ω'), ("partial", '∂'), ("hbar", 'ħ'), ("ell", 'ℓ'),
    ("varepsilon", 'ε'), ("varphi", 'φ'), ("vartheta", 'θ'),
];
const LATEX_LAYOUT: [&str; 14] = [
    "left",
    "right",
    "big",
    "bigl",
    "bigr",
    "Big",
    "Bigl",
    "Bigr",
    "quad",
    "qquad",
    "displaystyle",
    "mathrm",
    "mathit",
    "mathbf",
];
const RAISED_DIGITS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
#[rustfmt::skip]
const VULGAR: [(char, u8, u8); 12] = [
    ('½', 1, 2), ('⅓', 1, 3), ('⅔', 2, 3), ('¼', 1, 4), ('¾', 3, 4), ('⅕', 1, 5), ('⅙', 1, 6), ('⅚', 5, 6), ('⅛', 1, 8),
    ('⅜', 3, 8), ('⅝', 5, 8), ('⅞', 7, 8),
];

fn latex_token(word: &str) -> Option<Token> {
    match word {
        "cdot" | "times" | "ast" => Some(Token::Times),
        "div" => Some(Token::Divide),
        "frac" | "dfrac" | "tfrac" => Some(Token::Fraction),
        _ => LETTERS.iter().any(|letter| letter.0 == word).then_some(Token::Name),
    }
}

pub(crate) fn is_latex_command(word: &str) -> bool {
    latex_token(word).is_some() || LATEX_LAYOUT.contains(&word)
}

pub(crate) fn is_minus(c: char) -> bool {
    matches!(c, '-' | '−' | '‐'..='―' | '﹣' | '－')
}

/// The value of a raised digit.
pub(crate) fn raised_digit(c: char) -> Option<u8> {
    RAISED_DIGITS.iter().position(|&digit| digit == c).map(|value| value as u8)
}

/// The spelling under which a typeset name such as `\lambda_{1}`, `λ₁` or `𝑥` is compared with the declared ones.
pub(crate) fn plain_spelling(name: &str) -> String {
    let name = name.trim_start_matches('\\');
    let word = &name[..name.bytes().take_while(u8::is_ascii_alphabetic).count()];
    let letter = LETTERS.iter().find(|letter| letter.0 == word).map(|letter| letter.1);
    let rest = if letter.is_some() { &name[word.len()..] } else { name };
    let shifted = |c: char, from: char, to: u8, period: u32| char::from(to + ((c as u32 - from as u32) % period) as u8);
    let plain = |c: char| match c {
        '_' | '{' | '}' | ' ' => None,
        '∂' | '𝜕' => Some('D'),
        'µ' => Some('μ'),
        'ℎ' | 'ₕ' => Some('h'),
        'ₓ' => Some('x'),
        '₀'..='₉' => Some(shifted(c, '₀', b'0', 10)),
        // The mathematical alphabets have 26 capitals, then 26 small letters.
        '𝐀'..='𝚣' => Some(shifted(c, '𝐀', if (c as u32 - '𝐀' as u32) % 52 < 26 { b'A' } else { b'a' }, 26)),
        _ => Some(c),
    };
    letter.into_iter().chain(rest.chars()).filter_map(plain).collect()
}

/// The places of the names in `text`. In `2e3`, `e3` is one if it `is_declared`.
fn name_spans(text: &str, is_declared: &dyn Fn(&str) -> bool) -> Result<Vec<Range<usize>>, Fault> {
    let (mut lexer, mut spans) = (Lexer::new(text, is_declared), Vec::new());
    loop {
        match lexer.next_token()? {
            (Token::End, _) => return Ok(spans),
            (Token::Name, span) => spans.push(span),
            _ => {}
        }
    }
}

/// The distinct names in `text`, sorted, with typeset ones in their plain spelling.
#[cfg(feature = "cli")]
pub(crate) fn names_in(text: &str) -> Result<Vec<String>, Fault> {
    let plain = |name: &str| if is_name(name) { name.to_owned() } else { plain_spelling(name) };
    let names = name_spans(text, &|_| true)?.into_iter().map(|span| plain(&text[span]));
    Ok(names.collect::<std::collections::BTreeSet<_>>().into_iter().collect())
}

/// `text` with each name that has an `image` replaced by it.
pub(crate) fn respell<'a>(text: &str, image: &dyn Fn(&str) -> Option<&'a str>) -> Result<String, Fault> {
    let (mut result, mut copied) = (String::new(), 0);
    for span in name_spans(text, &|name| image(name).is_some())? {
        if let Some(new) = image(&text[span.clone()]) {
            result.extend([&text[copied..span.start], new]);
            copied = span.end;
        }
    }
    Ok(result + &text[copied..])
}

/// Reads tokens one at a time.
pub(crate) struct Lexer<'a> {
    text: &'a str,
    at: usize,
    /// Tells `2e-3` with a variable `e` from the number 0.002.
    is_declared: &'a dyn Fn(&str) -> bool,
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str, is_declared: &'a dyn Fn(&str) -> bool) -> Self {
        Lexer { text, at: 0, is_declared }
    }

    /// Goes on reading at the byte `at`.
    pub fn seek(&mut self, at: usize) {
        self.at = at;
    }

    pub fn next_token(&mut self) -> Result<(Token, Range<usize>), Fault> {
        loop {
            self.skip_while(|c| is_blank(c) || matches!(c, '$' | '&' | '~'));
            let start = self.at;
            let Some(c) = self.rest().chars().next() else { return Ok((Token::End, start..start)) };
            self.at += c.len_utf8();
            let token = match c {
                '0'..='9' => self.number(start),
                '.' if self.rest().starts_with(|c: char| c.is_ascii_digit()) => self.number(start),
                '+' | '＋' => Token::Plus,
                '*' if self.skip("*") => Token::Power,
                '*' | '·' | '⋅' | '×' | '∗' | '∙' | '•' | '＊' => Token::Times,
                '/' | '÷' | '⁄' | '∕' => Token::Divide,
                '^' | 'ˆ' => Token::Power,
                '(' | '[' | '{' => Token::Open(c),
                ')' | ']' | '}' => Token::Close(c),
                ',' | ';' => Token::Comma,
                '=' => {
                    self.skip("=");
                    Token::Equals
                }
                '\\' => match self.latex(start)? {
                    Some(token) => token,
                    None => continue,
                },
                _ if is_minus(c) => Token::Minus,
                _ if starts_name(c) => {
                    self.skip_while(continues_name);
                    self.braced_subscript();
                    Token::Name
                }
                _ if matches!(c, '⁻' | '⁺') || raised_digit(c).is_some() => {
                    self.skip_while(|c| raised_digit(c).is_some());
                    Token::Superscript
                }
                _ => match VULGAR.iter().find(|fraction| fraction.0 == c) {
                    Some(&(_, numerator, denominator)) => Token::Vulgar(numerator, denominator),
                    None => return Err(Fault::new(start..self.at, format!("unexpected character {c:?}"))),
                },
            };
            return Ok((token, start..self.at));
        }
    }

    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn skip(&mut self, prefix: &str) -> bool {
        let found = self.rest().starts_with(prefix);
        self.at += if found { prefix.len() } else { 0 };
        found
    }

    fn skip_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let length = rest.len() - rest.trim_start_matches(wanted).len();
        self.at += length;
        &rest[..length]
    }

    fn number(&mut self, start: usize) -> Token {
        let digit = |c: char| c.is_ascii_digit();
        self.at = start;
        self.skip_while(digit);
        if self.skip(".") {
            self.skip_while(digit);
        }
        let mantissa_end = self.at;
        if self.rest().starts_with(['e', 'E']) {
            let name = self.skip_while(continues_name);
            let signed = name.len() == 1 && (self.skip("-") || self.skip("+")) && !self.skip_while(digit).is_empty();
            let unsigned = name.len() > 1 && name[1..].chars().all(digit);
            if !(signed || unsigned) || (self.is_declared)(name) {
                self.at = mantissa_end;
            }
        }
        Token::Number
    }

    /// Reads the `{1}` of `x_{1}`.
    fn braced_subscript(&mut self) {
        let start = self.at;
        if self.text[..start].ends_with('_') && self.skip("{") {
            self.skip_while(|c| continues_name(c) || c == ' ');
            if !self.skip("}") {
                self.at = start;
            }
        }
    }

    /// The command after a backslash, or `None` if it only sets the layout.
    fn latex(&mut self, start: usize) -> Result<Option<Token>, Fault> {
        let word = self.skip_while(|c| c.is_ascii_alphabetic());
        let space = word.is_empty() && [",", ";", ":", "!", " ", "\\", "\n"].iter().any(|mark| self.skip(mark));
        if space || LATEX_LAYOUT.contains(&word) {
            return Ok(None);
        }
        let Some(token) = latex_token(word) else {
            let span = start..self.at;
            return Err(Fault::new(span.clone(), format!("unknown LaTeX command {}", quote(&self.text[span]))));
        };
        if token == Token::Name && self.skip("_") {
            self.skip_while(continues_name);
            self.braced_subscript();
        }
        Ok(Some(token))
    }
}
