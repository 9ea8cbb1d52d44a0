//! Query strings and the parameters of routes.

use serde_json::json;
use validation::Processor;

use super::client::get;
use super::servers::Servers;

const UUID: &str = "67e55044-10b1-426f-9247-bb680e5fe0c8";

#[test]
fn the_query_is_read_as_a_form() {
    let servers = Servers::plain();
    assert_eq!(
        servers.send(get("/query")).ok(),
        json!({"page": 1, "tags": []})
    );
    let response = servers.send(get("/query?page=2&tags=a+b&tags%5B%5D=%C3%B6"));
    assert_eq!(response.ok(), json!({"page": 2, "tags": ["a b", "ö"]}));
    servers
        .send(get("/query?page=0"))
        .assert_rejected(422, &["page minimum"]);
    servers
        .send(get("/query?tags=%F6"))
        .assert_rejected(400, &["tags syntax"]);
}

#[test]
fn path_parameters_go_into_structs_tuples_and_scalars() {
    let cases = [
        ("/struct/Main/12", json!({"street": "Main", "number": 12})),
        ("/tuple/Main/12", json!(["Main", 12])),
        (&format!("/uuid/{UUID}"), json!(UUID)),
        ("/colour/red", json!("red")),
        ("/either/7", json!(7)),
        ("/either/10.1.2.3", json!("10.1.2.3")),
        ("/year/1984", json!(1984)),
    ];
    // A URL has only text, so a strict processor has to take that too.
    for servers in [Servers::plain(), Servers::with(Processor::new().strict())] {
        for (target, expected) in &cases {
            assert_eq!(servers.send(get(target)).ok(), *expected);
        }
    }
}

#[test]
fn a_path_parameter_is_decoded_exactly_once() {
    let servers = Servers::plain();
    let cases = [
        ("a+b%20%2B%2F%C3%B6", "a+b +/ö"),
        ("%2541", "%41"),
        ("%EF%BF%BD", "\u{fffd}"),
    ];
    for (sent, read) in cases {
        assert_eq!(servers.send(get(&format!("/text/{sent}"))).ok(), read);
    }
    servers
        .send(get("/struct/K%F6ln/1"))
        .assert_rejected(400, &["street syntax"]);
}

#[test]
fn a_bad_path_parameter_is_named() {
    let servers = Servers::plain();
    let cases = [
        ("/struct/Main/0", "number minimum"),
        ("/tuple/Main/x", "1 type"),
        ("/uuid/x", "id type"),
        ("/colour/blue", "colour enum"),
        ("/either/x", "host type"),
        ("/year/1066", "year minimum"),
    ];
    for (target, fault) in cases {
        servers.send(get(target)).assert_rejected(422, &[fault]);
    }
}

#[test]
fn a_type_that_does_not_fit_its_route_is_the_servers_fault() {
    Servers::plain()
        .send(get("/misfit/1/2"))
        .assert_rejected(500, &[" internal"]);
}
