//! Describing what serde's `Serialize` derive writes. Each function gives a `Part` expression.
//!
//! A type that is only written need not implement `Schema`, so each is probed.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;

use super::shapes::{choice, keyed, list};
use super::value::{docs, from_schema, step};
use crate::emit::{bounds, constants, default, near, probe, repr};
use crate::model::{
    Action, Body, Container, Field, Fields, Layout, Pipeline, Source, Tagging, Variant,
};

pub fn body(container: &Container) -> TokenStream {
    let own = match &container.body {
        Body::Struct(fields) => self::fields(container, fields),
        Body::Enum(tagging, variants) => repr::describe_output(
            container,
            variants,
            self::variants(container, tagging, variants),
        ),
        Body::Unsupported => quote!(__v::describe::unit()),
    };
    let written = match &container.output.into {
        Some(target) => {
            let probe = probe::of_type(target);
            made_of(&quote!(#probe.output()), &own)
        }
        None => own,
    };
    let transformed = (container.pipeline.steps_on_input()).map(|_| quote!(.transformed()));
    let docs = docs(&container.docs, true);
    quote!(#written #transformed #docs)
}

/// What the user's code makes of `source`. `described` is an `Option<Expect>` expression.
fn made_of(described: &TokenStream, source: &TokenStream) -> TokenStream {
    quote!(__v::Part::described(#described).written_from(__v::Some(#source.finish())))
}

fn fields(container: &Container, fields: &Fields) -> TokenStream {
    let written = fields.all.iter().filter(|field| !field.output.is_skipped);
    let unnamed = |field: &Field| {
        let (value, docs) = (value(container, field), docs(&field.docs, true));
        quote!(#value #docs)
    };
    match fields.declared_layout {
        Layout::Unit => quote!(__v::describe::unit()),
        // Serde writes the field of a newtype struct even if it is to be skipped.
        Layout::Newtype | Layout::Transparent => (written.chain(&fields.all).map(unnamed))
            .next()
            .unwrap_or_else(|| quote!(__v::describe::unit())),
        Layout::Tuple => {
            let always = (written.clone()).filter(|field| field.output.skipped_if.is_none());
            let (least, items) = (always.count(), list(written.clone().map(unnamed)));
            match least == written.count() {
                true => quote!(__v::describe::tuple(#items, #least)),
                false => quote!(__v::describe::some_of(#items, #least)),
            }
        }
        Layout::Named => {
            let name = &container.output.name;
            let tag = container.output.tag.iter().map(|tag| {
                let name = quote!(__v::Part::described(__v::Some(__v::Expect::literal(#name))));
                quote!(__v::Member::new(#tag, #name))
            });
            let members = list(tag.chain(written.map(|field| member(container, field))));
            let keyed = keyed(container, true);
            quote!(__v::describe::structure(#keyed, #members))
        }
    }
}

fn variants(container: &Container, tagging: &Tagging, variants: &[Variant]) -> TokenStream {
    let is_unit =
        |variant: &Variant| match (variant.fields.declared_layout, &variant.fields.all[..]) {
            _ if variant.output.is_custom => false,
            (Layout::Newtype, [only]) => only.output.is_skipped,
            (layout, _) => layout == Layout::Unit,
        };
    let content = |variant: &Variant| {
        let own = match is_unit(variant) {
            true => quote!(__v::describe::unit()),
            false => fields(container, &variant.fields),
        };
        let written = match variant.output.is_custom {
            true => made_of(&quote!(__v::None), &own),
            false => own,
        };
        let docs = docs(&variant.docs, true);
        quote!(#written #docs)
    };
    let written = variants.iter().filter(|variant| !variant.output.is_skipped);
    let (untagged, tagged): (Vec<_>, Vec<_>) =
        written.partition(|variant| variant.output.is_untagged);

    // Rules see a variant by the name that is read.
    let names = tagged.iter().map(|variant| &variant.name);
    let keys = tagged.iter().map(|variant| &variant.output.name);
    let places = 0..tagged.len();
    let holds = tagged.iter().map(|variant| match is_unit(variant) {
        true => quote!(Nothing),
        false => quote!(Content),
    });
    let names = quote!(const {
        &__v::Variants {
            names: &[#(#names),*],
            keys: &[#((#keys, #places)),*],
            holds: &[#(__v::VariantContent::#holds),*],
            other: __v::None,
            by_integer: __v::None
        }
    });
    let [tagged, untagged] = [tagged, untagged].map(|own| own.into_iter().map(content).collect());
    choice(&keyed(container, true), tagging, &names, tagged, untagged)
}

/// A `Member` expression.
fn member(container: &Container, field: &Field) -> TokenStream {
    let key = &field.output.key;
    let (value, docs) = (value(container, field), docs(&field.docs, false));
    let flattened = field.is_flattened.then(|| quote!(.flattened()));
    let optional = field
        .output
        .skipped_if
        .as_ref()
        .map(|_| quote!(.optional(true)));
    let hidden = field.is_hidden.then(|| quote!(.hidden()));
    let marks = constants::marks(field);
    quote!(__v::Member::written(#key, #value #docs) #flattened #optional #hidden #marks)
}

fn value(container: &Container, field: &Field) -> TokenStream {
    let ty = &field.pipeline.ty;
    let probe = probe::of_type(ty);
    let own = quote!(#probe.output());
    let described = match (&field.schema_as, field.item()) {
        (Some(written), _) => {
            quote_spanned!(near(written.span())=> __v::Some(<#written as __v::Schema>::describe_output()))
        }
        _ if field.output.is_custom => {
            return quote!(__v::Part::described(__v::None).written_from(#own));
        }
        (None, Some((_, item))) => {
            let wrapped = quote!(<#ty as __v::foreign::SerdeItems>::Wrapped);
            let collection = quote!(__v::Some(<#wrapped as __v::Schema>::describe_output()));
            let item = value(container, item);
            quote!(__v::Some(__v::Part::described(#collection).each(|_| #item).finish()))
        }
        (None, None) => own.clone(),
    };
    let none = match field.output.skips_none() {
        true => Some(quote!(.without_none())),
        false => (field.schema_as.as_ref()).map(|_| quote!(.or_null(#probe.absent().is_some()))),
    };
    let rules = has_rules_on_output(field).then(|| {
        let parts = field.sent_as.as_deref().unwrap_or(&field.pipeline);
        rules(parts, &field.pipeline)
    });
    let default = unchecked_default(container, field);
    // Where the description of the input needs the type's `Schema` anyway, a probe only costs time.
    if field.implements_validate() && field.schema_as.is_none() && !field.is_converted {
        let written = from_schema(ty, &quote!(describe_output));
        return quote!(#written #none #rules #default);
    }
    let source = (field.schema_as.as_ref()).map(|_| quote!(.written_from(#own)));
    quote!(__v::Part::written(#described, |__part| __part #none #rules #default) #source)
}

/// Whether the field's rules see its value as it is written.
fn has_rules_on_output(field: &Field) -> bool {
    match field.schema_as {
        Some(_) => field.sent_as.is_some(),
        None => !matches!(field.source, Source::With(_)),
    }
}

/// The calls for the rules that hold once a value has been read. `parts` has its keys and items.
fn rules(parts: &Pipeline, pipeline: &Pipeline) -> TokenStream {
    let (inside, steps) = match pipeline.steps_on_input() {
        Some(last) => (quote!(.transformed()), &pipeline.steps[last..]),
        None => {
            let [keys, each] = [&parts.keys, &parts.each]
                .map(|inner| inner.iter().map(|inner| rules(inner, inner)));
            let calls = quote!(#(.keys(|__part| __part #keys))* #(.each(|__part| __part #each))*);
            (calls, &pipeline.steps[..])
        }
    };
    // The other rules are about which keys are sent, or about the siblings that are.
    let steps = (steps.iter())
        .filter(|own| matches!(own.action, Action::Rule(_) | Action::Content(_)))
        .map(step);
    quote!(#inside #(#steps)*)
}

/// The call for a value that reading gives the field, and no rule checks.
fn unchecked_default(container: &Container, field: &Field) -> Option<TokenStream> {
    // No rule ever runs on a field that is not read.
    if field.is_skipped() {
        return Some(quote!(.transformed()));
    }
    let is_read = container.conversion.is_none() && !matches!(field.source, Source::Conversion);
    if !is_read || (field.default.is_none() && !field.write_only) {
        return None;
    }
    let (default, probe) = (default::if_any(field), probe::of_type(&field.pipeline.ty));
    let is_generic = bounds::is_generic(&field.pipeline.ty, &container.generics);
    let json = match field.serialize_with.as_ref().filter(|_| !is_generic) {
        Some(function) => quote! {
            __v::foreign::Writer::run(|__writer| #function(&__value, __writer))
                .map(__v::foreign::Written::into_json)
        },
        // The `serialize` of a `with` module need not exist.
        None if field.output.is_custom => {
            quote!(#probe.holds_none(&__value).then_some(__v::Value::Null))
        }
        None => {
            let wire = probe::wire(quote!(&__value));
            let serialized = quote!((&&&__v::foreign::Probe(&__value)).serialized());
            quote!(#serialized.map(__v::foreign::Written::into_json).or_else(|| #wire))
        }
    };
    Some(quote!(.unchecked_default(|| #default.and_then(|__value| #json))))
}
