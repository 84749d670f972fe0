//! Sums, products and powers within a budget, so that a few characters of input cannot demand years of work.
//!
//! The cost of a power grows like a polynomial in its exponent. So the costs at the exponents `k/2` and `k` foretell
//! the cost at `n`, and a hopeless power is refused after a few cheap steps. Work is counted and never timed: whether
//! an input is accepted does not depend on the machine.

use rustc_hash::FxHashMap;

use super::limits::{MAX_COEFFICIENT_BITS, MAX_EXPANSION_WORK, MAX_NUMBER_BITS, MAX_TERMS, MAX_WRITTEN_EXPONENT};
use crate::coefficient::DomainKind;
use crate::{Algebra, Control, Error, Monomial, Polynomial, Result, Scalar, Term};

/// Copying this many bits of a coefficient costs about as much as handling a term.
const BITS_PER_TERM: usize = 1024;
const WORK_PER_BYTE: u64 = 200;
/// More than a digit holds.
const BITS_PER_BYTE: usize = 4;
/// Products within a sum are charged less by this factor, so that a thousand partial fractions still add up.
const SUM_DISCOUNT: u64 = 4;
/// Costs below this are too uneven to foretell anything.
const LEAST_EVIDENCE: u64 = 20_000;

/// What a quantity that went from `half` to `whole` between the exponents `k/2` and `k` will be at `n`.
fn foretold(half: u64, whole: u64, k: u64, n: u64) -> f64 {
    whole as f64 * (whole as f64 / half.max(1) as f64).powf((n as f64 / k as f64).log2())
}

fn words(value: &Scalar) -> u64 {
    value.bits() as u64 / 64
}

/// The work of multiplying two polynomials in the parameters that have so many bits.
fn product_work(a: usize, b: usize) -> u64 {
    (a as u64 / 64 + 1).saturating_mul(b as u64 / 64 + 1) / 8
}

pub(crate) fn number_too_large() -> Error {
    Error::invalid("the number is past the limit of 2.5 million digits")
}

fn too_large() -> Error {
    Error::invalid(format!("the expansion is past the limit of {MAX_TERMS} terms or {MAX_EXPANSION_WORK} steps"))
}

/// Adds to an exponent, within the limit.
pub(crate) fn raise(exponent: &mut u32, by: u64) -> Result<()> {
    let sum = u32::try_from(u64::from(*exponent) + by).ok().filter(|&sum| sum <= MAX_WRITTEN_EXPONENT);
    *exponent =
        sum.ok_or_else(|| Error::invalid(format!("an exponent grows past the limit of {MAX_WRITTEN_EXPONENT}")))?;
    Ok(())
}

/// The arithmetic of one expression, with the work done so far.
pub(crate) struct Expansion<'a> {
    algebra: &'a Algebra,
    work: u64,
    allowance: u64,
    /// By how much a coefficient may pass its limit, since the expression is long enough to spell it out.
    written_bits: usize,
    /// The highest power of each coefficient whose images under the variables are known to be within the limits.
    shifted_powers: FxHashMap<Scalar, u32>,
}

impl<'a> Expansion<'a> {
    /// For an expression of `length` bytes. A long one is allowed more, so that no expanded polynomial is refused.
    pub fn new(algebra: &'a Algebra, length: usize) -> Self {
        let allowance = MAX_EXPANSION_WORK + WORK_PER_BYTE * length as u64;
        let written_bits = BITS_PER_BYTE.saturating_mul(length);
        Expansion { algebra, work: 0, allowance, written_bits, shifted_powers: FxHashMap::default() }
    }

    fn charge(&mut self, work: u64) -> Result<()> {
        self.work = self.work.saturating_add(work);
        if self.work > self.allowance { Err(too_large()) } else { Ok(()) }
    }

    fn check_bits(&self, bits: f64, number: bool) -> Result<()> {
        match bits - self.written_bits as f64 {
            bits if number && bits > MAX_NUMBER_BITS as f64 => Err(number_too_large()),
            bits if bits > MAX_COEFFICIENT_BITS as f64 => Err(too_large()),
            _ => Ok(()),
        }
    }

    fn size(&self, p: &Polynomial) -> u64 {
        let monomial = 1 + self.algebra.variables() / 16;
        p.terms().iter().map(|term| (monomial + term.coefficient.bits() / BITS_PER_TERM) as u64).sum()
    }

    /// The sum of terms in any order.
    pub fn sum(&mut self, mut terms: Vec<Term>) -> Result<Polynomial> {
        terms.sort_by(|a, b| self.algebra.order().compare(&b.monomial, &a.monomial));
        let mut sums = Vec::new();
        for run in terms.chunk_by(|a, b| a.monomial == b.monomial) {
            let coefficient = self.coefficient_sum(run)?;
            if !coefficient.is_zero() {
                sums.push(Term::new(coefficient, run[0].monomial.clone()));
            }
        }
        Ok(Polynomial::from_sorted(sums))
    }

