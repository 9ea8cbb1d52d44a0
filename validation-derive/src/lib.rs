//! The `Validate` and `Schema` derives. Depend on `validation`, which re-exports them.
//!
//! `syntax` splits attributes into entries, `check` turns them into one `model` and collects every
//! mistake, and `emit` writes code from that model alone. A bad entry is left out of the model, so
//! the impls are still written and no use of the type fails as well.

mod check;
mod diagnostics;
mod emit;
mod model;
mod syntax;

use proc_macro2::TokenStream;
use syn::{DeriveInput, parse_macro_input};

use crate::diagnostics::Diagnostics;
use crate::model::Container;

/// Generates the code that reads a type from untrusted input and checks it.
///
/// Rules go in `#[validate(..)]`, on fields and on the type. `#[serde(..)]` attributes mean what
/// they mean to serde.
#[proc_macro_derive(Validate, attributes(validate, serde))]
pub fn derive_validate(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    derive(&parse_macro_input!(input), emit::validate).into()
}

/// Generates the description of a type's input, for export and for `Expect::from`.
///
/// It reads the same attributes as `Validate`, and doc comments.
#[proc_macro_derive(Schema, attributes(validate, serde))]
pub fn derive_schema(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    derive(&parse_macro_input!(input), emit::schema).into()
}

fn derive(input: &DeriveInput, emit: fn(&Container) -> TokenStream) -> TokenStream {
    let diagnostics = Diagnostics::default();
    let container = check::container(input, &diagnostics);
    let mut output = diagnostics.into_errors();
    output.extend(emit(&container));
    output
}
