//! Tests of the integrations: web frameworks, multipart bodies, databases and schema crates.

mod api;
mod bridged_responses;
mod bridges;
mod database;
mod extractors;
mod multipart;
mod parts;
mod uploads;
#[cfg(feature = "axum-extras")]
mod utoipa_axum;

use validation::Errors;

/// Each error as `path code`.
fn faults(errors: &Errors) -> Vec<String> {
    let fault = |error: &validation::Error| format!("{} {}", error.path(), error.code());
    errors.iter().map(fault).collect()
}
