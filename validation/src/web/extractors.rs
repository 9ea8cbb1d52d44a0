//! The extractor types, which both frameworks share.

use std::ops::{Deref, DerefMut};

use validation_core::read::Validate;

use super::input::{BodyFormat, HeadPart, Source};

/// The extractors of this module, as a bound for [`Unchecked`](super::Unchecked). The trait is
/// sealed.
///
/// # Examples
///
/// ```
/// use validation::web::{Extractor, Unchecked};
///
/// // Takes `Unchecked<Json<T>>`, `Unchecked<Form<T>>` and the others.
/// async fn is_valid<E: Extractor>(input: &Unchecked<E>) -> bool {
///     input.check().await.is_ok()
/// }
/// # #[cfg(feature = "axum")]
/// # futures_util::FutureExt::now_or_never(async {
/// # use axum::extract::FromRequest;
/// # let request = axum::http::Request::post("/").header("content-type", "application/json");
/// # let request = request.body(axum::body::Body::from("300")).unwrap();
/// # let input = Unchecked::<validation::web::Json<u8>>::from_request(request, &()).await.unwrap();
///
/// // `input` is an `Unchecked<Json<u8>>` with the body `300`.
/// assert!(!is_valid(&input).await);
/// # }).unwrap();
/// ```
pub trait Extractor: Sealed + Sized {
    /// The type that is read.
    type Value: Validate;

    #[doc(hidden)]
    fn wrap(value: Self::Value) -> Self;
}

/// Says where in the request an extractor's input is.
pub trait Sealed {
    /// [`BodyFormat`] or [`HeadPart`].
    type Source: Into<Source>;
    const SOURCE: Self::Source;
}

