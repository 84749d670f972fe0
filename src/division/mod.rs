//! The `division` layer.
