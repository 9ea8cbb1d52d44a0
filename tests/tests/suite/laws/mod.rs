//! What must hold wherever two features meet.

mod budgets;
mod exports;
mod forms;
mod matrix;
mod patches;
mod positions;
mod secrets;
mod serde_readers;
mod text;
mod unions;
mod yaml;
