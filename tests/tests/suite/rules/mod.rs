//! Rules, hooks, messages and patches on derived types.

mod between_fields;
mod cleaning;
mod cleaning_and_bounds;
mod cross_check;
mod errors;
mod formats;
mod hooks;
mod hygiene;
mod messages;
mod modes;
mod patch;
mod table;

use validation::{Errors, Validate};

/// Each error as `path:code`, with spaces between them. Success is the empty string.
fn found<T>(result: Result<T, Errors>) -> String {
    let errors = result.err().unwrap_or_default();
    let listed: Vec<_> = errors
        .iter()
        .map(|error| format!("{}:{}", error.path(), error.code()))
        .collect();
    listed.join(" ")
}

/// Each message. Success has none.
fn said<T>(result: Result<T, Errors>) -> Vec<String> {
    result.err().unwrap_or_default().messages()
}

/// Reads each input, and expects these errors, written as [`found`] gives them.
#[track_caller]
fn assert_reads<T: Validate>(cases: &[(&str, &str)]) {
    for (json, expected) in cases {
        assert_eq!(found(T::from_json(json)), *expected, "{json}");
    }
}
