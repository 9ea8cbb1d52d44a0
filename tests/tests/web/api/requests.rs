//! What the shop answers, and that its document says so.

use serde_json::{Value, json};

use super::{assert_documented, blank, serve_both, shop};
use crate::extractors::client::{Request, Response, get, post};
use crate::extractors::servers::Servers;
use crate::parts::{CONTENT_TYPE, PNG, Parts};

/// Each error as `location path code`.
fn located(response: &Response) -> Vec<String> {
    let mut faults = Vec::new();
    for (path, errors) in response.body["errors"].as_object().unwrap() {
        let fault =
            |error: &Value| format!("{} {path} {}", error["in"], error["error"]).replace('"', "");
        faults.extend(errors.as_array().unwrap().iter().map(fault));
    }
    faults.sort();
    faults
}

#[test]
fn every_answer_is_in_the_document() {
    let (servers, document) = serve_both!(shop::routes!());
    let order =
        |article: &str| post("/orders").json(json!({"article": article, "card": "1"}).to_string());
    let cancel = || Request::new("DELETE", "/orders/1");
    let (create, label) = (("post", "/orders"), ("get", "/orders/{id}/label/{format}"));
    let (show, delete) = (("get", "/orders/{id}"), ("delete", "/orders/{id}"));
    let cases = [
        (
            create,
            order("rose"),
            201,
            Some(json!({"id": 7, "article": "rose", "qty": 1})),
        ),
        (create, order("gone"), 409, Some(json!(["gone"]))),
        (
            create,
            order("late"),
            409,
            Some(json!({"message": "Closed until 9."})),
        ),
        (create, order("odd"), 422, None),
        (create, order("x"), 422, None),
        (create, post("/orders").json("{"), 400, None),
        (create, post("/orders").form("a=1"), 415, None),
        (show, get("/orders/5"), 200, Some(json!(5))),
        (show, get("/orders/500"), 404, Some(Value::Null)),
        (show, get("/orders/%F6"), 400, None),
        (
            ("get", "/orders/latest"),
            get("/orders/latest"),
            200,
            Some(json!(7)),
        ),
        (
            ("get", "/orders"),
            get(&format!("/orders?a{}=1", "[a]".repeat(200))),
            413,
            None,
        ),
        (("get", "/news"), get("/news?page=3"), 200, Some(json!(3))),
        (
            label,
            get("/orders/1/label/text"),
            200,
            Some(json!("Fragile")),
        ),
        (label, get("/orders/1/label/png"), 200, Some(json!("PNG"))),
        (delete, cancel(), 401, Some(Value::Null)),
        (
            delete,
            cancel().header("Authorization", "Bearer sesame"),
            204,
            Some(Value::Null),
        ),
    ];
    for (operation, request, status, body) in cases {
        let response = servers.send(request);
        assert_eq!(response.status, status, "{response:?}");
        assert!(
            body.is_none_or(|body| body == response.body),
            "{response:?}"
        );
        assert_documented(&document, operation, &response);
    }
    assert_eq!(servers.header(cancel(), "www-authenticate"), "Bearer");
    assert_eq!(servers.send(get("/health")).ok(), true);
    assert_eq!(servers.send(post("/whoami")).status, 405);
}

