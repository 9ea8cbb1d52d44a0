//! The impl of `Replace`: what a patch must respect when it replaces a value of this type.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::pattern::{binding, pattern, pattern_of};
use super::{bounds, default, probe};
use crate::model::{Body, Container, Field, Fields, Input, Layout, Tagging, Variant};

pub fn impls(container: &Container) -> TokenStream {
    let generics = bounds::bounded(container, &quote!(__v::Validate));
    let header = bounds::impl_header(&quote!(__v::patch::Replace), &container.ident, &generics);
    let (mut carry_arms, mut key_arms) = (Vec::new(), Vec::new());
    for (fields, variant, is_in_place) in field_lists(container) {
        let new = pattern(fields, variant);
        let stored = pattern_of(fields, variant, stored_binding);
        let numbered = || fields.on_wire().enumerate();
        let carried =
            numbered().map(|(index, field)| carry_over(fields, field, index, is_in_place));
        carry_arms.push(quote!((#new, #stored) => { #(#carried)* }));
        if is_in_place && reads_own_keys(container) {
            let keys = numbered().map(|(index, field)| list_keys(container, fields, field, index));
            key_arms.push(quote!(#new => { #(#keys)* }));
        }
    }
    quote! {
        #header {
            #[inline]
            fn carry_over(
                &mut self,
                __stored: &mut Self,
                __is_flattened: __v::bool,
                __carry: &mut __v::patch::Carry
            ) {
                match (self, __stored) { #(#carry_arms)* _ => {} }
            }

            #[inline]
            fn list_keys(&self, __keys: &mut __v::Vec<__v::patch::WireKey>) {
                match self { #(#key_arms)* _ => {} }
            }
        }
    }
}

fn stored_binding(index: usize) -> syn::Ident {
    format_ident!("__stored{index}")
}

/// Each list of fields, with its variant, and whether the fields stand in the value's own object.
fn field_lists(container: &Container) -> Vec<(&Fields, Option<&Variant>, bool)> {
    match &container.body {
        Body::Struct(fields) => vec![(fields, None, true)],
        Body::Enum(tagging, variants) => {
            let has_inner_tag = matches!(tagging, Tagging::Internal { .. });
            let filled = variants
                .iter()
                .filter(|variant| variant.fields.layout != Layout::Unit);
            filled
                .map(|variant| {
                    (
                        &variant.fields,
                        Some(variant),
                        has_inner_tag || variant.is_untagged(),
                    )
                })
                .collect()
        }
        Body::Unsupported => Vec::new(),
    }
}

/// Whether the keys that are sent are those of its fields.
fn reads_own_keys(container: &Container) -> bool {
    let is_hook = |input: &Input| matches!(input, Input::Prepare(..));
    container.conversion.is_none() && !container.pipeline.inputs.iter().any(is_hook)
}

/// Whether the field's keys are those of the value around it.
fn shares_object(fields: &Fields, field: &Field) -> bool {
    field.is_flattened || fields.only().is_some()
}

fn carry_over(fields: &Fields, field: &Field, index: usize, is_in_place: bool) -> TokenStream {
    let (new, stored) = (binding(index), stored_binding(index));
    let probe = probe::of_type(&field.pipeline.ty);
    let is_flattened = match is_in_place && shares_object(fields, field) {
        true => quote!(__is_flattened),
        false => quote!(false),
    };
    let descend = quote!(#probe.carry_over(#new, #stored, #is_flattened, __carry););
    let is_unsent = if field.read_only {
        let is_default = default::is_default(fields, field, &quote!(__value));
        quote!(__carry.is_request() || #is_default != __v::Some(false))
    } else if field.is_flattened {
        // A flattened `Option` is `None` when none of its keys is sent.
        quote!(#is_flattened && #probe.holds_none(__value))
    } else {
        return descend;
    };
    quote!(if !__carry.keep(#new, #stored, |__value, __carry| #is_unsent) { #descend })
}

fn list_keys(container: &Container, fields: &Fields, field: &Field, index: usize) -> TokenStream {
    let Field { key, aliases, .. } = field;
    let ignores_case = container.ignores_case;
    if field.read_only || fields.layout == Layout::Tuple {
        TokenStream::new()
    } else if shares_object(fields, field) {
        let call = keys_of(field, &binding(index));
        quote!(#call;)
    } else {
        quote!(__keys.push(__v::patch::WireKey::new(#key, &[#(#aliases),*], #ignores_case));)
    }
}

/// Adds the keys of `value`, a reference to a flattened field's value, to `__keys`.
pub fn keys_of(field: &Field, value: &syn::Ident) -> TokenStream {
    let probe = probe::of_type(&field.pipeline.ty);
    let wire = probe::wire(quote!(__value));
    quote!(#probe.list_keys(#value, __keys, |__value| #wire))
}
