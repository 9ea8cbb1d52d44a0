//! What a value must look like for a type or a variant to take it.

use proc_macro2::TokenStream;
use quote::quote;

use super::constants;
use crate::model::{
    Body, Container, Field, Fields, Layout, Pipeline, Repr, Tagging, Variant, VariantRole,
};
use crate::syntax::standing_for;

/// The constant `PRECHECK` of `Validate`, if it can say anything.
pub fn item(container: &Container) -> Option<TokenStream> {
    let is_read_as_sent = container.conversion.is_none()
        && container.json_schema.is_none()
        && container.pipeline.inputs.is_empty();
    let precheck = match &container.body {
        _ if !is_read_as_sent => return None,
        // A newtype is left out, since it may hold itself and a constant may not.
        Body::Struct(fields) if fields.layout == Layout::Named => of_fields(fields, 0),
        Body::Enum(tagging, variants)
            if container.repr != Repr::Sent && !variants.iter().any(Variant::is_untagged) =>
        {
            of_tagged(container, tagging, variants)
        }
        _ => return None,
    };
    Some(quote!(const PRECHECK: __v::Precheck = #precheck;))
}

/// A `Precheck` expression for those of the variants that have a tag.
pub fn of_tagged(container: &Container, tagging: &Tagging, variants: &[Variant]) -> TokenStream {
    let takes_any_name = variants.iter().any(|own| own.role == VariantRole::Other);
    match tagging {
        Tagging::External if takes_any_name => quote!(__v::Precheck::ANY),
        Tagging::External => {
            let index_of = constants::index_of_name();
            quote!(__v::Precheck::of_names(Self::#index_of))
        }
        Tagging::Internal { tag } | Tagging::Adjacent { tag, .. } => {
            let shape = constants::single_shape(container, tag, false);
            quote!(__v::Precheck::of_tag(#shape))
        }
    }
}

/// A `Precheck` expression for `fields`, which are the container's list number `list`.
pub fn of_fields(fields: &Fields, list: usize) -> TokenStream {
    let is_read_by_type = |field: &&Field| {
        field.implements_validate()
            && field.sent_as.is_none()
            && field.items.is_none()
            && !changes_input(&field.pipeline)
    };
    match (fields.layout, fields.only().filter(is_read_by_type)) {
        (Layout::Named, _) => {
            let shape = constants::shape_name(list);
            quote!(__v::Precheck::of_struct(Self::#shape))
        }
        (Layout::Tuple, _) => quote!(__v::Precheck::LIST),
        (Layout::Newtype, Some(field)) => {
            let ty = &field.pipeline.ty;
            standing_for(ty, quote!(<#ty as __v::Validate>::PRECHECK))
        }
        _ => quote!(__v::Precheck::ANY),
    }
}

/// Whether a value, or an item at any depth, may be sent as another kind than its type reads.
fn changes_input(pipeline: &Pipeline) -> bool {
    !pipeline.inputs.is_empty() || pipeline.each.as_deref().is_some_and(changes_input)
}
