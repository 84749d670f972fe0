//! Reading expressions and problem files, the catalogue of algebras, and exports to other systems.
//!
//! Bytes are decoded (`decode`), split into keys (`keys`) and completed from the catalogue (`catalogue`). Expressions
//! are parsed (`lexer`, `syntax`), then evaluated in an algebra (`evaluate`) or, as relations, solved (`relations`).
//! All text is held as passages that know their place (`source`), so that every error can point at it.

pub(crate) mod catalogue;
mod constructions;
pub(crate) mod decode;
mod definition;
pub(crate) mod domains;
mod element;
mod evaluate;
mod expansion;
#[cfg(feature = "cli")]
pub(crate) mod export;
pub(crate) mod families;
pub(crate) mod keys;
pub(crate) mod lexer;
pub(crate) mod limits;
mod numbers;
#[cfg(feature = "cli")]
pub(crate) mod picture;
pub(crate) mod problem;
mod quoting;
mod relations;
pub(crate) mod scope;
pub(crate) mod settings;
pub(crate) mod source;
pub(crate) mod suggest;
mod syntax;
mod words;

pub use element::Element;
pub use problem::Problem;
