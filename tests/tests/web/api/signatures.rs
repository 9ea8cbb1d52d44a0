//! The frameworks' own extractors, responses, state and middleware.

use serde_json::json;
use validation::Processor;
use validation::api::{NoContent, OperationInput, SecurityScheme, operation};
use validation::web::{Json, Path, Rejection, Unchecked};

use super::shop::{self, Admin, Failure, Order};
use super::{blank, keys};
use crate::extractors::client::get as request;
use crate::extractors::servers::Servers;

#[test]
fn state_layers_and_undocumented_routes_work_in_both() {
    let (router, document) = {
        use axum::extract::State;
        use validation::api::axum::{ApiRouter, get};

        #[operation]
        async fn count(State(count): State<u8>, _: axum::http::Method) -> Json<u8> {
            Json(count)
        }

        ApiRouter::new()
            .route("/count", get(count))
            .route_layer(axum::middleware::from_extractor::<Admin>())
            .describe(Admin::describe)
            .route("/files/{*name}", get(file))
            .undocumented_route("/plain", axum::routing::get(shop::latest))
            .with_state(3)
            .finish(blank())
            .unwrap()
    };
    let (routes, other) = {
        use actix_web::body::BoxBody;
        use actix_web::dev::ServiceRequest;
        use actix_web::middleware::{Next, from_fn};
        use actix_web::web::{self, Data};
        use validation::api::actix::{ApiRouter, get};

        #[operation]
        async fn count(count: Data<u8>, _: actix_web::HttpRequest) -> Json<u8> {
            Json(**count)
        }

        let guard = async |mut request: ServiceRequest, next: Next<BoxBody>| match request
            .extract::<Admin>()
            .await
        {
            Ok(_) => next.call(request).await,
            Err(unauthorized) => Ok(request.error_response(unauthorized)),
        };
        ApiRouter::new()
            .route("/count", get(count))
            .wrap(move || from_fn(guard))
            .describe(Admin::describe)
            .route("/files/{name:.*}", get(file))
            .undocumented_route("/plain", || web::get().to(shop::latest))
            .finish(blank())
            .unwrap()
    };
    let document = document.to_value();
    assert_eq!(document, other.to_value());
    assert_eq!(keys(&document["paths"]), ["/count", "/files/{name}"]);
    assert_eq!(
        keys(&document["paths"]["/count"]["get"]["responses"]),
        ["200", "401"]
    );
    assert_eq!(
        keys(&document["paths"]["/files/{name}"]["get"]["responses"]),
        ["200", "400"]
    );

    let servers = Servers::of(router, move |config| {
        config
            .app_data(actix_web::web::Data::new(3_u8))
            .service(routes.clone());
    });
    assert_eq!(servers.send(request("/count")).status, 401);
    assert_eq!(
        servers
            .send(request("/count").header("Authorization", "Bearer sesame"))
            .ok(),
        3
    );
    assert_eq!(servers.send(request("/files/a/b")).ok(), "a/b");
    assert_eq!(servers.send(request("/plain")).ok(), 7);
}

#[operation]
async fn file(Path(name): Path<String>) -> Json<String> {
    Json(name)
}

/// The operation of one handler on axum.
macro_rules! described {
    ($handler:expr) => {{
        use validation::api::axum::{ApiRouter, post};

        let (_, document) = ApiRouter::<()>::new()
            .route("/", post($handler))
            .finish(blank())
            .unwrap();
        document.to_value()["paths"]["/"]["post"].take()
    }};
}

#[test]
fn a_status_that_the_signature_does_not_show_is_the_default_response() {
    use axum::http::StatusCode;
    use axum::response::{IntoResponse, Response};

    #[operation]
    async fn opaque() -> Result<impl IntoResponse, Failure> {
        Ok("?")
    }

    #[operation]
    async fn chosen() -> (StatusCode, Json<u8>) {
        (StatusCode::CREATED, Json(1))
    }

    #[operation]
    async fn with_header() -> ([(&'static str, &'static str); 1], Vec<u8>) {
        ([("content-type", "image/png")], Vec::new())
    }

    #[operation(responses(NoContent, Json<u8>))]
    async fn told() -> Response {
        NoContent.into_response()
    }

    assert_eq!(
        keys(&described!(opaque)["responses"]),
        ["404", "409", "422", "500", "default"]
    );
    assert_eq!(
        keys(&described!(chosen)["responses"]["default"]["content"]),
        ["application/json"]
    );
    assert_eq!(
        keys(&described!(with_header)["responses"]["200"]["content"]),
        ["*/*"]
    );
    assert_eq!(keys(&described!(told)["responses"]), ["200", "204"]);
}

