//! The checks that are left to the compiler. Those of each rule are a constant of their own, so
//! that one build reports every rule that is wrong.

use proc_macro2::{TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};
use syn::spanned::Spanned;

use super::bounds::is_generic;
use super::{near, probe};
use crate::model::{Container, Field, Pipeline, Requirement, Source};
use crate::syntax::{mentions, replace_self};

/// Items for the requirements that name no generic parameter.
pub fn at_top_level(container: &Container) -> TokenStream {
    let name = container.ident.to_token_stream();
    let is_self = |token: &TokenTree| matches!(token, TokenTree::Ident(ident) if ident == "Self");
    let assertions = assertions(container, false, |condition| {
        match mentions(condition, &is_self) {
            true => replace_self(condition.clone(), &name),
            false => condition.clone(),
        }
    });
    quote!(#(const _: () = #assertions;)*)
}

/// Statements for the others, which are checked for each instance of the type.
pub fn in_function(container: &Container) -> TokenStream {
    let assertions = assertions(container, true, Clone::clone);
    // The `Schema` derive reads such a field too, if it can, and so cannot ask this while reading.
    let either = (container.all_fields()).filter(|field| matches!(field.source, Source::Either));
    let readable = either.map(|field| {
        let probe = probe::of_type(&field.pipeline.ty);
        quote_spanned!(near(field.pipeline.ty.span())=> #probe.reading_needs_validate_or_deserialize();)
    });
    quote!(#(const #assertions;)* #(#readable)*)
}

fn assertions(
    container: &Container,
    generic: bool,
    rewrite: impl Fn(&TokenStream) -> TokenStream,
) -> Vec<TokenStream> {
    let mut all = Vec::new();
    if !container.is_patch {
        for field in container.all_fields() {
            collect_of_field(field, &mut all);
        }
    }
    let has_parameter = |own: &&Requirement| is_generic(&own.condition, &container.generics);
    all.chunk_by(|_, next| next.is_follow_up)
        .filter(|group| group.iter().any(has_parameter) == generic)
        .map(|group| {
            let calls = group.iter().map(
                |Requirement {
                     condition,
                     message,
                     span,
                     ..
                 }| {
                    let condition = rewrite(condition);
                    quote_spanned!(*span=> __v::require(#condition, #message))
                },
            );
            quote!({ #(#calls;)* })
        })
        .collect()
}

fn collect_of_field<'a>(field: &'a Field, all: &mut Vec<&'a Requirement>) {
    for pipeline in std::iter::once(&field.pipeline).chain(field.sent_as.as_deref()) {
        collect(pipeline, all);
    }
    if let Some((_, item)) = field.item() {
        collect_of_field(item, all);
    }
}

fn collect<'a>(pipeline: &'a Pipeline, all: &mut Vec<&'a Requirement>) {
    all.extend(&pipeline.requirements);
    for inner in pipeline.inner() {
        collect(inner, all);
    }
}
