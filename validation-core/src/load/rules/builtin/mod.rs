//! The built-in rules of rule strings.

mod database;
mod names;
mod php;
mod relation;
mod size;
mod value;

pub(super) use names::{find, names};
pub(super) use php::layout;
