//! Checking one value, which `__value` refers to.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use crate::emit::steps::{Place, Subject};
use crate::emit::{collection_method, constants, probe, statement_about};
use crate::model::{Action, Pipeline, Step};

pub fn subject(pipeline: &Pipeline, implements_validate: bool) -> Subject<'_> {
    Subject {
        place: Place::Reference(format_ident!("__value")),
        ty: &pipeline.ty,
        implements_validate,
        foreign: None,
    }
}

/// Runs the rules on a value's `parts` and then its own steps. All that stands before a transform
/// describes the input.
pub fn in_order(
    pipeline: &Pipeline,
    implements_validate: bool,
    parts: &TokenStream,
    code: impl Fn(&Step) -> TokenStream,
) -> TokenStream {
    let mut steps = pipeline.steps.iter().map(|step| match step.action {
        Action::Check(_) => concealing_secrets(pipeline, implements_validate, &code(step)),
        _ => code(step),
    });
    let first = match pipeline.steps_on_input() {
        Some(count) => {
            let steps = steps.by_ref().take(count);
            unless_stored(&quote!(#parts #(#steps)*))
        }
        None => parts.clone(),
    };
    quote!(#first #(#steps)*)
}

/// Keeps the secrets inside `__value` out of what `check` reports.
fn concealing_secrets(
    pipeline: &Pipeline,
    implements_validate: bool,
    check: &TokenStream,
) -> TokenStream {
    let find = probe::walk(&pipeline.ty, implements_validate, quote!(find_one_way));
    quote!({
        let __before = __v::check::mark(__context);
        #check
        __v::check::conceal_stored(__context, __before, |__search| #find(__value, __search));
    })
}

pub fn unless_stored(checks: &TokenStream) -> TokenStream {
    quote!(if !__v::check::is_stored(__context) { #checks })
}

/// Runs the rules of `__value`'s type, and those on its keys and items.
pub fn nested(pipeline: &Pipeline) -> TokenStream {
    let ty = &pipeline.ty;
    if pipeline.inner().next().is_none() {
        return statement_about(
            ty,
            quote!(<#ty as __v::Validate>::check_rules(__value, __context)),
        );
    }
    let [keys, each] = [&pipeline.keys, &pipeline.each].map(|inner| {
        let Some(inner) = inner else {
            return quote!(__v::Validate::check_rules);
        };
        let subject = subject(inner, true);
        let checks = in_order(inner, true, &nested(inner), |step| subject.step(step));
        let describe = constants::item_meta(inner).map(|meta| attach_meta(&meta));
        quote!(|__value, __context| { let __mark = __v::check::mark(__context); #checks #describe })
    });
    let check_with = collection_method(ty, &quote!(check_with));
    statement_about(ty, quote!(#check_with(__value, __context, #keys, #each)))
}

pub fn attach_meta(meta: &TokenStream) -> TokenStream {
    quote!(__v::check::attach_meta(__context, __mark, const { #meta });)
}
