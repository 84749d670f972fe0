//! Certificates of bases, their checker, and the test of a set that a user supplies.
//!
//! A certificate holds a problem, its basis, and a derivation of the basis's leading terms from the generators.
//! The checker ([`checker`], [`plain`]) rests on the reader, the product of the algebra and the rule of the division.
//! It shares no code with either engine, nor with the search that finds the derivation.

mod candidate;
mod checker;
mod cofactors;
mod format;
mod plain;
mod writer;

pub use candidate::BasisTest;
pub use checker::verify_certificate;

use crate::coefficient::DomainKind;
use crate::{Algebra, Error, Result};

/// The outcome of a check.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub enum Verdict {
    /// The claim is proved.
    Holds,
    /// It is not, for this reason.
    Fails(String),
}

impl Verdict {
    /// Whether the claim is proved.
    pub fn holds(&self) -> bool {
        *self == Self::Holds
    }
}

/// Why a check ends early.
enum Stop {
    Refuted(String),
    Failed(Error),
}

type Check<T = ()> = std::result::Result<T, Stop>;

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

fn require(condition: bool, reason: impl FnOnce() -> String) -> Check {
    if condition { Ok(()) } else { Err(Stop::Refuted(reason())) }
}

fn verdict(check: Check) -> Result<Verdict> {
    match check {
        Ok(()) => Ok(Verdict::Holds),
        Err(Stop::Refuted(reason)) => Ok(Verdict::Fails(reason)),
        Err(Stop::Failed(error)) => Err(error),
    }
}

/// Fails for an algebra whose bases have no certificate.
pub(crate) fn require_covered(algebra: &Algebra) -> Result<()> {
    let domain = algebra.domain();
    let refuse = |reason: &str| Err(Error::invalid(format!("there is no certificate over {domain}{reason}")));
    match (domain.kind(), algebra.order().is_well_order()) {
        (DomainKind::Polynomials, _) => {
            refuse(", whose linear equations only a completion solves; make its generators the last block of variables")
        }
        (_, true) => Ok(()),
        _ if domain.is_field() => algebra.homogenised().map(drop),
        _ => refuse(" under an order that is no well-order; a result over a ring is proved in any case"),
    }
}
