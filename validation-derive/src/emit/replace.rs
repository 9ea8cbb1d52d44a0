//! What a patch must respect when it replaces a value of this type.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::pattern::{binding, pattern, pattern_if};
use super::{constants, default, probe};
use crate::model::{Body, Container, Field, Fields, Input, Layout, Pipeline, Tagging, Variant};

/// The methods of `Validate` for that.
pub fn methods(container: &Container) -> TokenStream {
    let arms = field_lists(container).into_iter().map(|list| {
        let fields = list.fields;
        let new = pattern(fields, list.variant);
        let stored = pattern_if(fields, list.variant, stored_binding, |_| true);
        let numbered = fields.on_wire().enumerate();
        let carried =
            numbered.map(|(index, field)| carry_over(fields, field, index, list.is_in_place));
        quote!((#new, #stored) => { #(#carried)* })
    });
    // The other types ask for their keys while they are read.
    let reads_own_keys = container.conversion.is_none() && !has_prepare(&container.pipeline);
    let keys = reads_own_keys.then(|| own_keys(container, &quote!(self)));
    quote! {
        #[inline]
        fn carry_over_stored(
            &mut self,
            __stored: &mut Self,
            __is_flattened: __v::bool,
            __carry: &mut __v::patch::Carry
        ) {
            match (self, __stored) { #(#arms)* _ => {} }
        }

        #[inline]
        fn list_patch_keys(&self, __keys: &mut __v::Vec<__v::patch::WireKey>) {
            #keys
        }
    }
}

/// Puts the type's `with_inputs` around `read`. Where a patch replaces the value, what a `prepare`
/// hook gives must have all keys.
pub fn read_prepared(
    container: &Container,
    read: TokenStream,
    with_inputs: impl FnOnce(TokenStream) -> TokenStream,
) -> TokenStream {
    if !has_prepare(&container.pipeline) {
        return with_inputs(read);
    }
    let keys = container
        .conversion
        .is_none()
        .then(|| own_keys(container, &quote!(__whole)));
    let read = with_inputs(quote! {
        __v::patch::require_all_keys_if::<Self>(__reader, __is_replaced, |__reader| #read, |__whole, __keys| { #keys })
    });
    quote!({ let __is_replaced = __v::patch::needs_all_keys(__reader); #read })
}

/// Adds the keys of the fields of `value`, a `&Self` expression, to `__keys`.
fn own_keys(container: &Container, value: &TokenStream) -> TokenStream {
    let lists = field_lists(container);
    let arms = lists.iter().filter_map(|list| {
        let keys = match &container.body {
            _ if list.is_in_place => list_keys(list),
            Body::Enum(Tagging::Adjacent { content, .. }, _) => {
                let shape = constants::single_shape(container, content, false);
                quote!(__v::patch::WireKey::add_declared(__keys, #shape, 0..1);)
            }
            _ => return None,
        };
        let pattern = pattern_if(list.fields, list.variant, binding, |field| {
            shares_object(list.fields, field)
        });
        Some(quote!(#pattern => { #keys }))
    });
    quote!(match #value { #(#arms)* _ => {} })
}

fn stored_binding(index: usize) -> syn::Ident {
    format_ident!("__stored{index}")
}

/// The fields of the struct, or of one variant.
struct FieldList<'a> {
    fields: &'a Fields,
    variant: Option<&'a Variant>,
    /// Its place among the container's lists.
    number: usize,
    /// Whether the fields stand in the value's own object.
    is_in_place: bool,
}

fn field_lists(container: &Container) -> Vec<FieldList<'_>> {
    match &container.body {
        // A patch has no stored value of its own to protect.
        _ if container.is_patch => Vec::new(),
        Body::Struct(fields) => vec![FieldList {
            fields,
            variant: None,
            number: 0,
            is_in_place: true,
        }],
        Body::Enum(tagging, variants) => {
            let has_inner_tag = matches!(tagging, Tagging::Internal { .. });
            let numbered = variants.iter().enumerate();
            let filled = numbered.filter(|(_, variant)| variant.fields.layout != Layout::Unit);
            filled
                .map(|(number, variant)| FieldList {
                    fields: &variant.fields,
                    variant: Some(variant),
                    number,
                    is_in_place: has_inner_tag || variant.is_untagged(),
                })
                .collect()
        }
        Body::Unsupported => Vec::new(),
    }
}

/// Whether a hook changes the keys that were sent before they are read.
pub fn has_prepare(pipeline: &Pipeline) -> bool {
    let is_hook = |input: &Input| matches!(input, Input::Prepare(..));
    pipeline.inputs.iter().any(is_hook)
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
    let walk = walk(field, quote!(carry_over_stored));
    let descend = quote!(#walk(#new, #stored, #is_flattened, __carry););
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

/// Statements that add the keys of the fields to `__keys`, in declared order.
fn list_keys(list: &FieldList<'_>) -> TokenStream {
    let fields = list.fields;
    if fields.layout == Layout::Tuple {
        return TokenStream::new();
    }
    let numbered: Vec<_> = fields.on_wire().enumerate().collect();
    let has_key = |field: &Field| !field.read_only && !shares_object(fields, field);
    let runs = numbered.chunk_by(|(_, left), (_, right)| has_key(left) && has_key(right));
    let statements = runs.map(|run| {
        let (start, first) = run[0];
        if has_key(first) {
            let (shape, end) = (constants::shape_name(list.number), start + run.len());
            quote!(__v::patch::WireKey::add_declared(__keys, Self::#shape, #start..#end);)
        } else if first.read_only {
            TokenStream::new()
        } else {
            let call = keys_of(first, &binding(start));
            quote!(#call;)
        }
    });
    statements.collect()
}

/// Adds the keys of `value`, a reference to a flattened field's value, to `__keys`.
pub fn keys_of(field: &Field, value: &syn::Ident) -> TokenStream {
    let walk = walk(field, quote!(list_patch_keys));
    if field.implements_validate() {
        return quote!(#walk(#value, __keys));
    }
    let wire = probe::wire(value);
    quote!(if !#walk(#value, __keys) { __v::patch::WireKey::add_written(__keys, #wire) })
}

fn walk(field: &Field, method: TokenStream) -> TokenStream {
    probe::walk(&field.pipeline.ty, field.implements_validate(), method)
}
