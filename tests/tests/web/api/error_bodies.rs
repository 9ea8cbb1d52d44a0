//! An application's own error body and status, in the responses and in the document.

use serde::Serialize;
use serde_json::{Value, json};
use validation::api::operation;
use validation::web::Json;
use validation::{Errors, Processor, Schema, Validate};

use super::{assert_documented, keys, serve_both, shop};
use crate::extractors::client::{get, post};
use crate::extractors::servers::Servers;

#[derive(Serialize, Schema)]
struct ApiError {
    reasons: Vec<String>,
}

fn own() -> Processor {
    let reason = |error: &validation::Error| match error.location() {
        Some(location) => format!("{location}: {}", error.message()),
        None => error.message(),
    };
    let body = move |errors: &Errors| ApiError {
        reasons: errors.iter().map(reason).collect(),
    };
    Processor::new().error_body(body).error_status(422, 400)
}

#[test]
fn every_extractor_and_the_document_follow_the_processor() {
    let (servers, document) = serve_both!(shop::routes!().processor(own()));
    let cases = [
        (
            ("get", "/orders/{id}"),
            get("/orders/x"),
            400,
            "path: id must be a whole number.",
        ),
        (
            ("get", "/orders"),
            get("/orders?page=0"),
            400,
            "query: page must be at least 1.",
        ),
        (
            ("get", "/whoami"),
            get("/whoami"),
            400,
            "header: X-Api-Version is required.",
        ),
        (
            ("post", "/orders"),
            post("/orders").json("{}"),
            400,
            "body: article is required.",
        ),
        (
            ("post", "/orders"),
            post("/orders"),
            415,
            "body: The content type must be application/json.",
        ),
        // The handler makes this one with `Errors::new()`.
        (
            ("post", "/orders"),
            post("/orders").json(r#"{"article": "odd"}"#),
            400,
            "article is odd.",
        ),
    ];
    for (operation, request, status, reason) in cases {
        let response = servers.send(request);
        assert_eq!(
            (response.status, &response.body),
            (status, &json!({"reasons": [reason]}))
        );
        assert_documented(&document, operation, &response);
    }
    assert_eq!(
        keys(&document["paths"]["/whoami"]["get"]["responses"]),
        ["200", "400"]
    );
    assert!(
        document["components"]["schemas"]
            .get("ValidationErrors")
            .is_none()
    );
}

#[test]
fn the_own_body_needs_no_router() {
    let response = Servers::with(own()).send(get("/query?page=0"));
    assert_eq!(response.status, 400);
    assert_eq!(
        response.body,
        json!({"reasons": ["query: page must be at least 1."]})
    );
}

#[test]
fn the_own_body_cannot_show_the_cause_of_a_500() {
    #[derive(Validate, Schema)]
    struct Account {
        #[validate(unique(table = "accounts", column = "email"))]
        email: String,
    }

    #[operation]
    async fn register(Json(account): Json<Account>) -> String {
        account.email
    }

    let (servers, document) =
        serve_both!(ApiRouter::new().route("/", post(register)).processor(own()));
    let response = servers.send(post("/").json(r#"{"email": "a"}"#));
    assert_eq!(response.status, 500);
    assert_eq!(
        response.body,
        json!({"reasons": ["body: The input could not be checked."]})
    );
    assert_documented(&document, ("post", "/"), &response);
}

#[test]
fn each_method_of_a_path_has_the_processor_of_its_own_router() {
    let (servers, document) = serve_both!({
        let problems = Processor::new().problem_details().error_status(422, 409);
        let inner = ApiRouter::new()
            .processor(problems)
            .route("/", get(shop::search));
        ApiRouter::new()
            .processor(own())
            .merge(inner)
            .route("/", post(shop::create))
    });
    let problem = servers.send(get("/?page=0"));
    assert_eq!(
        (&problem.body["status"], &problem.body["title"]),
        (&json!(409), &json!("Conflict"))
    );
    assert_documented(&document, ("get", "/"), &problem);
    let response = servers.send(post("/").json("{}"));
    assert_ne!(response.body["reasons"], Value::Null);
    assert_documented(&document, ("post", "/"), &response);
}

#[test]
fn a_nested_router_may_keep_the_usual_body() {
    let (servers, document) = serve_both!({
        let inner = ApiRouter::new().processor(Processor::new());
        ApiRouter::new()
            .processor(own())
            .nest("/old", inner.route("/", get(shop::search)))
    });
    let response = servers.send(get("/old?page=0"));
    response.assert_rejected(422, &["page minimum"]);
    assert_documented(&document, ("get", "/old"), &response);
}

#[test]
#[should_panic(expected = "`error_status(500, 400)`")]
fn a_servers_fault_cannot_become_the_clients() {
    _ = Processor::new().error_status(500, 400);
}
