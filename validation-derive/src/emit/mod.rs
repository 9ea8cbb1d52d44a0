//! From the model to code. The code is a list of calls into the core, which holds all the logic.

mod bounds;
mod bridge;
mod check;
mod constants;
mod cross_check;
mod default;
mod foreign;
mod one_way;
mod patch;
mod pattern;
mod precheck;
mod probe;
mod read;
mod replace;
mod repr;
mod requirements;
mod schema;
mod steps;
mod type_info;
mod validate;
mod wire;

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote};

use crate::model::Container;
use crate::syntax::standing_for;

/// All that `#[derive(Validate)]` writes.
pub fn validate(container: &Container) -> TokenStream {
    let requirements = requirements::at_top_level(container);
    let own = validate::impls(container);
    let (patch_type, patch_impls) = container
        .patch
        .as_ref()
        .map(|patch| (patch::definition(patch), patch::impls(container, patch)))
        .unzip();
    let bridged = bridge::requirement(container);
    let scoped = scoped(container, &quote!(#requirements #bridged #own #patch_impls));
    quote!(#patch_type #scoped)
}

/// All that `#[derive(Schema)]` writes.
pub fn schema(container: &Container) -> TokenStream {
    let types = std::iter::once(container).chain(container.patch.as_deref());
    let impls = types.flat_map(|described| [schema::impls(described), bridge::impls(described)]);
    scoped(container, &impls.collect())
}

/// Puts items where they can name the core as `__v`, whatever names the user has shadowed.
fn scoped(container: &Container, items: &TokenStream) -> TokenStream {
    let krate = &container.krate;
    quote! {
        #[allow(
            deprecated,
            unused_mut,
            unused_parens,
            unused_variables,
            unused_imports,
            unused_assignments,
            unreachable_code,
            unreachable_patterns,
            unused_qualifications,
            trivial_numeric_casts,
            clippy::type_complexity
        )]
        const _: () = {
            use #krate::__private as __v;
            use __v::probes::*;
            #items
        };
    }
}

/// A span whose errors point at the user's tokens, and which lints still know for generated code.
fn near(span: Span) -> Span {
    Span::call_site().located_at(span)
}

/// A call as a statement whose errors underline the user's `tokens`, once.
fn statement_about(tokens: impl ToTokens, call: TokenStream) -> TokenStream {
    let call = standing_for(tokens, call);
    quote!(#call;)
}

/// The path of a method of `Collection`. The compiler blames the path as well as the call for a
/// type that is no collection, so both must stand for `ty` to give one error.
fn collection_method(ty: &syn::Type, method: &TokenStream) -> TokenStream {
    standing_for(ty, quote!(<#ty as __v::Collection>::#method))
}