    /// By halves, since adding one term at a time to a long coefficient takes quadratic time.
    fn coefficient_sum(&mut self, terms: &[Term]) -> Result<Scalar> {
        if let [term] = terms {
            return Ok(term.coefficient.clone());
        }
        let (left, right) = terms.split_at(terms.len() / 2);
        let (a, b) = (self.coefficient_sum(left)?, self.coefficient_sum(right)?);
        // Each of two fractions is multiplied by the denominator of the other.
        for (fraction, other) in [(&a, &b), (&b, &a)] {
            if let Some(bits) = fraction.denominator_bits() {
                self.charge(product_work(bits, other.bits()) / SUM_DISCOUNT)?;
            }
        }
        let sum = self.algebra.domain().add(&a, &b);
        self.check_bits(sum.bits() as f64, sum.is_constant()).map(|()| sum)
    }

    pub fn scalar_product(&mut self, a: &Scalar, b: &Scalar) -> Result<Scalar> {
        if a.is_one() {
            return Ok(b.clone());
        }
        if words(a) + words(b) > 2 {
            let number = a.is_constant() && b.is_constant();
            self.check_bits((a.bits() + b.bits()) as f64, number)?;
            self.charge(if number { 8 * (words(a) + words(b)) } else { product_work(a.bits(), b.bits()) })?;
        }
        Ok(self.algebra.domain().mul(a, b))
    }

    pub fn scalar_power(&mut self, base: &Scalar, exponent: u32) -> Result<Scalar> {
        let domain = self.algebra.domain();
        if base.is_constant() {
            return self.by_squaring(base, exponent);
        }
        if exponent > self.shifted_powers.get(base).copied().unwrap_or(16) {
            // A shift turns the short n^k into the long (n + 1)^k.
            for action in &self.algebra.presentation().actions {
                let (image, _) = action.apply(domain, base)?;
                if image != *base {
                    self.by_squaring(&image, exponent)?;
                }
            }
            self.shifted_powers.insert(base.clone(), exponent);
        }
        if domain.kind() != DomainKind::Extension && domain.generators().contains(base) {
            // One term, whatever its degree.
            return self.check_bits(exponent.into(), false).map(|()| domain.pow(base, exponent.into()));
        }
        self.by_squaring(base, exponent)
    }

    fn by_squaring(&mut self, base: &Scalar, exponent: u32) -> Result<Scalar> {
        let mut power = Scalar::ONE;
        for bit in (0..32 - exponent.leading_zeros()).rev() {
            let before = power.bits() as u64;
            power = self.scalar_product(&power, &power)?;
            if power.bits() as u64 > LEAST_EVIDENCE {
                let reached = u64::from(exponent >> bit & !1);
                self.check_bits(foretold(before, power.bits() as u64, reached, exponent.into()), base.is_constant())?;
            }
            if exponent >> bit & 1 == 1 {
                power = self.scalar_product(&power, base)?;
            }
        }
        Ok(power)
    }

    pub fn power(&mut self, base: &Polynomial, exponent: u32) -> Result<Polynomial> {
        let presentation = self.algebra.presentation();
        match base.terms() {
            [] if exponent > 0 => Ok(Polynomial::zero()),
            [Term { coefficient, monomial }]
                if monomial.support().all(|a| monomial.support().all(|b| presentation.commute(a, b)))
                    && (coefficient.is_constant() || monomial.support().all(|v| presentation.action(v).is_none())) =>
            {
                let mut power = Monomial::one(self.algebra.variables());
                for (target, &e) in power.exponents_mut().iter_mut().zip(monomial.exponents()) {
                    raise(target, u64::from(e) * u64::from(exponent))?;
                }
                Ok(Polynomial::term(self.scalar_power(coefficient, exponent)?, power))
            }
            _ => self.repeat(exponent, self.algebra.one(), |this, power| this.product(base, power)),
        }
    }

    /// Applies `step` so many times, unless the cost of the first steps shows that the rest is out of reach.
    fn repeat(
        &mut self,
        times: u32,
        mut value: Polynomial,
        step: impl Fn(&mut Self, &Polynomial) -> Result<Polynomial>,
    ) -> Result<Polynomial> {
        let (start, mut half) = (self.work, 0);
        for k in 1..=u64::from(times) {
            if value.is_zero() {
                break;
            }
            value = step(self, &value)?;
            if k.is_power_of_two() {
                let cost = self.work - start;
                if k >= 4 && cost > LEAST_EVIDENCE && foretold(half, cost, k, times.into()) > MAX_EXPANSION_WORK as f64
                {
                    return Err(too_large());
                }
                half = cost;
            }
        }
        Ok(value)
    }

