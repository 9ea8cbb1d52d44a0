//! Tests that need an async runtime.

mod database;
