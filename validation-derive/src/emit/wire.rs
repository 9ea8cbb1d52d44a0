//! The body of `to_wire`: an `Option<Value>` expression.

use proc_macro2::TokenStream;
use quote::quote;

use super::pattern::{binding, pattern};
use super::probe;
use crate::model::{Body, Container, Field, Fields, Layout, Tagging, Variant};

pub fn body(container: &Container) -> TokenStream {
    let arm = |pattern: TokenStream, value: TokenStream| quote!(#pattern => #value,);
    let arms = match &container.body {
        Body::Struct(fields) => arm(pattern(fields, None), content(container, fields)),
        Body::Enum(tagging, variants) if !variants.is_empty() => variants
            .iter()
            .map(|variant| {
                let value = tagged(container, tagging, variant);
                arm(pattern(&variant.fields, Some(variant)), value)
            })
            .collect(),
        _ => return quote!(__v::None),
    };
    quote!(match self { #arms })
}

fn tagged(container: &Container, tagging: &Tagging, variant: &Variant) -> TokenStream {
    let name = &variant.name;
    let content = content(container, &variant.fields);
    let is_unit = variant.fields.layout == Layout::Unit;
    let tag_value = quote!(__v::Some(<__v::Value as __v::From<_>>::from(#name)));
    let members = match tagging {
        _ if !variant.is_tagged() => return content,
        Tagging::External if is_unit => return tag_value,
        Tagging::External => quote!(.member(#name, #content)),
        Tagging::Adjacent { tag, content: key } if !is_unit => {
            quote!(.member(#tag, #tag_value).member(#key, #content))
        }
        Tagging::Internal { tag } | Tagging::Adjacent { tag, .. } => {
            quote!(.member(#tag, #tag_value).flatten(#content))
        }
    };
    quote!(__v::wire::WireObject::new() #members .finish())
}

fn content(container: &Container, fields: &Fields) -> TokenStream {
    let mut values = fields
        .in_value()
        .enumerate()
        .map(|(index, field)| value(container, index, field));
    match fields.layout {
        Layout::Unit => quote!(__v::Some(__v::Value::Null)),
        Layout::Newtype | Layout::Transparent => values.next().unwrap_or_default(),
        Layout::Tuple => quote!(__v::wire::wire_list([#(#values),*])),
        Layout::Named => {
            let members = fields.in_value().enumerate();
            let members = members.map(|(index, field)| member(container, index, field));
            quote!(__v::wire::WireObject::new() #(#members)* .finish())
        }
    }
}

/// The call that adds a named field to its object.
fn member(container: &Container, index: usize, field: &Field) -> TokenStream {
    let key = &field.key;
    let (ty, binding) = (&field.pipeline.ty, binding(index));
    let value = value(container, index, field);
    if field.implements_validate() && !field.is_flattened {
        if container.is_patch {
            return quote!(.field(#key, #binding, __v::Option::is_none, |#binding| #value));
        }
        return quote!(.field(
            #key,
            #binding,
            <#ty as __v::Validate>::is_absent,
            <#ty as __v::Validate>::to_wire
        ));
    }
    if field.is_flattened {
        quote!(.flatten(#value))
    } else {
        quote!(.member(#key, #value))
    }
}

/// Naming the type makes the error for one that lacks `Validate` the same as everywhere else.
fn value(container: &Container, index: usize, field: &Field) -> TokenStream {
    let (ty, binding) = (&field.pipeline.ty, binding(index));
    let to_wire = quote!(<#ty as __v::Validate>::to_wire);
    match field.implements_validate() {
        true if container.is_patch => quote!(match #binding {
            __v::Some(__given) => #to_wire(__given),
            __v::None => __v::Some(__v::Value::Null),
        }),
        true => quote!(#to_wire(#binding)),
        false => probe::wire(binding),
    }
}
