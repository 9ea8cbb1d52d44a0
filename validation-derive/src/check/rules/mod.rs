//! From the rules in an attribute to the steps of a pipeline.

mod choice;
mod clean;
pub mod cross_check;
mod database;
mod date;
mod dispatch;
mod hook;
mod presence;
mod size;
mod text;

pub use database::refuse_read_only_filters;
