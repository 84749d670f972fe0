//! Ideals and their bases: the generic completion in all its variants, sides, local orders and rings.

mod local;
pub mod random;
mod rings;
mod sides;
mod variants;
