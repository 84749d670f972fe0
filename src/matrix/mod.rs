//! The `matrix` layer.
