//! The `dmodule` layer.
