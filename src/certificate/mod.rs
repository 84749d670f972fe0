//! Certificates of bases, their checker, and the test of a set that a user supplies.
//!
//! A certificate holds a problem, its basis, and a derivation of the basis's leading monomials from the generators.
//! The checker ([`checker`], [`plain`]) rests on the reader, the product of the algebra and the rule of the division.
//! It shares no code with either engine, nor with the search that finds the derivation.

mod candidate;
mod checker;
mod format;
mod plain;
mod writer;

pub use candidate::BasisTest;
pub use checker::verify_certificate;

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
    Failed(crate::Error),
}

type Check<T = ()> = Result<T, Stop>;

impl From<crate::Error> for Stop {
    fn from(error: crate::Error) -> Self {
        Self::Failed(error)
    }
}

fn require(condition: bool, reason: impl FnOnce() -> String) -> Check {
    if condition { Ok(()) } else { Err(Stop::Refuted(reason())) }
}

fn verdict(check: Check) -> crate::Result<Verdict> {
    match check {
        Ok(()) => Ok(Verdict::Holds),
        Err(Stop::Refuted(reason)) => Ok(Verdict::Fails(reason)),
        Err(Stop::Failed(error)) => Err(error),
    }
}
