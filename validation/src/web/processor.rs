//! The processor of one request.

use validation_core::processor::Processor;

use super::head::Head;

/// The [`Processor`] that the extractors use for this request: the application's, in request mode
/// and in the client's language. Errors that a handler makes with it look like theirs.
///
/// The application's processor is the first of these, or else `Processor::new()`:
///
/// 1. One in the request's extensions, from axum's `Extension` layer or from a middleware. axum's
///    [`ApiRouter`](crate::api) adds its own as a layer, and the innermost layer counts.
/// 2. In actix-web, the one that an `ApiRouter` has been given.
/// 3. In axum, the router's state, if that is a `Processor`. In actix-web, a `Processor` or a
///    `Data<Processor>` in the `app_data`.
///
/// # Examples
///
/// ```
/// # #[cfg(feature = "axum")] {
/// use axum::{Router, body::Body, http::Request, routing};
/// use tower_service::Service;
/// use validation::{Violation, web::RequestProcessor};
///
/// async fn register(RequestProcessor(processor): RequestProcessor) {
///     let mut errors = processor.errors();
///     errors.add("email", Violation::new("unique"));
///     assert_eq!(errors.messages(), ["email ist bereits vergeben."]);
/// }
///
/// # futures_util::FutureExt::now_or_never(async {
/// let mut app: Router = Router::new().route("/", routing::post(register));
/// let request = Request::post("/").header("accept-language", "de").body(Body::empty())?;
/// assert_eq!(app.call(request).await?.status(), 200);
/// # Ok::<(), Box<dyn std::error::Error>>(()) }).unwrap().unwrap();
/// # }
/// ```
#[derive(Clone, Debug)]
pub struct RequestProcessor(pub Processor);

impl RequestProcessor {
    pub(super) fn new(configured: Option<&Processor>, head: &impl Head) -> Self {
        let processor = configured.cloned().unwrap_or_default().request();
        Self(processor.accept_language(&head.list("accept-language")))
    }
}
