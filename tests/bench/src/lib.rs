//! What the benchmark's programs share: the types, their inputs and the stopwatch.

pub mod inputs;
pub mod timing;
pub mod types;
