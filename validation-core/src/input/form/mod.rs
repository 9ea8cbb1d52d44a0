//! Forms: query strings, urlencoded bodies and the parts of a multipart body.
//!
//! A form does not say which of its fields are lists, so its JSON keeps the question open:
//!
//! | Form | JSON |
//! |---|---|
//! | `a=1` | `"1"` |
//! | `a=1&a=2`, `a[]=1&a[]=2` | `["1","2"]` |
//! | `a[7]=2&a[0]=1` | `{"0":"1","7":"2"}` |
//! | `a[][x]=1&a[][y]=2&a[][x]=3` | `[{"x":"1","y":"2"},{"x":"3"}]` |
//! | `a={"x":1}` in a `FormData`, where an object is wanted | `{"x":1}` |
//! | a file | `{"[file]":0}` |
//!
//! What each of these means depends on the target. `meaning` decides that, for the typed reader and
//! for the interpreter.

mod data;
mod guess;
mod json_part;
mod meaning;
mod nest;
mod pair;
mod repeats;
mod urlencoded;

pub use data::FormData;
pub(crate) use guess::{by_number, other_meanings};
pub(crate) use json_part::{JsonPart, JsonPartOf};
pub(crate) use meaning::{Arity, Implied, Meaning, Sent, Wanted};
pub(crate) use pair::{FILE_KEY, File, IsKey};
pub(crate) use repeats::Repeats;

use super::limits::within_size;
use crate::context::Limits;
use crate::error::Violation;

pub(super) fn urlencoded_to_json(
    bytes: &[u8],
    is_key: IsKey<'_>,
    limits: &Limits,
) -> Result<String, Violation> {
    within_size(bytes.len(), limits)?;
    nest::to_json(&urlencoded::parse(bytes, limits)?, is_key, limits)
}
