//! Expressions whose methods work on any type, and use the best trait that it implements.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

/// An expression whose methods tell what a type is inside its `Option`s.
pub fn of_type(ty: &syn::Type) -> TokenStream {
    quote!((&&&__v::foreign::TypeProbe::<#ty>(__v::PhantomData)))
}

/// The JSON of `value`, a reference to any type, as an `Option<Value>` expression.
pub fn wire(value: impl ToTokens) -> TokenStream {
    quote!((&&&__v::foreign::Probe(#value)).wire())
}

/// The start of a call of one of the walks of `Validate`, to which the arguments are to be added.
/// For a type that need not implement the trait, it walks as far as it can.
pub fn walk(ty: &syn::Type, implements_validate: bool, method: TokenStream) -> TokenStream {
    if implements_validate {
        quote!(<#ty as __v::Validate>::#method)
    } else {
        let probe = of_type(ty);
        quote!(#probe.#method)
    }
}
