//! Values that are known while deriving, as expressions for the same values in generated code.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use validation_core::grammar::number::Number;

/// A `Number` expression.
pub fn number_tokens(number: Number) -> TokenStream {
    match number {
        Number::Int(int) => quote!(__v::Number::Int(#int)),
        Number::Big(big) => quote!(__v::Number::Big(#big)),
        other => {
            let float = other.to_f64();
            quote!(__v::Number::Float(#float))
        }
    }
}

/// An `Option` expression.
pub fn option_tokens(value: Option<impl ToTokens>) -> TokenStream {
    match value {
        Some(value) => quote!(__v::Some(#value)),
        None => quote!(__v::None),
    }
}
