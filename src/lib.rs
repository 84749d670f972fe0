//! Involutive and Gröbner bases in non-commutative algebras of solvable type.
#![allow(unused_imports)]

mod algebra;
mod certificate;
mod coefficient;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod command;
mod completion;
mod control;
mod division;
pub mod dmodule;
mod error;
mod ideal;
mod lift;
mod matrix;
mod monomial;
mod proof;
mod random;
mod structure;
mod text;

pub use algebra::*;
pub use certificate::*;
pub use coefficient::*;
pub use completion::*;
pub use control::{Cancellation, Certainty, Control, Progress};
pub use division::*;
pub use error::{Error, ErrorKind, Result};
pub use ideal::*;
pub use lift::*;
pub use monomial::*;
pub use structure::*;
pub use text::*;
