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
    whole(container, &fields_of(container, &quote!(self), false))
}

/// Checks `self` after a patch, whose fields `__touched` lists.
pub fn merged(container: &Container) -> TokenStream {
    whole(container, &fields_of(container, &quote!(self), true))
}

/// Runs `parts`, and then the type's own steps.
fn whole(container: &Container, parts: &TokenStream) -> TokenStream {
    let pipeline = &container.pipeline;
    let parts = &match &container.json_schema {
        Some(schema) => quote!({
            let __start = __v::check::mark(__context);
            #parts
            __v::JsonSchema::check(#schema, self, __start, __context);
        }),
        None => parts.clone(),
    };
    if pipeline.steps.is_empty() {
        return parts.clone();
    }
    let subject = value::subject(pipeline, true);
    let checks = value::in_order(pipeline, true, parts, |step| subject.step(step));
    quote! {
        let (__value, __mark) = (self, __v::check::mark(__context));
        #checks
    }
}

/// Checks the fields of `value`, a `&Self` expression.
pub fn parts(container: &Container, value: &TokenStream) -> TokenStream {
    fields_of(container, value, false)
}

fn fields_of(container: &Container, value: &TokenStream, is_merged: bool) -> TokenStream {
    let arm = |list, fields: &Fields, variant: Option<(&Tagging, &Variant)>| {
        let pattern = pattern(fields, variant.map(|(_, variant)| variant));
        let list = FieldList {
            container,
            fields,
            list,
            content_key: variant.and_then(|(tagging, variant)| content_key(tagging, variant)),
            is_merged,
        };
        let checks = list.checks();
        match list.content_key {
            Some(key) => quote!(#pattern => {
                let __mark = __v::check::mark(__context);
                #checks
                __v::check::nest_under_key(__context, __mark, #key);
            }),
            None => quote!(#pattern => { #checks }),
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
    quote!({ let __owner = #value; match __owner { #(#arms)* } })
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
