//! The variables that hold the fields of a struct or of a variant.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use crate::model::{Field, Fields, Variant};

/// The variable for the field at `index` among those on the wire.
pub fn binding(index: usize) -> Ident {
    format_ident!("__field{index}")
}

/// A pattern that binds the fields on the wire.
pub fn pattern(fields: &Fields, variant: Option<&Variant>) -> TokenStream {
    pattern_if(fields, variant, binding, |_| true)
}

/// The same for those that are `wanted`, with `binding` to name the variables.
pub fn pattern_if(
    fields: &Fields,
    variant: Option<&Variant>,
    binding: fn(usize) -> Ident,
    wanted: impl Fn(&Field) -> bool,
) -> TokenStream {
    let variant = variant.map(|variant| &variant.ident).into_iter();
    let bound = fields
        .in_value()
        .enumerate()
        .filter(|(_, field)| wanted(field));
    let (members, bindings): (Vec<_>, Vec<_>) = bound
        .map(|(index, field)| (&field.member, binding(index)))
        .unzip();
    quote!(Self #(::#variant)* { #(#members: #bindings,)* .. })
}
