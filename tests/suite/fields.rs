//! Coefficient domains and Ore algebras.
