//! How rules see a value, whichever Rust type or JSON tree holds it.

mod blank;
mod equality;
mod json;
mod kind;
mod media;
mod number;
#[cfg(feature = "uploads")]
mod upload;
mod view;
mod wire_shape;

pub(crate) use blank::invisible_pattern;
pub use blank::is_blank;
#[cfg(feature = "url")]
pub(crate) use blank::is_invisible;
pub use equality::same_json;
pub(crate) use equality::{Seen, has_repeat};
pub(crate) use json::map_of;
pub use json::{Json, JsonObject};
pub use kind::{Kind, TypeInfo};
pub use media::MediaString;
pub use number::{number_from_json, number_to_json};
#[cfg(feature = "uploads")]
pub use upload::Upload;
pub use view::{Items, View, Wire};
pub(crate) use wire_shape::{Candidates, NamedShapes, Tags, has_exact_key, has_key};
pub use wire_shape::{ShapeOf, StructShape, WireShape};
