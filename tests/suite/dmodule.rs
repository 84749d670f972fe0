//! D-module algorithms.
