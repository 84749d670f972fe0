//! What a caller holds: ideals, submodules and their bases. This layer picks the engine.
//!
//! Everything is reduced to left submodules under a well-order over a field, where possible: a right ideal is a left
//! ideal of the opposite algebra, and a local order is lifted to the homogenised algebra. There the matrix engine and
//! the generic completion are interchangeable, and an involutive basis follows from the Gröbner basis by monomial
//! completion (Seiler, Remark 5.11).

mod basis;
mod denominators;
mod engine;
mod frame;
mod handle;
mod heads;
mod local;
mod multipliers;
mod options;
mod polynomial_ring;
mod routes;
mod side;

pub use basis::{GroebnerBasis, InvolutiveBasis, StrongBasis, WeakBasis};
pub(crate) use frame::Frame;
pub use handle::Ideal;
pub use multipliers::OreMultipliers;
pub use options::{Engine, LocalMethod, Options};
pub use side::{AnySide, Left, Right, Side, TwoSided};
