//! The items of `Validate` that tell rules what a type is: its `INFO`, its view and its JSON.

mod wire_shape;

use proc_macro2::TokenStream;
use quote::quote;

use super::{repr, wire};
use crate::model::{Container, Field, TypeClass, Variant};

pub fn items(container: &Container) -> TokenStream {
    let shape = wire_shape::of_container(container);
    let info = match container.class() {
        TypeClass::Names(variants) => return by_name(variants, &shape),
        TypeClass::Discriminants(variants) => return repr::type_info(variants),
        TypeClass::Newtype {
            field,
            passes_absence,
        } => return newtype(field, passes_absence, &shape),
        TypeClass::Converted(source) => {
            quote!(__v::foreign::converted(&<#source as __v::Validate>::INFO))
        }
        TypeClass::ForeignNewtype | TypeClass::Untagged => quote!(__v::TypeInfo::UNION),
        TypeClass::Other => quote!(__v::TypeInfo::of(__v::Kind::Other)),
    };
    let wire = wire::body(container);
    quote! {
        const INFO: __v::TypeInfo = #info.shaped(#shape);

        #[inline]
        fn to_wire(&self) -> __v::Option<__v::Value> {
            #wire
        }
    }
}

fn by_name(variants: &[Variant], shape: &TokenStream) -> TokenStream {
    let idents = variants.iter().map(|variant| &variant.ident);
    let names: Vec<_> = variants.iter().map(|variant| &variant.name).collect();
    quote! {
        const KIND: __v::Kind = __v::Kind::Text;
        const INFO: __v::TypeInfo = __v::TypeInfo::one_of(&[#(#names),*]).shaped(#shape);

        #[inline]
        fn as_view(&self) -> __v::View<'_> {
            __v::View::Text(match self { #(Self::#idents { .. } => #names,)* })
        }
    }
}

fn newtype(field: &Field, passes_absence: bool, shape: &TokenStream) -> TokenStream {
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
        const INFO: __v::TypeInfo = <#ty as __v::Validate>::INFO.wrapped(#passes_absence).shaped(#shape);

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
