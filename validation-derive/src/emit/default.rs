//! The value of a field that the input does not give.

use proc_macro2::{Ident, TokenStream};
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;

use super::{foreign, near, probe};
use crate::model::{DefaultValue, Field, Fields};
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

/// An `Option<T>` expression for the same, which is `None` if the type has no default.
pub fn if_any(field: &Field) -> TokenStream {
    match field.default {
        None | Some(DefaultValue::Trait) => {
            let probe = probe::of_type(&field.pipeline.ty);
            quote!(#probe.default_value())
        }
        Some(_) => {
            let (ty, default) = (&field.pipeline.ty, value(field));
            quote!(__v::Some::<#ty>(#default))
        }
    }
}

/// An `Option<bool>` expression: whether `value`, a reference, equals the default. It is `None`
/// if the two cannot be compared.
pub fn is_default(fields: &Fields, field: &Field, value: &TokenStream) -> TokenStream {
    let default = if_any(field);
    let equals = if field.implements_validate() {
        quote!(__v::check::equals(#value, &__default))
    } else {
        let own = foreign::wire(fields, field, value);
        let default = foreign::wire(fields, field, quote!(&__default));
        quote!(__v::check::equals_as_json(#own, #default))
    };
    quote!(#default.and_then(|__default| #equals))
}

/// `member: default`, for a struct expression.
pub fn initializer(field: &Field) -> TokenStream {
    let member = &field.member;
    let value = value(field);
    quote!(#member: #value)
}
