//! The body of `read_from`. Each function gives an `Option<T>` expression that uses `__reader`.

mod fields;
pub mod value;
mod variants;

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::steps::{Place, Subject};
use super::{check, constants, replace, repr};
use crate::model::{Body, Container, Conversion, Repr};

/// Reads the type and runs its own steps.
pub fn body(container: &Container) -> TokenStream {
    let pipeline = &container.pipeline;
    let read = before_steps(container);
    if pipeline.steps.is_empty() {
        return read;
    }
    let subject = Subject {
        place: Place::Slot(format_ident!("__value")),
        ty: &pipeline.ty,
        implements_validate: true,
        foreign: None,
    };
    let steps = pipeline.steps.iter().map(|step| subject.step(step));
    quote! {
        let __mark = __v::check::mark(__reader.context());
        let mut __value = __v::steps::apart(__reader, |__reader| #read);
        #(#steps)*
        __value
    }
}

/// Reads the type, and leaves out its own steps.
pub fn before_steps(container: &Container) -> TokenStream {
    let read = match (&container.conversion, &container.body) {
        (Some(conversion), _) => converted(container, conversion),
        (None, Body::Struct(fields)) => fields::read(container, fields, 0, &quote!(Self)),
        (None, Body::Enum(_, variants)) if container.repr == Repr::Sent => repr::read(variants),
        (None, Body::Enum(tagging, variants)) => variants::read(container, tagging, variants),
        (None, Body::Unsupported) => quote!(__v::None),
    };
    let read = match constants::expecting(container) {
        Some(text) => quote!(__v::steps::expecting(__reader, #text, |__reader| #read)),
        None => read,
    };
    let read = match &container.json_schema {
        Some(schema) => quote!(__v::JsonSchema::read::<Self>(#schema, __reader, |__reader| #read)),
        None => read,
    };
    replace::read_prepared(container, read, |read| {
        value::with_inputs(&container.pipeline, read)
    })
}

/// The rules on the fields of a converted type run on the result of the conversion.
fn converted(container: &Container, conversion: &Conversion) -> TokenStream {
    let source = &conversion.source;
    let convert = if conversion.is_fallible {
        quote!(<Self as __v::TryFrom<#source>>::try_from)
    } else {
        let value = quote!(<Self as __v::From<#source>>::from(__source));
        quote!(|__source: #source| __v::Ok::<Self, __v::Infallible>(#value))
    };
    let has_rules = container
        .all_fields()
        .any(|field| field.implements_validate() || !field.pipeline.steps.is_empty());
    let rules = has_rules.then(|| check::parts(container, &quote!(&__value)));
    quote!({
        let __value: Self = __v::foreign::convert(__reader, #convert)?;
        __v::foreign::check_converted(__reader, |__context| { #rules });
        __v::Some(__value)
    })
}
