//! The processor behind the extractors, and what a handler can ask for.

use std::sync::Mutex;

use serde_json::json;
use validation::Processor;
use validation::lookup::{Candidate, Found, Key, Lookup, Query};

use super::client::{get, post};
use super::servers::{Servers, Setup};

const TAKEN: &str = r#"{"email":"ada@example.com"}"#;

/// A table in which row 1 has every value.
struct OneRow;

impl Lookup for OneRow {
    fn find<'a>(&'a self, query: &'a Query) -> Found<'a> {
        let counts = |candidate: &Candidate| candidate.ignore != Some(Key::Integer(1));
        Box::pin(async move { Ok(query.candidates.iter().map(counts).collect()) })
    }
}

struct Down;

impl Lookup for Down {
    fn find<'a>(&'a self, _: &'a Query) -> Found<'a> {
        Box::pin(async { Err("the pool\nis closed".into()) })
    }
}

struct Log(Mutex<Vec<String>>);

impl log::Log for Log {
    fn enabled(&self, metadata: &log::Metadata<'_>) -> bool {
        metadata.target() == "validation"
    }

    fn log(&self, record: &log::Record<'_>) {
        if self.enabled(record.metadata()) {
            self.0.lock().unwrap().push(record.args().to_string());
        }
    }

    fn flush(&self) {}
}

#[test]
fn the_language_comes_from_the_header_or_else_from_the_processor() {
    let servers = Servers::with(Processor::new().language("de"));
    let english = "page must be at least 1.";
    let german = "page muss mindestens 1 sein.";
    for (header, message) in [
        ("fr, en;q=0.8, de;q=0.5", english),
        ("de-CH", german),
        ("fr", german),
    ] {
        let response = servers.send(get("/query?page=0").header("Accept-Language", header));
        assert_eq!(response.message("page"), message);
    }

    let servers = Servers::plain();
    for (target, path) in [("/json", ""), ("/own-errors", "coupon")] {
        let english = servers.send(post(target));
        let german = servers.send(post(target).header("Accept-Language", "de"));
        assert_ne!(english.message(path), german.message(path));
    }
}

#[test]
fn a_processor_in_the_request_wins_over_the_one_in_the_state() {
    let request = || post("/json").json(r#"{"name":"Ada","age":"36"}"#);
    let strict = Processor::new().strict();
    for is_in_data in [false, true] {
        let servers = Servers::start(Setup {
            state: Some(strict.clone()),
            is_in_data,
            ..Setup::default()
        });
        servers.send(request()).assert_rejected(422, &["age type"]);
    }
    let servers = Servers::start(Setup {
        state: Some(strict),
        extension: Some(Processor::new()),
        ..Setup::default()
    });
    assert_eq!(servers.send(request()).status, 200);
}

#[test]
fn problem_details_are_an_option() {
    let servers = Servers::with(Processor::new().problem_details());
    let expected = json!({
        "type": "about:blank", "title": "Unprocessable Content", "status": 422,
        "detail": "Validation failed.",
        "errors": [{"pointer": "/page", "code": "minimum", "detail": "page must be at least 1."}],
    });
    assert_eq!(servers.send(get("/query?page=0")).body, expected);

    let cases = [
        (post("/json").json("{"), 400, "Bad Request"),
        (post("/json"), 415, "Unsupported Media Type"),
        (post("/own-errors"), 422, "Unprocessable Content"),
        (post("/accounts").json(TAKEN), 500, "Internal Server Error"),
    ];
    for (request, status, title) in cases {
        let response = servers.send(request);
        assert_eq!(response.content_type, "application/problem+json");
        assert_eq!(
            (response.status, &response.body["title"]),
            (status, &title.into())
        );
        assert!(!response.body.to_string().contains("database"));
    }
}

#[test]
fn database_rules_run_and_take_a_parameter_from_the_handler() {
    let servers = Servers::with(Processor::new().database(OneRow));
    for target in ["/accounts", "/accounts/2"] {
        servers
            .send(post(target).json(TAKEN))
            .assert_rejected(422, &["email unique"]);
    }
    assert_eq!(servers.send(post("/accounts/1").json(TAKEN)).status, 200);
}

#[test]
fn a_500_tells_the_log_its_cause_and_the_client_nothing() {
    static LOG: Log = Log(Mutex::new(Vec::new()));
    log::set_logger(&LOG).unwrap();
    log::set_max_level(log::LevelFilter::Error);

    let response =
        Servers::with(Processor::new().database(Down)).send(post("/accounts").json(TAKEN));
    response.assert_rejected(500, &["email internal"]);
    assert_eq!(response.message("email"), "The input could not be checked.");
    assert!(!response.body.to_string().contains("pool"));

    let lines = LOG.0.lock().unwrap();
    let lines: Vec<_> = lines.iter().filter(|line| line.contains("pool")).collect();
    assert_eq!(
        lines,
        ["email: email could not be checked: the pool is closed"; 2]
    );
}

#[test]
fn a_handler_can_take_the_errors() {
    let response = Servers::plain().send(post("/own-response").form("name=Ada&age=3"));
    assert_eq!(response.ok(), json!(["age must be at least 18."]));
}

#[test]
fn a_handler_can_take_the_warnings() {
    let servers = Servers::plain();
    let response = servers.send(post("/warnings").json(r#"{"name":"Ada","age":36,"nick":"A"}"#));
    assert_eq!(
        response.ok(),
        json!(["Ada", ["nick: nick is deprecated: use name"]])
    );
    servers
        .send(post("/warnings"))
        .assert_rejected(415, &[" content_type"]);
}

#[test]
fn a_handler_can_take_the_text_as_it_was_typed() {
    let servers = Servers::plain();
    let response = servers.send(post("/submitted?tags=a&tags=b").form("name=first&name=+x%21"));
    assert_eq!(
        response.ok(),
        json!([422, " x!", [["tags", "a"], ["tags", "b"]]])
    );
    assert_eq!(
        servers.send(post("/submitted")).ok(),
        json!([415, null, []])
    );
}
