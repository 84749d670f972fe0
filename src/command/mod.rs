//! The `command` layer.