#[test]
fn a_handler_that_gets_the_errors_says_what_becomes_of_them() {
    #[operation]
    async fn swallows(_: Result<Json<Order>, Rejection>) {}

    #[operation]
    async fn passes_on(order: Unchecked<Json<Order>>) -> Result<(), Rejection> {
        order.check().await.map(drop)
    }

    #[operation]
    async fn optional(_: Option<Path<u8>>, _: Option<Json<Order>>) {}

    assert_eq!(keys(&described!(swallows)["responses"]), ["200"]);
    assert_eq!(
        keys(&described!(passes_on)["responses"]),
        ["200", "400", "413", "415", "422", "500"]
    );
    assert_eq!(described!(passes_on)["requestBody"]["required"], true);
    assert_eq!(described!(optional)["requestBody"]["required"], false);
}

#[test]
fn security_requirements_combine() {
    use validation::api::axum::{ApiRouter, get};

    let methods = get(shop::latest).describe(|operation| {
        let key = SecurityScheme::api_key("key", "X-Key");
        let session = SecurityScheme::cookie("session", "sid").scope("read");
        operation
            .security_any_of([key, session])
            .input::<Option<Admin>>();
    });
    let (_, document) = ApiRouter::<()>::new()
        .route("/", methods)
        .finish(blank())
        .unwrap();
    let expected = json!([
        {"key": [], "token": []},
        {"key": []},
        {"session": ["read"], "token": []},
        {"session": ["read"]},
    ]);
    assert_eq!(
        document.to_value()["paths"]["/"]["get"]["security"],
        expected
    );
}

#[test]
fn a_processor_is_found_where_axum_users_put_it() {
    use validation::api::axum::{ApiRouter, get};

    fn routes<S: Clone + Send + Sync + 'static>() -> ApiRouter<S> {
        ApiRouter::new().route("/", get(shop::whoami))
    }

    let processor = Processor::new().error_status(422, 400);
    let routers: [ApiRouter; 2] = [
        routes().layer(axum::Extension(processor.clone())),
        routes().with_state(processor),
    ];
    for router in routers {
        let document = router.finish(blank()).unwrap().1.to_value();
        assert_eq!(
            keys(&document["paths"]["/"]["get"]["responses"]),
            ["200", "400"]
        );
    }
}

#[test]
fn the_future_of_a_handler_is_no_larger_for_being_described() {
    async fn plain(Path(name): Path<String>) -> Json<String> {
        Json(name)
    }

    let name = || Path(String::new());
    assert_eq!(size_of_val(&file(name())), size_of_val(&plain(name())));
}

#[test]
fn a_raw_body_can_be_refused_and_a_result_lets_anyone_in() {
    #[operation]
    async fn note(_: Result<Admin, shop::Unauthorized>, _: String) {}

    let note = described!(note);
    assert_eq!(keys(&note["responses"]), ["200", "400", "413"]);
    assert_eq!(note["security"], json!([{"token": []}, {}]));
}

#[test]
fn a_signature_is_checked_for_what_the_document_leaves_out() {
    use validation::api::axum::{ApiRouter, get};

    #[derive(serde::Serialize, validation::Validate, validation::Schema)]
    struct Account {
        #[validate(read_only)]
        id: u32,
        #[validate(write_only)]
        password: Option<String>,
    }

    #[operation(hidden)]
    async fn hidden(Json(account): Json<Account>) -> Json<Account> {
        Json(account)
    }

    #[operation(responses(NoContent))]
    async fn retold(Path(account): Path<Account>) -> Json<Account> {
        Json(account)
    }

    let routes = ApiRouter::<()>::new()
        .route("/hidden", get(hidden))
        .route("/retold/{id}", get(retold))
        .nest(
            "/twice/{id}",
            ApiRouter::new().route("/{id}", get(shop::latest)),
        );
    let mistakes = routes.finish(blank()).unwrap_err();
    for (route, cause) in [
        ("GET /hidden", "`write_only` field `password`"),
        ("GET /retold", "`write_only` field `password`"),
        ("GET /retold", "is `read_only`"),
        ("GET /twice", "two parameters are called `id`"),
    ] {
        let is_it = |mistake: &str| mistake.starts_with(route) && mistake.contains(cause);
        assert!(mistakes.iter().any(is_it), "{route}, {cause}: {mistakes}");
    }
}
