//! Reading an enum.

use proc_macro2::TokenStream;
use quote::quote;

use super::fields;
use crate::emit::{constants, precheck};
use crate::model::{Container, Layout, Tagging, Variant};

/// The variants with a tag are read as one, before any that have none.
pub fn read(container: &Container, tagging: &Tagging, variants: &[Variant]) -> TokenStream {
    let numbered = || variants.iter().enumerate();
    let tagged: Vec<_> = numbered()
        .filter(|(_, variant)| variant.is_tagged())
        .collect();
    let untagged = numbered().filter(|(_, variant)| variant.is_untagged());
    let (mut prechecks, mut attempts): (Vec<_>, Vec<_>) = untagged
        .map(|(list, variant)| {
            (
                precheck::of_fields(&variant.fields, list),
                content(container, list, variant),
            )
        })
        .unzip();
    if attempts.is_empty() {
        return by_tag(container, tagging, &tagged);
    }
    if !tagged.is_empty() {
        prechecks.insert(0, precheck::of_tagged(container, tagging, variants));
        attempts.insert(0, by_tag(container, tagging, &tagged));
    }
    let read = by_index(&attempts);
    quote!(__v::shape::untagged(__reader, const { &[#(#prechecks),*] }, #read))
}

fn by_tag(container: &Container, tagging: &Tagging, tagged: &[(usize, &Variant)]) -> TokenStream {
    let variants: Vec<_> = tagged.iter().map(|(_, variant)| *variant).collect();
    let index_of = constants::index_of_name();
    let index_of = quote!(Self::#index_of);
    let variants = constants::variants(
        container,
        &variants,
        &|ty| quote!(__v::VariantContent::one(&<#ty as __v::Validate>::INFO)),
    );
    let arms = tagged.iter().map(|(list, variant)| {
        let ident = &variant.ident;
        match variant.fields.layout {
            Layout::Unit => fields::build(container, &variant.fields, &quote!(Self::#ident)),
            _ => content(container, *list, variant),
        }
    });
    let read = by_index(&arms.collect::<Vec<_>>());
    match tagging {
        Tagging::External => quote!(__v::shape::external(__reader, #variants, #index_of, #read)),
        Tagging::Internal { tag } => {
            let tag = constants::single_shape(container, tag, false);
            quote!(__v::shape::internal(__reader, #tag, #variants, #index_of, #read))
        }
        Tagging::Adjacent { tag, content } => {
            let tag = constants::single_shape(container, tag, false);
            let content = constants::single_shape(container, content, true);
            quote!(__v::shape::adjacent(__reader, [#tag, #content], #variants, #index_of, #read))
        }
    }
}

/// Each variant gets a stack frame of its own, so that a large enum can still nest deeply.
fn content(container: &Container, list: usize, variant: &Variant) -> TokenStream {
    let ident = &variant.ident;
    let read = fields::read(container, &variant.fields, list, &quote!(Self::#ident));
    quote!(__v::steps::apart(__reader, |__reader| #read))
}

fn by_index(arms: &[TokenStream]) -> TokenStream {
    let indexes = 0..arms.len();
    quote!(|__reader, __index| match __index { #(#indexes => #arms,)* _ => __v::None })
}
