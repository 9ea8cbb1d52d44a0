//! How a type's input is laid out. Each function gives a `ShapeOf` expression.

use proc_macro2::TokenStream;
use quote::quote;

use crate::emit::foreign::sent_info;
use crate::model::{Body, Container, Field, Fields, Input, Layout, Pipeline, Tagging, Variant};

pub fn of_container(container: &Container) -> TokenStream {
    match (&container.conversion, &container.body) {
        (None, Body::Struct(fields))
            if fields.layout == Layout::Named && is_rewritten(&container.pipeline) =>
        {
            shape(&quote!(Hooked))
        }
        _ if is_rewritten(&container.pipeline) => unknown(),
        (Some(conversion), _) => of_type(&conversion.source),
        (None, Body::Struct(fields)) => of_fields(container, fields),
        (None, Body::Enum(tagging, variants)) => of_enum(container, tagging, variants),
        (None, Body::Unsupported) => unknown(),
    }
}

fn shape(variant: &TokenStream) -> TokenStream {
    quote!(|| const { __v::WireShape::#variant })
}

fn unknown() -> TokenStream {
    quote!(__v::TypeInfo::ANY.shape)
}

fn of_type(ty: &syn::Type) -> TokenStream {
    quote!(<#ty as __v::Validate>::INFO.shape)
}

/// Whether the input may have another shape than the type that reads it in the end.
fn is_rewritten(pipeline: &Pipeline) -> bool {
    let rewrites = |input: &Input| {
        matches!(
            input,
            Input::Prepare(..) | Input::EmptyAsNone | Input::Split(_)
        )
    };
    pipeline.inputs.iter().any(rewrites) || pipeline.inner().any(is_rewritten)
}

fn of_field(field: &Field) -> TokenStream {
    if is_rewritten(&field.pipeline) || field.sent_as.as_deref().is_some_and(is_rewritten) {
        return unknown();
    }
    match (sent_info(field), field.item()) {
        _ if field.implements_validate() => of_type(&field.pipeline.ty),
        (None, _) => unknown(),
        (Some(info), None) => quote!(|| (#info.shape)()),
        (Some(info), Some((_, item))) => {
            let item = of_field(item);
            quote!(|| {
                let __items: __v::ShapeOf = || __v::foreign::with_items(#info.shape, #item);
                if #info.optional { __v::WireShape::Optional(__items) } else { __items() }
            })
        }
    }
}

fn of_fields(container: &Container, fields: &Fields) -> TokenStream {
    match fields.layout {
        Layout::Named => {
            let (mut named, mut aliases, mut flattened) = (Vec::new(), Vec::new(), Vec::new());
            for field in fields.on_wire() {
                let shape = of_field(field);
                if field.is_flattened {
                    flattened.push(shape);
                } else {
                    named.extend(under_keys([&field.key], &shape));
                    aliases.extend(under_keys(&field.aliases, &shape));
                }
            }
            object(container, &named, &aliases, &flattened)
        }
        Layout::Tuple => {
            let items = fields.on_wire().map(of_field);
            shape(&quote!(Tuple(&[#(#items),*])))
        }
        Layout::Newtype | Layout::Transparent => fields.only().map_or_else(unknown, of_field),
        Layout::Unit => shape(&quote!(Scalar)),
    }
}

/// A `(key, shape)` pair for each key.
fn under_keys<'k>(
    keys: impl IntoIterator<Item = &'k String>,
    shape: &TokenStream,
) -> Vec<TokenStream> {
    keys.into_iter().map(|key| quote!((#key, #shape))).collect()
}

fn object(
    container: &Container,
    fields: &[TokenStream],
    aliases: &[TokenStream],
    flattened: &[TokenStream],
) -> TokenStream {
    let ignores_case = container.ignores_case;
    shape(&quote!(Struct(__v::StructShape {
        fields: &[#(#fields),*],
        aliases: &[#(#aliases),*],
        flattened: &[#(#flattened),*],
        ignores_case: #ignores_case
    })))
}

fn of_enum(container: &Container, tagging: &Tagging, variants: &[Variant]) -> TokenStream {
    let (units, others): (Vec<_>, Vec<_>) = variants
        .iter()
        .filter(|variant| variant.is_tagged())
        .partition(|variant| variant.fields.layout == Layout::Unit);
    let pairs = |variant: &&Variant| {
        let content = match tagging {
            Tagging::Adjacent { content, .. } => object(
                container,
                &under_keys([content], &of_fields(container, &variant.fields)),
                &[],
                &[],
            ),
            _ => of_fields(container, &variant.fields),
        };
        under_keys(
            std::iter::once(&variant.name).chain(&variant.aliases),
            &content,
        )
    };
    let mut shapes = Vec::new();
    match tagging {
        _ if units.is_empty() && others.is_empty() => {}
        Tagging::External => {
            shapes.extend((!units.is_empty()).then(|| shape(&quote!(Text))));
            // As aliases they have no position, so a list is never taken for a variant.
            let keys: Vec<_> = others.iter().chain(&units).flat_map(pairs).collect();
            shapes.extend((!others.is_empty()).then(|| object(container, &[], &keys, &[])));
        }
        Tagging::Internal { tag } | Tagging::Adjacent { tag, .. } => {
            let contents = others.iter().flat_map(pairs);
            shapes.push(shape(&quote!(Tagged(#tag, &[#(#contents),*]))));
        }
    }
    let untagged = variants.iter().filter(|variant| variant.is_untagged());
    shapes.extend(untagged.map(|variant| of_fields(container, &variant.fields)));
    shape(&quote!(Union(&[#(#shapes),*])))
}
