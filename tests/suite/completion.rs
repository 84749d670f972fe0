//! Ideals and their bases: the generic completion in all its variants, sides, local orders and rings.

mod local;
mod random;
mod rings;
mod sides;
mod variants;
