use serde_json::json;
use validation::{Expect, Processor, SchemaLoader};

use super::{gives, is_mistake, load, refuses};

#[test]
fn a_mistake_has_its_place_and_its_keyword() {
    for (keyword, value, words) in [
        ("minlength", json!(1), "did you mean `minLength`"),
        ("dependencies", json!({}), "dependentRequired"),
        ("type", json!("strng"), "did you mean `string`"),
        ("type", json!([]), "`type` must be"),
        ("minLength", json!(-1), "whole number"),
        ("maxItems", json!(1.5), "whole number"),
        ("minimum", json!("1"), "a number"),
        ("exclusiveMinimum", json!(true), "needs `minimum`"),
        ("multipleOf", json!(0), "above 0"),
        ("pattern", json!("("), "invalid"),
        ("required", json!(true), "a list"),
        ("items", json!([{}]), "prefixItems"),
        ("allOf", json!([]), "one or more"),
        ("not", json!(1), "a schema is"),
        ("enum", json!("a"), "a list"),
        ("nullable", json!("yes"), "true or false"),
        ("$schema", json!("urn:other"), "dialect"),
        ("x-validate", json!(1), "an object"),
    ] {
        let schema = json!({"properties": {"a/b": {keyword: value}}});
        let location = format!("#/properties/a~1b/{keyword}");
        is_mistake(
            SchemaLoader::new().pedantic().load(&schema),
            &location,
            words,
        );
    }
    for (schema, location, words) in [
        (json!({"minimum": 2, "maximum": 1}), "#/minimum", "above"),
        (
            json!({"type": "integer", "default": "1"}),
            "#/default",
            "type",
        ),
        (
            json!({"$defs": {"idle": {"typ": 1}}}),
            "#/$defs/idle/typ",
            "`type`",
        ),
    ] {
        is_mistake(
            SchemaLoader::new().pedantic().load(&schema),
            location,
            words,
        );
    }
}

#[test]
fn annotations_are_kept() {
    let schema = json!({
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "type": "integer", "title": "Age", "examples": [3], "x-unit": {"name": "years"},
    });
    assert_eq!(load(schema.clone()).to_schema(), schema);
}

#[test]
fn an_empty_optional_property_is_absent_unless_strict() {
    let page = json!({"properties": {"page": {"type": "integer", "default": 1}}});
    let expect = load(page.clone());
    for empty in [json!({"page": null}), json!({"page": " "})] {
        assert!(Processor::new().strict().process(&expect, &empty).is_err());
        gives(&expect, empty, json!({"page": 1}));
    }
    let needed = load(json!({"allOf": [page, {"required": ["page"]}]}));
    refuses(&needed, json!({"page": null}), &["page: required"]);
}

#[test]
fn the_formats_of_openapi_need_no_registering() {
    let of = |kind: &str, format: &str| load(json!({"type": kind, "format": format}));
    gives(&of("integer", "int32"), json!("7"), json!(7));
    refuses(&of("integer", "int32"), json!(1_u64 << 31), &[": type"]);
    refuses(&of("integer", "int64"), json!(1_u64 << 63), &[": type"]);
    gives(&of("number", "float"), json!(1.5), json!(1.5));
    gives(&of("number", "double"), json!(1.5), json!(1.5));
    gives(&of("string", "byte"), json!("aGk="), json!("aGk="));
    refuses(&of("string", "byte"), json!("aGk"), &[": format"]);
    gives(&of("string", "binary"), json!("\0"), json!("\0"));
    gives(&of("string", "password"), json!("x"), json!("x"));
}

#[test]
fn an_unknown_format_is_the_processors() {
    let expect = load(json!({"type": "string", "format": "sku"}));
    let processor = Processor::new().format("sku", |text| text.starts_with('A'));
    assert!(processor.process(&expect, &json!("A1")).is_ok());
    assert_eq!(
        processor
            .process(&expect, &json!("B1"))
            .unwrap_err()
            .status(),
        422
    );
}

#[test]
fn a_pattern_can_have_its_own_message() {
    let zip = json!({"pattern": "^\\d+$", "x-patternMessageCode": "{field} takes digits."});
    let expect = load(json!({"properties": {"zip": zip}}));
    let errors = Processor::new().process(&expect, &json!({"zip": "x"}));
    assert_eq!(errors.unwrap_err().messages(), ["zip takes digits."]);
}

#[test]
fn a_pattern_message_has_only_known_placeholders() {
    let schema = json!({"pattern": "a{2}", "x-patternMessageCode": "Must match a{2}"});
    is_mistake(
        Expect::from_schema(&schema),
        "#/x-patternMessageCode",
        "`{2}`",
    );
}

#[test]
fn the_text_that_was_sent_is_not_suggested() {
    let result = Processor::new()
        .strict()
        .process(&load(json!({"enum": [0, 1]})), &json!("1"));
    assert!(!result.unwrap_err().to_string().contains("Did you mean"));
}
