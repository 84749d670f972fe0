//! The choices for a computation.

use crate::division::{Division, HilbertSeries, Janet};
use crate::{CompletionStrategy, Control, Criteria, Order};
use std::path::PathBuf;
use std::sync::Arc;

/// Which engine computes a basis. Over a field and under a well-order the result is the same.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Engine {
    /// The matrix engine where it applies, unless a strategy, criteria or a completion order are chosen.
    #[default]
    Auto,
    /// One reduction at a time, in exact arithmetic.
    Generic,
    /// Linear algebra modulo primes, wherever it applies: not over rings, in Ore algebras or for Mora's normal form.
    Matrix,
}

/// How to treat an order that is not a well-order.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum LocalMethod {
    /// The same kind of basis as `Mora`, by the faster route.
    #[default]
    Auto,
    /// Mora's normal form: a minimal basis of the ideal in the localisation.
    Mora,
    /// Homogenisation: a basis of the ideal itself.
    Homogenise,
}

/// The choices for a computation. Start from the default, and set fields or chain the `with_` methods.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// The involutive division; Janet's by default.
    pub division: Arc<dyn Division>,
    /// The engine.
    pub engine: Engine,
    /// The method for orders that are not well-orders.
    pub local: LocalMethod,
    /// The variant of the generic completion.
    pub strategy: CompletionStrategy,
    /// The criteria of the generic completion.
    pub criteria: Criteria,
    /// A well-order by which the generic completion takes its prolongations, in place of degree or sugar.
    pub completion_order: Option<Order>,
    /// Whether to prove a result that would otherwise be probable.
    pub certify: bool,
    /// A directory in which a lifting keeps its progress.
    pub checkpoint: Option<PathBuf>,
    /// `(i, n)`: this process is the `i`th of `n` that share the checkpoint directory.
    pub shard: Option<(usize, usize)>,
    /// Limits, cancellation and progress.
    pub control: Control,
    /// The series of the quotient, if the generators are homogeneous and it is known beforehand.
    pub(crate) hilbert: Option<HilbertSeries>,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            division: Arc::new(Janet),
            engine: Engine::default(),
            local: LocalMethod::default(),
            strategy: CompletionStrategy::default(),
            criteria: Criteria::default(),
            completion_order: None,
            certify: false,
            checkpoint: None,
            shard: None,
            control: Control::default(),
            hilbert: None,
        }
    }
}

impl Options {
    /// With this division.
    pub fn with_division(self, division: impl Division + 'static) -> Self {
        Self { division: Arc::new(division), ..self }
    }

    /// With this engine.
    pub fn with_engine(self, engine: Engine) -> Self {
        Self { engine, ..self }
    }

    /// With this method for local orders.
    pub fn with_local(self, local: LocalMethod) -> Self {
        Self { local, ..self }
    }

    /// With these limits.
    pub fn with_control(self, control: Control) -> Self {
        Self { control, ..self }
    }

    /// Whether something is chosen that only the generic completion has.
    pub(super) fn tunes_generic(&self) -> bool {
        self.strategy != CompletionStrategy::Gerdt || self.criteria != Criteria::ALL || self.completion_order.is_some()
    }
}