    pub fn product(&mut self, a: &Polynomial, b: &Polynomial) -> Result<Polynomial> {
        let size = self.size(b);
        self.charge(self.size(a).saturating_mul(size) / (1 + self.algebra.variables() as u64 / 16))?;
        let closed_form = self.algebra.weyl_pairs().is_some();
        let (mut terms, mut collected) = (Vec::new(), 0);
        for Term { coefficient, monomial } in a.terms() {
            let part = if closed_form { self.weyl_product(monomial, b)? } else { self.stepwise_product(monomial, b)? };
            for mut term in part.into_terms() {
                term.coefficient = self.scalar_product(coefficient, &term.coefficient)?;
                term.monomial.exponents_mut().iter_mut().try_for_each(|exponent| raise(exponent, 0))?;
                terms.push(term);
            }
            if terms.len() > (4 * collected + 4096).min(2 * MAX_TERMS) {
                terms = self.sum(terms)?.into_terms();
                collected = terms.len();
                if collected > MAX_TERMS {
                    return Err(too_large());
                }
            }
        }
        self.sum(terms)
    }

    /// `D^a*x^b` has `k + 1` terms for `k = min(a, b)`, whose coefficients have about `k*log(a*b)` bits.
    fn weyl_product(&mut self, left: &Monomial, p: &Polynomial) -> Result<Polynomial> {
        let crossing: Vec<_> = self.algebra.relations().iter().filter(|r| left.exponents()[r.later] > 0).collect();
        let numbers_grow = self.algebra.domain().ring().characteristic().is_zero();
        let mut extra = 0.0;
        for term in p.terms().iter().filter(|_| !crossing.is_empty()) {
            let (mut terms, mut bits) = (1.0, 0.0);
            for relation in &crossing {
                let a = f64::from(left.exponents()[relation.later]);
                let b = f64::from(term.monomial.exponents()[relation.earlier]);
                terms *= a.min(b) + 1.0;
                bits += if numbers_grow { a.min(b) * (a * b + 1.0).log2() } else { 0.0 };
            }
            extra += terms * (1.0 + bits / BITS_PER_TERM as f64) - 1.0;
        }
        if extra > MAX_TERMS as f64 {
            return Err(too_large());
        }
        self.charge(extra as u64)?;
        self.algebra.monomial_times(left, p, Control::unlimited())
    }

    fn stepwise_product(&mut self, left: &Monomial, p: &Polynomial) -> Result<Polynomial> {
        let (algebra, mut product) = (self.algebra, p.clone());
        for variable in left.support().rev() {
            let exponent = left.exponents()[variable];
            let acts = algebra.presentation().action(variable).is_some();
            let mut crosses = acts && product.terms().iter().any(|term| !term.coefficient.is_constant());
            // Rewriting takes a step for each factor that the variable passes.
            let mut steps = 4;
            for relation in algebra.presentation().relations_of(variable) {
                let highest =
                    product.terms().iter().map(|t| t.monomial.exponents()[relation.earlier]).max().unwrap_or(0);
                crosses |= highest > 0;
                if !relation.tail.is_empty() && !algebra.presentation().acts_as_derivation(variable) {
                    steps += 2 * u64::from(highest);
                }
                self.probe(variable, relation.earlier, highest)?;
            }
            product = if crosses {
                self.repeat(exponent, product, |this, p| {
                    let next = algebra.variable_times(variable, p, Control::unlimited())?;
                    this.charge(steps * this.size(p).max(this.size(&next) / 16)).map(|()| next)
                })?
            } else {
                let shift = Monomial::power(self.algebra.variables(), variable, exponent);
                algebra.map_monomials(&product, |monomial| Some(monomial.times(&shift)))
            };
        }
        Ok(product)
    }

    /// Fails if moving `variable` past `earlier^exponent`, one factor at a time, is out of reach.
    fn probe(&mut self, variable: usize, earlier: usize, exponent: u32) -> Result<()> {
        let presentation = self.algebra.presentation();
        let Some(relation) = presentation.relation(earlier, variable).filter(|_| exponent > 256) else { return Ok(()) };
        if relation.tail.is_empty() && !self.algebra.acts_on_coefficients() {
            return self.scalar_power(&relation.coefficient, exponent).map(drop);
        }
        let (mut k, mut half) = (16, 0);
        while k < exponent / 2 && !presentation.acts_as_derivation(variable) {
            let power = Polynomial::monomial(Monomial::power(self.algebra.variables(), earlier, k));
            let cost =
                u64::from(k) * self.size(&self.algebra.variable_times(variable, &power, Control::unlimited())?);
            if half > 0 && foretold(half, cost, k.into(), exponent.into()) > MAX_TERMS as f64 {
                return Err(too_large());
            }
            (k, half) = (2 * k, cost);
        }
        Ok(())
    }
}
