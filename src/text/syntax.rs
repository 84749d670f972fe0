//! The syntax tree of an expression, and its parser.
//!
//! Sums and products are flat lists, so the depth of a tree, and of every recursion over it, is bounded by the limit on
//! nesting. Juxtaposition, `*` and `/` bind alike, from the left: `1/2x` is half of `x`.

use std::ops::Range;

use super::lexer::{Lexer, Token, raised_digit};
use super::limits::{MAX_NESTING, MAX_WRITTEN_EXPONENT};
use super::source::{Fault, quote};

/// An expression with its place in the input.
#[derive(Debug)]
pub(crate) struct Expression {
    pub span: Range<usize>,
    pub form: Form,
}

#[derive(Debug)]
pub(crate) enum Form {
    /// A decimal number, whose text is the span.
    Number,
    /// A variable, a parameter or a named element, whose text is the span.
    Name,
    Vulgar(u8, u8),
    Sum(Box<[Expression]>),
    Negative(Box<Expression>),
    /// Factors in their order. A divisor is a factor with the exponent -1.
    Product(Box<[Expression]>),
    Power(Box<Expression>, i64),
    Commutator(Box<[Expression; 2]>),
}

/// Parses an expression, or an equation as the difference of its sides.
pub(crate) fn parse(text: &str, is_declared: &dyn Fn(&str) -> bool) -> Result<Expression, Fault> {
    let mut parser =
        Parser { text, lexer: Lexer::new(text, is_declared), token: Token::End, span: 0..0, end: 0, depth: 0 };
    parser.advance()?;
    let mut expression = parser.sum()?;
    if parser.accept(Token::Equals)? {
        let right = negative(parser.sum()?);
        expression = parser.finish(expression.span.start, Form::Sum(Box::new([expression, right])));
    }
    match parser.token {
        Token::End => Ok(expression),
        Token::Close(bracket) => Err(parser.fault(format!("this `{bracket}` closes no bracket"))),
        Token::Comma => Err(parser.fault("expected one expression, not a list; a decimal is written with a point")),
        _ => Err(parser.unexpected("an operator")),
    }
}

fn negative(inner: Expression) -> Expression {
    Expression { span: inner.span.clone(), form: Form::Negative(Box::new(inner)) }
}

fn reciprocal(inner: Expression) -> Expression {
    Expression { span: inner.span.clone(), form: Form::Power(Box::new(inner), -1) }
}

struct Parser<'a> {
    text: &'a str,
    lexer: Lexer<'a>,
    token: Token,
    span: Range<usize>,
    /// The end of the token before.
    end: usize,
    depth: usize,
}

