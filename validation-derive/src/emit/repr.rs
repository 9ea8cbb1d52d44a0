//! Enums that are sent as their discriminants.

use proc_macro2::TokenStream;
use quote::quote;
use syn::ext::IdentExt;

use super::probe;
use crate::model::{Container, Repr, Variant, VariantRole, option_tokens};

fn readable(variants: &[Variant]) -> Vec<&Variant> {
    variants.iter().filter(|own| own.is_tagged()).collect()
}

/// A `Discriminants` expression.
fn constant(variants: &[&Variant], takes_others: bool) -> TokenStream {
    let idents = variants.iter().map(|variant| &variant.ident);
    let is_other = |own: &&Variant| takes_others && own.role == VariantRole::Other;
    let other = variants.iter().position(is_other);
    let other = option_tokens(other);
    quote!((const {
        __v::shape::Discriminants { values: &[#(Self::#idents as __v::i128),*], other: #other }
    }))
}

/// An `Option<Self>` expression that uses `__reader`.
pub fn read(variants: &[Variant]) -> TokenStream {
    let variants = readable(variants);
    let (constant, indexes) = (constant(&variants, true), 0..variants.len());
    let idents = variants.iter().map(|variant| &variant.ident);
    quote!(match #constant.read(__reader) {
        #(__v::Some(#indexes) => __v::Some(Self::#idents),)*
        _ => __v::None,
    })
}

/// The items of `Validate` that show rules an integer.
pub fn type_info(variants: &[Variant]) -> TokenStream {
    let idents = variants.iter().map(|variant| &variant.ident);
    quote! {
        const KIND: __v::Kind = __v::Kind::Integer;

        #[inline]
        fn as_view(&self) -> __v::View<'_> {
            __v::View::Number(__v::Number::Int(match self {
                #(Self::#idents => Self::#idents as __v::i128,)*
            }))
        }
    }
}

/// A `Part` expression.
pub fn describe(variants: &[Variant]) -> TokenStream {
    listed(&readable(variants), true)
}

/// The same for what serde writes, which is `by_name` unless it is integers.
pub fn describe_output(
    container: &Container,
    variants: &[Variant],
    by_name: TokenStream,
) -> TokenStream {
    let written: Vec<_> = variants
        .iter()
        .filter(|own| !own.output.is_skipped)
        .collect();
    match container.repr {
        Repr::Unused => by_name,
        Repr::Sent => listed(&written, false),
        Repr::Possible => {
            let values = written.iter().map(|variant| {
                let ident = &variant.ident;
                quote!((&&&__v::foreign::Probe(&Self::#ident {})).serialized())
            });
            quote!(__v::describe::or_integers(#by_name, [#(#values),*]))
        }
    }
}

fn listed(variants: &[&Variant], takes_others: bool) -> TokenStream {
    let constant = constant(variants, takes_others);
    let names = variants.iter().map(|own| own.ident.unraw().to_string());
    let docs = (variants.iter()).map(|own| own.docs.description.as_deref().unwrap_or_default());
    quote!(__v::describe::discriminants(#constant, &[#(#names),*], &[#(#docs),*]))
}

/// The field `by_integer` of the `Variants` that are `tagged`.
pub fn by_integer(container: &Container, tagged: &[&Variant]) -> TokenStream {
    if container.repr != Repr::Possible {
        return quote!(__v::None);
    }
    let probe = probe::of_type(&syn::parse_quote!(Self));
    let (idents, indexes) = (tagged.iter().map(|own| &own.ident), 0..tagged.len());
    quote!(__v::Some(|__integer| match #probe.of_integer(__integer) {
        #(__v::Some(Self::#idents { .. }) => __v::Some(#indexes),)*
        _ => __v::None,
    }))
}
