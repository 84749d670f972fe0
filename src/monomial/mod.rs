//! Exponent vectors with their module component, and the orders on them.

mod exponents;
mod order;
mod storage;
mod weights;

pub(crate) use exponents::MAX_EXPONENT;
pub use exponents::Monomial;
pub(crate) use order::Position;
pub use order::{ModuleOrder, Order, OrderKind};
pub(crate) use weights::{Inequality, balancing_weights, positive_weights};
