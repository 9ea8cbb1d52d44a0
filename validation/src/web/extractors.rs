//! The types that a handler names.

use std::ops::{Deref, DerefMut};

use validation_core::processor::Processor;
use validation_core::read::Validate;

use super::input::{BodyFormat, UrlPart};

/// One of this module's extractors, as [`Unchecked`](super::Unchecked) takes them. It cannot be
/// implemented elsewhere.
pub trait Extractor: Sealed + Sized {
    /// The type that is read.
    type Value: Validate;

    #[doc(hidden)]
    fn wrap(value: Self::Value) -> Self;
}

/// Says where in the request an extractor's input is.
pub trait Sealed {
    /// [`BodyFormat`] or [`UrlPart`].
    type Source;
    const SOURCE: Self::Source;
}

macro_rules! extractor {
    ($(#[$attribute:meta])* $name:ident from $source:ident::$variant:ident) => {
        $(#[$attribute])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
        pub struct $name<T>(pub T);

        impl<T> $name<T> {
            /// The clean value.
            pub fn into_inner(self) -> T {
                self.0
            }
        }

        impl<T> Deref for $name<T> {
            type Target = T;

            fn deref(&self) -> &T {
                &self.0
            }
        }

        impl<T> DerefMut for $name<T> {
            fn deref_mut(&mut self) -> &mut T {
                &mut self.0
            }
        }

        impl<T> Sealed for $name<T> {
            type Source = $source;
            const SOURCE: $source = $source::$variant;
        }

        impl<T: Validate> Extractor for $name<T> {
            type Value = T;

            fn wrap(value: T) -> Self {
                Self(value)
            }
        }
    };
}

extractor! {
    /// A body of the type `application/json` or `application/*+json`.
    ///
    /// As a response it is the framework's own `Json`: it serializes `T` and checks nothing.
    Json from BodyFormat::Json
}

extractor! {
    /// A body of the type `application/x-www-form-urlencoded`.
    Form from BodyFormat::Urlencoded
}

#[cfg(feature = "multipart")]
extractor! {
    /// A body of the type `multipart/form-data`, whose files go into [`Upload`](crate::Upload)
    /// fields.
    Multipart from BodyFormat::Multipart
}

extractor! {
    /// The query string, read as a form.
    Query from UrlPart::Query
}

extractor! {
    /// The parameters of the route: by name into a struct or a map, in order into a tuple, or the
    /// only one into a scalar.
    Path from UrlPart::Path
}

/// The [`Processor`] that the extractors use for this request: the application's, in request mode
/// and in the client's language. Errors that a handler makes with it look like theirs.
///
/// The application's processor is the first of these, or else `Processor::new()`:
///
/// 1. One in the request's extensions, from axum's `Extension` layer or from a middleware.
/// 2. In axum, the router's state, if that is a `Processor`. In actix-web, a `Processor` or a
///    `Data<Processor>` in the `app_data`.
#[derive(Clone, Debug)]
pub struct RequestProcessor(pub Processor);

impl RequestProcessor {
    pub(super) fn new(configured: Option<&Processor>, accept_language: Option<&str>) -> Self {
        let processor = configured.cloned().unwrap_or_default().request();
        Self(processor.accept_language(accept_language.unwrap_or_default()))
    }
}
