//! The impl of `Schema`. The functions of this module's parts give `describe::Part` expressions.

mod hooks;
mod output;
mod shapes;
mod value;

use proc_macro2::TokenStream;
use quote::quote;
use syn::ext::IdentExt;

use super::{bounds, constants, probe, repr};
use crate::model::{
    Body, Container, Field, Input, Layout, Pipeline, Repr, Source, TypeClass, option_tokens,
};

pub fn impls(container: &Container) -> TokenStream {
    let ident = &container.ident;
    let bound = match runs_readers(container) {
        true => quote!(__v::Schema + __v::Validate),
        false => quote!(__v::Schema),
    };
    let is_static = (!container.generics.params.is_empty()).then(|| quote!(Self: 'static));
    let generics = bounds::with_predicates(bounds::described(container, &bound), is_static);
    let header = bounds::impl_header(&quote!(__v::Schema), ident, &generics);
    let [rename, output_rename] = [&container.name, &container.output.name]
        .map(|name| option_tokens(Some(name).filter(|name| ident.unraw() != name)));
    let is_transparent = container.conversion.is_none()
        && matches!(&container.body, Body::Struct(fields) if fields.layout == Layout::Transparent);
    let body = body(container);
    // Serde does not write a patch type.
    let output = (!container.is_patch).then(|| output::body(container));
    let output = output.into_iter();
    let type_info = type_info(container);
    quote! {
        #header {
            fn describe() -> __v::Expect {
                __v::describe::named::<Self>(#rename, #is_transparent, || #body.finish())
            }

            #(fn describe_output() -> __v::Expect {
                __v::describe::named_output::<Self>(#output_rename, #is_transparent, || #output.finish())
            })*

            fn type_info() -> __v::Option<__v::TypeInfo> {
                #type_info
            }
        }
    }
}

fn body(container: &Container) -> TokenStream {
    let pipeline = &container.pipeline;
    let docs = value::docs(&container.docs, true);
    if let Some(conversion) = &container.conversion {
        // The type's own reader does all the work, so its steps are here for export alone.
        let source = &conversion.source;
        let steps = value::steps(&pipeline.steps);
        let name = if conversion.is_fallible {
            "try_from"
        } else {
            "from"
        };
        return quote!(__v::Part::of::<#source>() #steps .flag_extension(#name).read_as::<Self>() #docs);
    }
    let shape = match &container.body {
        Body::Struct(fields) => shapes::fields(container, fields),
        Body::Enum(_, variants) if container.repr == Repr::Sent => repr::describe(variants),
        Body::Enum(tagging, variants) => shapes::variants(container, tagging, variants),
        Body::Unsupported => quote!(__v::describe::unit()),
    };
    if let Some(schema) = &container.json_schema {
        // As with a conversion, the steps are here for export alone.
        let (inputs, steps) = (value::inputs(pipeline), value::steps(&pipeline.steps));
        return quote!(__v::JsonSchema::describe::<Self>(#schema, #shape #inputs #steps) #docs);
    }
    let inputs = value::inputs(pipeline);
    let hooks = hooks::of_type(container);
    let steps = value::steps(&pipeline.steps);
    let expecting = constants::expecting(container).into_iter();
    quote!(#shape #(.expecting(#expecting))* #inputs #hooks #steps #docs)
}

/// What `Validate::INFO` says, as far as it can be told without that trait.
fn type_info(container: &Container) -> TokenStream {
    let info = match container.class() {
        TypeClass::Newtype {
            field,
            passes_absence,
        } => {
            let ty = &field.pipeline.ty;
            let passes_absence = passes_absence && field.required.is_none();
            let probe = probe::of_type(ty);
            return quote!(#probe.schema_info().map(|__info| __info.wrapped(#passes_absence)));
        }
        TypeClass::Converted(_) => quote!(<Self as __v::Validate>::INFO),
        TypeClass::Discriminants(_) => quote!(__v::shape::Discriminants::INFO),
        TypeClass::Names(_) => quote!(__v::TypeInfo::one_of(&[])),
        TypeClass::ForeignNewtype | TypeClass::Untagged => quote!(__v::TypeInfo::UNION),
        TypeClass::Other => quote!(__v::TypeInfo::of(__v::Kind::Other)),
    };
    quote!(__v::Some(#info))
}

/// Whether the description has to read or write typed values, which takes `Validate` as well.
fn runs_readers(container: &Container) -> bool {
    fn needs_value(pipeline: &Pipeline) -> bool {
        let is_typed = |input: &Input| matches!(input, Input::Timestamp(_) | Input::Layout(..));
        pipeline.has_hooks()
            || pipeline
                .steps
                .iter()
                .any(|step| step.action.cross_check().is_some())
            || pipeline.inputs.iter().any(is_typed)
            || pipeline.inner().any(needs_value)
    }
    let is_generic_and_typed = |field: &Field| {
        let is_typed = field.default.is_some()
            || !matches!(field.source, Source::Validate | Source::Either)
            || field.sent_as.as_deref().is_some_and(Pipeline::has_work)
            || (container.is_patch && field.is_flattened && field.patch.is_none());
        is_typed && bounds::is_generic(&field.pipeline.ty, &container.generics)
    };
    let mut fields = container.fields_on_wire();
    container.conversion.is_some()
        || container.json_schema.is_some()
        || needs_value(&container.pipeline)
        || fields.any(|field| needs_value(&field.pipeline) || is_generic_and_typed(field))
}
