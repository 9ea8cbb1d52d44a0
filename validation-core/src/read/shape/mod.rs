//! Reading the shapes that JSON has for Rust's: objects, lists, tuples and the forms of an enum.

mod absent;
mod claims;
mod discriminants;
mod entries;
mod field;
mod fit;
mod members;
mod memo_budget;
mod object;
mod sequence;
mod shared;
mod tagged;
mod tuple;
mod untagged;
mod variants;

pub(crate) use absent::{AbsentField, unread_key};
pub(crate) use claims::{Claims, ClaimsMark, Unclaimed};
pub use discriminants::Discriminants;
pub(super) use discriminants::deserialize_integer;
pub(super) use entries::{claim_members, key_text, read_entries};
pub use field::{FieldInfo, StructInfo};
pub(crate) use fit::{Fit, Turn};
pub(crate) use memo_budget::{MemoBudget, WorkMark};
pub use object::Object;
pub(super) use sequence::{PartialCollection, Sequence, read_items};
pub(super) use shared::FlattenState;
pub use shared::shared;
pub use tagged::{adjacent, external, internal, unit};
pub use tuple::Tuple;
pub(crate) use tuple::wrong_length;
pub(super) use untagged::Unions;
pub use untagged::untagged;
pub(crate) use variants::VariantKey;
pub use variants::{VariantContent, Variants};
