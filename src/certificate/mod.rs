//! The `certificate` layer.
