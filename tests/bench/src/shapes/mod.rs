//! Public files and common API shapes: for each, its types and its input.

#![allow(missing_docs, reason = "the rules say what the fields are")]

pub mod any;
pub mod catalog;
pub mod chat;
pub mod coordinates;
pub mod embeddings;

use std::path::Path;

/// A file of `json-benchmark`, if `VALIDATION_CASES` names the folder that has them.
pub fn public_file(name: &str) -> Option<String> {
    let cases = std::env::var_os("VALIDATION_CASES")?;
    let path = Path::new(&cases).join("json-benchmark").join(name);
    Some(std::fs::read_to_string(path).unwrap())
}
