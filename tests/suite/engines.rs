//! The matrix engine and the lifting, held to the generic completion.
