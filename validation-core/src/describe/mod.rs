//! Rust types as schemas: the [`Schema`] trait, its implementations, and what its derive calls.

mod errors;
mod foreign;
mod input;
mod member;
mod part;
mod patch;
mod shapes;
mod types;

use serde_json::Value;

pub use foreign::{erase, require_seen};
pub use member::Member;
pub use part::Part;
pub use shapes::{Keyed, adjacent, external, internal, named, structure, tuple, unit, untagged};

use crate::expect::Expect;
use crate::read::Validate;
use crate::value::TypeInfo;

/// A type that can say what input it takes.
///
/// Derive it, and call [`schema`](Self::schema), [`Expect::from`] or `OpenApi::add`. To implement
/// it by hand, describe the input with the builder and end in [`Expect::read_as`].
///
/// # Examples
///
/// ```rust
/// use validation::{Schema, Validate};
///
/// #[derive(Validate, Schema)]
/// struct Signup {
///     #[validate(min = 18)]
///     age: u8,
/// }
///
/// assert_eq!(Signup::schema()["properties"]["age"]["minimum"], 18);
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no schema",
    label = "this type does not implement `Schema`",
    note = "derive `Schema` for it, or put `#[validate(serde)]` on the field",
    note = "the types of `uuid`, `url`, `rust_decimal` and `indexmap` \
            need the `validation` feature of that name"
)]
pub trait Schema: 'static {
    /// The type as a run-time schema.
    fn describe() -> Expect;

    /// The type as self-contained JSON Schema 2020-12, which is also OpenAPI 3.1's dialect.
    fn schema() -> Value {
        Self::describe().to_schema()
    }

    /// The type's `TypeInfo`. A type with parts answers without describing those, since
    /// they may contain it.
    #[doc(hidden)]
    fn type_info() -> Option<TypeInfo> {
        Self::describe().node().info
    }
}

impl Expect {
    /// The schema of `T`, which gives the verdicts and errors of `T::from_value`, hooks included.
    /// [`with_field`](Self::with_field) overrides a single field.
    pub fn from<T: Schema>() -> Self {
        T::describe()
    }

    /// Reads the value as a `T`, and replaces it by the JSON of that `T`.
    ///
    /// What has been built so far is then only what export says; `T` decides what passes.
    pub fn read_as<T: Validate + 'static>(self) -> Self {
        Part::from(self).read_as::<T>().finish()
    }
}
