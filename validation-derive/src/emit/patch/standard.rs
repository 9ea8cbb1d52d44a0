//! The standard traits of a patch type.

use proc_macro2::TokenStream;
use quote::quote;

use crate::emit::bounds::{impl_header, with_predicates};
use crate::emit::default;
use crate::model::{Container, Field};

/// `Default` always; `Debug`, `Clone` and `PartialEq` if the fields have them.
pub fn impls(patch: &Container) -> TokenStream {
    let name = &patch.name;
    let members: Vec<_> = patch.fields_in_value().map(|field| &field.member).collect();
    let labels = members
        .iter()
        .map(|member| quote!(#member).to_string().replace("r#", ""));
    let shown = patch.fields_in_value().map(debug_value);
    let markers = patch.all_fields().filter(|field| field.is_skipped());
    let markers: Vec<_> = markers.map(default::initializer).collect();
    let default = impl_header(&quote!(__v::Default), &patch.ident, &patch.generics);
    let debug = conditional_header(patch, &quote!(__v::fmt::Debug));
    let clone = conditional_header(patch, &quote!(__v::Clone));
    let equal = conditional_header(patch, &quote!(__v::PartialEq));
    quote! {
        #default {
            fn default() -> Self {
                Self { #(#members: __v::None,)* #(#markers,)* }
            }
        }

        #debug {
            fn fmt(&self, __formatter: &mut __v::fmt::Formatter<'_>) -> __v::fmt::Result {
                __formatter.debug_struct(#name) #(.field(#labels, #shown))* .finish()
            }
        }

        #clone {
            fn clone(&self) -> Self {
                Self { #(#members: __v::Clone::clone(&self.#members),)* #(#markers,)* }
            }
        }

        #equal {
            fn eq(&self, __other: &Self) -> __v::bool {
                true #(&& self.#members == __other.#members)*
            }
        }
    }
}

/// The header of an impl that holds if each field has the trait. The `for<'a>` keeps a bound that
/// does not hold from being an error.
fn conditional_header(patch: &Container, bound: &TokenStream) -> TokenStream {
    let predicates = patch
        .fields_in_value()
        .filter(|field| !is_recursive(patch, field))
        .map(|field| &field.pipeline.ty)
        .map(|ty| quote!(for<'__any> #ty: #bound));
    let generics = with_predicates(patch.generics.clone(), predicates);
    impl_header(bound, &patch.ident, &generics)
}

fn is_recursive(patch: &Container, field: &Field) -> bool {
    let named = field.patch.as_ref().and_then(|path| path.segments.last());
    named.is_some_and(|named| named.ident == patch.ident)
}

/// What `Debug` shows of a field. It hides a secret.
fn debug_value(field: &Field) -> TokenStream {
    let member = &field.member;
    if !field.is_secret {
        return quote!(&self.#member);
    }
    let dots = quote!(__v::fmt::from_fn(|__formatter| __formatter.write_str("..")));
    quote!(&self.#member.as_ref().map(|_| #dots))
}
