//! The `completion` layer.
