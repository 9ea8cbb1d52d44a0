//! Garden Schema's `style`, which lets a list be sent as one string.

use serde_json::json;
use validation::{Expect, Processor, SchemaLoader};

use super::{gives, is_mistake, load, refuses};

#[test]
fn a_string_is_split_as_the_style_says_and_so_after_export() {
    for (style, text) in [
        ("form", "1,2,3"),
        ("spaceDelimited", "1 2 3"),
        ("pipeDelimited", "1|2|3"),
    ] {
        let first = load(json!({"type": "array", "style": style, "items": {"type": "integer"}}));
        for expect in [load(first.to_schema()), first] {
            gives(&expect, json!(text), json!([1, 2, 3]));
            gives(&expect, json!([1, "2"]), json!([1, 2]));
            gives(&expect, json!(""), json!([]));
            refuses(&expect, json!("1;2"), &["0: type"]);
        }
    }
}

#[test]
fn it_applies_beside_a_reference_and_in_a_form() {
    let expect = load(json!({
        "properties": {"ids": {"$ref": "#/$defs/ids", "style": "form"}},
        "$defs": {"ids": {"type": "array", "items": {"type": "integer"}}},
    }));
    gives(&expect, json!({"ids": "1,2"}), json!({"ids": [1, 2]}));
    let clean = Processor::new().process_form(&expect, "ids=1,2").unwrap();
    assert_eq!(clean.value, json!({"ids": [1, 2]}));
}

#[test]
fn a_style_that_cannot_apply_is_refused_by_a_pedantic_loader() {
    for (schema, cause) in [
        (
            json!({"type": "array", "style": "matrix"}),
            "must be `form`",
        ),
        (
            json!({"type": "string", "style": "form"}),
            "only to an array",
        ),
        (
            json!({"style": "form", "x-validate": {"split": ";"}}),
            "differs",
        ),
    ] {
        is_mistake(
            SchemaLoader::new().pedantic().load(&schema),
            "#/style",
            cause,
        );
    }
}

#[test]
fn the_short_form_can_have_a_field_called_style() {
    let short =
        json!({"font:o": {"style": "Italic or not."}, "ids:a": {"type": "array", "style": "form"}});
    gives(
        &Expect::from_short(&short).unwrap(),
        json!({"font": {"style": "italic"}, "ids": "a,b"}),
        json!({"font": {"style": "italic"}, "ids": ["a", "b"]}),
    );
}
