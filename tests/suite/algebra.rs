//! Laws of algebras, and the checks on relations.
