//! The dialects that a schema can be written in.

/// A version of OpenAPI.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Version {
    /// 3.0, whose schemas have `nullable` and lack `if`.
    V3_0,
    /// 3.1, whose schemas are JSON Schema 2020-12.
    V3_1,
}
