//! A hook needs the typed value, which a run-time schema does not have. So a value with hooks gets
//! a function that reads it once more, and runs the one hook that is due.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use crate::emit::foreign::Foreign;
use crate::emit::steps::{Place, Subject};
use crate::emit::{cross_check, default, probe, read};
use crate::model::{Action, Container, Field, Fields, Pipeline};

pub fn of_type(container: &Container) -> Option<TokenStream> {
    container.pipeline.has_hooks().then(|| {
        let read = read::before_steps(container);
        let read = quote!(__v::steps::apart(__reader, |__reader| #read));
        function(
            &container.pipeline,
            &subject(&container.pipeline),
            &read,
            &quote!(__v::ErasedValue::of),
        )
    })
}

pub fn of_item(pipeline: &Pipeline) -> Option<TokenStream> {
    let read = || read::value::item(pipeline, &[]);
    pipeline.has_hooks().then(|| {
        function(
            pipeline,
            &subject(pipeline),
            &read(),
            &quote!(__v::ErasedValue::of),
        )
    })
}

/// A default is not checked; the `None` of an absent field is.
pub fn of_field(fields: &Fields, field: &Field) -> Option<TokenStream> {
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
        let given = read::value::alone(fields, field, &[]);
        let read = quote!(if __replay.is_given #given else { #absent });
        let subject = Subject {
            implements_validate: field.implements_validate(),
            foreign: Foreign::of(fields, field),
            ..subject(&field.pipeline)
        };
        function(
            &field.pipeline,
            &subject,
            &read,
            &erase(fields, field, false),
        )
    })
}

/// A `CrossCheck` expression, which reads `own` and its `siblings` and calls `function`.
pub fn cross_check(
    fields: &Fields,
    own: &Field,
    siblings: &[syn::Member],
    function: &TokenStream,
) -> TokenStream {
    let siblings = siblings.iter().map(|name| fields.sibling(name).1);
    let taken: Vec<_> = std::iter::once(own).chain(siblings).collect();
    let values = taken.iter().map(|field| {
        let (ty, read) = (&field.pipeline.ty, read::value::alone(fields, field, &[]));
        let absent = if field.default.is_some() || field.read_only {
            default::if_any(field)
        } else if field.implements_validate() {
            quote!(<#ty as __v::Validate>::absent())
        } else {
            let probe = probe::of_type(ty);
            quote!(#probe.absent())
        };
        quote!(__fields.take::<#ty>(|__reader| #read, || #absent)?)
    });
    let arguments = cross_check::arguments(&taken);
    let call = cross_check::call(function, &taken);
    quote!(|__fields| {
        #(let #arguments = &#values;)*
        __v::Some(__v::Verdict::into_verdict(#call))
    })
}

/// A function from a reference to a field's value to an `ErasedValue`. With `is_reading`, it uses
/// the variable for what was sent.
pub fn erase(fields: &Fields, field: &Field, is_reading: bool) -> TokenStream {
    if field.implements_validate() {
        return quote!(__v::ErasedValue::of);
    }
    let Some(foreign) = Foreign::of(fields, field) else {
        let wire = probe::wire(quote!(__value));
        return quote!(|__value| __v::ErasedValue::json(#wire));
    };
    let seen = foreign.seen_of_value(is_reading);
    quote!(|__value| __v::describe::erase(&#seen))
}

fn subject(pipeline: &Pipeline) -> Subject<'_> {
    Subject {
        place: Place::Slot(format_ident!("__value")),
        ty: &pipeline.ty,
        implements_validate: true,
        foreign: None,
    }
}

fn function(
    pipeline: &Pipeline,
    subject: &Subject<'_>,
    read: &TokenStream,
    erase: &TokenStream,
) -> TokenStream {
    let ty = &pipeline.ty;
    let contents = pipeline.steps.iter().filter_map(|step| match &step.action {
        Action::Content(content) if subject.implements_validate => Some(content),
        _ => None,
    });
    let hooks = pipeline.steps.iter().filter(|step| step.action.is_hook());
    let hooks = hooks.map(|step| {
        let is_transform = matches!(step.action, Action::Transform(_));
        let due = quote!(__replay.next(__reader, __value.is_some(), #is_transform));
        let hook = subject.step(step);
        quote!(if let __v::Some(__mark) = #due { #hook })
    });
    let declaration = subject.foreign.map(Foreign::declare_sent);
    let mut result = quote!(__replay.result(__value, #erase));
    let [.., from_transform] = pipeline.stages();
    if let Some(foreign) = subject.foreign
        && from_transform.iter().any(|step| !step.action.is_hook())
    {
        let kinds = foreign.kinds();
        result = quote!(__v::describe::require_seen(__reader, #result, #kinds));
    }
    quote!(.hooks(|__reader, __replay| {
        #declaration
        let mut __value: __v::Option<#ty> = #read;
        #(__v::steps::mark_content(&mut __value, &#contents);)*
        #(#hooks)*
        #result
    }))
}
