//! Involute.
