//! Reading the shapes that JSON has for Rust's: objects, lists, tuples and the forms of an enum.

mod entries;
mod field;
mod members;
mod object;
mod sequence;
mod shared;
mod tagged;
mod tuple;
mod untagged;

pub(super) use entries::{claim_members, key_text, read_entries};
pub use field::{FieldInfo, StructInfo};
pub use object::Object;
pub(super) use sequence::{PartialCollection, Sequence, read_items};
pub(super) use shared::FlattenState;
pub(crate) use shared::Unclaimed;
pub use shared::shared;
pub use tagged::{VariantContent, Variants, adjacent, external, internal, unit};
pub use tuple::Tuple;
pub(crate) use tuple::wrong_length;
pub(crate) use untagged::Fit;
pub(super) use untagged::Unions;
pub use untagged::untagged;
