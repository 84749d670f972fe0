//! The value of an expression in an algebra. Products keep their order.
//!
//! A product that is already a standard term is assembled in place, and a sum is sorted once, so that reading an
//! expanded polynomial takes time in proportion to its length, up to that sort.

use dashu_ratio::RBig;

use super::expansion::{Expansion, raise};
use super::numbers::{decimal, fraction_in};
use super::scope::{Meaning, Scope};
use super::source::{Fault, Passage, quote};
use super::syntax::{Expression, Form, parse};
use crate::coefficient::DomainKind;
use crate::{Algebra, Error, Monomial, Polynomial, Scalar, Term};

impl Algebra {
    /// The element that `text` stands for, in standard form.
    ///
    /// ```
    /// let weyl = involute::Algebra::weyl(involute::Domain::rationals(), &["x"])?;
    /// assert_eq!(weyl.format(&weyl.parse("Dx^2 x")?), "x*Dx^2 + 2*Dx");
    /// # Ok::<(), involute::Error>(())
    /// ```
    pub fn parse(&self, text: &str) -> crate::Result<Polynomial> {
        Scope::new(self).read(&Passage::new("expression", text))
    }

    /// The element of the free module of this `rank` that is written `[a, b, ...]` or `(a, b, ...)`.
    pub fn parse_vector(&self, text: &str, rank: usize) -> crate::Result<Polynomial> {
        Scope::new(self).read_vector(&Passage::new("expression", text), rank)
    }
}

impl Scope<'_> {
    pub fn parse(&self, passage: &Passage) -> crate::Result<Expression> {
        parse(passage.text(), &|name| self.is_declared(name)).map_err(|fault| passage.locate(fault))
    }

    pub fn evaluate(&self, text: &str, expression: &Expression) -> Result<Polynomial, Fault> {
        Evaluator {
            scope: self,
            algebra: self.algebra,
            text,
            expansion: Expansion::new(self.algebra, expression.span.len()),
        }
        .value(expression)
    }

    pub fn read(&self, passage: &Passage) -> crate::Result<Polynomial> {
        let passage = passage.trimmed();
        self.evaluate(passage.text(), &self.parse(&passage)?).map_err(|fault| passage.locate(fault))
    }

    pub fn read_vector(&self, passage: &Passage, rank: usize) -> crate::Result<Polynomial> {
        let passage = passage.trimmed();
        let entries = bracketed_entries(&passage, '[', ']').or_else(|| bracketed_entries(&passage, '(', ')'));
        self.read_entries(&passage, &entries.unwrap_or_else(|| vec![passage.clone()]), rank)
    }

    /// The module element with these `entries`, which stand at `place`.
    pub fn read_entries(&self, place: &Passage, entries: &[Passage], rank: usize) -> crate::Result<Polynomial> {
        if entries.len() != rank {
            return Err(place.error(format!("expected a vector of {rank} entries, but this has {}", entries.len())));
        }
        Ok(self.algebra.vector(&entries.iter().map(|entry| self.read(entry)).collect::<crate::Result<Vec<_>>>()?))
    }
}

/// The entries of a passage that is one list in the given brackets, if it has a comma.
pub(crate) fn bracketed_entries(passage: &Passage, open: char, close: char) -> Option<Vec<Passage>> {
    passage.text().starts_with(open).then(|| passage.call(open, close))??.1.split(b",")
}

fn at(expression: &Expression) -> impl Fn(Error) -> Fault {
    move |error| Fault::new(expression.span.clone(), error.to_string())
}

struct Evaluator<'a> {
    scope: &'a Scope<'a>,
    algebra: &'a Algebra,
    text: &'a str,
    expansion: Expansion<'a>,
}

