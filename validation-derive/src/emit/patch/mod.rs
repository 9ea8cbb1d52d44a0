//! A patch type: its definition, and how it changes its target.

mod apply;
mod standard;

use proc_macro2::TokenStream;
use quote::quote;

use super::validate;
use crate::model::{Container, Field};

/// The struct itself.
pub fn definition(patch: &Container) -> TokenStream {
    let Container {
        ident,
        vis,
        generics,
        ..
    } = patch;
    let description = &patch.docs.description;
    let where_clause = &generics.where_clause;
    let fields = patch.fields_in_value().map(field_definition);
    let markers = patch.all_fields().filter(|field| field.is_skipped());
    let markers = markers.map(|marker| {
        let (member, ty) = (&marker.member, &marker.pipeline.ty);
        quote!(#[doc(hidden)] #vis #member: #ty)
    });
    quote! {
        #[doc = #description]
        #vis struct #ident #generics #where_clause {
            #(#fields,)*
            #(#markers,)*
        }
    }
}

fn field_definition(field: &Field) -> TokenStream {
    let Field {
        vis, member, key, ..
    } = field;
    let ty = &field.pipeline.ty;
    let description = match &field.docs.description {
        Some(description) => description.clone(),
        None => format!("The new `{key}`, if it changes."),
    };
    quote!(#[doc = #description] #vis #member: ::core::option::Option<#ty>)
}

/// The impls for the patch, and `Patchable` for its target.
pub fn impls(target: &Container, patch: &Container) -> TokenStream {
    let validate = validate::impls(patch);
    let standard = standard::impls(patch);
    let apply = apply::impls(target, patch);
    quote!(#validate #standard #apply)
}