#[test]
fn all_parts_of_a_request_are_rejected_in_one_answer() {
    let (servers, document) = serve_both!(shop::routes!());
    let request = Request::new("PUT", "/orders/x?page=0")
        .header("Cookie", "theme=pink")
        .json(r#"{"article": "x"}"#);
    let response = servers.send(request);
    let expected = [
        "body article minLength",
        "cookie theme enum",
        "header X-Api-Version required",
        "path id type",
        "query page minimum",
    ];
    assert_eq!(located(&response), expected);
    assert_documented(&document, ("put", "/orders/{id}"), &response);

    let request = Request::new("PUT", "/orders/3").header("x-api-version", "1");
    assert_eq!(
        servers.send(request.json(r#"{"article": "rose"}"#)).status,
        202
    );
}

#[test]
fn headers_and_cookies_are_read_as_http_defines_them() {
    let (servers, _) = serve_both!(shop::routes!());
    let whoami = || get("/whoami").header("X-API-VERSION", "2");
    let request = whoami()
        .header("X-Features", r#"a, "b,\"c" ,,"#)
        .header("X-Features", "d")
        .header("X-Note", "one")
        .header("X-Note", "two")
        .header("Cookie", r#"other=%F6; flag; theme="dark"; theme=light"#)
        .header("Cookie", "greeting=Gr%C3%BC%C3%9F+Gott=");
    let expected = json!([
        {"X-Api-Version": 2, "x-features": ["a", r#""b,\"c""#, "d"], "x-note": "one, two"},
        {"theme": "dark", "greeting": "Grüß+Gott="},
    ]);
    assert_eq!(servers.send(request).ok(), expected);

    let twice = servers.send(whoami().header("X-Api-Version", "3"));
    assert_eq!(located(&twice), ["header X-Api-Version type"]);
    let latin1 = servers.send(whoami().header("Cookie", "greeting=K%F6ln"));
    assert_eq!(latin1.status, 400);
    assert_eq!(located(&latin1), ["cookie greeting syntax"]);
}

#[test]
fn an_object_in_a_multipart_body_may_be_json() {
    let (servers, _) = serve_both!(shop::routes!());
    let send = |parts: Parts| servers.send(post("/complaints").body(CONTENT_TYPE, parts.finish()));
    let (ulm, stop) = (
        r#" {"town": "Ulm", "zip": 89073}"#,
        r#"{"town": "Bonn", "zip": null}"#,
    );
    let expected =
        json!([{"town": "Ulm", "zip": 89073}, [{"town": "Bonn", "zip": null}], ["[a]"], false]);
    let as_text = Parts::default().text("address", ulm).text("stops", stop);
    assert_eq!(send(as_text.text("tags", "[a]")).ok(), expected);
    let labelled = Parts::default()
        .json("address", Some("blob"), ulm)
        .text("stops", format!("[{stop}]"))
        .json("tags", None, r#"["[a]"]"#);
    assert_eq!(send(labelled).ok(), expected);
    let json_file = Parts::default()
        .text("address", ulm)
        .json("photo", Some("a.json"), "{}");
    assert_eq!(send(json_file).ok()[3], true);

    let address = |json: &str| {
        send(
            Parts::default()
                .file("photo", "a.png", PNG)
                .text("address", json),
        )
    };
    address(r#"{"town": "U"}"#).assert_rejected(422, &["address/town minLength"]);
    address(r#"{"town": "Ulm"},"tags":["x"]"#).assert_rejected(400, &["address syntax"]);
    address(r#"{"town": {"\u005bfile]": 0}}"#).assert_rejected(400, &["address syntax"]);
}

#[test]
fn the_docs_page_is_served_with_all_that_it_links_to() {
    let document = blank();
    let router = validation::api::axum::swagger_ui("/api/docs", "/openapi.json", &document);
    let routes = validation::api::actix::swagger_ui("/api/docs", "/openapi.json", &document);
    let servers = Servers::of(router, move |config| _ = config.service(routes.clone()));
    assert_eq!(servers.send(get("/openapi.json")).ok(), document.to_value());
    for path in ["/api/docs", "/api/docs/"] {
        let page = servers.send(get(path)).ok();
        let base = url::Url::parse("http://localhost")
            .unwrap()
            .join(path)
            .unwrap();
        let links = page
            .as_str()
            .unwrap()
            .split('"')
            .filter(|text| text.starts_with('.'));
        let statuses = links.map(|link| servers.send(get(base.join(link).unwrap().path())).status);
        assert_eq!(statuses.collect::<Vec<_>>(), [200; 4]);
    }
}
