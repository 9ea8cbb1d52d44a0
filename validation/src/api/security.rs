//! How a client proves who it is.

use serde_json::{Value, json};

/// A security scheme of OpenAPI. The extractor that checks the credentials declares it, in
/// [`OperationInput`](super::OperationInput).
///
/// `name` is the scheme's key in the document, which the docs page shows.
///
/// # Examples
///
/// ```
/// use validation::api::SecurityScheme;
///
/// let key = SecurityScheme::api_key("key", "X-Api-Key").description("From your settings page.");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct SecurityScheme {
    pub(super) name: String,
    pub(super) definition: Value,
    pub(super) scopes: Vec<String>,
}

impl SecurityScheme {
    /// A token in `Authorization: Bearer ..`.
    pub fn bearer(name: &str) -> Self {
        Self::new(name, json!({"type": "http", "scheme": "bearer"}))
    }

    /// A user name and a password in `Authorization: Basic ..`.
    pub fn basic(name: &str) -> Self {
        Self::new(name, json!({"type": "http", "scheme": "basic"}))
    }

    /// A key in a header.
    pub fn api_key(name: &str, header: &str) -> Self {
        Self::new(
            name,
            json!({"type": "apiKey", "in": "header", "name": header}),
        )
    }

    /// A key or a session in a cookie.
    pub fn cookie(name: &str, cookie: &str) -> Self {
        Self::new(
            name,
            json!({"type": "apiKey", "in": "cookie", "name": cookie}),
        )
    }

    /// Any other scheme, such as OAuth 2, from its Security Scheme Object.
    pub fn new(name: &str, definition: Value) -> Self {
        Self {
            name: name.to_owned(),
            definition,
            scopes: Vec::new(),
        }
    }

    /// Says where a client gets the credentials.
    pub fn description(mut self, description: &str) -> Self {
        if let Some(members) = self.definition.as_object_mut() {
            members.insert("description".to_owned(), description.into());
        }
        self
    }

    /// Adds a scope that the operation needs.
    pub fn scope(mut self, scope: &str) -> Self {
        self.scopes.push(scope.to_owned());
        self
    }
}
