//! A hook needs the typed value, which a run-time schema does not have. So a value with hooks gets
//! a function that reads it once more, and runs the hook whose turn it is.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use crate::emit::steps::{Place, Subject};
use crate::emit::{probe, read};
use crate::model::{Action, Container, Field, Pipeline};

pub fn of_type(container: &Container) -> Option<TokenStream> {
    container.pipeline.has_hooks().then(|| {
        let read = read::before_steps(container);
        let read = quote!(__v::steps::apart(__reader, |__reader| #read));
        function(
            &container.pipeline,
            true,
            &read,
            &quote!(__v::ErasedValue::of),
        )
    })
}

pub fn of_item(pipeline: &Pipeline) -> Option<TokenStream> {
    let read = || read::value::item(pipeline, &[]);
    pipeline
        .has_hooks()
        .then(|| function(pipeline, true, &read(), &quote!(__v::ErasedValue::of)))
}

/// A default is not checked; the `None` of an absent field is.
pub fn of_field(field: &Field) -> Option<TokenStream> {
    field.pipeline.has_hooks().then(|| {
        let ty = &field.pipeline.ty;
        let absent = match (&field.default, field.implements_validate()) {
            (Some(_), _) => quote!(__v::None),
            (None, true) => quote!(<#ty as __v::Validate>::absent()),
            (None, false) => {
                let probe = probe::of_type(ty);
                quote!(#probe.absent())
            }
        };
        let given = read::value::alone(field, &[]);
        let read = quote!(if __replay.is_given #given else { #absent });
        function(
            &field.pipeline,
            field.implements_validate(),
            &read,
            &hold(field),
        )
    })
}

/// A function from a reference to a field's value to a `ErasedValue`.
pub fn hold(field: &Field) -> TokenStream {
    match field.implements_validate() {
        true => quote!(__v::ErasedValue::of),
        false => {
            let wire = probe::wire(quote!(__value));
            quote!(|__value| __v::ErasedValue::json(#wire))
        }
    }
}

fn function(
    pipeline: &Pipeline,
    implements_validate: bool,
    read: &TokenStream,
    hold: &TokenStream,
) -> TokenStream {
    let ty = &pipeline.ty;
    let subject = Subject {
        place: Place::Slot(format_ident!("__value")),
        ty,
        implements_validate,
    };
    let contents = pipeline.steps.iter().filter_map(|step| match &step.action {
        Action::Content(content) if implements_validate => Some(content),
        _ => None,
    });
    let hooks = pipeline.steps.iter().filter(|step| step.action.is_hook());
    let hooks = hooks.map(|step| {
        let is_transform = matches!(step.action, Action::Transform(_));
        let turn = quote!(__replay.next(__reader, __value.is_some(), #is_transform));
        let hook = subject.step(step);
        quote!(if let __v::Some(__mark) = #turn { #hook })
    });
    quote!(.hooks(|__reader, __replay| {
        let mut __value: __v::Option<#ty> = #read;
        #(__v::steps::mark_content(&mut __value, &#contents);)*
        #(#hooks)*
        __replay.result(__value, #hold)
    }))
}
