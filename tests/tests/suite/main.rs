//! Tests of the public API that need no framework or database.

mod builder;
mod reading;
mod schemas;