macro_rules! extractor {
    ($(#[$attribute:meta])* $name:ident from $source:ident::$variant:ident) => {
        $(#[$attribute])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
        pub struct $name<T>(pub T);

        impl<T> $name<T> {
            /// Returns the checked value.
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
    /// Extracts and checks a body of the type `application/json` or `application/*+json`.
    ///
    /// As a response it acts as the framework's own `Json`: it serializes `T` and checks nothing.
    ///
    /// # Examples
    ///
    /// ```
    /// # #[cfg(feature = "axum")] {
    /// use axum::{Router, body::Body, http::Request, routing};
    /// use tower_service::Service;
    /// use validation::{Validate, web::Json};
    ///
    /// #[derive(Validate)]
    /// struct Comment {
    ///     #[validate(trim, min = 1)]
    ///     text: String,
    /// }
    ///
    /// async fn comment(Json(comment): Json<Comment>) -> String {
    ///     comment.text
    /// }
    ///
    /// # futures_util::FutureExt::now_or_never(async {
    /// let mut app: Router = Router::new().route("/", routing::post(comment));
    /// let request = Request::post("/")
    ///     .header("content-type", "application/json")
    ///     .body(Body::from(r#"{"text": "  "}"#))?;
    /// assert_eq!(app.call(request).await?.status(), 422);
    /// # Ok::<(), Box<dyn std::error::Error>>(()) }).unwrap().unwrap();
    /// # }
    /// ```
    Json from BodyFormat::Json
}

extractor! {
    /// Extracts and checks a body of the type `application/x-www-form-urlencoded`, or the query
    /// string of a GET or HEAD request that has no such body.
    ///
    /// # Examples
    ///
    /// ```
    /// # #[cfg(feature = "axum")] {
    /// use axum::{Router, body::Body, http::Request, routing};
    /// use tower_service::Service;
    /// use validation::{Validate, web::Form};
    ///
    /// #[derive(Validate)]
    /// struct Comment {
    ///     #[validate(trim, min = 1)]
    ///     text: String,
    /// }
    ///
    /// async fn comment(Form(comment): Form<Comment>) {
    ///     assert_eq!(comment.text, "Well said");
    /// }
    ///
    /// # futures_util::FutureExt::now_or_never(async {
    /// let mut app: Router = Router::new().route("/", routing::post(comment));
    /// let request = Request::post("/")
    ///     .header("content-type", "application/x-www-form-urlencoded")
    ///     .body(Body::from("text=+Well+said+"))?;
    /// assert_eq!(app.call(request).await?.status(), 200);
    /// # Ok::<(), Box<dyn std::error::Error>>(()) }).unwrap().unwrap();
    /// # }
    /// ```
    Form from BodyFormat::Urlencoded
}

#[cfg(feature = "multipart")]
extractor! {
    /// Extracts and checks a body of the type `multipart/form-data`. Its files go into
    /// [`Upload`](crate::Upload) fields.
    ///
    /// # Examples
    ///
    /// ```
    /// # #[cfg(feature = "axum")] {
    /// use axum::{Router, body::Body, http::Request, routing};
    /// use tower_service::Service;
    /// use validation::{Upload, Validate, web::Multipart};
    ///
    /// #[derive(Validate)]
    /// struct Attachment {
    ///     #[validate(max = "1M")]
    ///     file: Upload,
    /// }
    ///
    /// async fn attach(Multipart(attachment): Multipart<Attachment>) {
    ///     assert_eq!(attachment.file.file_name(), "a.txt");
    /// }
    ///
    /// # futures_util::FutureExt::now_or_never(async {
    /// let mut app: Router = Router::new().route("/", routing::post(attach));
    /// let body = "--b\r\nContent-Disposition: form-data; name=\"file\"; filename=\"a.txt\"\r\n\
    ///             \r\nHello\r\n--b--\r\n";
    /// let request = Request::post("/")
    ///     .header("content-type", "multipart/form-data; boundary=b")
    ///     .body(Body::from(body))?;
    /// assert_eq!(app.call(request).await?.status(), 200);
    /// # Ok::<(), Box<dyn std::error::Error>>(()) }).unwrap().unwrap();
    /// # }
    /// ```
    Multipart from BodyFormat::Multipart
}

extractor! {
    /// Extracts and checks the query string, which is read as a form.
    ///
    /// # Examples
    ///
    /// ```
    /// # #[cfg(feature = "axum")] {
    /// use axum::{Router, body::Body, http::Request, routing};
    /// use tower_service::Service;
    /// use validation::{Validate, web::Query};
    ///
    /// #[derive(Validate)]
    /// struct Search {
    ///     #[validate(default = 1, min = 1)]
    ///     page: u32,
    /// }
    ///
    /// async fn search(Query(search): Query<Search>) -> String {
    ///     format!("Page {}", search.page)
    /// }
    ///
    /// # futures_util::FutureExt::now_or_never(async {
    /// let mut app: Router = Router::new().route("/", routing::get(search));
    /// assert_eq!(app.call(Request::get("/?page=2").body(Body::empty())?).await?.status(), 200);
    /// assert_eq!(app.call(Request::get("/?page=0").body(Body::empty())?).await?.status(), 422);
    /// # Ok::<(), Box<dyn std::error::Error>>(()) }).unwrap().unwrap();
    /// # }
    /// ```
    Query from HeadPart::Query
}

extractor! {
    /// Extracts and checks the parameters of the route: by name into a struct or a map, in order
    /// into a tuple, the only one into a scalar, or with their names into a list of pairs.
    ///
    /// # Examples
    ///
    /// ```
    /// # #[cfg(feature = "axum")] {
    /// use axum::{Router, body::Body, http::Request, routing};
    /// use tower_service::Service;
    /// use validation::web::Path;
    ///
    /// async fn show(Path((user, post)): Path<(String, u32)>) -> String {
    ///     format!("Post {post} by {user}")
    /// }
    ///
    /// # futures_util::FutureExt::now_or_never(async {
    /// let mut app: Router = Router::new().route("/{user}/{post}", routing::get(show));
    /// assert_eq!(app.call(Request::get("/ada/7").body(Body::empty())?).await?.status(), 200);
    /// assert_eq!(app.call(Request::get("/ada/x").body(Body::empty())?).await?.status(), 422);
    /// # Ok::<(), Box<dyn std::error::Error>>(()) }).unwrap().unwrap();
    /// # }
    /// ```
    Path from HeadPart::Path
}

extractor! {
    /// Extracts and checks the headers that the fields of a struct name, in any letter case.
    ///
    /// Several lines of one header count as one, joined by commas. A field that is a list gets the
    /// items between the commas.
    ///
    /// # Examples
    ///
    /// ```
    /// # #[cfg(feature = "axum")] {
    /// use axum::{Router, body::Body, http::Request, routing};
    /// use tower_service::Service;
    /// use validation::{Validate, web::Header};
    ///
    /// #[derive(Validate)]
    /// #[serde(rename_all = "kebab-case")]
    /// struct Client {
    ///     #[validate(between(1, 3))]
    ///     x_api_version: u8,
    /// }
    ///
    /// async fn show(Header(client): Header<Client>) -> String {
    ///     format!("Version {}", client.x_api_version)
    /// }
    ///
    /// # futures_util::FutureExt::now_or_never(async {
    /// let mut app: Router = Router::new().route("/", routing::get(show));
    /// let request = Request::get("/").header("X-Api-Version", "2").body(Body::empty())?;
    /// assert_eq!(app.call(request).await?.status(), 200);
    /// let request = Request::get("/").header("X-Api-Version", "9").body(Body::empty())?;
    /// assert_eq!(app.call(request).await?.status(), 422);
    /// # Ok::<(), Box<dyn std::error::Error>>(()) }).unwrap().unwrap();
    /// # }
    /// ```
    Header from HeadPart::Header
}

extractor! {
    /// Extracts and checks the cookies that the fields of a struct name.
    ///
    /// Values are percent-decoded. Of several cookies with one name, a list gets all and any other
    /// field the first.
    ///
    /// # Examples
    ///
    /// ```
    /// # #[cfg(feature = "axum")] {
    /// use axum::{Router, body::Body, http::Request, routing};
    /// use tower_service::Service;
    /// use validation::{Validate, web::Cookie};
    ///
    /// #[derive(Validate)]
    /// struct Preferences {
    ///     #[validate(one_of = ["light", "dark"])]
    ///     theme: String,
    /// }
    ///
    /// async fn show(Cookie(preferences): Cookie<Preferences>) -> String {
    ///     preferences.theme
    /// }
    ///
    /// # futures_util::FutureExt::now_or_never(async {
    /// let mut app: Router = Router::new().route("/", routing::get(show));
    /// let request = Request::get("/").header("cookie", "a=1; theme=dark").body(Body::empty())?;
    /// assert_eq!(app.call(request).await?.status(), 200);
    /// let request = Request::get("/").header("cookie", "theme=pink").body(Body::empty())?;
    /// assert_eq!(app.call(request).await?.status(), 422);
    /// # Ok::<(), Box<dyn std::error::Error>>(()) }).unwrap().unwrap();
    /// # }
    /// ```
    Cookie from HeadPart::Cookie
}
