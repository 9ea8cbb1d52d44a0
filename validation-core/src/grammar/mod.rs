//! The small languages that both the derive and the run time must understand.

pub mod date;
pub mod format;
pub mod identifier;
pub mod pattern;

#[cfg(test)]
mod testing;
