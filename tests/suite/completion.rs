//! The generic completion, local orders, rings and sides.
