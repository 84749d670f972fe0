//! Involutive divisions and structure analysis.
