//! The small languages that both the derive and the run time must understand.

pub mod bytes;
pub mod date;
#[cfg(feature = "runtime")]
pub(crate) mod duration;
#[cfg(feature = "runtime")]
pub mod encoding;
pub mod format;
pub mod identifier;
pub mod media;
pub mod number;
pub mod pattern;
pub mod rules;
pub mod suggest;
pub mod template;
pub mod text;

#[cfg(test)]
pub(crate) mod testing;
