//! Reading JSON, forms and serde formats into Rust types.

mod coercion;
#[cfg(feature = "field-types")]
mod field_types;
mod formats;
mod forms;
mod github;
mod keys;
mod like_serde;
mod limits;
#[cfg(feature = "migration")]
mod migration;
mod pitfalls;
pub(crate) mod properties;
mod serde_formats;
mod text;
mod types;
mod unions;

use std::fmt::Debug;

use validation::{Errors, Validate};

/// Each error as `path:code`, in order and joined by spaces. Empty for a success.
pub fn faults<T>(result: &Result<T, Errors>) -> String {
    let errors = result.as_ref().err().into_iter().flat_map(Errors::iter);
    let faults = errors.map(|error| format!("{}:{}", error.path(), error.code()));
    faults.collect::<Vec<_>>().join(" ")
}

/// The value as `Debug` writes it, or else the faults.
pub fn shown<T: Debug>(result: Result<T, Errors>) -> String {
    match result {
        Ok(value) => format!("{value:?}"),
        Err(_) => faults(&result),
    }
}

/// The message of the first error.
#[track_caller]
fn message<T: Debug>(result: Result<T, Errors>) -> String {
    result.unwrap_err().messages().remove(0)
}

/// Each row is JSON, and what it gives as [`shown`] writes it.
#[track_caller]
fn json_gives<T: Validate + Debug>(rows: &[(&str, &str)]) {
    for (json, expected) in rows {
        assert_eq!(shown(T::from_json(json)), *expected, "{json}");
    }
}

/// The same for forms.
#[track_caller]
fn form_gives<T: Validate + Debug>(rows: &[(&str, &str)]) {
    for (form, expected) in rows {
        assert_eq!(shown(T::from_form(form)), *expected, "{form}");
    }
}
