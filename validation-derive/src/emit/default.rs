//! The value of a field that the input does not give.

use proc_macro2::{Ident, TokenStream};
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;

use super::{near, probe};
use crate::model::{DefaultValue, Field};
use crate::syntax::{Literal, standing_for};

/// An expression for a field's default, or else for its type's.
pub fn value(field: &Field) -> TokenStream {
    let ty = &field.pipeline.ty;
    let member = &field.member;
    match &field.default {
        None | Some(DefaultValue::Trait) => {
            quote_spanned!(near(ty.span())=> <#ty as __v::Default>::default())
        }
        Some(DefaultValue::Expr(expr)) => quote!(#expr),
        Some(DefaultValue::OfStruct(default)) => quote!(#default.#member),
        Some(DefaultValue::Literal(literal)) => {
            let probe = probe::of_type(ty);
            match Literal::of(literal).and_then(Literal::into_text) {
                Some(_) => {
                    let text = standing_for(literal, quote!(__v::From::from(#literal)));
                    quote!(#probe.wrap(#text))
                }
                None => {
                    let wrap = Ident::new("wrap", literal.span());
                    quote!(#probe.#wrap(#literal))
                }
            }
        }
    }
}

/// The same, only if the field has a default.
pub fn declared(field: &Field) -> Option<TokenStream> {
    field.default.is_some().then(|| value(field))
}

/// `member: default`, for a struct expression.
pub fn initializer(field: &Field) -> TokenStream {
    let member = &field.member;
    let value = value(field);
    quote!(#member: #value)
}
