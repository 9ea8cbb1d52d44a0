//! How a type's input is laid out. Each function gives a `ShapeOf` expression.

use proc_macro2::TokenStream;
use quote::quote;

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
        (None, Body::Struct(fields)) => of_fields(fields),
        (None, Body::Enum(tagging, variants)) => of_enum(tagging, variants),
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
    if field.implements_validate() && !is_rewritten(&field.pipeline) {
        of_type(&field.pipeline.ty)
    } else {
        unknown()
    }
}

fn of_fields(fields: &Fields) -> TokenStream {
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
            object(&named, &aliases, &flattened)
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
    fields: &[TokenStream],
    aliases: &[TokenStream],
    flattened: &[TokenStream],
) -> TokenStream {
    shape(&quote!(Struct(__v::StructShape {
        fields: &[#(#fields),*],
        aliases: &[#(#aliases),*],
        flattened: &[#(#flattened),*]
    })))
}

fn of_enum(tagging: &Tagging, variants: &[Variant]) -> TokenStream {
    let (units, others): (Vec<_>, Vec<_>) = variants
        .iter()
        .filter(|variant| variant.is_tagged())
        .partition(|variant| variant.fields.layout == Layout::Unit);
    let pairs = |variant: &&Variant| {
        let content = match tagging {
            Tagging::Adjacent { content, .. } => object(
                &under_keys([content], &of_fields(&variant.fields)),
                &[],
                &[],
            ),
            _ => of_fields(&variant.fields),
        };
        under_keys(
            std::iter::once(&variant.name).chain(&variant.aliases),
            &content,
        )
    };
    let contents: Vec<_> = others.iter().flat_map(pairs).collect();
    let mut shapes = Vec::new();
    match tagging {
        _ if units.is_empty() && others.is_empty() => {}
        Tagging::External => {
            shapes.extend((!units.is_empty()).then(|| shape(&quote!(Text))));
            // As aliases they have no position, so a list is never taken for a variant.
            shapes.extend((!others.is_empty()).then(|| object(&[], &contents, &[])));
        }
        Tagging::Internal { tag } | Tagging::Adjacent { tag, .. } => {
            shapes.push(shape(&quote!(Tagged(#tag, &[#(#contents),*]))));
        }
    }
    let untagged = variants.iter().filter(|variant| variant.is_untagged());
    shapes.extend(untagged.map(|variant| of_fields(&variant.fields)));
    shape(&quote!(Union(&[#(#shapes),*])))
}
