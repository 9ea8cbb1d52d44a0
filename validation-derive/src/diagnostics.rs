//! Collects compile errors, so that one build shows them all.

use std::cell::RefCell;
use std::fmt::Display;

use proc_macro2::TokenStream;
use quote::ToTokens;

/// The errors found so far.
#[derive(Default)]
pub struct Diagnostics(RefCell<Vec<syn::Error>>);

impl Diagnostics {
    /// Underlines `tokens` with a message.
    pub fn at(&self, tokens: impl ToTokens, message: impl Display) {
        self.0.borrow_mut().push(error_at(tokens, message));
    }

    /// Returns the value of a result, or records its error and returns `None`.
    pub fn keep<T>(&self, result: syn::Result<T>) -> Option<T> {
        result.map_err(|error| self.0.borrow_mut().push(error)).ok()
    }

    pub fn into_errors(self) -> TokenStream {
        self.0
            .into_inner()
            .into_iter()
            .map(syn::Error::into_compile_error)
            .collect()
    }
}

/// Returns an error that underlines `tokens`.
pub fn error_at(tokens: impl ToTokens, message: impl Display) -> syn::Error {
    syn::Error::new_spanned(tokens, message)
}
