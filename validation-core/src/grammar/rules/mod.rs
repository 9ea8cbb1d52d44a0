//! The table of built-in rules, which the derive, the builder and the loaders share.

mod info;
mod table;

pub use info::{Arguments, RuleInfo, Target, TextTest};
pub use table::{RULES, find};
