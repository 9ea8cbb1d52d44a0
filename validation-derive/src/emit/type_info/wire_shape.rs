//! How a type's input is laid out. Each function gives a `ShapeOf` expression.

use proc_macro2::TokenStream;
use quote::quote;

use crate::model::{Body, Container, Field, Fields, Input, Layout, Pipeline, Tagging, Variant};

pub fn of_container(container: &Container) -> TokenStream {
    match (&container.conversion, &container.body) {
        _ if is_rewritten(&container.pipeline) => unknown(),
        (Some(conversion), _) => of_type(&conversion.source),
        (None, Body::Struct(fields)) => of_fields(fields),
        (None, Body::Enum(tagging, variants)) => of_enum(tagging, variants),
        (None, Body::Unsupported) => unknown(),
    }
}

fn shape(variant: &TokenStream) -> TokenStream {
    quote!(|| const { __v::prepare::WireShape::#variant })
}

fn unknown() -> TokenStream {
    quote!(__v::TypeInfo::ANY.shape)
}

fn of_type(ty: &syn::Type) -> TokenStream {
    quote!(<#ty as __v::Validate>::INFO.shape)
}

/// Whether the input may have another shape than the type that reads it in the end.
fn is_rewritten(pipeline: &Pipeline) -> bool {
    let rewrites = |input: &Input| matches!(input, Input::Prepare(..) | Input::EmptyAsNone);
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
            let (flattened, named): (Vec<_>, Vec<_>) =
                fields.on_wire().partition(|field| field.is_flattened);
            let named = named
                .into_iter()
                .flat_map(|field| under_keys(&field.key, &field.aliases, of_field(field)));
            let flattened = flattened.into_iter().map(of_field);
            shape(&quote!(Struct(&[#(#named),*], &[#(#flattened),*])))
        }
        Layout::Tuple => {
            let items = fields.on_wire().map(of_field);
            shape(&quote!(Tuple(&[#(#items),*])))
        }
        Layout::Newtype | Layout::Transparent => fields.only().map_or_else(unknown, of_field),
        Layout::Unit => shape(&quote!(Scalar)),
    }
}

/// A `(key, shape)` pair for a name and for each of its aliases.
fn under_keys(name: &String, aliases: &[String], shape: TokenStream) -> Vec<TokenStream> {
    let keys = std::iter::once(name).chain(aliases);
    keys.map(|key| quote!((#key, #shape))).collect()
}

fn of_enum(tagging: &Tagging, variants: &[Variant]) -> TokenStream {
    let tagged = || variants.iter().filter(|variant| variant.is_tagged());
    let is_unit = |variant: &&Variant| variant.fields.layout == Layout::Unit;
    let by_name = |wrap: &dyn Fn(TokenStream) -> TokenStream| -> Vec<_> {
        let pairs = |variant: &Variant| {
            under_keys(
                &variant.name,
                &variant.aliases,
                wrap(of_fields(&variant.fields)),
            )
        };
        tagged()
            .filter(|variant| !is_unit(variant))
            .flat_map(pairs)
            .collect()
    };
    let mut shapes = Vec::new();
    match tagging {
        _ if tagged().next().is_none() => {}
        Tagging::External => {
            let names: Vec<_> = tagged()
                .filter(is_unit)
                .map(|variant| &variant.name)
                .collect();
            let contents = by_name(&|content| content);
            shapes.extend((!names.is_empty()).then(|| shape(&quote!(Name(&[#(#names),*])))));
            shapes.extend(
                (!contents.is_empty()).then(|| shape(&quote!(Struct(&[#(#contents),*], &[])))),
            );
        }
        Tagging::Internal { tag } => {
            let contents = by_name(&|content| content);
            shapes.push(shape(&quote!(Tagged(#tag, &[#(#contents),*]))));
        }
        Tagging::Adjacent { tag, content: key } => {
            let contents = by_name(&|content| shape(&quote!(Struct(&[(#key, #content)], &[]))));
            shapes.push(shape(&quote!(Tagged(#tag, &[#(#contents),*]))));
        }
    }
    let untagged = variants.iter().filter(|variant| variant.is_untagged());
    shapes.extend(untagged.map(|variant| of_fields(&variant.fields)));
    shape(&quote!(Union(&[#(#shapes),*])))
}
