//! Whether a result is proved, and if not, what it rests on.

/// Whether a result is proved or only very likely.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Certainty {
    /// Every step was exact.
    Proved,
    /// A modular or randomised step was used. The list says which checks were made.
    Probable(Vec<String>),
}

impl Certainty {
    /// Whether the result is proved.
    pub fn is_proved(&self) -> bool {
        *self == Self::Proved
    }

    pub(crate) fn probable(check: impl Into<String>) -> Self {
        Self::Probable(vec![check.into()])
    }

    /// The certainty of a result that rests on both.
    pub(crate) fn and(self, other: &Self) -> Self {
        match (self, other) {
            (certainty, Self::Proved) => certainty,
            (Self::Proved, _) => other.clone(),
            (Self::Probable(mut checks), Self::Probable(more)) => {
                for check in more {
                    if !checks.contains(check) {
                        checks.push(check.clone());
                    }
                }
                Self::Probable(checks)
            }
        }
    }
}
