//! Reading expressions and problem files, the catalogue of algebras, and exports to other systems.
//!
//! Bytes are decoded (`decode`), split into keys (`keys`) and completed from the catalogue (`catalogue`). Expressions
//! are parsed (`lexer`, `syntax`), then evaluated in an algebra (`evaluate`) or, as relations, solved (`relations`).
//! All text is held as passages that know their place (`source`), so that every error can point at it.

pub(crate) mod catalogue;
mod decode;
pub(crate) mod domains;
mod evaluate;
mod expansion;
pub(crate) mod families;
pub(crate) mod keys;
pub(crate) mod lexer;
mod limits;
pub(crate) mod problem;
mod quoting;
mod relations;
pub(crate) mod scope;
pub(crate) mod settings;
pub(crate) mod source;
pub(crate) mod suggest;
mod syntax;
mod words;

pub use problem::Problem;
