//! Why a text is not a date.

use std::fmt;

/// Why a text is not a date or time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DateError {
    /// It is not in an accepted spelling.
    Unrecognized,
    /// It is well spelled but names no real day or time, like `2021-02-30`.
    Impossible,
    /// Its day and month can be read in two ways, like `03/04/2021` or `2021111`.
    Ambiguous,
    /// It has a time of day, which a plain date would lose.
    HasTime,
    /// It is a number that is too large for unix seconds.
    NotSeconds,
}

impl fmt::Display for DateError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Unrecognized => "not a recognized date or time",
            Self::Impossible => "no such date or time exists",
            Self::Ambiguous => "day and month are ambiguous; put the year first",
            Self::HasTime => "a plain date has no time of day",
            Self::NotSeconds => "a number counts seconds, not milliseconds",
        })
    }
}

impl std::error::Error for DateError {}
