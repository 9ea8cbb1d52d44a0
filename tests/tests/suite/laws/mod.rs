//! What must hold wherever two features meet.

mod budgets;
mod exports;
mod flattened_keys;
mod flattened_patches;
mod forms;
mod matrix;
mod one_way;
mod patches;
mod positions;
mod secrets;
mod serde_readers;
mod text;
mod unions;
mod yaml;
