//! The options for the response that errors become.

use std::any::{TypeId, type_name};
use std::sync::Arc;

use serde::Serialize;
use serde_json::Value;

use super::Processor;
use crate::describe::Schema;
use crate::error::{Errors, ResponseFormat};
use crate::openapi::OpenApi;

/// What a document has to know of a type that is sent as a response.
#[derive(Clone, Copy, Debug)]
pub struct OutputType {
    /// The Rust type.
    pub id: TypeId,
    /// The name of the Rust type.
    pub name: &'static str,
    /// Adds the type to a document, and returns the schema to use for it.
    pub schema: fn(&mut OpenApi) -> Value,
    /// Returns the `write_only` fields that the type would write.
    pub write_only_paths: fn() -> Vec<String>,
}

impl OutputType {
    /// Describes `T`.
    pub fn of<T: Schema + 'static>() -> Self {
        Self {
            id: TypeId::of::<T>(),
            name: type_name::<T>(),
            schema: OpenApi::output_schema_for::<T>,
            write_only_paths: T::write_only_paths,
        }
    }
}

/// Responses.
impl Processor {
    /// Sets the JSON body that the extractors answer errors with. A router's document then has the
    /// schema of `B` for them.
    ///
    /// `convert` never sees the cause of a status 500, so all that it is given can go to the
    /// client. Each error of an extractor has its [`location`](crate::error::Error::location).
    ///
    /// # Examples
    ///
    /// ```
    /// use serde::Serialize;
    /// use validation::{Errors, Processor, Schema};
    ///
    /// #[derive(Serialize, Schema)]
    /// struct ApiError {
    ///     reasons: Vec<String>,
    /// }
    ///
    /// let processor = Processor::new().error_body(|errors: &Errors| ApiError {
    ///     reasons: errors.messages(),
    /// });
    /// ```
    pub fn error_body<B: Serialize + Schema + 'static>(
        mut self,
        convert: impl Fn(&Errors) -> B + Send + Sync + 'static,
    ) -> Self {
        let write = move |errors: &Errors| serde_json::to_vec(&convert(errors));
        self.response_format().body = Some(Arc::new(write));
        self.error_type = Some(OutputType::of::<B>);
        self
    }

    /// Replaces the status `usual` by `own`, in [`Errors::status`] and so in responses and in a
    /// router's document.
    ///
    /// # Panics
    ///
    /// If `usual` is not 400, 413, 415 or 422, or if `own` is not from 400 to 499.
    ///
    /// # Examples
    ///
    /// ```
    /// use validation::Processor;
    ///
    /// let processor = Processor::new().error_status(422, 400);
    /// assert_eq!(processor.json::<u8>("300").unwrap_err().status(), 400);
    /// ```
    #[track_caller]
    pub fn error_status(mut self, usual: u16, own: u16) -> Self {
        assert!(
            matches!((usual, own), (400 | 413 | 415 | 422, 400..=499)),
            "`error_status({usual}, {own})`: it replaces 400, 413, 415 or 422 by a status from \
             400 to 499"
        );
        self.response_format().statuses.push((usual, own));
        self
    }

    /// Returns the type that [`error_body`](Self::error_body) has set, for the integrations.
    #[doc(hidden)]
    pub fn error_type(&self) -> Option<OutputType> {
        self.error_type.map(|describe| describe())
    }

    fn response_format(&mut self) -> &mut ResponseFormat {
        Arc::make_mut(self.settings.response_format.get_or_insert_default())
    }
}
