//! The `Validate` and `Schema` derives, and in `api` the macros for routers. Depend on
//! `validation`, which re-exports them.
//!
//! `syntax` splits attributes into entries, `check` turns them into one `model` and collects every
//! error, and `emit` writes code from that model alone. A bad entry is left out of the model, so
//! the impls are still written and no use of the type fails as well.

mod api;
mod check;
mod diagnostics;
mod emit;
mod manual;
mod model;
mod syntax;

use std::io;

use proc_macro2::{Span, TokenStream};
use syn::{DeriveInput, LitStr, parse_macro_input};

use crate::diagnostics::Diagnostics;
use crate::model::Container;

// The pages of these two macros in `validation` start with the attribute reference, which is on the
// re-exports there. rustdoc appends the comments here, and editors show them alone.

/// Implements the `Validate` trait for a struct or an enum. That gives it `from_json`,
/// `from_value`, `from_form` and `from_deserializer`, which coerce, clean and check input, and
/// `validate`, which checks a value built in code.
///
/// Rules go in `#[validate(..)]`, on fields and on the type. `#[serde(..)]` attributes mean what
/// they mean to serde, and the type needs no `Deserialize`.
#[proc_macro_derive(Validate, attributes(validate, serde))]
pub fn derive_validate(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    derive(&parse_macro_input!(input), false, emit::validate).into()
}

/// Implements the `Schema` trait for a struct or an enum. That gives it `schema`, which returns its
/// JSON Schema, and `output_schema` for what serde writes, and lets `OpenApi` and `Expect::from`
/// take the type.
///
/// It reads the same attributes as `Validate`, and doc comments.
#[proc_macro_derive(Schema, attributes(validate, serde))]
pub fn derive_schema(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    derive(&parse_macro_input!(input), true, emit::schema).into()
}

/// Goes on an `async fn`, and lets an `ApiRouter` take it as a handler.
#[proc_macro_attribute]
pub fn operation(
    arguments: proc_macro::TokenStream,
    function: proc_macro::TokenStream,
) -> proc_macro::TokenStream {
    api::operation(&arguments.into(), &parse_macro_input!(function)).into()
}

/// Implements `OperationOutput` and the response traits of the frameworks that are turned on.
#[proc_macro_derive(Responses, attributes(response))]
pub fn derive_responses(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    api::responses(&parse_macro_input!(input)).into()
}

/// Expands to the pages of the manual, as modules. Only for the docs of `validation`.
#[doc(hidden)]
#[proc_macro]
pub fn __manual_modules(_: proc_macro::TokenStream) -> proc_macro::TokenStream {
    or_compile_error(manual::modules())
}

/// Expands to a page or a section of the manual, as a string. Only for the docs of `validation`.
#[doc(hidden)]
#[proc_macro]
pub fn __manual_excerpt(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    let reference = parse_macro_input!(input as LitStr);
    or_compile_error(manual::excerpt(&reference.value()))
}

fn or_compile_error(output: io::Result<TokenStream>) -> proc_macro::TokenStream {
    let report = |error| syn::Error::new(Span::call_site(), error).into_compile_error();
    output.unwrap_or_else(report).into()
}

fn derive(
    input: &DeriveInput,
    may_borrow: bool,
    emit: fn(&Container) -> TokenStream,
) -> TokenStream {
    let diagnostics = Diagnostics::default();
    let container = check::container(input, may_borrow, &diagnostics);
    let mut output = diagnostics.into_errors();
    output.extend(emit(&container));
    output
}
