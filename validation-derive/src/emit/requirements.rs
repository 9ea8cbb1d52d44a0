//! The checks that are left to the compiler. Those of each rule are a constant of their own, so
//! that one build reports every rule that is wrong.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote, quote_spanned};

use super::bounds::is_generic;
use crate::model::{Container, Pipeline, Requirement};
use crate::syntax::replace_self;

/// Items for the requirements that name no generic parameter.
pub fn at_top_level(container: &Container) -> TokenStream {
    let name = container.ident.to_token_stream();
    let assertions = assertions(container, false)
        .into_iter()
        .map(|assertion| replace_self(assertion, &name));
    quote!(#(const _: () = #assertions;)*)
}

/// Statements for the others, which are checked for each instance of the type.
pub fn in_function(container: &Container) -> TokenStream {
    let assertions = assertions(container, true);
    quote!(#(const #assertions;)*)
}

fn assertions(container: &Container, generic: bool) -> Vec<TokenStream> {
    let mut all = Vec::new();
    if !container.is_patch {
        for field in container.all_fields() {
            collect(&field.pipeline, &mut all);
        }
    }
    let has_parameter = |own: &&Requirement| is_generic(&own.condition, &container.generics);
    all.chunk_by(|_, next| next.is_follow_up)
        .filter(|group| group.iter().any(has_parameter) == generic)
        .map(|group| {
            let calls = group.iter().copied().map(call);
            quote!({ #(#calls;)* })
        })
        .collect()
}

fn call(requirement: &Requirement) -> TokenStream {
    let Requirement {
        condition,
        message,
        span,
        ..
    } = requirement;
    quote_spanned!(*span=> __v::require(#condition, #message))
}

fn collect<'a>(pipeline: &'a Pipeline, all: &mut Vec<&'a Requirement>) {
    all.extend(&pipeline.requirements);
    for inner in pipeline.inner() {
        collect(inner, all);
    }
}
