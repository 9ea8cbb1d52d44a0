//! Input that has been received, and that the handler checks itself.

use std::fmt;
use std::marker::PhantomData;

use validation_core::error::{Errors, Location, Outcome};
use validation_core::input::FormData;
use validation_core::lookup::Key;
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
    input: Input,
    extractor: PhantomData<fn() -> E>,
}

impl<E: Extractor> Unchecked<E> {
    pub(super) fn new(processor: Processor, input: Input) -> Self {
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
        Ok(Self::read(self.input.clone(), processor, false).await?)
    }

    /// As [`check`](Self::check), with the database rules on a connection that the handler holds,
    /// such as `&mut *transaction`. They see its rows, and wait for no second connection.
    ///
    /// # Examples
    ///
    /// ```
    /// # #[cfg(feature = "sqlite")] {
    /// use validation::Validate;
    /// use validation::web::{Json, Unchecked};
    ///
    /// #[derive(Validate)]
    /// struct TeamId(#[validate(exists(table = "teams", column = "id"))] i64);
    ///
    /// async fn join(
    ///     pool: sqlx::SqlitePool,
    ///     team: Unchecked<Json<TeamId>>,
    /// ) -> Result<(), Box<dyn std::error::Error>> {
    ///     let mut transaction = pool.begin().await?;
    ///     let TeamId(team) = team.check_on(&mut *transaction).await?.value;
    ///     let insert = sqlx::query("INSERT INTO members (team) VALUES (?)").bind(team);
    ///     insert.execute(&mut *transaction).await?;
    ///     Ok(transaction.commit().await?)
    /// }
    /// # }
    /// ```
    #[cfg(any(feature = "mysql", feature = "postgres", feature = "sqlite"))]
    pub async fn check_on(
        &self,
        connection: &mut impl crate::database::Connection,
    ) -> Result<Outcome<E::Value>, Rejection> {
        let check = |database| async {
            self.check_with(&self.processor.clone().database(database))
                .await
        };
        crate::Database::on(connection, check).await
    }

    /// Sets a [parameter](Processor::param) for [`check`](Self::check) and `check_on`, such as the
    /// tenant that a database rule is held to.
    pub fn param(mut self, name: &str, value: impl Into<Key>) -> Self {
        self.processor = self.processor.param(name, value);
        self
    }

    /// Returns the fields of a form as they were sent. There are none in JSON. Of a multipart body
    /// that is too large or breaks off, these are the fields before that point.
    pub fn submitted(&self) -> FormData {
        let fields = self.input.fields(&self.processor.limits());
        fields.unwrap_or_default()
    }

    pub(super) async fn into_checked(self) -> Result<E, Rejection> {
        let outcome = Self::read(self.input, &self.processor, false).await?;
        Ok(E::wrap(outcome.value))
    }

    /// Checks the input, for an answer that also has the errors of other parts of the request.
    pub(super) async fn into_located(self) -> Result<E, Errors> {
        let outcome = Self::read(self.input, &self.processor, true).await?;
        Ok(E::wrap(outcome.value))
    }

    async fn read(
        input: Input,
        processor: &Processor,
        is_one_of_several: bool,
    ) -> Result<Outcome<E::Value>, Errors> {
        let location = match input {
            Input::Query(_) => Location::Query,
            _ => E::SOURCE.into().location(),
        };
        input.read(processor).await.map_err(|mut errors| {
            // In the usual body, an error about the URL or the body alone needs no location.
            if is_one_of_several
                || matches!(location, Location::Header | Location::Cookie)
                || processor.error_type().is_some()
            {
                errors.locate(location);
            }
            errors
        })
    }
}

/// The input is not shown: it may hold secrets.
impl<E> fmt::Debug for Unchecked<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Unchecked").finish_non_exhaustive()
    }
}
