//! Schemas that are written down as data, and loaded at run time.

mod fault;
mod schema;
mod short;
