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
