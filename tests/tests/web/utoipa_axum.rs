//! The extractors and the utoipa bridge on utoipa-axum's router, with utoipa's `axum_extras`.

use serde_json::json;
use utoipa_axum::router::OpenApiRouter;
use utoipa_axum::routes;
use validation::web::{Json, Path, Query};
use validation::{Errors, Schema, Validate};

use crate::extractors::client::post;
use crate::extractors::servers::Servers;

#[derive(Validate, Schema)]
#[validate(utoipa)]
struct Shelf {
    #[validate(min = 1)]
    shelf: u8,
}

#[derive(Validate, Schema)]
#[validate(utoipa)]
struct Options {
    #[validate(default = 1, max = 9)]
    copies: u8,
}

#[derive(Validate, Schema)]
#[validate(utoipa)]
struct Book {
    #[validate(trim, min = 2)]
    title: String,
}

#[utoipa::path(
    post,
    path = "/shelves/{shelf}",
    params(Shelf, Options),
    responses((status = 200, body = String), (status = 422, body = Errors))
)]
async fn add(
    Path(at): Path<Shelf>,
    Query(options): Query<Options>,
    Json(book): Json<Book>,
) -> String {
    format!("{} of {} on {}", options.copies, book.title, at.shelf)
}

#[test]
fn the_rules_are_checked_and_documented() {
    let (router, document) = OpenApiRouter::new().routes(routes!(add)).split_for_parts();
    let document = serde_json::to_value(document).unwrap();
    let operation = &document["paths"]["/shelves/{shelf}"]["post"];
    let (shelf, copies) = (&operation["parameters"][0], &operation["parameters"][1]);
    assert_eq!(
        (&shelf["in"], &shelf["schema"]["minimum"]),
        (&json!("path"), &json!(1))
    );
    assert_eq!(
        (&copies["in"], &copies["schema"]["maximum"]),
        (&json!("query"), &json!(9))
    );
    let body = &operation["requestBody"]["content"]["application/json"]["schema"];
    assert_eq!(body["$ref"], "#/components/schemas/Book");
    assert_eq!(
        document["components"]["schemas"]["Book"]["properties"]["title"]["minLength"],
        2
    );

    let axum = Servers::of(router, |_| {}).axum;
    let send = |target, body: &str| post(target).json(body).send(axum);
    assert_eq!(
        send("/shelves/2", r#"{"title": " Emma"}"#).ok(),
        "1 of Emma on 2"
    );
    send("/shelves/0", "{}").assert_rejected(422, &["shelf minimum"]);
}
