//! A field of rational functions that records what it divides by.
//!
//! Whatever is computed in it is computed in the ring of polynomials with the recorded ones inverted, so it stays true
//! at every value of the generators where none of them vanishes.

use super::{Domain, DomainKind, Fraction, Generated, Ring, Scalar, Sparse, Written};
use crate::{Cancellation, Control, Result};
use dashu_int::UBig;
use dashu_ratio::RBig;
use indexmap::IndexSet;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Mutex, PoisonError};

/// The work that is charged for any operation, beside the product of the numbers of words in its operands.
const OVERHEAD: u64 = 200;

/// The record of one computation. Clones share it.
#[derive(Clone)]
pub(crate) struct Recording {
    domain: Domain,
    seen: Arc<Mutex<IndexSet<Sparse>>>,
    work: Arc<AtomicU64>,
    budget: u64,
    /// Cancelled once the work, which does not depend on the machine, is past the budget.
    pub(crate) exhausted: Cancellation,
}

impl Recording {
    /// An empty record for a field of rational functions.
    pub(crate) fn new(domain: &Domain, budget: u64) -> Self {
        Self {
            domain: domain.clone(),
            seen: Arc::default(),
            work: Arc::default(),
            budget,
            exhausted: Cancellation::default(),
        }
    }

    /// The field with the same elements that writes into this record.
    pub(crate) fn recording_domain(&self) -> Domain {
        Domain::new(self.clone())
    }

    fn record(&self, a: &Scalar, part: impl Fn(&Fraction) -> &Sparse) {
        let Some(a) = self.generated().filter(|_| !a.is_constant()).map(|ring| ring.fraction(a)) else { return };
        if !part(&a).is_constant() {
            self.seen.lock().unwrap_or_else(PoisonError::into_inner).insert(part(&a).clone().primitive());
        }
    }

    /// Records the denominator of an element that comes from outside.
    pub(crate) fn admit(&self, a: &Scalar) {
        self.record(a, |a| &a.denominator);
    }

    fn charge(&self, a: &Scalar, b: &Scalar) {
        let words = |a: &Scalar| 1 + a.bits() as u64 / 16;
        let cost = words(a).saturating_mul(words(b)).saturating_add(OVERHEAD).min(u32::MAX.into());
        if self.work.fetch_add(cost, Relaxed) + cost > self.budget {
            self.exhausted.cancel();
        }
    }

    /// Square-free, pairwise coprime polynomials whose zeros are those of the recorded ones, the smallest first.
    pub(crate) fn factors(&self, control: &Control) -> Result<Vec<Sparse>> {
        let mut pending = Vec::from_iter(self.seen.lock().unwrap_or_else(PoisonError::into_inner).iter().cloned());
        pending.sort_by_cached_key(|f| std::cmp::Reverse(f.bits()));
        let mut coprime: Vec<Sparse> = Vec::new();
        while let Some(mut f) = pending.pop() {
            control.check()?;
            for g in &coprime {
                while let Some(rest) = f.divide(g) {
                    f = rest;
                }
            }
            if f.is_constant() {
                continue;
            }
            let shared = coprime.iter().enumerate().map(|(i, g)| (i, f.gcd(g))).find(|(_, (gcd, ..))| !gcd.is_one());
            if let Some((i, (gcd, rest, other))) = shared {
                coprime.swap_remove(i);
                pending.extend([rest, other, gcd]);
            } else if let Some(parts) = f.evident_factors(control)? {
                pending.extend(parts);
            } else {
                coprime.push(f);
            }
        }
        coprime
            .sort_by_cached_key(|f| (f.degrees().iter().sum::<u64>(), f.len(), self.domain.format(&self.element(f))));
        Ok(coprime)
    }

    /// A polynomial as an element of the field.
    pub(crate) fn element(&self, f: &Sparse) -> Scalar {
        self.generated().map_or(Scalar::ONE, |ring| ring.polynomial(f.clone()))
    }
}

impl Ring for Recording {
    fn kind(&self) -> DomainKind {
        self.domain.kind()
    }

    fn name(&self) -> String {
        self.domain.to_string()
    }

    fn characteristic(&self) -> UBig {
        self.domain.ring().characteristic()
    }

    fn contains(&self, a: &Scalar) -> bool {
        self.domain.ring().contains(a)
    }

    fn add(&self, a: &Scalar, b: &Scalar) -> Scalar {
        self.charge(a, &Scalar::ONE);
        self.domain.add(a, b)
    }

    fn neg(&self, a: &Scalar) -> Scalar {
        self.domain.neg(a)
    }

    fn mul(&self, a: &Scalar, b: &Scalar) -> Scalar {
        self.charge(a, b);
        self.domain.mul(a, b)
    }

    fn divide(&self, a: &Scalar, b: &Scalar) -> Option<Scalar> {
        self.charge(a, b);
        self.record(b, |b| &b.numerator);
        self.domain.divide(a, b)
    }

    fn rational(&self, value: RBig) -> Option<Scalar> {
        self.domain.ring().rational(value)
    }

    fn write(&self, a: &Scalar) -> Written {
        self.domain.ring().write(a)
    }

    fn generator_names(&self) -> &[String] {
        self.domain.generator_names()
    }

    fn generator(&self, index: usize) -> Option<Scalar> {
        self.domain.generator(index)
    }

    fn substitute(&self, a: &Scalar, images: &[Scalar]) -> Option<Scalar> {
        let (top, bottom) = self.domain.fraction(a);
        self.divide(&self.domain.ring().substitute(&top, images)?, &self.domain.ring().substitute(&bottom, images)?)
    }

    fn derivative(&self, a: &Scalar, generator: usize) -> Scalar {
        self.domain.ring().derivative(a, generator)
    }

    fn generated(&self) -> Option<&Generated> {
        self.domain.ring().generated()
    }
}
