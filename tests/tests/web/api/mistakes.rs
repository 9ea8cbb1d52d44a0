//! What `finish` refuses.

use std::collections::BTreeMap;

use serde::Serialize;
use validation::api::{Created, NoContent, Responses, SecurityScheme, operation};
use validation::web::{Header, Json, Path, Query};
use validation::{Processor, Schema, Validate};

use super::{blank, finish_both, shop};

/// The mistakes that both frameworks find, without the path of this module.
macro_rules! mistakes {
    ($routes:expr) => {{
        let (axum, actix) = finish_both!(blank(), $routes);
        assert_eq!(axum.as_ref().err(), actix.as_ref().err());
        let text = axum
            .err()
            .map(|errors| errors.to_string())
            .unwrap_or_default();
        let text = text.replace(concat!(module_path!(), "::"), "");
        text.lines().map(str::to_owned).collect::<Vec<_>>()
    }};
}

#[derive(Serialize, Validate, Schema)]
struct User {
    #[validate(write_only)]
    password: String,
}

#[derive(Serialize, Validate, Schema)]
struct ById {
    user_id: u32,
}

#[derive(Serialize, Validate, Schema)]
#[serde(deny_unknown_fields)]
struct Paged {
    id: u32,
    page: Option<u32>,
}

#[operation]
async fn read<T: Validate + Schema + 'static>(_: Path<T>) -> NoContent {
    NoContent
}

#[operation]
async fn sign_up(Json(user): Json<User>) -> Created<Vec<User>> {
    Created(vec![user])
}

#[test]
fn all_mistakes_are_found_at_once() {
    let found = mistakes!(
        ApiRouter::new()
            .route("/users/{id}", get(read::<ById>))
            .route("/pairs/{id}", get(read::<(u8, u8)>))
            .route("/users", post(sign_up))
    );
    let expected = [
        "GET /users/{id}: `Path<ById>` has the field `user_id`, and the route has no such parameter.",
        "GET /pairs/{id}: the operation id `read` is also that of GET /users/{id}. Give one of them \
         another, with `#[operation(id = \"..\")]` or `.operation_id(\"..\")`.",
        "GET /pairs/{id}: `Path<(u8, u8)>` takes 2 parameters, and the route has 1.",
        "POST /users: the response `alloc::vec::Vec<User>` would send the `write_only` field \
         `*/password`. Give it `#[serde(skip_serializing)]`, or answer with another type.",
    ];
    assert_eq!(found, expected);
}

#[test]
fn a_path_type_must_fit_the_whole_route() {
    macro_rules! fits {
        ($ty:ty, $prefix:literal, $path:literal) => {
            mistakes!(
                ApiRouter::new().nest($prefix, ApiRouter::new().route($path, get(read::<$ty>)))
            )
            .is_empty()
        };
    }
    assert!(fits!(u8, "/a", "/{id}"));
    assert!(!fits!(u8, "/{a}", "/{id}"));
    assert!(!fits!(uuid::Uuid, "/a", "/b"));
    assert!(!fits!(shop::Format, "/{a}", "/{b}"));
    assert!(fits!((u8, String), "/{a}", "/{b}"));
    assert!(fits!(ById, "/{org}", "/{user_id}"));
    assert!(fits!(Paged, "/a", "/{id}"));
    assert!(!fits!(Paged, "/{org}", "/{id}"));
    assert!(fits!(BTreeMap<String, u8>, "/{a}", "/{b}"));
    assert!(fits!(Vec<(String, String)>, "/{a}", "/{b}"));
}

#[test]
fn a_secret_is_found_in_error_bodies_too() {
    #[derive(Responses)]
    enum Failure {
        #[response(status = 409)]
        Exists(User),
    }

    #[operation]
    async fn conflict(Json(user): Json<User>) -> Result<NoContent, Failure> {
        Err(Failure::Exists(user))
    }

    let found = mistakes!(ApiRouter::new().route("/", post(conflict)));
    assert!(
        found[0].contains("`write_only` field `password`"),
        "{found:?}"
    );
    let own = Processor::new().error_body(|_| User {
        password: String::new(),
    });
    let found = mistakes!(
        ApiRouter::new()
            .route("/", get(shop::search))
            .processor(own.clone())
    );
    assert!(
        found[0].contains("`write_only` field `password`"),
        "{found:?}"
    );
}

#[test]
fn what_openapi_cannot_say_is_a_mistake() {
    #[operation]
    async fn unnamed(_: Header<u8>) -> NoContent {
        NoContent
    }

    let found = mistakes!(
        ApiRouter::new()
            .route("/a", get(unnamed))
            .describe(|operation| _ = operation.security(SecurityScheme::basic("token")))
            .route("/b/{id}", delete(shop::cancel))
    );
    let expected = [
        "GET /a: `u8` has no field names, so no header parameter can be read into it. Take a struct.",
        "DELETE /b/{id}: there are two different security schemes called `token`.",
    ];
    assert_eq!(found, expected);
}

#[test]
fn lists_are_documented_as_they_are_read() {
    #[derive(Validate, Schema)]
    struct Unsplit {
        ids: Vec<u32>,
    }
    #[derive(Validate, Schema)]
    struct Split {
        #[validate(split = ",")]
        ids: Vec<u32>,
    }
    #[derive(Validate, Schema)]
    struct Rows {
        rows: Vec<Unsplit>,
    }
    #[operation]
    async fn unsplit(_: Path<Unsplit>) -> NoContent {
        NoContent
    }
    #[operation]
    async fn split(_: Path<Split>, _: Query<Rows>) -> NoContent {
        NoContent
    }

    assert_eq!(
        mistakes!(ApiRouter::new().route("/{ids}", get(unsplit))),
        [r#"GET /{ids}: the path parameter `ids` is a list. Give it `#[validate(split = ",")]`."#]
    );
    let (finished, _) = finish_both!(blank(), ApiRouter::new().route("/{ids}", get(split)));
    let document = finished.unwrap().1.to_value();
    assert_eq!(
        document["paths"]["/{ids}"]["get"]["parameters"][1]["style"],
        "deepObject"
    );
}

#[test]
fn routes_that_actix_web_would_shadow_are_mistakes() {
    use validation::api::actix::{ApiRouter, delete, get};

    let router = ApiRouter::new()
        .route("/{id}", get(shop::show))
        .route("/{id:\\d{2}}", get(read::<u8>))
        .route("/{name}", delete(shop::cancel));
    let expected = [
        "GET /{id}: there are two handlers for this method and path.",
        "DELETE /{name}: to OpenAPI this is the path /{id}. Give the parameters the same names.",
    ];
    assert_eq!(
        router
            .finish(blank())
            .unwrap_err()
            .iter()
            .collect::<Vec<_>>(),
        expected
    );
}

#[test]
fn a_processor_in_the_state_must_be_given_to_the_router() {
    use axum::extract::{FromRef, State};
    use validation::api::axum::{ApiRouter, get};

    #[derive(Clone)]
    struct App(Processor);

    impl FromRef<App> for Processor {
        fn from_ref(app: &App) -> Self {
            app.0.clone()
        }
    }

    #[operation]
    async fn show(_: State<App>) {}

    let router = || ApiRouter::new().route("/", get(show));
    assert_eq!(
        router().finish(blank()).unwrap_err().to_string(),
        "GET /: the state has a `Processor`, which the router cannot see. Pass it to \
         `ApiRouter::processor`."
    );
    assert!(router().processor(Processor::new()).finish(blank()).is_ok());
}
