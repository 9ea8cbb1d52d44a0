//! Rust types as schemas: the [`Schema`] trait, its implementations, and what its derive calls.

mod borrowed;
mod discriminants;
mod errors;
mod foreign;
mod input;
mod member;
mod output;
mod part;
mod patch;
mod shapes;
mod types;

use serde_json::Value;

pub use discriminants::{discriminants, or_integers};
pub use errors::ProblemDetails;
pub use foreign::{MaybeSchema, erase, in_serde_form, require_seen};
pub use member::Member;
pub use output::{named_output, some_of};
pub use part::Part;
pub use shapes::{Keyed, adjacent, external, internal, named, structure, tuple, unit, untagged};

use crate::expect::Expect;
use crate::export::{Contract, write_only_paths};
use crate::read::Validate;
use crate::value::TypeInfo;

/// A type that can say what input it takes, and what serde writes for it.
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
    note = "derive `Schema` for it, or put `#[validate(schema_as = Type)]` or `#[validate(serde)]` on the field",
    note = "the types of crates such as `uuid`, `url`, `time` and `jiff` \
            need the `validation` feature of that name"
)]
pub trait Schema: 'static {
    /// The type as a run-time schema.
    fn describe() -> Expect;

    /// The type as self-contained JSON Schema 2020-12, which is also OpenAPI 3.1's dialect.
    fn schema() -> Value {
        Self::describe().to_schema()
    }

    /// [`schema`](Self::schema) without the `read_only` fields, which a client does not send.
    ///
    /// ```
    /// use validation::{Schema, Validate};
    ///
    /// #[derive(Validate, Schema)]
    /// struct User {
    ///     #[validate(read_only)]
    ///     id: u64,
    ///     name: String,
    /// }
    ///
    /// assert_eq!(User::request_schema()["required"], validation::serde_json::json!(["name"]));
    /// ```
    fn request_schema() -> Value {
        Self::describe().to_schema_of(Contract::Request)
    }

    /// What the type's `Serialize` writes as JSON, for export.
    ///
    /// By default that is what it reads. A type of your own that holds another should call this
    /// method of that one.
    fn describe_output() -> Expect {
        Self::describe()
    }

    /// What serde writes for the type, as self-contained JSON Schema 2020-12.
    ///
    /// ```
    /// use validation::Schema;
    /// use validation::serde_json::json;
    ///
    /// #[derive(Schema)]
    /// struct Profile<'a> {
    ///     #[serde(rename(serialize = "displayName"))]
    ///     name: &'a str,
    ///     age: Option<u8>,
    ///     #[serde(skip_serializing_if = "Option::is_none")]
    ///     website: Option<&'a str>,
    /// }
    ///
    /// assert_eq!(Profile::output_schema()["required"], json!(["displayName", "age"]));
    /// ```
    fn output_schema() -> Value {
        Self::describe_output().to_schema_of(Contract::Output)
    }

    /// The paths of the `write_only` fields that serde would write. `*` stands for any item or
    /// entry. A path does not enter a type from inside itself, and where a type has many thousands
    /// of paths, the longer ones to a field that is listed already are left out.
    ///
    /// Serde knows nothing of `write_only`, so a type that is sent to clients should have none.
    /// A field that only a `serialize_with` or an `into` with no schema may leave out is listed too.
    ///
    /// ```
    /// use validation::Schema;
    ///
    /// #[derive(Schema)]
    /// struct Account {
    ///     #[validate(write_only)]
    ///     password: String,
    ///     #[validate(write_only)]
    ///     #[serde(skip_serializing)]
    ///     pin: String,
    /// }
    ///
    /// assert_eq!(Vec::<Account>::write_only_paths(), ["*/password"]);
    /// ```
    fn write_only_paths() -> Vec<String> {
        write_only_paths(&Self::describe_output())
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
