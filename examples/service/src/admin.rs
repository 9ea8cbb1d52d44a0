//! The extractor that guards a route, and tells the API docs so.

use axum::extract::FromRequestParts;
use axum::http::header::AUTHORIZATION;
use axum::http::request::Parts;
use validation::api::{Operation, OperationInput, Responses, SecurityScheme};

/// A real service would look a token up, or verify its signature.
const TOKEN: &str = "example-token";

/// A request with the administrator's token.
pub struct Admin;

/// The token is missing or wrong.
#[derive(Responses)]
#[response(status = 401, header("WWW-Authenticate", "Bearer"))]
pub struct Unauthorized;

impl<S: Sync> FromRequestParts<S> for Admin {
    type Rejection = Unauthorized;

    async fn from_request_parts(parts: &mut Parts, _: &S) -> Result<Self, Unauthorized> {
        let header = parts.headers.get(AUTHORIZATION);
        match header.and_then(|header| header.to_str().ok()?.split_once(' ')) {
            Some((scheme, TOKEN)) if scheme.eq_ignore_ascii_case("bearer") => Ok(Self),
            _ => Err(Unauthorized),
        }
    }
}

impl OperationInput for Admin {
    fn describe(operation: &mut Operation) {
        let hint = format!("In this example, the token is `{TOKEN}`.");
        let scheme = SecurityScheme::bearer("admin").description(&hint);
        operation.security(scheme).output::<Unauthorized>();
    }
}
