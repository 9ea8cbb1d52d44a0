//! Reading the fields of a struct or of a variant.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use syn::Member;

use super::value;
use crate::emit::constants::{self, shape_name};
use crate::emit::steps::{Operand, Place, Subject};
use crate::model::{Action, Container, Field, Fields, Layout, Source, Step};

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
                .map(|field| value::alone(field, &field.pipeline.steps));
            quote!({ let __field0 = #read; #build })
        }
        Layout::Unit => quote!({ __v::shape::unit(__reader)?; #build }),
    }
}

fn slot(index: usize) -> Ident {
    format_ident!("__field{index}")
}

/// An `Option<Self>` expression from the slots, if all are filled.
pub fn build(container: &Container, fields: &Fields, path: &TokenStream) -> TokenStream {
    let (members, slots): (Vec<_>, Vec<_>) = fields
        .on_wire()
        .enumerate()
        .map(|(index, field)| (&field.member, slot(index)))
        .unzip();
    let skipped = fields
        .all
        .iter()
        .filter(|field| matches!(field.source, Source::Skipped))
        .map(|field| {
            let (member, default) = (&field.member, constants::default(field));
            quote!(#member: #default)
        });
    let value = quote!(__v::Some(#path { #(#members: #slots,)* #(#skipped),* }));
    if container.is_patch || slots.is_empty() {
        return value;
    }
    quote!(match (#(#slots,)*) { (#(__v::Some(#slots),)*) => #value, _ => __v::None })
}

fn tuple(fields: &Fields) -> TokenStream {
    let items = fields.on_wire().enumerate().map(|(index, field)| {
        let (slot, read) = (slot(index), value::alone(field, &field.pipeline.steps));
        let absent = match field.default.as_ref().map(|_| constants::default(field)) {
            Some(default) => quote!(__v::Some(#default)),
            None => quote!(__v::None),
        };
        quote!(let #slot = if __tuple.advance(__reader) #read else { #absent };)
    });
    let (min, max) = (
        fields
            .on_wire()
            .filter(|field| field.default.is_none())
            .count(),
        fields.on_wire().count(),
    );
    quote! {
        let mut __tuple = __v::Tuple::open(__reader)?;
        #(#items)*
        __tuple.close(__reader, #min, #max)?;
    }
}

fn named(container: &Container, fields: &Fields, list: usize) -> TokenStream {
    let (shape, count) = (shape_name(list), fields.on_wire().count());
    let (mut slots, mut arms, mut flattened, mut fills) =
        (Vec::new(), Vec::new(), Vec::new(), Vec::new());
    for (index, field) in fields.on_wire().enumerate() {
        let (slot, ty) = (slot(index), &field.pipeline.ty);
        let [first_stage, ..] = field.pipeline.stages();
        slots.push(quote!(let mut #slot: __v::Option<#ty> = __v::None;));
        if field.is_flattened {
            let read = value::alone(field, first_stage);
            flattened.push(quote!(__object.flatten(__reader, #index, __is_last_round, &mut #slot, |__reader| #read);));
        } else {
            let read = value::into_slot(field, &slot, first_stage);
            let next = predict(fields, index + 1);
            arms.push(quote!(#index => { #read #next }));
        }
        fills.push(fill(container, field, index));
    }
    let flattened = (!flattened.is_empty())
        .then(|| quote!(for __is_last_round in [false, true] { #(#flattened)* }));
    let first = predict(fields, 0);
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
        while let __v::Some(__index) = __next {
            __next = match __index { #(#arms)* _ => __v::None };
        }
        #flattened
        #(#fills)*
        #(#later)*
        __object.close(__reader);
    }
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

/// Gives an absent field its value, or reports it.
fn fill(container: &Container, field: &Field, index: usize) -> TokenStream {
    let slot = slot(index);
    let default = constants::default(field);
    let default = if container.is_patch {
        quote!(|| __v::None)
    } else {
        quote!(|| __v::Some(#default))
    };
    let hidden = (field.read_only || field.write_only)
        .then(|| quote!(__object.fill_hidden(__reader, #index, &mut #slot, #default);));
    let fill = if container.is_patch || field.default.is_some() {
        quote!(__object.fill_with(__reader, #index, &mut #slot, #default);)
    } else if field.is_native() {
        let ty = &field.pipeline.ty;
        quote!(__object.fill::<#ty>(__reader, #index, &mut #slot);)
    } else {
        let probe = constants::type_probe(&field.pipeline.ty);
        quote!(__object.fill_foreign(__reader, #index, &mut #slot, #probe.absent());)
    };
    quote!(#hidden #fill)
}

/// Steps that run once all fields are read. A default is not checked; `None` for an absent field
/// is, by the hooks that take an `Option`.
fn later_stage(fields: &Fields, field: &Field, index: usize, steps: &[Step]) -> TokenStream {
    if steps.is_empty() {
        return TokenStream::new();
    }
    let subject = Subject {
        place: Place::Slot(slot(index)),
        ty: &field.pipeline.ty,
        is_native: field.is_native(),
    };
    let operands = |member: Option<&Member>| {
        let (index, field) = member.map_or((index, field), |member| fields.sibling(member));
        let slot = slot(index);
        Operand {
            field,
            value: quote!(#slot.as_ref().filter(|_| __object.shown(#index))),
            given: quote!(__object.given(#index)),
        }
    };
    let steps = steps.iter().map(|step| {
        let code = subject.field_step(step, &operands);
        match &step.action {
            Action::Relation { .. } => code,
            // If the sibling could not be read, the row to leave out is not known.
            Action::StoredIgnoring { sibling, .. } => {
                let other = slot(fields.sibling(sibling).0);
                quote!(if __object.was_read(#index) && #other.is_some() { #code })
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
