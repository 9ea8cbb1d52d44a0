//! Why a request was not carried out.

use axum::http::StatusCode;
use axum::response::{IntoResponse, Response};
use validation::web::Rejection;
use validation::{Errors, Violation};

pub enum Failure {
    Rejected(Rejection),
    NotFound,
}

impl From<Rejection> for Failure {
    fn from(rejection: Rejection) -> Self {
        Self::Rejected(rejection)
    }
}

impl From<Errors> for Failure {
    fn from(errors: Errors) -> Self {
        Self::Rejected(errors.into())
    }
}

impl From<sqlx::Error> for Failure {
    fn from(error: sqlx::Error) -> Self {
        let mut errors = Errors::new();
        match error {
            sqlx::Error::RowNotFound => return Self::NotFound,
            // Another request took the address after the `unique` rule had looked.
            sqlx::Error::Database(error) if error.is_unique_violation() => {
                errors.add("email", Violation::new("unique"));
            }
            error => errors.add("", Violation::internal(error)),
        }
        errors.into()
    }
}

impl IntoResponse for Failure {
    fn into_response(self) -> Response {
        match self {
            Self::Rejected(rejection) => rejection.into_response(),
            Self::NotFound => StatusCode::NOT_FOUND.into_response(),
        }
    }
}
