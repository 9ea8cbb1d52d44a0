//! Reading the fields of a struct or of a variant.

use proc_macro2::TokenStream;
use quote::quote;
use syn::Member;

use super::value;
use crate::emit::constants::shape_name;
use crate::emit::foreign::Foreign;
use crate::emit::pattern::binding;
use crate::emit::steps::{Operand, Place, Subject};
use crate::emit::{default, probe};
use crate::model::{Action, Container, Field, Fields, Layout, Step, option_tokens};

/// Reads `fields`, which are the container's list number `list`, and builds `path` from them.
pub fn read(
    container: &Container,
    fields: &Fields,
    list: usize,
    path: &TokenStream,
) -> TokenStream {
    let build = build(container, fields, path);
    match fields.layout {
        Layout::Named if fields.on_wire().any(|field| field.is_flattened) => {
            let read = named(container, fields, list);
            quote!(__v::shape::shared(__reader, |__reader| { #read #build }))
        }
        Layout::Named => {
            let read = named(container, fields, list);
            quote!({ #read #build })
        }
        Layout::Tuple => {
            let read = tuple(fields);
            quote!({ #read #build })
        }
        Layout::Newtype | Layout::Transparent => {
            let read = fields
                .only()
                .map(|field| value::alone(fields, field, &field.pipeline.steps));
            quote!({ let __field0 = #read; #build })
        }
        Layout::Unit => quote!({ __v::shape::unit(__reader)?; #build }),
    }
}

/// An `Option<Self>` expression from the slots, if all are filled.
pub fn build(container: &Container, fields: &Fields, path: &TokenStream) -> TokenStream {
    let (members, slots): (Vec<_>, Vec<_>) = fields
        .in_value()
        .enumerate()
        .map(|(index, field)| (&field.member, binding(index)))
        .unzip();
    let skipped = fields
        .all
        .iter()
        .filter(|field| field.is_skipped())
        .map(default::initializer);
    let value = quote!(__v::Some(#path { #(#members: #slots,)* #(#skipped),* }));
    if container.is_patch || slots.is_empty() {
        return value;
    }
    quote!(match (#(#slots,)*) { (#(__v::Some(#slots),)*) => #value, _ => __v::None })
}

fn tuple(fields: &Fields) -> TokenStream {
    let items = fields.on_wire().enumerate().map(|(index, field)| {
        let slot = binding(index);
        let read = value::alone(fields, field, &field.pipeline.steps);
        let absent = option_tokens(default::declared(field));
        quote!(let #slot = if __tuple.advance(__reader) #read else { #absent };)
    });
    let min = fields.min_items();
    let max = fields.on_wire().count();
    quote! {
        let mut __tuple = __v::Tuple::open(__reader)?;
        #(#items)*
        __tuple.close(__reader, #min, #max)?;
    }
}

fn named(container: &Container, fields: &Fields, list: usize) -> TokenStream {
    let shape = shape_name(list);
    let count = fields.on_wire().count();
    let mut slots = Vec::new();
    let mut arms = Vec::new();
    let mut flattened = Vec::new();
    let mut fills = Vec::new();
    for (index, field) in fields.on_wire().enumerate() {
        let slot = binding(index);
        let ty = &field.pipeline.ty;
        let [first_stage, ..] = field.pipeline.stages();
        slots.push(match is_absent_by_type(container, field) {
            true => quote!(let mut #slot = <#ty as __v::Validate>::UNREAD;),
            false => quote!(let mut #slot: __v::Option<#ty> = __v::None;),
        });
        slots.extend(Foreign::of(fields, field).map(Foreign::declare_sent));
        if field.is_flattened {
            let read = value::keeping_sent(fields, field, first_stage);
            flattened.push(quote! {
                __object.flatten(__reader, #index, __is_last_round, &mut #slot, |__reader| #read);
            });
        } else {
            let read = value::into_slot(fields, field, &slot, first_stage);
            let next = predict(fields, index + 1);
            arms.push((index, quote!({ #read #next })));
        }
        fills.push(fill(container, field, index));
    }
    let flattened = (!flattened.is_empty())
        .then(|| quote!(for __is_last_round in [false, true] { #(#flattened)* }));
    let (first, keyed) = (predict(fields, 0), dispatch(arms));
    let later = [1, 2].into_iter().flat_map(|stage| {
        fields.on_wire().enumerate().map(move |(index, field)| {
            later_stage(fields, field, index, field.pipeline.stages()[stage])
        })
    });
    quote! {
        let __object: &mut __v::Object = &mut __v::Object::new::<#count>(Self::#shape);
        __object.open(__reader)?;
        #(#slots)*
        let mut __next = #first;
        #keyed
        #flattened
        #(#fills)*
        #(#later)*
        __object.close(__reader);
    }
}

/// A loop that reads the field `__next`, whose arm gives the one after it.
///
/// A chain of tests compiles to straight-line code for keys in declared order. For keys in any order
/// it takes time in proportion to its length, so a wide struct gets a jump table.
fn dispatch(arms: Vec<(usize, TokenStream)>) -> TokenStream {
    const LONGEST_CHAIN: usize = 16;
    let (indexes, arms): (Vec<_>, Vec<_>) = arms.into_iter().unzip();
    if (1..=LONGEST_CHAIN).contains(&arms.len()) {
        return quote!(while let __v::Some(_) = __next {
            #(if let __v::Some(#indexes) = __next { __next = #arms; })*
        });
    }
    quote!(while let __v::Some(__index) = __next {
        __next = match __index { #(#indexes => #arms)* _ => __v::None };
    })
}

/// Moves to the next field, in the hope that it is the one declared at `index`.
fn predict(fields: &Fields, index: usize) -> TokenStream {
    let is_ordinary = |field: &Field| {
        let needs_escape = field.key.contains(|c| matches!(c, '"' | '\\' | ..' '));
        !(needs_escape || field.is_flattened || field.read_only || field.docs.deprecated.is_some())
    };
    match fields.on_wire().nth(index) {
        Some(field) if is_ordinary(field) => {
            let text = format!("{}\"{}\":", if index == 0 { '{' } else { ',' }, field.key);
            quote!(__object.expect(__reader, #index, #text))
        }
        None if index > 0 => quote!(__object.expect_end(__reader)),
        _ => quote!(__object.next(__reader)),
    }
}

/// Whether the field's `Validate` alone says what its absence means.
fn is_absent_by_type(container: &Container, field: &Field) -> bool {
    let has_own_rule = container.is_patch || field.default.is_some() || field.required.is_some();
    field.implements_validate() && !has_own_rule
}

/// Gives an absent field its value, or reports it.
fn fill(container: &Container, field: &Field, index: usize) -> TokenStream {
    let slot = binding(index);
    let default = default::value(field);
    let default = if container.is_patch {
        quote!(|| __v::None)
    } else {
        quote!(|| __v::Some(#default))
    };
    let hidden = field
        .is_one_way()
        .then(|| quote!(__object.fill_hidden(__reader, #index, &mut #slot, #default);));
    let secret = crate::emit::foreign::is_secret_type(field).map(|holds| {
        let blank = match container.is_patch {
            true => quote!(__object.fill_hidden(__reader, #index, &mut #slot, #default);),
            false => {
                let default = default::if_any(field);
                quote! {
                    __object.fill_hidden(__reader, #index, &mut #slot, || #default);
                    __v::foreign::require_blank(__reader, #slot.is_some());
                }
            }
        };
        quote!(if #holds { #blank })
    });
    let fill = if container.is_patch || field.default.is_some() {
        quote!(__object.fill_with(__reader, #index, &mut #slot, #default);)
    } else if is_absent_by_type(container, field) {
        let ty = &field.pipeline.ty;
        quote!(__object.fill::<#ty>(__reader, #index, &mut #slot);)
    } else if field.implements_validate() {
        let ty = &field.pipeline.ty;
        quote!(__object.fill_required::<#ty>(__reader, #index, &mut #slot);)
    } else {
        let probe = probe::of_type(&field.pipeline.ty);
        quote!(__object.fill_foreign(__reader, #index, &mut #slot, #probe.absent());)
    };
    quote!(#hidden #secret #fill)
}

/// Steps that run once all fields are read. A default is not checked; `None` for an absent field
/// is, by the hooks that take an `Option`.
fn later_stage(fields: &Fields, field: &Field, index: usize, steps: &[Step]) -> TokenStream {
    if steps.is_empty() {
        return TokenStream::new();
    }
    let subject = Subject {
        place: Place::Slot(binding(index)),
        ty: &field.pipeline.ty,
        implements_validate: field.implements_validate(),
        foreign: Foreign::of(fields, field),
    };
    let operand = |member: Option<&Member>, step: &Step| {
        let (index, field) = member.map_or((index, field), |member| fields.sibling(member));
        let slot = binding(index);
        // A hidden `read_only` sibling has its default, which the value must agree with.
        let counts_if_hidden =
            member.is_some() && field.read_only && matches!(step.action, Action::Relation { .. });
        Operand {
            field,
            foreign: Foreign::of(fields, field),
            value: quote!(#slot.as_ref().filter(|_| #counts_if_hidden || __object.shown(#index))),
            given: quote!(__v::check::Given::known(__object.given(#index))),
        }
    };
    let steps = steps.iter().map(|step| {
        let code = subject.field_step(step, &|member| operand(member, step));
        match &step.action {
            Action::Relation { .. } => code,
            // A sibling that has failed has its own error. One that a patch lacks has none.
            Action::Lookup { siblings, .. } => {
                let usable = siblings.iter().map(|sibling| {
                    let (place, sibling) = fields.sibling(sibling);
                    let (slot, is_in_patch) = (binding(place), sibling.is_in_patch);
                    quote!((#slot.is_some() || (#is_in_patch && !__object.was_read(#place))))
                });
                quote!(if __object.was_read(#index) #(&& #usable)* { #code })
            }
            action if action.is_hook() && field.default.is_none() => {
                quote!(if __object.shown(#index) { #code })
            }
            _ => quote!(if __object.was_read(#index) { #code }),
        }
    });
    quote! {
        let __mark = __object.enter(#index);
        #(#steps)*
        __object.leave(__reader);
    }
}
