//! Expressions expanded without any commutation rule, as they must be while the rules are still being read.

use indexmap::IndexMap;

use super::limits::MAX_RELATION_LETTERS;
use super::scope::{Meaning, Scope};
use super::source::Fault;
use super::syntax::{Expression, Form};
use crate::{Domain, Scalar};

/// A factor of a word.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Letter {
    Variable(usize),
    /// A coefficient to the right of a variable, which may act on it.
    Coefficient(Scalar),
}

/// Words that start with a variable or are empty, each with a non-zero coefficient on its left, in the order written.
pub(crate) type Words = IndexMap<Vec<Letter>, Scalar>;

/// Arithmetic on [`Words`], within the limit for one relation.
pub(crate) struct FreeAlgebra<'a> {
    domain: &'a Domain,
    letters: usize,
}

impl<'a> FreeAlgebra<'a> {
    pub fn new(domain: &'a Domain) -> Self {
        FreeAlgebra { domain, letters: 0 }
    }

    /// Adds `coefficient` times the product of `letters` to `sum`. Zero coefficients stay until [`Self::pruned`].
    pub fn add(&mut self, sum: &mut Words, coefficient: &Scalar, letters: &[&[Letter]]) -> Result<(), String> {
        let (mut coefficient, mut word) = (coefficient.clone(), Vec::new());
        for letter in letters.iter().copied().flatten() {
            match letter {
                Letter::Coefficient(c) if word.is_empty() || c.is_constant() => {
                    coefficient = self.domain.mul(&coefficient, c)
                }
                _ => word.push(letter.clone()),
            }
        }
        self.letters += word.len() + 8 + coefficient.bits() / 64;
        if self.letters > MAX_RELATION_LETTERS {
            return Err(format!("expanding the relation is past the limit of {MAX_RELATION_LETTERS} factors"));
        }
        let entry = sum.entry(word).or_insert(Scalar::ZERO);
        *entry = self.domain.add(entry, &coefficient);
        Ok(())
    }

    pub fn pruned(mut sum: Words) -> Words {
        sum.retain(|_, coefficient| !coefficient.is_zero());
        sum
    }

    fn add_all(&mut self, sum: &mut Words, sign: i64, part: &Words) -> Result<(), String> {
        let sign = self.domain.integer(sign);
        part.iter().try_for_each(|(word, c)| self.add(sum, &self.domain.mul(&sign, c), &[word]))
    }

    fn product(&mut self, left: &Words, right: &Words) -> Result<Words, String> {
        let mut product = Words::new();
        for (u, c) in left {
            for (v, d) in right {
                self.add(&mut product, c, &[u, &[Letter::Coefficient(d.clone())], v])?;
            }
        }
        Ok(Self::pruned(product))
    }

    /// The words of `expression`. The algebra of `scope` serves only for the arithmetic of coefficients.
    pub fn expand(&mut self, scope: &Scope<'_>, text: &str, expression: &Expression) -> Result<Words, Fault> {
        let fault = |message| Fault::new(expression.span.clone(), message);
        let one = || Words::from([(Vec::new(), Scalar::ONE)]);
        let mut result = Words::new();
        match &expression.form {
            _ if !has_variable(scope, text, expression) => {
                result.extend(scope.evaluate(text, expression)?.as_constant().map(|c| (Vec::new(), c)));
            }
            Form::Negative(inner) => {
                let inner = self.expand(scope, text, inner)?;
                self.add_all(&mut result, -1, &inner).map_err(fault)?;
            }
            Form::Sum(parts) => {
                for part in parts {
                    let part = self.expand(scope, text, part)?;
                    self.add_all(&mut result, 1, &part).map_err(fault)?;
                }
            }
            Form::Product(factors) => {
                result = one();
                for factor in factors {
                    let factor = self.expand(scope, text, factor)?;
                    result = self.product(&result, &factor).map_err(fault)?;
                }
            }
            Form::Power(base, exponent) => {
                let exponent =
                    u32::try_from(*exponent).map_err(|_| fault("only coefficients can be divisors".into()))?;
                let base = self.expand(scope, text, base)?;
                result = one();
                for bit in (0..32 - exponent.leading_zeros()).rev() {
                    result = self.product(&result, &result).map_err(fault)?;
                    if exponent >> bit & 1 == 1 {
                        result = self.product(&result, &base).map_err(fault)?;
                    }
                }
            }
            Form::Commutator(pair) => {
                let (a, b) = (self.expand(scope, text, &pair[0])?, self.expand(scope, text, &pair[1])?);
                result = self.product(&a, &b).map_err(fault)?;
                let backward = self.product(&b, &a).map_err(fault)?;
                self.add_all(&mut result, -1, &backward).map_err(fault)?;
            }
            Form::Name | Form::Number | Form::Vulgar(..) => {
                if let Meaning::Variable(index) = scope.meaning(text, &expression.span)? {
                    result.insert(vec![Letter::Variable(*index)], Scalar::ONE);
                }
            }
        }
        Ok(Self::pruned(result))
    }
}

fn has_variable(scope: &Scope<'_>, text: &str, expression: &Expression) -> bool {
    let any = |parts: &[Expression]| parts.iter().any(|part| has_variable(scope, text, part));
    match &expression.form {
        Form::Number | Form::Vulgar(..) => false,
        Form::Name => matches!(scope.meaning(text, &expression.span), Ok(Meaning::Variable(_))),
        Form::Negative(inner) | Form::Power(inner, _) => has_variable(scope, text, inner),
        Form::Sum(parts) | Form::Product(parts) => any(parts),
        Form::Commutator(pair) => any(&pair[..]),
    }
}
