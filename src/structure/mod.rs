//! The `structure` layer.
