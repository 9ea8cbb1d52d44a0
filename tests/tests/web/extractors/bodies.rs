//! JSON, form and multipart bodies, and all that can be wrong with them.

use serde_json::json;
use validation::{Errors, Processor, Schema};

use super::client::post;
use super::servers::{Servers, Setup};
use crate::parts::{CONTENT_TYPE, PNG, Parts};

const BODY_ROUTES: [(&str, &str); 3] = [
    ("/json", "application/json"),
    ("/form", "application/x-www-form-urlencoded"),
    ("/multipart", CONTENT_TYPE),
];

#[test]
fn a_good_body_reaches_the_handler_clean_and_in_request_mode() {
    let servers = Servers::plain();
    let clean = json!({"id": 0, "name": "Ada L", "age": 36});
    for content_type in [
        "application/json",
        "Application/JSON; charset=UTF-8",
        "application/merge-patch+json",
    ] {
        let request = post("/json").body(content_type, r#"{"id":7,"name":" Ada L ","age":"36"}"#);
        assert_eq!(servers.send(request).ok(), clean);
    }
    assert_eq!(
        servers
            .send(post("/form").form("id=7&name=Ada+L&age=36"))
            .ok(),
        clean
    );

    let parts = Parts::default()
        .text("title", "Sunset")
        .file("file", "a/b.png", PNG);
    let response = servers.send(post("/multipart").body(CONTENT_TYPE, parts.finish()));
    assert_eq!(response.ok(), json!(["Sunset", "b.png", PNG.len()]));
}

#[test]
fn broken_rules_are_a_422_with_all_errors() {
    let servers = Servers::plain();
    let expected = json!({"message": "Validation failed.", "code": 422, "errors": {
        "name": [{"error": "required", "message": "name is required."}],
        "age": [{"error": "minimum", "message": "age must be at least 18."}],
    }});
    for request in [
        post("/json").json(r#"{"age":3}"#),
        post("/form").form("age=3"),
    ] {
        let response = servers.send(request);
        assert_eq!((response.status, &response.body), (422, &expected));
    }
    let parts = Parts::default()
        .text("title", "x")
        .file("file", "a.png", "text");
    servers
        .send(post("/multipart").body(CONTENT_TYPE, parts.finish()))
        .assert_rejected(422, &["file mimes", "title minLength"]);
}

#[test]
fn bad_syntax_is_a_400() {
    let servers = Servers::plain();
    let latin1 = Parts::default().text("title", b"K\xf6ln").finish();
    let cases = [
        (post("/json").json("{"), " syntax"),
        (post("/json").json(""), " syntax"),
        (post("/json").json(b"\"K\xf6ln\""), " syntax"),
        (post("/form").form("name=K%F6ln"), "name syntax"),
        (
            post("/multipart").body(CONTENT_TYPE, latin1),
            "title syntax",
        ),
        (post("/multipart").body(CONTENT_TYPE, "no parts"), " syntax"),
        (
            post("/multipart").body("multipart/form-data", ""),
            " syntax",
        ),
    ];
    for (request, fault) in cases {
        servers.send(request).assert_rejected(400, &[fault]);
    }
}

#[test]
fn the_schema_of_errors_describes_a_rejection() {
    let validator = jsonschema::draft202012::new(&Errors::schema()).unwrap();
    let servers = Servers::with(Processor::new().max_errors(1));
    for request in [post("/json"), post("/json").json("{}")] {
        let mut body = servers.send(request).body;
        assert!(validator.is_valid(&body), "{body}");
        body["errors"]["name"] = json!([{"message": "without a code"}]);
        assert!(!validator.is_valid(&body));
    }
}

#[test]
fn a_wrong_or_missing_content_type_is_a_415() {
    let servers = Servers::plain();
    for (route, right) in BODY_ROUTES {
        let others = BODY_ROUTES.map(|(_, content_type)| content_type);
        let wrong = others
            .into_iter()
            .chain(["text/json", "application/jsonp", "ö"]);
        let requests = wrong
            .filter(|content_type| *content_type != right)
            .map(|content_type| post(route).body(content_type, "{}"));
        for request in requests.chain([post(route)]) {
            let response = servers.send(request);
            response.assert_rejected(415, &[" content_type"]);
            let expected = right.split(';').next().unwrap();
            assert_eq!(
                *response.message(""),
                format!("The content type must be {expected}.")
            );
        }
    }
}

#[test]
fn either_limit_is_a_413_before_the_body_has_ended() {
    let by_framework = Servers::start(Setup {
        body_limit: Some(100),
        ..Setup::default()
    });
    let by_processor = Servers::with(Processor::new().max_bytes(100));
    let cases = [
        (by_framework, "The request body is too large."),
        (by_processor, "The input is larger than 100 bytes."),
    ];
    for (servers, message) in cases {
        let at_the_limit = format!("{:100}", r#"{"name":"Ada","age":36}"#);
        assert_eq!(servers.send(post("/json").json(at_the_limit)).status, 200);
        for (route, content_type) in BODY_ROUTES {
            let whole = post(route).body(content_type, [b' '; 101]);
            for request in [whole, post(route).unfinished(content_type, &[b' '; 101])] {
                let response = servers.send(request);
                response.assert_rejected(413, &[" limit"]);
                assert_eq!(response.message(""), message);
            }
        }
    }
}

#[test]
fn a_length_past_the_limit_is_refused_without_waiting_for_the_body() {
    let request = post("/json")
        .header("Content-Type", "application/json")
        .header("Content-Length", "100000000");
    Servers::plain()
        .send(request)
        .assert_rejected(413, &[" limit"]);
}

#[test]
fn too_many_fields_are_a_413() {
    let servers = Servers::with(Processor::new().max_form_pairs(1));
    let parts = Parts::default().text("a", "").text("b", "").finish();
    for request in [
        post("/form").form("a&b"),
        post("/multipart").body(CONTENT_TYPE, parts),
    ] {
        servers.send(request).assert_rejected(413, &[" limit"]);
    }
}

#[test]
fn in_axum_an_optional_body_may_be_missing_but_not_wrong() {
    let axum = Servers::plain().axum;
    assert_eq!(post("/optional").send(axum).ok(), false);
    let good = post("/optional").json(r#"{"name":"Ada","age":36}"#);
    assert_eq!(good.send(axum).ok(), true);
    assert_eq!(post("/optional").json("{}").send(axum).status, 422);
}
