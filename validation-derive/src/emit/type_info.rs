//! The items of `Validate` that tell rules what a type is: its `INFO`, its view and its JSON.

use proc_macro2::TokenStream;
use quote::quote;

use super::wire;
use crate::model::{Body, Container, Field, Tagging, TypeClass, Variant};

pub fn items(container: &Container) -> TokenStream {
    let union = quote!(__v::TypeInfo::UNION);
    let info = match container.class() {
        TypeClass::Names(variants) => return by_name(variants),
        TypeClass::Newtype {
            field,
            passes_absence,
        } => return newtype(field, passes_absence),
        TypeClass::Converted(source) => {
            Some(quote!(__v::foreign::converted(&<#source as __v::Validate>::INFO)))
        }
        TypeClass::ForeignNewtype => Some(union),
        TypeClass::Untagged => with_flat_keys(container, &union).or(Some(union)),
        TypeClass::Other => with_flat_keys(container, &quote!(__v::TypeInfo::of(__v::Kind::Other))),
    };
    opaque(container, info)
}

/// `info` with the keys that a form must not take for paths, if the type can have any.
fn with_flat_keys(container: &Container, info: &TokenStream) -> Option<TokenStream> {
    let mut parts: Vec<_> = container
        .fields_on_wire()
        .filter(|field| field.is_flattened)
        .collect();
    let mut keys: Vec<_> = container
        .fields_on_wire()
        .flat_map(|field| field.aliases.iter().chain([&field.key]))
        .collect();
    if let Body::Enum(tagging, variants) = &container.body {
        match tagging {
            Tagging::External => keys.extend(variants.iter().map(|variant| &variant.name)),
            Tagging::Internal { tag } => keys.push(tag),
            Tagging::Adjacent { tag, content } => keys.extend([tag, content]),
        }
        let in_place = variants
            .iter()
            .filter(|variant| variant.is_untagged() || matches!(tagging, Tagging::Internal { .. }));
        parts.extend(in_place.filter_map(|variant| variant.fields.only()));
    }
    keys.retain(|key| key.contains(['.', '[']));
    parts.retain(|field| field.implements_validate());
    let types = parts.iter().map(|field| &field.pipeline.ty);
    (!keys.is_empty() || !parts.is_empty()).then(|| {
        quote!(__v::TypeInfo {
            flat_keys: |__keys| __keys.add(
                __v::type_name::<Self>(),
                &[#(#keys),*],
                &[#(<#types as __v::Validate>::INFO.flat_keys),*],
            ),
            ..#info
        })
    })
}

fn opaque(container: &Container, info: Option<TokenStream>) -> TokenStream {
    let info = info.into_iter();
    let wire = wire::body(container);
    quote! {
        #(const INFO: __v::TypeInfo = #info;)*

        #[inline]
        fn to_wire(&self) -> __v::Option<__v::Value> {
            #wire
        }
    }
}

fn by_name(variants: &[Variant]) -> TokenStream {
    let idents = variants.iter().map(|variant| &variant.ident);
    let names: Vec<_> = variants.iter().map(|variant| &variant.name).collect();
    quote! {
        const KIND: __v::Kind = __v::Kind::Text;
        const INFO: __v::TypeInfo = __v::TypeInfo::one_of(&[#(#names),*]);

        #[inline]
        fn as_view(&self) -> __v::View<'_> {
            __v::View::Text(match self { #(Self::#idents { .. } => #names,)* })
        }
    }
}

fn newtype(field: &Field, passes_absence: bool) -> TokenStream {
    let ty = &field.pipeline.ty;
    let member = &field.member;
    let absence = passes_absence.then(|| {
        quote! {
            fn absent() -> __v::Option<Self> {
                <#ty as __v::Validate>::absent().map(|__value| Self { #member: __value })
            }

            fn is_absent(&self) -> __v::bool {
                __v::Validate::is_absent(&self.#member)
            }
        }
    });
    let passes_absence = passes_absence && field.required.is_none();
    quote! {
        const KIND: __v::Kind = <#ty as __v::Validate>::KIND;
        const INFO: __v::TypeInfo = <#ty as __v::Validate>::INFO.wrapped(#passes_absence);

        #[inline]
        fn as_view(&self) -> __v::View<'_> {
            __v::Validate::as_view(&self.#member)
        }

        #[inline]
        fn to_wire(&self) -> __v::Option<__v::Value> {
            __v::Validate::to_wire(&self.#member)
        }

        #absence
    }
}
