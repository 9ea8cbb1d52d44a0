//! The document of the shop.

use std::{env, fs};

use serde_json::{Value, json};
use validation::{OpenApi, Version};

use super::{finish_both, keys, shop};

fn written(version: Version) -> String {
    let (axum, actix) = finish_both!(OpenApi::new(version, "Shop", "1.0"), shop::routes!());
    let text = |document| serde_json::to_string_pretty(&document).unwrap();
    let (axum, actix) = (text(axum.unwrap().1), text(actix.unwrap().1));
    assert_eq!(axum, actix, "axum, then actix-web");
    axum
}

fn document() -> Value {
    serde_json::from_str(&written(Version::V3_1)).unwrap()
}

/// The schema that `schema` refers to.
fn resolved<'a>(document: &'a Value, schema: &Value) -> &'a Value {
    document
        .pointer(&schema["$ref"].as_str().unwrap()[1..])
        .unwrap()
}

/// `.ci/run` gives the files in `VALIDATION_DOCUMENTS` to another validator.
#[test]
fn both_frameworks_write_the_same_text_every_time() {
    for (version, name) in [(Version::V3_0, "3.0"), (Version::V3_1, "3.1")] {
        let text = written(version);
        assert_eq!(text, written(version));
        if let Ok(folder) = env::var("VALIDATION_DOCUMENTS") {
            fs::write(format!("{folder}/routes-{name}.json"), text).unwrap();
        }
    }
}

#[test]
fn nested_and_merged_routes_are_listed_and_hidden_ones_are_not() {
    let document = document();
    let expected = [
        "/complaints",
        "/news",
        "/orders",
        "/orders/latest",
        "/orders/{id}",
        "/orders/{id}/label/{format}",
        "/whoami",
    ];
    assert_eq!(keys(&document["paths"]), expected);
    assert_eq!(
        keys(&document["paths"]["/orders/{id}"]),
        ["delete", "get", "put"]
    );
}

#[test]
fn the_function_gives_the_id_the_summary_and_the_description() {
    let document = document();
    let (create, search) = (
        &document["paths"]["/orders"]["post"],
        &document["paths"]["/orders"]["get"],
    );
    assert_eq!(create["operationId"], "create");
    assert_eq!(create["summary"], "Place an order.");
    assert_eq!(create["description"], "It is sent *tomorrow*.");
    assert_eq!(create["tags"], json!(["orders"]));
    assert_eq!(search["operationId"], "searchOrders");
    assert_eq!(search["tags"], json!(["search", "orders"]));
    assert_eq!(
        (&search["deprecated"], &create["deprecated"]),
        (&json!(true), &Value::Null)
    );
}

#[test]
fn parameters_come_from_every_part_of_the_request() {
    let document = document();
    let outline = |path: &str, method: &str| -> Vec<String> {
        let parameters = document["paths"][path][method]["parameters"]
            .as_array()
            .unwrap();
        let line = |each: &Value| format!("{} {} {}", each["in"], each["name"], each["required"]);
        parameters
            .iter()
            .map(|each| line(each).replace('"', ""))
            .collect()
    };
    let expected = [
        "path id true",
        "query page false",
        "query tags false",
        "header X-Api-Version true",
        "header x-features false",
        "header x-note false",
        "cookie theme false",
        "cookie greeting false",
    ];
    assert_eq!(outline("/orders/{id}", "put"), expected);
    assert_eq!(outline("/news", "get"), expected[1..3]);
    assert!(
        document["paths"]["/news"]["get"]
            .get("requestBody")
            .is_none()
    );

    let replace = &document["paths"]["/orders/{id}"]["put"]["parameters"];
    assert_eq!(replace[1]["description"], "Counts from 1.");
    assert_eq!(replace[3]["schema"]["maximum"], 3);
    let label = &document["paths"]["/orders/{id}/label/{format}"]["get"]["parameters"];
    assert_eq!(label[0]["schema"]["type"], "integer");
    assert_eq!(
        resolved(&document, &label[1]["schema"])["enum"],
        json!(["png", "text"])
    );
}

#[test]
fn a_body_has_the_request_view_and_a_response_the_output_view() {
    let document = document();
    let create = &document["paths"]["/orders"]["post"];
    let schema =
        |holder: &Value| resolved(&document, &holder["content"]["application/json"]["schema"]);
    let (request, response) = (
        schema(&create["requestBody"]),
        schema(&create["responses"]["201"]),
    );
    assert_eq!(keys(&request["properties"]), ["article", "card", "qty"]);
    assert_eq!(request["required"], json!(["article"]));
    assert_eq!(response["required"], json!(["id", "article", "qty"]));
    assert_eq!(keys(&response["properties"]), ["article", "id", "qty"]);
}

#[test]
fn the_encoding_of_a_form_says_how_to_send_lists_and_objects() {
    let document = document();
    let content = &document["paths"]["/complaints"]["post"]["requestBody"]["content"];
    let repeated = json!({"style": "form", "explode": true});
    assert_eq!(
        content["multipart/form-data"]["encoding"],
        json!({"address": {"contentType": "application/json"}, "stops": repeated, "tags": repeated})
    );
}

#[test]
fn only_the_rejections_that_can_occur_are_listed() {
    let document = document();
    let cases: [(_, _, &[&str]); 6] = [
        ("/orders/latest", "get", &["200"]),
        ("/orders", "get", &["200", "400", "413", "422"]),
        ("/whoami", "get", &["200", "400", "422"]),
        ("/news", "post", &["200", "400", "413", "415", "422"]),
        ("/orders/{id}", "delete", &["204", "400", "401", "422"]),
        (
            "/orders/{id}",
            "get",
            &["200", "400", "404", "409", "422", "500"],
        ),
    ];
    for (path, method, statuses) in cases {
        assert_eq!(
            keys(&document["paths"][path][method]["responses"]),
            statuses,
            "{path}"
        );
    }
}

#[test]
fn responses_with_one_status_are_merged() {
    let document = document();
    let conflict = &document["paths"]["/orders"]["post"]["responses"]["409"];
    assert_eq!(conflict["description"], "Sold out\n\nThe shop is closed.");
    let bodies = &conflict["content"]["application/json"]["schema"]["anyOf"];
    assert_eq!(
        (&bodies[0]["type"], &bodies[1]["type"]),
        (&json!("array"), &json!("object"))
    );
    let label = &document["paths"]["/orders/{id}/label/{format}"]["get"]["responses"]["200"];
    assert_eq!(keys(&label["content"]), ["image/png", "text/plain"]);
}

#[test]
fn an_extractor_declares_its_security_scheme() {
    let document = document();
    let order = &document["paths"]["/orders/{id}"];
    assert_eq!(order["delete"]["security"], json!([{"token": []}]));
    assert!(order["get"].get("security").is_none());
    assert_eq!(
        document["components"]["securitySchemes"],
        json!({"token": {"type": "http", "scheme": "bearer"}})
    );
}