impl Parser<'_> {
    fn advance(&mut self) -> Result<(), Fault> {
        self.end = self.span.end;
        (self.token, self.span) = self.lexer.next_token()?;
        Ok(())
    }

    fn accept(&mut self, token: Token) -> Result<bool, Fault> {
        let found = self.token == token;
        if found {
            self.advance()?;
        }
        Ok(found)
    }

    fn fault(&self, message: impl Into<String>) -> Fault {
        Fault::new(self.span.clone(), message)
    }

    fn unexpected(&self, wanted: &str) -> Fault {
        match self.token {
            Token::End => self.fault(format!("expected {wanted}, but the expression ends here")),
            _ => self.fault(format!("expected {wanted}, found {}", quote(&self.text[self.span.clone()]))),
        }
    }

    fn finish(&self, start: usize, form: Form) -> Expression {
        Expression { span: start..self.end, form }
    }

    fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T, Fault>) -> Result<T, Fault> {
        if self.depth == MAX_NESTING {
            return Err(self.fault(format!("the nesting is deeper than the limit of {MAX_NESTING}")));
        }
        self.depth += 1;
        let result = read(self);
        self.depth -= 1;
        result
    }

    /// Reads any number of signs, and tells whether they make a minus.
    fn signs(&mut self) -> Result<bool, Fault> {
        let mut minus = false;
        while matches!(self.token, Token::Plus | Token::Minus) {
            minus ^= self.token == Token::Minus;
            self.advance()?;
        }
        Ok(minus)
    }

    fn sum(&mut self) -> Result<Expression, Fault> {
        let start = self.span.start;
        let mut terms = Vec::new();
        loop {
            let term = if self.signs()? { negative(self.product()?) } else { self.product()? };
            let last = !matches!(self.token, Token::Plus | Token::Minus);
            if last && terms.is_empty() {
                return Ok(term);
            }
            terms.push(term);
            if last {
                return Ok(self.finish(start, Form::Sum(terms.into())));
            }
        }
    }

    fn product(&mut self) -> Result<Expression, Fault> {
        let start = self.span.start;
        let mut factors = vec![self.power()?];
        loop {
            factors.push(match self.token {
                operator @ (Token::Times | Token::Divide) => {
                    self.advance()?;
                    let factor = if self.signs()? { negative(self.power()?) } else { self.power()? };
                    if operator == Token::Divide { reciprocal(factor) } else { factor }
                }
                // `x 2`, `1 000` and `1½` are no products, and two lines without a comma are rarely one.
                Token::Number | Token::Vulgar(..) => {
                    return Err(self.fault("an operator is missing before this number"));
                }
                Token::Name | Token::Open(_) | Token::Fraction => {
                    if self.depth == 0 && self.text[self.end..self.span.start].contains('\n') {
                        return Err(self.fault("an operator or a comma is missing before this line"));
                    }
                    self.power()?
                }
                _ if factors.len() == 1 => return Ok(factors.remove(0)),
                _ => return Ok(self.finish(start, Form::Product(factors.into()))),
            });
        }
    }

    fn power(&mut self) -> Result<Expression, Fault> {
        let start = self.span.start;
        let base = self.atom()?;
        let exponent_start = self.span.start;
        let exponent = match self.token {
            Token::Superscript => self.superscript()?,
            Token::Power => {
                self.advance()?;
                let minus = self.signs()?;
                let exponent = self.nested(Self::power)?;
                self.integer(&exponent)?.saturating_mul(if minus { -1 } else { 1 })
            }
            _ => return Ok(base),
        };
        if exponent.unsigned_abs() > u64::from(MAX_WRITTEN_EXPONENT) {
            return Err(Fault::new(
                exponent_start..self.end,
                format!("the exponent is past the limit of {MAX_WRITTEN_EXPONENT}"),
            ));
        }
        Ok(self.finish(start, Form::Power(Box::new(base), exponent)))
    }

    fn superscript(&mut self) -> Result<i64, Fault> {
        let text = &self.text[self.span.clone()];
        let digits = text.chars().filter_map(raised_digit).map(i64::from);
        let value = digits.reduce(|value, digit| value.saturating_mul(10).saturating_add(digit));
        let value = value.ok_or_else(|| self.fault("this raised sign has no digits"))?;
        self.advance()?;
        Ok(if text.starts_with('⁻') { -value } else { value })
    }

    /// The value of an exponent. One that overflows is `i64::MAX`, which is past the limit.
    fn integer(&self, exponent: &Expression) -> Result<i64, Fault> {
        let text = &self.text[exponent.span.clone()];
        let combine = |parts: &[Expression], start: i64, operation: fn(i64, i64) -> Option<i64>| {
            parts.iter().try_fold(start, |total, part| {
                let value = self.integer(part)?;
                Ok(operation(total, value).filter(|_| total != i64::MAX && value != i64::MAX).unwrap_or(i64::MAX))
            })
        };
        match &exponent.form {
            Form::Number if text.bytes().all(|byte| byte.is_ascii_digit()) => Ok(text.parse().unwrap_or(i64::MAX)),
            Form::Negative(inner) => combine(std::slice::from_ref(inner), 0, i64::checked_sub),
            Form::Sum(terms) => combine(terms, 0, i64::checked_add),
            Form::Product(factors) => combine(factors, 1, i64::checked_mul),
            Form::Power(base, n) if *n >= 0 => Ok(self.integer(base)?.checked_pow(*n as u32).unwrap_or(i64::MAX)),
            _ => Err(Fault::new(exponent.span.clone(), "an exponent must be an integer")),
        }
    }

    fn atom(&mut self) -> Result<Expression, Fault> {
        let start = self.span.start;
        let form = match self.token {
            Token::Number => Form::Number,
            Token::Name => Form::Name,
            Token::Vulgar(numerator, denominator) => Form::Vulgar(numerator, denominator),
            Token::Open(bracket) => return self.nested(|parser| parser.bracketed(bracket)),
            Token::Fraction => {
                self.advance()?;
                let parts = [self.nested(Self::latex_argument)?, reciprocal(self.nested(Self::latex_argument)?)];
                return Ok(self.finish(start, Form::Product(Box::new(parts))));
            }
            _ => return Err(self.unexpected("a number, a name or a bracket")),
        };
        self.advance()?;
        Ok(self.finish(start, form))
    }

    /// An argument of `\frac`. Without braces it has one digit: `\frac12` is a half.
    fn latex_argument(&mut self) -> Result<Expression, Fault> {
        if self.token == Token::Number && self.text.as_bytes()[self.span.start].is_ascii_digit() {
            self.span.end = self.span.start + 1;
            self.lexer.seek(self.span.end);
        }
        self.atom()
    }

    fn bracketed(&mut self, open: char) -> Result<Expression, Fault> {
        let opening = self.span.clone();
        let close = match open {
            '(' => ')',
            '[' => ']',
            _ => '}',
        };
        self.advance()?;
        let first = self.sum()?;
        let second = if open == '[' && self.accept(Token::Comma)? { Some(self.sum()?) } else { None };
        if self.token == Token::End {
            return Err(Fault::new(opening, format!("this `{open}` is never closed")));
        }
        if !self.accept(Token::Close(close))? {
            return Err(self.unexpected(&format!("`{close}` to close the `{open}`")));
        }
        Ok(match second {
            Some(second) => self.finish(opening.start, Form::Commutator(Box::new([first, second]))),
            None => first,
        })
    }
}
