//! The `ideal` layer.
