//! The checks that are left to the compiler. Each is a constant of its own, so that one build
//! reports them all.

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
    quote!(#(const { #assertions };)*)
}

fn assertions(container: &Container, generic: bool) -> Vec<TokenStream> {
    let mut all = Vec::new();
    if !container.is_patch {
        for field in container
            .field_lists()
            .into_iter()
            .flat_map(|fields| &fields.all)
        {
            collect(&field.pipeline, &mut all);
        }
    }
    let assertion = |Requirement {
                         condition,
                         message,
                         span,
                     }: &Requirement| {
        // The macro would take a brace in the message for a placeholder.
        let message = message.replace('{', "{{").replace('}', "}}");
        quote_spanned!(*span=> __v::assert!(#condition, #message))
    };
    all.into_iter()
        .filter(|requirement| is_generic(&requirement.condition, &container.generics) == generic)
        .map(assertion)
        .collect()
}

fn collect<'a>(pipeline: &'a Pipeline, all: &mut Vec<&'a Requirement>) {
    all.extend(&pipeline.requirements);
    for inner in pipeline.inner() {
        collect(inner, all);
    }
}
