//! Certificates, limits, checkpoints and differential tests.
