//! The impl of `Validate`.

use proc_macro2::TokenStream;
use quote::quote;

use super::{bounds, check, constants, read, requirements, wire};
use crate::model::{Body, Container, Field, Fields, Layout, Tagging, Variant, VariantRole};

pub fn impls(container: &Container) -> TokenStream {
    let ident = &container.ident;
    let generics = bounds::bounded(container, &quote!(__v::Validate));
    let (impl_generics, type_generics, where_clause) = generics.split_for_impl();
    let lists = container
        .field_lists()
        .into_iter()
        .enumerate()
        .filter(|(_, fields)| fields.layout == Layout::Named);
    let shapes = lists.map(|(list, fields)| {
        let (name, shape) = (
            constants::shape_name(list),
            constants::shape(container, fields),
        );
        quote!(const #name: &'static __v::Shape = &#shape;)
    });
    let (requirements, read) = (requirements::in_function(container), read::body(container));
    let (nature, check) = (nature(container), check::body(container));
    quote! {
        impl #impl_generics #ident #type_generics #where_clause {
            #(#shapes)*
        }

        #[automatically_derived]
        impl #impl_generics __v::Validate for #ident #type_generics #where_clause {
            #nature

            fn read_from(__reader: &mut __v::Reader<'_>) -> __v::Option<Self> {
                #requirements
                #read
            }

            #[inline]
            fn check_rules(&self, __context: &mut __v::Context<'_>) {
                #check
            }
        }
    }
}

/// What the type is to rules: its `INFO`, its view and its JSON.
fn nature(container: &Container) -> TokenStream {
    if let Some(conversion) = &container.conversion {
        let source = &conversion.source;
        return opaque(
            container,
            Some(quote!(__v::foreign::converted(&<#source as __v::Validate>::INFO))),
        );
    }
    if let Some(variants) = container
        .unit_variants()
        .filter(|variants| !variants.is_empty())
    {
        return by_name(variants);
    }
    match (&container.body, container.newtype()) {
        (Body::Struct(fields), Some(field)) if field.is_native() => newtype(
            field,
            fields.layout == Layout::Transparent && fields.all.len() == 1,
        ),
        (Body::Enum(_, variants), _)
            if variants
                .iter()
                .any(|variant| variant.role == VariantRole::Untagged) =>
        {
            let union = quote!(__v::TypeInfo::UNION);
            opaque(container, with_flat_keys(container, &union).or(Some(union)))
        }
        (_, Some(_)) => opaque(container, Some(quote!(__v::TypeInfo::UNION))),
        _ => opaque(
            container,
            with_flat_keys(container, &quote!(__v::TypeInfo::of(__v::Kind::Other))),
        ),
    }
}

/// `info` with the keys that a form must not take for paths, if the type can have any.
fn with_flat_keys(container: &Container, info: &TokenStream) -> Option<TokenStream> {
    let fields = || {
        container
            .field_lists()
            .into_iter()
            .flat_map(Fields::on_wire)
    };
    let mut parts: Vec<_> = fields().filter(|field| field.is_flattened).collect();
    let mut keys: Vec<_> = fields()
        .flat_map(|field| field.aliases.iter().chain([&field.key]))
        .collect();
    if let Body::Enum(tagging, variants) = &container.body {
        match tagging {
            Tagging::External => keys.extend(variants.iter().map(|variant| &variant.name)),
            Tagging::Internal { tag } => keys.push(tag),
            Tagging::Adjacent { tag, content } => keys.extend([tag, content]),
        }
        let in_place = variants.iter().filter(|variant| {
            variant.role == VariantRole::Untagged || matches!(tagging, Tagging::Internal { .. })
        });
        parts.extend(in_place.filter_map(|variant| variant.fields.only()));
    }
    keys.retain(|key| key.contains(['.', '[']));
    parts.retain(|field| field.is_native());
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
    let (info, wire) = (info.into_iter(), wire::body(container));
    quote! {
        #(const INFO: __v::TypeInfo = #info;)*

        #[inline]
        fn to_wire(&self) -> __v::Option<__v::Value> {
            #wire
        }
    }
}

fn by_name(variants: &[Variant]) -> TokenStream {
    let (idents, names): (Vec<_>, Vec<_>) = variants
        .iter()
        .map(|variant| (&variant.ident, &variant.name))
        .unzip();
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
    let (ty, member) = (&field.pipeline.ty, &field.member);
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
