//! The variables that hold the fields of a struct or of a variant.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use crate::model::{Fields, Variant};

/// The variable for the field at `index` among those on the wire.
pub fn binding(index: usize) -> Ident {
    format_ident!("__field{index}")
}

/// A pattern that binds the fields on the wire.
pub fn pattern(fields: &Fields, variant: Option<&Variant>) -> TokenStream {
    pattern_of(fields, variant, binding)
}

/// The same, with other names for the variables.
pub fn pattern_of(
    fields: &Fields,
    variant: Option<&Variant>,
    binding: fn(usize) -> Ident,
) -> TokenStream {
    let variant = variant.map(|variant| &variant.ident).into_iter();
    let members = fields.in_value().map(|field| &field.member);
    let bindings = (0..).map(binding);
    quote!(Self #(::#variant)* { #(#members: #bindings,)* .. })
}
