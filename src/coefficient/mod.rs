//! Coefficient domains. A domain is a value chosen at run time, and its elements are plain data.

mod domain;
mod prime;
mod rational;
mod ring;
mod scalar;

pub use domain::Domain;
pub(crate) use prime::PrimeField;
pub(crate) use ring::{DomainKind, LinearEquations, Ring, Written};
pub use scalar::Scalar;
