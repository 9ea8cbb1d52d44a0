//! `#[validate(json_schema)]`, written by hand.

use serde_json::json;
use validation::{Errors, Expect, Processor, Schema, Validate};

const DEFS: &str = r#"{"zero": {"const": 0}, "unused": {"type": "wrong"}}"#;

#[derive(Debug, Validate, Schema)]
#[validate(patch = RangePatch)]
#[validate(json_schema(
    r##"{"properties": {"step": {"not": {"$ref": "#/$defs/zero"}}}, "dependentRequired": {"step": ["x"]}}"##,
    defs = DEFS
))]
struct Range {
    #[validate(max = 9)]
    end: u8,
    step: Option<i8>,
    x: Option<bool>,
}

#[derive(Debug, Validate, Schema)]
#[validate(json_schema = r#"{"required": ["end"], "not": {"required": ["legacy"]}}"#)]
struct Modern {
    end: u8,
}

fn found<T>(result: Result<T, Errors>) -> Vec<String> {
    let errors = result.err().unwrap_or_default();
    errors
        .iter()
        .map(|error| format!("{}:{}", error.path(), error.code()))
        .collect()
}

#[test]
fn its_errors_come_with_the_others_and_only_once() {
    let input = r#"[{"end": 10, "step": 0, "x": true}]"#;
    assert_eq!(
        found(Vec::<Range>::from_json(input)),
        ["0.end:maximum", "0.step:not"]
    );
    assert_eq!(
        found(Modern::from_json(r#"{"legacy": 1}"#)),
        ["end:required", ":not"]
    );
}

#[test]
fn it_sees_the_keys_that_are_stripped() {
    let input = json!({"end": 1, "legacy": 1});
    let strict = Processor::new().strict();
    assert_eq!(found(Modern::from_value(&input)), [":not"]);
    assert_eq!(
        found(strict.process(&Expect::from::<Modern>(), &input)),
        [":not"]
    );
    assert!(!jsonschema::is_valid(&Modern::schema(), &input));
    assert!(jsonschema::is_valid(&Modern::schema(), &json!({"end": 1})));
}

#[test]
fn a_value_that_it_cannot_see_never_passes() {
    #[derive(Debug, Validate)]
    #[validate(json_schema = r#"{"properties": {"note": {"maxProperties": 1}}}"#)]
    struct Empty {}

    let input = r#"{"other": 1, "note": {"a": 1, "a": 2}}"#;
    assert_eq!(found(Empty::from_json(input)), ["note.a:duplicate"]);
}

#[test]
fn coercion_is_no_way_around_it() {
    assert_eq!(
        found(Range::from_json(r#"{"end": 1, "step": "0", "x": true}"#)),
        ["step:not"]
    );
    assert_eq!(found(Range::from_form("end=1&step=0&x=on")), ["step:not"]);
    assert!(Range::from_form("end=1&step=2&x=on").is_ok());
}

#[test]
fn it_checks_values_built_in_code_and_patched_ones() {
    let mut range = Range {
        end: 1,
        step: Some(0),
        x: Some(true),
    };
    assert_eq!(found(range.validate()), ["step:not"]);
    let patch = |json| RangePatch::from_json(json).unwrap();
    assert!(patch(r#"{"step": 2}"#).apply(&mut range).is_ok());
    assert!(patch(r#"{"x": null}"#).apply(&mut range).is_err());
    assert_eq!((range.step, range.x), (Some(2), Some(true)));
}

#[test]
fn its_errors_keep_no_secret() {
    #[derive(Debug, Validate)]
    #[validate(json_schema = r#"{"properties": {"pin": {"maxLength": 4}}}"#)]
    struct Card {
        #[validate(write_only)]
        pin: String,
        number: u8,
    }

    for input in [r#"{"pin": "12345", "number": 1}"#, r#"{"pin": "12345"}"#] {
        let errors = Card::from_json(input).unwrap_err();
        assert!(errors.has("pin"));
        assert!(errors.iter().all(|error| error.value().is_none()));
    }
}

#[test]
fn a_schema_that_cannot_run_never_passes() {
    #[derive(Debug, Validate)]
    #[validate(json_schema = r#"{"minlength": 1}"#)]
    struct Misspelled(String);

    #[derive(Debug, Validate)]
    struct Outer {
        #[serde(flatten)]
        inner: Modern,
    }

    assert_eq!(Misspelled::from_json(r#""a""#).unwrap_err().status(), 500);
    assert_eq!(Outer::from_json(r#"{"end": 1}"#).unwrap_err().status(), 500);
}
