//! Reading one value through its pipeline.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::spanned::Spanned;

use crate::emit::constants::{self, overrides};
use crate::emit::foreign::Foreign;
use crate::emit::steps::{Place, Subject, prepare_name};
use crate::emit::{collection_method, default, near, probe, replace};
use crate::model::{Field, Fields, Input, Pipeline, Source, Step};
use crate::syntax::standing_for;

/// Statements that read a field into `slot`, clean it, and run `steps`, none of them a hook.
pub fn into_slot(fields: &Fields, field: &Field, slot: &Ident, steps: &[Step]) -> TokenStream {
    let ty = &field.pipeline.ty;
    let foreign = Foreign::of(fields, field);
    let mut read = match &field.source {
        _ if field.items.is_some() => serde_items(field, foreign),
        Source::Either => {
            let probe = probe::of_type(ty);
            let read = quote!(|__reader| #probe.read_either(__reader));
            recorded(
                foreign,
                |accept| quote!(__v::via_serde::recording(__reader, #read, #accept)),
            )
        }
        Source::Deserialize => {
            let function = quote_spanned!(near(ty.span())=> <#ty as __v::Deserialize>::deserialize);
            via_serde(field, foreign, &function, ty.span())
        }
        Source::With(function) => {
            via_serde(field, foreign, &function.to_token_stream(), function.span())
        }
        _ => by_type(&field.pipeline),
    };
    if let Some(sent_as) = &field.sent_as {
        read = first_as(sent_as, &read);
    }
    if field.is_discarded {
        read = quote!(__v::patch::discard(__reader, |__reader| #read));
    } else if field.needs_all_keys {
        let list = replace::keys_of(field, &format_ident!("__whole"));
        read = quote!(__v::patch::require_all_keys::<#ty>(__reader, |__reader| #read, |__whole, __keys| #list));
    }
    if field.is_flattened && field.is_in_patch && replace::has_prepare(&field.pipeline) {
        read = quote!(__v::patch::if_any_key::<#ty>(__reader, |__reader| #read));
    }
    let read = with_inputs(&field.pipeline, read);
    let merge = field.pipeline.merges_default.then(|| {
        let default = default::value(field);
        quote_spanned!(near(ty.span())=> __v::steps::merge_default(&mut #slot, || #default);)
    });
    let nested = match field.source {
        _ if field.implements_validate() || field.items.is_some() => None,
        Source::Either => {
            let (probe, after) = (probe::of_type(ty), after_serde(field, foreign, slot));
            Some(quote!(if #probe.kind().is_none() { #after }))
        }
        _ => Some(after_serde(field, foreign, slot)),
    };
    let subject = Subject {
        place: Place::Slot(slot.clone()),
        ty,
        implements_validate: field.implements_validate(),
        foreign,
    };
    let rest = after_reading(&field.pipeline, &subject, slot, steps);
    quote!(#slot = #read; #merge #nested #rest)
}

/// Does for a value in `slot` what its type's own reader would have done: resets its hidden fields,
/// and runs its rules.
fn after_serde(field: &Field, foreign: Option<Foreign<'_>>, slot: &Ident) -> TokenStream {
    let ty = &field.pipeline.ty;
    let is_by_function = matches!(field.source, Source::With(_));
    let walk = probe::walk(ty, false, quote!(reset_hidden_fields));
    // What was sent still has the hidden fields, so rules must not see it.
    let sent = foreign.map(Foreign::sent).into_iter();
    quote! {
        if __v::one_way::reset_hidden::<#ty>(__reader, &mut #slot, |__value, __reset| #walk(__value, __reset)) {
            #(#sent = __v::None;)*
        }
        __v::foreign::check_deserialized::<#ty>(__reader, &#slot, #is_by_function, |__value, __context| {
            (&&&__v::foreign::Probe(__value)).nested_rules(__context);
        });
    }
}

fn via_serde(
    field: &Field,
    foreign: Option<Foreign<'_>>,
    function: &TokenStream,
    span: Span,
) -> TokenStream {
    let span = near(span);
    let read = quote_spanned!(span=> |__input| #function(__input));
    let is_flattened = field.is_flattened;
    let read_field = |accept: TokenStream| quote_spanned!(span=> __v::via_serde::field(__reader, #is_flattened, #read, #read, #accept));
    match foreign {
        Some(foreign) => {
            let (access, sent) = (foreign.access(), foreign.sent());
            let recorded = read_field(quote! {
                |__value, __json, __is_struct| __access.record(__value, __json, __is_struct)
            });
            quote!({
                let __access = #access;
                let __recorded = #recorded;
                __access.admit(__reader, __recorded, &mut #sent)
            })
        }
        None if is_flattened => read_field(quote!(|__value, _, _| __value)),
        None => quote_spanned!(span=> __v::via_serde::deserialize(__reader, #read)),
    }
}

/// Reads a collection whose items serde reads.
fn serde_items(field: &Field, foreign: Option<Foreign<'_>>) -> TokenStream {
    let ty = &field.pipeline.ty;
    let item = (field.item()).map(|(items, item)| alone(items, item, &item.pipeline.steps));
    recorded(foreign, |accept| {
        let call = quote!(__v::foreign::read_items::<#ty, _>(__reader, |__reader| #item, #accept));
        standing_for(ty, call)
    })
}

/// Keeps what was sent for the field's rules. `read` is given a function of the value and its JSON.
fn recorded(
    foreign: Option<Foreign<'_>>,
    read: impl FnOnce(TokenStream) -> TokenStream,
) -> TokenStream {
    let Some(foreign) = foreign else {
        return read(quote!(|__value, _| __value));
    };
    let (access, sent) = (foreign.access(), foreign.sent());
    let recorded = read(quote!(
        |__value, __json| __access.record(__value, __json, false)
    ));
    quote!({
        let __access = #access;
        let __recorded = #recorded;
        __access.admit(__reader, __recorded, &mut #sent)
    })
}

/// Reads the value as the type that `schema_as` names, before `read` reads it.
fn first_as(sent_as: &Pipeline, read: &TokenStream) -> TokenStream {
    if !sent_as.has_work() {
        let probe = probe::of_type(&sent_as.ty);
        return quote!(#probe.read_as_scalar(__reader, |__reader| #read));
    }
    let (first, is_cleaned) = (item(sent_as, &[]), sent_as.changes_value());
    quote!(__v::foreign::read_as(
        __reader,
        #is_cleaned,
        |__reader| __v::Option::map(#first, |__sent| __v::Validate::to_wire(&__sent)),
        |__reader| #read
    ))
}

/// An `Option<T>` expression that reads a field apart from its siblings, and runs `steps` on it.
pub fn alone(fields: &Fields, field: &Field, steps: &[Step]) -> TokenStream {
    let read = keeping_sent(fields, field, steps);
    match Foreign::of(fields, field).map(Foreign::declare_sent) {
        Some(declaration) => quote!({ #declaration #read }),
        None => read,
    }
}

/// The same, where the variable for what was sent is declared outside.
pub fn keeping_sent(fields: &Fields, field: &Field, steps: &[Step]) -> TokenStream {
    let slot = format_ident!("__value");
    let meta = constants::field_meta(field);
    block(
        &field.pipeline,
        &into_slot(fields, field, &slot, steps),
        meta,
    )
}

/// The same for the items or the keys of a collection.
pub fn item(pipeline: &Pipeline, steps: &[Step]) -> TokenStream {
    let slot = format_ident!("__value");
    let read = with_inputs(pipeline, by_type(pipeline));
    let subject = Subject {
        place: Place::Slot(slot.clone()),
        ty: &pipeline.ty,
        implements_validate: true,
        foreign: None,
    };
    let rest = after_reading(pipeline, &subject, &slot, steps);
    block(
        pipeline,
        &quote!(#slot = #read; #rest),
        constants::item_meta(pipeline),
    )
}

fn block(pipeline: &Pipeline, statements: &TokenStream, meta: Option<TokenStream>) -> TokenStream {
    let ty = &pipeline.ty;
    let needs_mark = meta.is_some() || pipeline.has_hooks();
    let mark = needs_mark.then(|| quote!(let __mark = __v::check::mark(__reader.context());));
    let describe = meta
        .map(|meta| quote!(__v::check::attach_meta(__reader.context(), __mark, const { #meta });));
    quote!({ #mark let mut __value: __v::Option<#ty>; #statements #describe __value })
}

fn by_type(pipeline: &Pipeline) -> TokenStream {
    let ty = &pipeline.ty;
    if pipeline.inner().next().is_none() && !pipeline.drops_repeats {
        return standing_for(ty, quote!(<#ty as __v::Validate>::read_from(__reader)));
    }
    let reader = |inner: Option<&Pipeline>, method: TokenStream| match inner {
        Some(inner) => {
            let read = item(inner, &inner.steps);
            quote!(|__reader| #read)
        }
        None => quote!(__v::Validate::#method),
    };
    let keys = reader(pipeline.keys.as_deref(), quote!(read_key));
    let each = reader(pipeline.each.as_deref(), quote!(read_from));
    if pipeline.drops_repeats {
        return standing_for(
            ty,
            quote!(<#ty as __v::Distinct>::read_distinct(__reader, #each)),
        );
    }
    let read_with = collection_method(ty, &quote!(read_with));
    standing_for(ty, quote!(#read_with(__reader, #keys, #each)))
}

/// Puts what changes the input, and `strict`, around `read`.
pub fn with_inputs(pipeline: &Pipeline, read: TokenStream) -> TokenStream {
    let read = pipeline
        .inputs
        .iter()
        .rfold(read, |read, input| with_input(input, &read));
    if pipeline.strict {
        quote!(__v::steps::strictly(__reader, |__reader| #read))
    } else {
        read
    }
}

fn with_input(input: &Input, read: &TokenStream) -> TokenStream {
    match input {
        Input::Prepare(hook, message) => {
            let function = &hook.function;
            let message = overrides(message);
            let prepare = prepare_name(hook);
            quote_spanned! {near(function.span())=>
                __v::prepare::#prepare(__reader, #message, #function, |__reader| #read)
            }
        }
        Input::EmptyAsNone => quote!(__v::prepare::empty_as_none(__reader, |__reader| #read)),
        Input::Split(separator) => {
            quote!(__v::prepare::split(__reader, #separator, |__reader| #read))
        }
        Input::Timestamp(message) => {
            let message = overrides(message);
            quote!(__v::prepare::timestamp(__reader, #message, |__reader| #read))
        }
        Input::Layout(layout, message) => {
            let message = overrides(message);
            quote!(__v::prepare::in_layout(__reader, &#layout, #message, |__reader| #read))
        }
    }
}

fn after_reading(
    pipeline: &Pipeline,
    subject: &Subject<'_>,
    slot: &Ident,
    steps: &[Step],
) -> TokenStream {
    let ty = &pipeline.ty;
    let cleaners = &pipeline.cleaners;
    let formats = pipeline
        .formats
        .iter()
        .filter(|_| subject.implements_validate);
    let steps = steps.iter().map(|step| subject.step(step));
    quote! {
        #(__v::steps::clean::<#ty>(&mut #slot, #cleaners);)*
        #(__v::steps::filter::<#ty>(__reader, &mut #slot, #formats);)*
        #(#steps)*
    }
}
