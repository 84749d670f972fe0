//! The integration tests, in one binary so that they link once.

mod algebra;
mod cli;
mod completion;
mod divisions;
mod dmodule;
mod engines;
mod fields;
mod trust;
