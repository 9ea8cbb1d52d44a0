//! The part of a request that an error is about.

use std::fmt;

/// A part of an HTTP request. It displays as OpenAPI spells it: `path`, `query`, `header`,
/// `cookie` or `body`.
///
/// # Examples
///
/// ```
/// use validation::Location;
///
/// assert_eq!(Location::Query.to_string(), "query");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Location {
    /// The parameters of the route.
    Path,
    /// The query string.
    Query,
    /// The headers.
    Header,
    /// The cookies.
    Cookie,
    /// The body.
    Body,
}

impl Location {
    /// Returns the name of the part, in lower case.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Path => "path",
            Self::Query => "query",
            Self::Header => "header",
            Self::Cookie => "cookie",
            Self::Body => "body",
        }
    }
}

impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}
