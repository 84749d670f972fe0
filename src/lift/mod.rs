//! The `lift` layer.
