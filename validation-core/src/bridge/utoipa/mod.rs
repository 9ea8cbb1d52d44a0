//! `utoipa::ToSchema` and `utoipa::IntoParams`.

mod convert;

use std::borrow::Cow;

use serde_json::Value;
// utoipa's own macros need this trait, and not just `PartialSchema`, of any type with arguments.
pub use utoipa::__dev::ComposeSchema;
pub use utoipa::openapi::path::{Parameter, ParameterIn};
use utoipa::openapi::{RefOr, Required};
pub use utoipa::{IntoParams, ToSchema};

use super::references::{self, PREFIX};
use crate::describe::{self, ProblemDetails};
use crate::error::Errors;
use crate::export::{Contract, Exported, Version};
use crate::openapi::OpenApi;

/// A schema, as utoipa holds it.
pub type Schema = RefOr<utoipa::openapi::Schema>;

/// A list of components, each with its name.
pub type Components = Vec<(String, Schema)>;

/// The arguments of a generic type, which this crate's description of it has already.
pub type Arguments = Vec<Schema>;

/// The parameters of an operation.
pub type Parameters = Vec<Parameter>;

/// Exports what `T` reads.
pub fn input<T: describe::Schema>() -> Exported {
    T::describe().export(PREFIX)
}

/// Exports what serde writes for `T`.
///
/// utoipa knows components by name alone, and another route may read the same types. So they are
/// named as in a document that has both.
pub fn output<T: describe::Schema>() -> Exported {
    T::describe_output().export_under(Contract::Output, PREFIX, Some(&T::describe()))
}

/// Returns the name of the component, or `declared` if this crate would write it in place.
pub fn name(exported: Exported, declared: &'static str) -> Cow<'static, str> {
    exported.name.map_or(declared.into(), Cow::Owned)
}

/// Returns the schema itself.
pub fn schema(exported: Exported) -> Schema {
    convert::schema(exported.root)
}

/// Adds the schemas that it refers to.
pub fn add_components(exported: Exported, components: &mut Components) {
    for component in exported.components {
        components.push((component.name, convert::schema(component.schema)));
    }
}

macro_rules! bridged {
    ($($ty:ty),+) => {$(
        impl ComposeSchema for $ty {
            fn compose(_: Arguments) -> Schema {
                schema(input::<Self>())
            }
        }

        impl ToSchema for $ty {
            fn name() -> Cow<'static, str> {
                name(input::<Self>(), stringify!($ty))
            }
        }
    )+};
}
bridged!(Errors, ProblemDetails);

/// Returns the fields of `T` as parameters, in the query unless there is another `place`.
///
/// utoipa collects no components from parameters, so the types in them are written in place.
pub fn parameters<T: describe::Schema>(place: Option<ParameterIn>) -> Parameters {
    let mut api = OpenApi::new(Version::V3_1, "", "");
    let fields = api.query_parameters::<T>();
    let document = api.to_value();
    let parameter = |field: &Value| {
        let mut field = field.clone();
        let mut schema = field["schema"].take();
        inline_components(&mut schema, &document["components"]["schemas"], &[]);
        let mut parameter: Parameter =
            serde_json::from_value(field).expect("an exported parameter is valid OpenAPI");
        parameter.schema = Some(convert::schema(schema));
        parameter.parameter_in = place.clone().unwrap_or(ParameterIn::Query);
        if parameter.parameter_in == ParameterIn::Path {
            parameter.required = Required::True;
        }
        if parameter.parameter_in != ParameterIn::Query {
            parameter.style = None;
            parameter.explode = None;
        }
        parameter
    };
    let fields = fields.as_array().into_iter().flatten();
    fields.map(parameter).collect()
}

/// Inlines referenced components. A type that contains itself stays a reference the second time.
fn inline_components(schema: &mut Value, components: &Value, enclosing: &[&str]) {
    references::replace(schema, &mut |name| {
        let is_new = !enclosing.contains(&name);
        let mut component = components.get(name).filter(|_| is_new)?.clone();
        inline_components(&mut component, components, &[enclosing, &[name]].concat());
        Some(component)
    });
}
