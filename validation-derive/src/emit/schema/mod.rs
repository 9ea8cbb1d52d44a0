//! The impl of `Schema`. The functions of this module's parts give `describe::Part` expressions.

mod hooks;
mod shapes;
mod value;

use proc_macro2::TokenStream;
use quote::quote;
use syn::ext::IdentExt;
use syn::parse_quote;

use super::bounds;
use crate::model::{Body, Container, Field, Input, Layout, Pipeline, VariantRole};

pub fn impls(container: &Container) -> TokenStream {
    let ident = &container.ident;
    let bound = match runs_readers(container) {
        true => quote!(__v::Schema + __v::Validate),
        false => quote!(__v::Schema),
    };
    let mut generics = bounds::bounded(container, &bound);
    if !generics.params.is_empty() {
        generics
            .make_where_clause()
            .predicates
            .push(parse_quote!(Self: 'static));
    }
    let (impl_generics, type_generics, where_clause) = generics.split_for_impl();
    let rename = match &container.name {
        name if ident.unraw() == name => quote!(__v::None),
        name => quote!(__v::Some(#name)),
    };
    let is_transparent = container.conversion.is_none()
        && matches!(&container.body, Body::Struct(fields) if fields.layout == Layout::Transparent);
    let (body, facts) = (body(container), facts(container));
    quote! {
        #[automatically_derived]
        impl #impl_generics __v::Schema for #ident #type_generics #where_clause {
            fn describe() -> __v::Expect {
                __v::describe::named::<Self>(#rename, #is_transparent, || #body.finish())
            }

            fn facts() -> __v::Option<__v::TypeInfo> {
                #facts
            }
        }
    }
}

fn body(container: &Container) -> TokenStream {
    let (pipeline, docs) = (&container.pipeline, value::docs(&container.docs, true));
    if let Some(conversion) = &container.conversion {
        // The type's own reader does all the work, so its steps are here for export alone.
        let (source, steps) = (&conversion.source, value::steps(&pipeline.steps));
        let name = if conversion.is_fallible {
            "try_from"
        } else {
            "from"
        };
        return quote!(__v::Part::of::<#source>() #steps .mention(#name).read_as::<Self>() #docs);
    }
    let shape = match &container.body {
        Body::Struct(fields) => shapes::fields(container, fields),
        Body::Enum(tagging, variants) => shapes::variants(container, tagging, variants),
        Body::Unsupported => quote!(__v::describe::unit()),
    };
    let (inputs, hooks) = (value::inputs(pipeline), hooks::of_type(container));
    let steps = value::steps(&pipeline.steps);
    quote!(#shape #inputs #hooks #steps #docs)
}

/// What `Validate::INFO` says, as far as it can be told without that trait.
fn facts(container: &Container) -> TokenStream {
    let has_untagged = matches!(&container.body, Body::Enum(_, variants)
        if variants.iter().any(|variant| variant.role == VariantRole::Untagged));
    let info = match (
        &container.body,
        container.newtype(),
        container.unit_variants(),
    ) {
        _ if container.conversion.is_some() => quote!(<Self as __v::Validate>::INFO),
        (_, _, Some([_, ..])) => quote!(__v::TypeInfo::one_of(&[])),
        (Body::Struct(fields), Some(field), _) if field.is_native() => {
            let ty = &field.pipeline.ty;
            let passes_absence = fields.layout == Layout::Transparent
                && fields.all.len() == 1
                && field.required.is_none();
            return quote!(<#ty as __v::Schema>::facts().map(|__info| __info.wrapped(#passes_absence)));
        }
        (_, Some(_), _) => quote!(__v::TypeInfo::UNION),
        _ if has_untagged => quote!(__v::TypeInfo::UNION),
        _ => quote!(__v::TypeInfo::of(__v::Kind::Other)),
    };
    quote!(__v::Some(#info))
}

/// Whether the description has to read or write typed values, which takes `Validate` as well.
fn runs_readers(container: &Container) -> bool {
    fn needs_value(pipeline: &Pipeline) -> bool {
        let is_typed = |input: &Input| matches!(input, Input::Timestamp(_) | Input::Layout(..));
        hooks::has_any(pipeline)
            || pipeline.inputs.iter().any(is_typed)
            || pipeline.inner().any(needs_value)
    }
    let has_generic_default = |field: &Field| {
        field.default.is_some() && bounds::is_generic(&field.pipeline.ty, &container.generics)
    };
    let mut fields = container
        .field_lists()
        .into_iter()
        .flat_map(|fields| fields.on_wire());
    container.conversion.is_some()
        || needs_value(&container.pipeline)
        || fields.any(|field| needs_value(&field.pipeline) || has_generic_default(field))
}
