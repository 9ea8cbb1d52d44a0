//! Input that has been received, and that the handler checks itself.

use std::fmt;
use std::marker::PhantomData;

use validation_core::error::{Outcome, Violation};
use validation_core::input::FormData;
use validation_core::processor::Processor;

use super::input::Input;
use super::{Extractor, Rejection};

/// The input of the extractor `E`, received but not yet checked: `Unchecked<Form<Signup>>`.
///
/// Take it to get the warnings, to show a form again with what was typed, to authorize the request
/// before any database rule runs, or to change the [`Processor`] for one call.
///
/// It never rejects a request. A body that is too large or of the wrong type is reported by
/// [`check`](Self::check), like any other error.
///
/// # Examples
///
/// ```
/// # #[cfg(feature = "axum")] {
/// use axum::http::{Request, StatusCode};
/// use axum::{Router, body::Body, routing};
/// use tower_service::Service;
/// use validation::Validate;
/// use validation::web::{Form, Unchecked};
///
/// #[derive(Validate)]
/// struct Signup {
///     #[validate(min = 18)]
///     age: u8,
/// }
///
/// async fn sign_up(input: Unchecked<Form<Signup>>) -> StatusCode {
///     let Err(rejection) = input.check().await else {
///         return StatusCode::CREATED;
///     };
///     // With these two, the handler can show the form again.
///     assert_eq!(input.submitted().text("age"), Some("17"));
///     assert_eq!(rejection.errors().messages(), ["age must be at least 18."]);
///     StatusCode::UNPROCESSABLE_ENTITY
/// }
///
/// # futures_util::FutureExt::now_or_never(async {
/// let mut app: Router = Router::new().route("/", routing::post(sign_up));
/// let request = Request::post("/")
///     .header("content-type", "application/x-www-form-urlencoded")
///     .body(Body::from("age=17"))?;
/// assert_eq!(app.call(request).await?.status(), 422);
/// # Ok::<(), Box<dyn std::error::Error>>(()) }).unwrap().unwrap();
/// # }
/// ```
#[must_use = "nothing is checked until `check` is called"]
pub struct Unchecked<E> {
    processor: Processor,
    input: Result<Input, Violation>,
    extractor: PhantomData<fn() -> E>,
}

impl<E: Extractor> Unchecked<E> {
    pub(super) fn new(processor: Processor, input: Result<Input, Violation>) -> Self {
        Self {
            processor,
            input,
            extractor: PhantomData,
        }
    }

    /// Reads the input and runs all rules, as `E` would have.
    pub async fn check(&self) -> Result<Outcome<E::Value>, Rejection> {
        self.check_with(&self.processor).await
    }

    /// Reads the input and runs all rules with another processor. Start from the
    /// [`RequestProcessor`](super::RequestProcessor) to keep the mode and the language.
    pub async fn check_with(&self, processor: &Processor) -> Result<Outcome<E::Value>, Rejection> {
        Self::read(self.input.clone(), processor).await
    }

    /// Returns the fields of a form as they were sent. There are none in JSON, or in a body that
    /// could not be parsed.
    pub fn submitted(&self) -> FormData {
        let input = self.input.as_ref().ok();
        let fields = input.and_then(|input| input.fields(&self.processor.limits()));
        fields.unwrap_or_default()
    }

    pub(super) async fn into_checked(self) -> Result<E, Rejection> {
        let outcome = Self::read(self.input, &self.processor).await?;
        Ok(E::wrap(outcome.value))
    }

    async fn read(
        input: Result<Input, Violation>,
        processor: &Processor,
    ) -> Result<Outcome<E::Value>, Rejection> {
        let input = input.map_err(|violation| processor.refuse(violation))?;
        Ok(input.read(processor).await?)
    }
}

/// The input is not shown: it may hold secrets.
impl<E> fmt::Debug for Unchecked<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Unchecked").finish_non_exhaustive()
    }
}
