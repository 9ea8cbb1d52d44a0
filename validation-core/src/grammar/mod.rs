//! The small languages that both the derive and the run time must understand.

pub mod identifier;