impl Evaluator<'_> {
    fn value(&mut self, expression: &Expression) -> Result<Polynomial, Fault> {
        let (algebra, span) = (self.algebra, &expression.span);
        Ok(match &expression.form {
            Form::Number => algebra.constant(decimal(algebra.domain(), self.text, span)?),
            &Form::Vulgar(numerator, denominator) => {
                let value = RBig::from_parts(numerator.into(), denominator.into());
                algebra.constant(fraction_in(algebra.domain(), value, self.text, span)?)
            }
            Form::Name => match self.scope.meaning(self.text, span)? {
                Meaning::Variable(index) => algebra.variable(*index),
                Meaning::Parameter(value) => algebra.constant(value.clone()),
                Meaning::Element(element) => (*element).clone(),
            },
            Form::Negative(inner) => algebra.neg(&self.value(inner)?),
            Form::Sum(parts) => self.sum(expression, parts)?,
            Form::Product(factors) => self.product(expression, factors)?,
            Form::Power(base, exponent) => {
                let mut value = self.value(base)?;
                if *exponent < 0 {
                    value = algebra.constant(self.inverse(base, &value)?);
                }
                self.expansion.power(&value, exponent.unsigned_abs() as u32).map_err(at(expression))?
            }
            Form::Commutator(pair) => {
                let (a, b) = (self.value(&pair[0])?, self.value(&pair[1])?);
                let forward = self.expansion.product(&a, &b).map_err(at(expression))?;
                let backward = self.expansion.product(&algebra.neg(&b), &a).map_err(at(expression))?;
                self.expansion.sum([forward.into_terms(), backward.into_terms()].concat()).map_err(at(expression))?
            }
        })
    }

    fn sum(&mut self, whole: &Expression, parts: &[Expression]) -> Result<Polynomial, Fault> {
        let mut terms = Vec::with_capacity(parts.len());
        for part in parts {
            terms.append(&mut self.value(part)?.into_terms());
        }
        self.expansion.sum(terms).map_err(at(whole))
    }

    fn product(&mut self, whole: &Expression, factors: &[Expression]) -> Result<Polynomial, Fault> {
        let algebra = self.algebra;
        let mut product = vec![Term::new(Scalar::ONE, Monomial::one(algebra.variables()))];
        for factor in factors {
            if let [term] = &mut product[..]
                && let Some((variable, exponent)) = self.variable_power(factor)?
                && term.monomial.support().all(|v| v <= variable || algebra.presentation().commute(v, variable))
            {
                raise(&mut term.monomial.exponents_mut()[variable], exponent).map_err(at(whole))?;
                continue;
            }
            let value = match &factor.form {
                Form::Power(divisor, -1) => {
                    let value = self.value(divisor)?;
                    match (self.inverse(divisor, &value), &value) {
                        (Ok(inverse), _) => algebra.constant(inverse),
                        (Err(fault), divisor) => {
                            self.divide_exactly(&mut product, divisor).ok_or(fault)?;
                            continue;
                        }
                    }
                }
                _ => self.value(factor)?,
            };
            match (&mut product[..], value.as_constant()) {
                ([term], Some(c)) if term.monomial.is_one() || self.is_central(&c) => {
                    term.coefficient = self.expansion.scalar_product(&term.coefficient, &c).map_err(at(whole))?;
                    product.retain(|term| !term.coefficient.is_zero());
                }
                _ => {
                    let left = Polynomial::from_sorted(product);
                    product = self.expansion.product(&left, &value).map_err(at(whole))?.into_terms();
                }
            }
        }
        Ok(Polynomial::from_sorted(product))
    }

    fn is_central(&self, coefficient: &Scalar) -> bool {
        !self.algebra.acts_on_coefficients() || coefficient.is_constant()
    }

    /// The index and exponent of a factor such as `x` or `x^3`.
    fn variable_power(&self, factor: &Expression) -> Result<Option<(usize, u64)>, Fault> {
        let (base, exponent) = match &factor.form {
            Form::Power(base, exponent) if *exponent >= 0 => (&**base, exponent.unsigned_abs()),
            _ => (factor, 1),
        };
        Ok(match base.form {
            Form::Name => match self.scope.meaning(self.text, &base.span)? {
                Meaning::Variable(index) => Some((*index, exponent)),
                _ => None,
            },
            _ => None,
        })
    }

    /// The inverse of `value`, which is that of `divisor`.
    fn inverse(&self, divisor: &Expression, value: &Polynomial) -> Result<Scalar, Fault> {
        let (domain, constant) = (self.algebra.domain(), value.as_constant());
        constant.as_ref().and_then(|c| domain.inverse(c)).ok_or_else(|| {
            let reason = match constant {
                None => "only coefficients can be divisors or have negative exponents".into(),
                Some(c) if c.is_zero() => format!("it is zero in {domain}"),
                Some(_) => format!("it has no inverse in {domain}"),
            };
            let divided = quote(&self.text[divisor.span.clone()]);
            Fault::new(divisor.span.clone(), format!("cannot divide by {divided}: {reason}"))
        })
    }

    /// Divides by a coefficient that is no unit, where the quotient exists and is unique.
    fn divide_exactly(&self, terms: &mut [Term], divisor: &Polynomial) -> Option<()> {
        let domain = self.algebra.domain();
        let divisor = divisor.as_constant().filter(|c| !c.is_zero() && domain.kind() != DomainKind::IntegersModulo)?;
        for term in terms {
            let commutes = term.monomial.is_one() || self.is_central(&divisor);
            term.coefficient = domain.divide(&term.coefficient, &divisor).filter(|_| commutes)?;
        }
        Some(())
    }
}
