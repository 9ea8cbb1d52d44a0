//! The dialects that a schema can be written in.

/// A version of OpenAPI.
///
/// # Examples
///
/// ```rust
/// use validation::{OpenApi, Version};
///
/// let mut old = OpenApi::new(Version::V3_0, "Users", "1.0");
/// assert_eq!(old.schema_for::<Option<bool>>()["nullable"], true);
///
/// let mut new = OpenApi::new(Version::V3_1, "Users", "1.0");
/// assert_eq!(new.schema_for::<Option<bool>>()["type"][1], "null");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Version {
    /// 3.0, whose schemas have `nullable` and lack `if`.
    V3_0,
    /// 3.1, whose schemas are JSON Schema 2020-12.
    V3_1,
}
