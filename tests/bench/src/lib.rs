//! What the benchmark's programs share: the types, their inputs and the stopwatch.

pub mod compare;
pub mod inputs;
pub mod json;
pub mod shapes;
pub mod timing;
pub mod types;
