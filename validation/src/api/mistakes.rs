//! The error of a router's `finish`.

use std::fmt;

/// Every mistake in the routes of an `ApiRouter`. It displays one a line, and so does `Debug`, for
/// a `main` that returns it.
#[derive(Clone, PartialEq, Eq)]
pub struct RouteErrors(pub(super) Vec<String>);

impl RouteErrors {
    /// Iterates over the mistakes. Each is a sentence that starts with its route.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &str> {
        self.0.iter().map(String::as_str)
    }
}

impl fmt::Display for RouteErrors {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.join("\n"))
    }
}

impl fmt::Debug for RouteErrors {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for RouteErrors {}
