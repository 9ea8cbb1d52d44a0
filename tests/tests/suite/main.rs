//! Tests of the public API that need no framework or database.

mod builder;
mod codegen;
mod laws;
mod loading;
mod reading;
mod rule_strings;
mod rules;
mod schemas;
