//! Coefficient domains. A domain is a value chosen at run time, and its elements are plain data.

pub(crate) mod dense;
mod domain;
mod extension;
mod finite;
mod fraction;
mod generated;
mod integers;
mod linear;
mod multivariate;
mod parts;
mod prime;
mod rational;
mod recording;
mod ring;
mod roots;
mod scalar;
#[cfg(test)]
mod tests;
mod zassenhaus;

pub use domain::Domain;
pub(crate) use extension::MAX_EXTENSION_DEGREE;
pub(crate) use finite::{FiniteField, WordField};
pub(crate) use fraction::Fraction;
pub(crate) use generated::Generated;
pub(crate) use multivariate::Sparse;
pub(crate) use prime::PrimeField;
pub(crate) use recording::Recording;
pub(crate) use ring::{DomainKind, LinearEquations, Ring, Written, by_squaring};
pub use scalar::Scalar;
