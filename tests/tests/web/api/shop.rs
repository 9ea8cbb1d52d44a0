//! An API with every kind of input and response. Its handlers serve both frameworks.

use std::fmt;
use std::future::{Ready, ready};

use serde::Serialize;
use validation::api::{
    Accepted, Created, NoContent, Operation, OperationInput, Responses, SecurityScheme, operation,
};
use validation::web::{All, Cookie, Form, Header, Json, Multipart, Path, Query, Rejection};
use validation::{Errors, Schema, Upload, Validate, Violation};

#[derive(Serialize, Validate, Schema)]
pub struct Order {
    #[validate(read_only)]
    id: u32,
    #[validate(min = 2)]
    article: String,
    #[validate(default = 1, min = 1)]
    qty: u8,
    #[validate(write_only)]
    #[serde(skip_serializing)]
    card: Option<String>,
}

#[derive(Validate, Schema)]
pub struct Search {
    /// Counts from 1.
    #[validate(default = 1, min = 1)]
    page: u32,
    tags: Vec<String>,
}

#[derive(Serialize, Validate, Schema)]
#[serde(rename_all = "kebab-case", deny_unknown_fields)]
pub struct Client {
    #[serde(rename = "X-Api-Version")]
    #[validate(between(1, 3))]
    version: u8,
    x_features: Vec<String>,
    x_note: Option<String>,
}

#[derive(Serialize, Validate, Schema)]
pub struct Preferences {
    #[validate(default = "light", one_of = ["light", "dark"])]
    theme: String,
    greeting: Option<String>,
}

#[derive(Serialize, Validate, Schema)]
pub struct Address {
    #[validate(min = 2)]
    town: String,
    zip: Option<u32>,
}

#[derive(Validate, Schema)]
pub struct Complaint {
    address: Address,
    stops: Vec<Address>,
    tags: Vec<String>,
    photo: Option<Upload>,
}

#[derive(Serialize, Validate, Schema)]
#[serde(rename_all = "lowercase")]
pub enum Format {
    Png,
    Text,
}

#[derive(Responses)]
pub enum Failure {
    /// There is no such order.
    #[response(status = 404)]
    NotFound,
    #[response(status = 409)]
    SoldOut(Vec<String>),
    /// The shop is closed.
    #[response(status = 409, message)]
    Closed { until: u8 },
    #[response(transparent)]
    Rejected(Rejection),
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Closed { until } => write!(f, "Closed until {until}."),
            _ => f.write_str("Failed."),
        }
    }
}

#[derive(Responses)]
pub enum Label {
    #[response(status = 200, content_type = "image/png")]
    Png(Vec<u8>),
    #[response(status = 200, content_type = "text/plain; charset=utf-8")]
    Text(String),
}

/// The token is missing or wrong.
#[derive(Responses)]
#[response(status = 401, header("WWW-Authenticate", "Bearer"))]
pub struct Unauthorized;

pub struct Admin;

impl Admin {
    fn with(authorization: Option<&[u8]>) -> Result<Self, Unauthorized> {
        (authorization == Some(b"Bearer sesame"))
            .then_some(Self)
            .ok_or(Unauthorized)
    }
}

impl OperationInput for Admin {
    fn describe(operation: &mut Operation) {
        let token = SecurityScheme::bearer("token");
        operation.security(token).output::<Unauthorized>();
    }
}

impl<S: Sync> axum::extract::FromRequestParts<S> for Admin {
    type Rejection = Unauthorized;

    async fn from_request_parts(
        parts: &mut axum::http::request::Parts,
        _: &S,
    ) -> Result<Self, Unauthorized> {
        Self::with(parts.headers.get("authorization").map(AsRef::as_ref))
    }
}

impl actix_web::FromRequest for Admin {
    type Error = Unauthorized;
    type Future = Ready<Result<Self, Unauthorized>>;

    fn from_request(
        request: &actix_web::HttpRequest,
        _: &mut actix_web::dev::Payload,
    ) -> Self::Future {
        ready(Self::with(
            request.headers().get("authorization").map(AsRef::as_ref),
        ))
    }
}

/// Place an
/// order.
///
/// It is sent *tomorrow*.
#[operation]
pub async fn create(Json(mut order): Json<Order>) -> Result<Created<Order>, Failure> {
    order.id = 7;
    match &*order.article {
        "gone" => Err(Failure::SoldOut(vec![order.article])),
        "late" => Err(Failure::Closed { until: 9 }),
        "odd" => {
            let mut errors = Errors::new();
            errors.add("article", Violation::new("odd").message("{field} is odd."));
            Err(Failure::Rejected(errors.into()))
        }
        _ => Ok(Created(order)),
    }
}

#[operation(id = "searchOrders", tag = "search", deprecated)]
pub async fn search(Query(search): Query<Search>) -> Json<(u32, Vec<String>)> {
    Json((search.page, search.tags))
}

#[operation]
pub async fn latest() -> Json<u32> {
    Json(7)
}

#[operation]
pub async fn show(Path(id): Path<u32>) -> Result<Json<u32>, Failure> {
    (id < 100).then_some(Json(id)).ok_or(Failure::NotFound)
}

type Replacement = All<(
    Path<u32>,
    Query<Search>,
    Header<Client>,
    Cookie<Preferences>,
    Json<Order>,
)>;

#[operation]
pub async fn replace(All((Path(id), ..)): Replacement) -> Accepted<u32> {
    Accepted(id)
}

#[operation]
pub async fn label(Path((_, format)): Path<(u32, Format)>) -> Label {
    match format {
        Format::Png => Label::Png(b"PNG".to_vec()),
        Format::Text => Label::Text("Fragile".to_owned()),
    }
}

#[operation]
pub async fn whoami(
    All((client, preferences)): All<(Header<Client>, Cookie<Preferences>)>,
) -> Json<(Client, Preferences)> {
    Json((client.0, preferences.0))
}

#[operation]
pub async fn complain(
    Multipart(sent): Multipart<Complaint>,
) -> Json<(Address, Vec<Address>, Vec<String>, bool)> {
    Json((sent.address, sent.stops, sent.tags, sent.photo.is_some()))
}

#[operation]
pub async fn subscribe(Form(search): Form<Search>) -> Json<u32> {
    Json(search.page)
}

#[operation]
pub async fn cancel(_: Admin, Path(_): Path<u32>) -> NoContent {
    NoContent
}

#[operation(hidden)]
pub async fn health() -> Json<bool> {
    Json(true)
}

/// The routes, for the `ApiRouter` that is in scope.
macro_rules! routes {
    () => {{
        use $crate::api::shop;

        let orders = ApiRouter::new()
            .tag("orders")
            .route("/", get(shop::search).post(shop::create))
            .route("/{id}", get(shop::show).put(shop::replace))
            .route("/latest", get(shop::latest))
            .route("/{id}/label/{format}", get(shop::label));
        let forms = ApiRouter::new()
            .route("/complaints", post(shop::complain))
            .route(
                "/news",
                post(shop::subscribe)
                    .get(shop::subscribe)
                    .operation_id("news"),
            );
        ApiRouter::new()
            .nest("/orders", orders)
            .merge(forms)
            .nest(
                "/orders",
                ApiRouter::new().route("/{id}", delete(shop::cancel)),
            )
            .route("/whoami", get(shop::whoami))
            .route("/health", get(shop::health))
    }};
}

pub(super) use routes;
