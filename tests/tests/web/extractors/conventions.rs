//! What HTTP, browsers and the frameworks' own extractors lead clients to expect.

use serde_json::json;
use validation::Processor;

use super::client::{get, post};
use super::servers::{Servers, Setup};
use crate::parts::{CONTENT_TYPE, Parts};

const ADA: &str = r#"{"name":"Ada","age":36}"#;

#[test]
fn a_form_with_the_method_get_is_in_the_query() {
    let servers = Servers::plain();
    let target = "/form?name=Ada&age=36";
    for request in [
        get(target),
        get(target).form(""),
        get("/form").form("name=Ada&age=36"),
    ] {
        assert_eq!(servers.send(request).ok()["age"], 36);
    }
    servers
        .send(post(target))
        .assert_rejected(415, &[" content_type"]);
}

#[test]
fn a_content_type_may_have_spaces_before_its_parameters() {
    let servers = Servers::plain();
    let request = post("/json").body("application/json ; charset=utf-8", ADA);
    assert_eq!(servers.send(request).status, 200);
    let parts = Parts::default().text("title", "Sunset").finish();
    let request = post("/multipart").body("multipart/form-data ; boundary=XyZ", parts);
    servers
        .send(request)
        .assert_rejected(422, &["file required"]);
}

#[test]
fn a_body_that_is_still_compressed_is_a_415() {
    let servers = Servers::plain();
    let gzip = b"\x1f\x8b\x08\0\0\0\0\0\0\x03\xab\xae\x05\0\x43\xbf\xa6\xa3\x02\0\0\0";
    let routes = [
        ("/json", "application/json"),
        ("/form", "application/x-www-form-urlencoded"),
        ("/multipart", CONTENT_TYPE),
    ];
    for (route, content_type) in routes {
        let response = servers.send(
            post(route)
                .header("Content-Encoding", "gzip")
                .body(content_type, gzip),
        );
        response.assert_rejected(415, &[" content_type"]);
        assert_eq!(
            response.message(""),
            "The body must be sent without a content encoding."
        );
    }
    let decoded = post("/json").header("Content-Encoding", "gzip").json(ADA);
    assert_eq!(servers.send(decoded).status, 200);
}

#[test]
fn a_rejection_names_its_language_and_every_line_of_the_header_counts() {
    let servers = Servers::plain();
    let plain = || get("/query?page=0");
    let swiss = || {
        plain()
            .header("Accept-Language", "fr")
            .header("Accept-Language", "de-CH;q=0.5")
    };
    assert_eq!(
        servers.send(swiss()).body["message"],
        "Die Prüfung ist fehlgeschlagen."
    );
    assert_eq!(servers.header(swiss(), "content-language"), "de");
    assert_eq!(servers.header(plain(), "content-language"), "en");
    assert_eq!(servers.header(plain(), "vary"), "accept-language");
}

#[test]
fn path_parameters_go_into_pairs_and_into_a_tuple_of_one() {
    let servers = Servers::plain();
    assert_eq!(
        servers.send(get("/pairs/1/x")).ok(),
        json!([["a", "1"], ["b", "x"]])
    );
    assert_eq!(servers.send(get("/single/1")).ok(), json!([1]));
}

#[test]
fn no_client_is_blamed_for_a_struct_or_a_tuple_that_does_not_fit() {
    let servers = Servers::plain();
    for target in ["/misnamed/1", "/short/1"] {
        servers
            .send(get(target))
            .assert_rejected(500, &[" internal"]);
    }
}

#[test]
fn an_optional_path_is_none_on_a_route_without_parameters() {
    let servers = Servers::plain();
    assert_eq!(servers.send(get("/maybe")).ok(), json!(null));
    assert_eq!(servers.send(get("/maybe/4")).ok(), 4);
    assert_eq!(get("/maybe/x").send(servers.axum).status, 422);
}

#[test]
fn in_axum_an_empty_chunked_body_is_no_body() {
    let axum = Servers::plain().axum;
    assert_eq!(post("/optional").chunked(b"").send(axum).ok(), false);
    assert_eq!(
        post("/optional").chunked(ADA.as_bytes()).send(axum).status,
        415
    );
}

#[test]
fn the_fields_before_a_file_that_is_too_large_are_kept() {
    let by_framework = Servers::start(Setup {
        body_limit: Some(1000),
        ..Setup::default()
    });
    let request = || {
        let parts = Parts::default()
            .text("title", "Sunset")
            .file("file", "a.png", [0; 2000]);
        post("/submitted-parts").body(CONTENT_TYPE, parts.finish())
    };
    let expected = json!([["The input is larger than 1000 bytes."], "Sunset"]);
    assert_eq!(
        Servers::with(Processor::new().max_bytes(1000))
            .send(request())
            .ok(),
        expected
    );
    // axum's limit drops the whole chunk that crosses it, which here is the only one.
    assert_eq!(request().send(by_framework.actix).ok()[1], "Sunset");
}
