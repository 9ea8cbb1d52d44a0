//! Reading JSON, forms and serde formats into Rust types.

mod properties;

use validation::Errors;

/// Each error as `path:code`, in order and joined by spaces. Empty for a success.
fn faults<T>(result: &Result<T, Errors>) -> String {
    let errors = result.as_ref().err().into_iter().flat_map(Errors::iter);
    let faults = errors.map(|error| format!("{}:{}", error.path(), error.code()));
    faults.collect::<Vec<_>>().join(" ")
}
