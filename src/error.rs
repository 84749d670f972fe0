//! The one error type. It keeps apart invalid input, an answer that does not exist, and a limit reached.

use std::fmt;

/// The result of anything that can fail in this crate.
pub type Result<T> = std::result::Result<T, Error>;

/// Why a computation gave no result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input is invalid, unsupported, or past a stated limit on its size.
    Invalid,
    /// The answer does not exist, such as a finite Pommaret basis in the given coordinates.
    NoAnswer,
    /// A limit on time, memory or degree was reached, or the run was cancelled.
    Limit,
}

/// A failure, with a message that names its cause.
#[derive(Clone, PartialEq, Eq)]
pub struct Error {
    kind: ErrorKind,
    message: Box<str>,
}

impl Error {
    /// The input is invalid or unsupported.
    pub fn invalid(message: impl Into<String>) -> Self {
        Self { kind: ErrorKind::Invalid, message: message.into().into() }
    }

    pub(crate) fn no_answer(message: impl Into<String>) -> Self {
        Self { kind: ErrorKind::NoAnswer, message: message.into().into() }
    }

    pub(crate) fn limit(message: impl Into<String>) -> Self {
        Self { kind: ErrorKind::Limit, message: message.into().into() }
    }

    /// The kind of failure.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The same kind of failure, with its message rewritten (to add the place, say).
    #[cfg(feature = "cli")]
    pub(crate) fn reworded(self, rewrite: impl FnOnce(&str) -> String) -> Self {
        Self { kind: self.kind, message: rewrite(&self.message).into() }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

/// Unescaped, so that an error returned from `main` stays readable.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}: {}", self.kind, self.message)
    }
}

impl std::error::Error for Error {}
