//! The call of a `cross_check`'s function.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Expr, Pat};

use super::near;
use crate::model::Field;

/// The variables that hold a reference to each field that the function takes.
pub fn arguments(fields: &[&Field]) -> Vec<Ident> {
    let names = (0..fields.len()).map(|index| format_ident!("__argument{index}"));
    names.collect()
}

/// Calls `function` with those. A closure's parameters that have no type get their fields'.
pub fn call(function: &TokenStream, fields: &[&Field]) -> TokenStream {
    let (span, arguments) = (near(function.span()), arguments(fields));
    let Ok(Expr::Closure(closure)) = syn::parse2(function.clone()) else {
        return quote_spanned!(span=> (#function)(#(#arguments),*));
    };
    let types = fields.iter().enumerate().map(|(index, field)| {
        let ty = &field.pipeline.ty;
        match closure.inputs.get(index) {
            Some(Pat::Type(typed)) => {
                let ty = &typed.ty;
                quote!(#ty)
            }
            _ => quote!(&#ty),
        }
    });
    quote_spanned!(span=> {
        let __function: fn(#(#types),*) -> _ = #function;
        __function(#(#arguments),*)
    })
}

/// Statements that run the check, if each of `values`, an `Option<&T>` expression, has one.
pub fn run(
    function: &TokenStream,
    (fields, values): (Vec<&Field>, Vec<TokenStream>),
    context: &TokenStream,
    message: &TokenStream,
) -> TokenStream {
    let (arguments, call) = (arguments(&fields), call(function, &fields));
    let typed = fields.iter().filter(|field| field.implements_validate());
    let types = typed.map(|field| &field.pipeline.ty);
    let secrets = fields
        .iter()
        .filter_map(|field| super::foreign::is_secret_type(field));
    // The error must not keep a value that may equal a secret.
    let rejected = match fields[0].implements_validate() {
        true => quote! {
            __v::Some(__v::Validate::as_view(__argument0))
                #(.filter(|_| !<#types as __v::Validate>::INFO.write_only))*
                #(.filter(|_| !#secrets))*
        },
        false => quote!(__v::None),
    };
    quote! {
        if let (#(__v::Some(#arguments),)*) = (#(#values,)*) {
            let __verdict = #call;
            __v::hooks::cross_check(#context, __verdict, #message, #rejected);
        }
    }
}
