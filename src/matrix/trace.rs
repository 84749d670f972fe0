//! What one prime learns for the others: which rows mattered, and the leading monomials that they gave.

use serde::{Deserialize, Serialize};

/// A row of a matrix, named by the indices of basis elements.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(super) enum Source<M> {
    Generator(u32),
    /// The left multiple of an element that has this leading monomial.
    Multiple(u32, M),
    /// An element times a variable from the right, less the left multiple with the same leading term.
    Right(u32, u32),
}

impl<M> Source<M> {
    pub(super) fn map<N>(&self, convert: impl FnOnce(&M) -> N) -> Source<N> {
        match self {
            Self::Generator(index) => Source::Generator(*index),
            Self::Multiple(element, lead) => Source::Multiple(*element, convert(lead)),
            Self::Right(element, variable) => Source::Right(*element, *variable),
        }
    }
}

/// One matrix that gave new elements. Monomials are exponents followed by the component.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Step {
    pub(super) rows: Vec<Source<Vec<u32>>>,
    pub(super) leads: Vec<Vec<u32>>,
}

/// The matrices of a round all see the basis as it was before the round.
pub(super) type Rounds = Vec<Vec<Step>>;

/// A way from the generators to the basis.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(super) enum Route {
    /// Complete them under the order.
    #[default]
    Direct,
    /// Homogenise them first.
    Homogenised,
    /// Complete them under a degree order, and homogenise that basis.
    Converted,
}

/// The record of a completion.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Trace {
    pub(super) route: Route,
    /// The first stage of a converted route.
    pub(super) graded_rounds: Rounds,
    pub(super) rounds: Rounds,
}
