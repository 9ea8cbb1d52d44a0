//! Why a request was not carried out.

use validation::api::Responses;
use validation::web::Rejection;
use validation::{Errors, Violation};

#[derive(Responses)]
pub enum Failure {
    /// There is no such member or picture.
    #[response(status = 404)]
    NotFound,
    #[response(transparent)]
    Rejected(Rejection),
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
        match error {
            sqlx::Error::RowNotFound => Self::NotFound,
            error => Self::Rejected(rejection(error)),
        }
    }
}

pub fn rejection(error: sqlx::Error) -> Rejection {
    let mut errors = Errors::new();
    match error {
        // Another request took the address after the `unique` rule had looked.
        sqlx::Error::Database(error) if error.is_unique_violation() => {
            errors.add("email", Violation::new("unique"));
        }
        error => errors.add("", Violation::internal(error)),
    }
    errors.into()
}
