//! The methods of `Validate` that find and reset the one-way fields inside a value.

use proc_macro2::TokenStream;
use quote::quote;

use super::pattern::{binding, pattern};
use super::{default, foreign, probe};
use crate::model::{Body, Container, Field, Fields};

pub fn methods(container: &Container) -> TokenStream {
    if container.unit_variants().is_some() {
        return TokenStream::new();
    }
    let find = for_each_field(container, find);
    let reset = for_each_field(container, reset);
    quote! {
        #[inline]
        fn find_one_way(&self, __search: &mut __v::one_way::Search<'_>) {
            #find
        }

        #[inline]
        fn reset_hidden_fields(&mut self, __reset: &mut __v::one_way::Reset<'_>) {
            #reset
        }
    }
}

/// Gives the statements for one field, to which the last parameter is a reference.
type FieldCode = fn(&Container, &Fields, &Field, &TokenStream) -> TokenStream;

fn for_each_field(container: &Container, code: FieldCode) -> TokenStream {
    let lists = match &container.body {
        Body::Struct(fields) => vec![(fields, None)],
        Body::Enum(_, variants) => variants
            .iter()
            .map(|variant| (&variant.fields, Some(variant)))
            .collect(),
        Body::Unsupported => Vec::new(),
    };
    let arms = lists.into_iter().map(|(fields, variant)| {
        let pattern = pattern(fields, variant);
        let statements = fields.in_value().enumerate().map(|(index, field)| {
            let value = binding(index);
            code(container, fields, field, &quote!(#value))
        });
        quote!(#pattern => { #(#statements)* })
    });
    quote!(match self { #(#arms)* _ => {} })
}

/// A statement that calls `method` of the field's value with `walker`.
fn descend(
    container: &Container,
    field: &Field,
    value: &TokenStream,
    [method, walker]: [TokenStream; 2],
) -> TokenStream {
    let walk = probe::walk(&field.pipeline.ty, field.implements_validate(), method);
    match container.is_patch {
        true => quote!(if let __v::Some(__given) = #value { #walk(__given, #walker); }),
        false => quote!(#walk(#value, #walker);),
    }
}

fn find(container: &Container, fields: &Fields, field: &Field, value: &TokenStream) -> TokenStream {
    let Field {
        read_only,
        is_secret,
        ..
    } = field;
    let by_type = foreign::is_secret_type(field);
    let descend = descend(
        container,
        field,
        value,
        [quote!(find_one_way), quote!(__search)],
    );
    if !field.is_one_way() && !is_secret && by_type.is_none() {
        return descend;
    }
    let is_marked = field.is_one_way() || *is_secret;
    let [by_type, write_only] =
        [by_type, foreign::write_only(field)].map(|holds| holds.unwrap_or_else(|| quote!(false)));
    let (is_default, wire) = if container.is_patch {
        (quote!(#value.is_none()), probe::wire(value))
    } else {
        let is_default = default::is_default(fields, field, value);
        (
            quote!(#is_default == __v::Some(true)),
            foreign::wire(fields, field, value),
        )
    };
    quote! {
        if #is_marked || #by_type {
            __search.visit(&__v::one_way::OneWayField {
                read_only: #read_only,
                write_only: #write_only,
                is_secret: #is_secret || #by_type,
                is_default: &|| #is_default,
                wire: &|| #wire,
            });
        }
        #descend
    }
}

fn reset(container: &Container, _: &Fields, field: &Field, value: &TokenStream) -> TokenStream {
    let (read_only, write_only) = (field.read_only, foreign::write_only(field));
    let descend = descend(
        container,
        field,
        value,
        [quote!(reset_hidden_fields), quote!(__reset)],
    );
    if !read_only && write_only.is_none() {
        return descend;
    }
    let write_only = write_only.unwrap_or_else(|| quote!(false));
    let default = match container.is_patch {
        true => quote!(__v::Some(__v::None)),
        false => default::if_any(field),
    };
    quote!(if !__reset.field(#value, #read_only, #write_only, || #default) { #descend })
}
