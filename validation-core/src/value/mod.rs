//! How rules see a value, whichever Rust type or JSON tree holds it.

mod equality;
mod json;
mod kind;
mod media;
#[cfg(feature = "uploads")]
mod upload;
mod view;
mod wire_shape;

pub use equality::{first_repeat, same_json};
pub use json::{Json, JsonObject};
pub use kind::{Kind, TypeInfo};
pub use media::MediaString;
#[cfg(feature = "uploads")]
pub use upload::Upload;
pub use view::{Items, View, Wire, is_blank, number_from_json, number_to_json};
pub(crate) use wire_shape::{Candidates, Tags, has_key};
pub use wire_shape::{ShapeOf, WireShape};
