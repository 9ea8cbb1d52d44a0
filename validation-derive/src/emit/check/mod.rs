//! The body of `check_rules`: statements that use `__context`.

mod field;
mod value;

use proc_macro2::TokenStream;
use quote::quote;

use super::pattern::pattern;
use crate::model::{Body, Container, Fields, Tagging, Variant};
use field::FieldList;

/// Checks `self`.
pub fn body(container: &Container) -> TokenStream {
    let pipeline = &container.pipeline;
    let parts = parts(container, &quote!(self));
    if pipeline.steps.is_empty() {
        return parts;
    }
    let subject = value::subject(pipeline, true);
    let checks = value::in_order(pipeline, &parts, |step| subject.step(step));
    quote! {
        let (__value, __mark) = (self, __v::check::mark(__context));
        #checks
    }
}

/// Checks the fields of `value`, a `&Self` expression.
pub fn parts(container: &Container, value: &TokenStream) -> TokenStream {
    let arm = |list, fields: &Fields, variant: Option<(&Tagging, &Variant)>| {
        let pattern = pattern(fields, variant.map(|(_, variant)| variant));
        let list = FieldList {
            container,
            fields,
            list,
        };
        let checks = fields
            .on_wire()
            .enumerate()
            .map(|(index, field)| list.checks(index, field));
        match variant.and_then(|(tagging, variant)| content_key(tagging, variant)) {
            Some(key) => quote!(#pattern => {
                let __mark = __v::check::mark(__context);
                #(#checks)*
                __v::check::nest_under_key(__context, __mark, #key);
            }),
            None => quote!(#pattern => { #(#checks)* }),
        }
    };
    let arms = match &container.body {
        Body::Struct(fields) => vec![arm(0, fields, None)],
        Body::Enum(tagging, variants) if container.unit_variants().is_none() => variants
            .iter()
            .enumerate()
            .map(|(list, variant)| arm(list, &variant.fields, Some((tagging, variant))))
            .collect(),
        _ => return TokenStream::new(),
    };
    quote!(let __settings = __v::check::settings(__context); match #value { #(#arms)* })
}

/// The key that a variant's content stands under.
fn content_key<'a>(tagging: &'a Tagging, variant: &'a Variant) -> Option<&'a String> {
    match tagging {
        _ if !variant.is_tagged() => None,
        Tagging::External => Some(&variant.name),
        Tagging::Internal { .. } => None,
        Tagging::Adjacent { content, .. } => Some(content),
    }
}
