//! What can be asked of `Errors`.

use std::collections::BTreeMap;

use serde_json::json;
use validation::{Errors, Processor, Segment, Validate, Violation};

use super::{assert_reads, found};

#[derive(Debug, Validate)]
struct Line {
    #[validate(min = 1)]
    qty: u8,
}

#[derive(Debug, Validate)]
#[serde(rename_all = "camelCase")]
struct Order {
    #[validate(min = 3, email)]
    buyer_email: String,
    #[validate(min = 3)]
    lines: Vec<Line>,
}

const ORDER: &str = r#"{"lines": [{"qty": 1}, {"qty": 0}], "buyerEmail": "x"}"#;
const SHORT: &str = "buyerEmail must be at least 3 characters long.";
const MALFORMED: &str = "buyerEmail must be a valid email address.";
const FEW: &str = "lines must have at least 3 items.";
const ZERO: &str = "qty must be at least 1.";

fn errors() -> Errors {
    Order::from_json(ORDER).unwrap_err()
}

#[test]
fn all_kinds_of_error_come_together_in_declared_order() {
    assert_reads::<Order>(&[(
        r#"{"lines": [{"qty": "x"}, {}, {"qty": 0}]}"#,
        "buyerEmail:required lines.0.qty:type lines.1.qty:required lines.2.qty:minimum",
    )]);
}

#[test]
fn errors_are_found_by_path() {
    let errors = errors();
    assert_eq!(
        (errors.len(), errors.status(), errors.is_truncated()),
        (4, 422, false)
    );
    assert_eq!(errors.messages(), [SHORT, MALFORMED, FEW, ZERO]);
    assert_eq!(errors.first("buyerEmail").unwrap().message(), SHORT);
    for (path, has) in [
        ("lines.1.qty", true),
        ("lines.*.qty", true),
        ("lines.0.qty", false),
        ("lines.1", false),
        ("", false),
    ] {
        assert_eq!(errors.has(path), has, "{path}");
    }
    let firsts: Vec<_> = errors
        .first_of_each()
        .map(validation::Error::message)
        .collect();
    assert_eq!(firsts, [SHORT, FEW, ZERO]);
    assert_eq!(
        errors.first_of_each_nested(),
        json!({"buyerEmail": SHORT, "lines": {"": FEW, "1": {"qty": ZERO}}})
    );
}

#[test]
fn a_path_has_three_forms() {
    let errors = BTreeMap::<String, Vec<Line>>::from_json(r#"{"a/b~": [{}]}"#).unwrap_err();
    let path = errors.iter().next().unwrap().path();
    assert_eq!(path.to_string(), "a/b~.0.qty");
    assert_eq!(path.pointer(), "/a~1b~0/0/qty");
    assert_eq!(
        path.segments(),
        [
            Segment::Key("a/b~".into()),
            Segment::Index(0),
            Segment::Key("qty".into())
        ]
    );
}

#[test]
fn errors_serialize_by_path_and_display_by_line() {
    assert_eq!(
        serde_json::to_value(errors()).unwrap(),
        json!({"message": "Validation failed.", "code": 422, "errors": {
            "buyerEmail": [{"error": "minLength", "message": SHORT}, {"error": "format", "message": MALFORMED}],
            "lines": [{"error": "minItems", "message": FEW}],
            "lines/1/qty": [{"error": "minimum", "message": ZERO}],
        }})
    );
    let boxed: Box<dyn std::error::Error + Send + Sync> = errors().into();
    assert_eq!(
        boxed.to_string(),
        format!("buyerEmail: {SHORT}\nbuyerEmail: {MALFORMED}\nlines: {FEW}\nlines.1.qty: {ZERO}")
    );
}

#[test]
fn the_status_tells_the_kind_of_failure() {
    let status = |processor: Processor, json| processor.json::<Order>(json).unwrap_err().status();
    assert_eq!(status(Processor::new(), "{"), 400);
    assert_eq!(status(Processor::new().max_bytes(8), ORDER), 413);

    let cut = Processor::new()
        .max_errors(2)
        .json::<Order>(ORDER)
        .unwrap_err();
    assert_eq!(
        (cut.len(), cut.status(), cut.is_truncated()),
        (2, 422, true)
    );
    assert_eq!(serde_json::to_value(cut).unwrap()["truncated"], true);
}

#[test]
fn the_application_adds_and_merges_its_own() {
    assert!(Errors::new().into_result().is_ok());
    let mut own = Processor::new().language("de").errors();
    own.add("lines.0.sku", Violation::new("required"));
    own.add(
        "",
        Violation::new("closed")
            .message("Back at {hour}.")
            .param("hour", 9),
    );
    assert_eq!(own.messages(), ["sku ist erforderlich.", "Back at 9."]);

    own.merge(Line { qty: 0 }.validate().unwrap_err());
    assert_eq!(
        found(own.into_result()),
        "lines.0.sku:required :closed qty:minimum"
    );
}
