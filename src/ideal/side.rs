//! The side of an ideal, as a value and as a type.

use std::fmt;

/// From which side an ideal is closed under multiplication.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Side {
    /// Multipliers stand on the left.
    #[default]
    Left,
    /// Multipliers stand on the right.
    Right,
    /// On both sides. Such an ideal is given by a left basis.
    TwoSided,
}

impl fmt::Display for Side {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Left => "left",
            Self::Right => "right",
            Self::TwoSided => "two-sided",
        })
    }
}

/// Marks left ideals and their bases.
#[derive(Clone, Copy, Debug)]
pub enum Left {}

/// Marks right ideals and their bases.
#[derive(Clone, Copy, Debug)]
pub enum Right {}

/// Marks two-sided ideals and their bases.
#[derive(Clone, Copy, Debug)]
pub enum TwoSided {}

/// Marks ideals and bases whose [`Side`] is known only at run time, as when it comes from a file.
#[derive(Clone, Copy, Debug)]
pub enum AnySide {}
