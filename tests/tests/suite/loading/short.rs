use serde_json::json;
use validation::Expect;

use super::{gives, is_mistake, refuses};

#[test]
fn entries_are_written_out() {
    let short = json!([
        "id:i",
        "any?",
        "at:dt?",
        {"name:s": "Shown to others.", "bio:s|n?": null},
        {"page:int": {"default": 1, "minimum": 1}},
        {"tags:a?": "s", "rows:a?": ["n:f"]},
        {"few:a?": {"items": {"type": "boolean"}, "maxItems": 1}},
        {"dc:creator:o?": {"type": "The kind of creator."}},
    ]);
    let expect = Expect::from_short(&short).unwrap();
    let input =
        json!({"id": "1", "name": 2, "bio": null, "tags": [3], "rows": [{"n": "0.5"}], "x": 0});
    let output =
        json!({"id": 1, "name": "2", "bio": null, "tags": ["3"], "rows": [{"n": 0.5}], "page": 1});
    gives(&expect, input, output);
    refuses(
        &expect,
        json!({"name": "", "few": [1, 0], "dc:creator": {}}),
        &[
            "id: required",
            "name: minLength",
            "few: maxItems",
            "dc:creator.type: required",
        ],
    );
    assert_eq!(
        expect.to_schema()["properties"]["name"]["description"],
        "Shown to others."
    );
}

#[test]
fn errors_come_in_the_order_of_the_entries() {
    let expect = Expect::from_short(&json!(["z:i?", {"rows:a": ["y:i", "b:i"]}, "a:i"])).unwrap();
    refuses(
        &expect,
        json!({"rows": [{}], "z": []}),
        &[
            "z: type",
            "rows.0.y: required",
            "rows.0.b: required",
            "a: required",
        ],
    );
    assert!(!expect.to_schema().to_string().contains("x-"));
}

#[test]
fn a_rule_between_entries_finds_its_fields_in_any_order() {
    let confirm = json!({"x-validate": {"same": {"field": "password"}}});
    let short = json!(["password:s", "name:s", {"confirm:s": confirm}]);
    let expect = Expect::from_short(&short).unwrap();
    let input = json!({"password": "a", "name": "b", "confirm": "b"});
    refuses(&expect, input, &["confirm: same"]);
}

#[test]
fn an_entry_with_no_name_is_the_whole_value() {
    let load = |short| Expect::from_short(&short).unwrap();
    gives(
        &load(json!({":a": ["id:i"]})),
        json!([{"id": "1"}]),
        json!([{"id": 1}]),
    );
    gives(&load(json!([":ts"])), json!("1970-01-02"), json!(86400));
}

#[test]
fn mistakes_have_their_place() {
    for (short, location, words) in [
        (json!("id:i"), "#", "a list or an object"),
        (json!(["a", 1]), "#/1", "a string or an object"),
        (json!([{"o:o": ["id:x"]}]), "#/0/o:o/0", "`x` is not a type"),
        (json!(["a:i", "a:s?"]), "#/1", "twice"),
        (json!([":a", "b"]), "#/0", "stand alone"),
        (json!({"n:i": ["a"]}), "#/n:i", "have entries"),
        (json!({"n:i": {"type": "string"}}), "#/n:i", "differs"),
        (
            json!({"n:a": {"minItems": 1}}),
            "#/n:a",
            "put `type` beside keywords",
        ),
        (
            json!({"n:i": {"minimun": 1}}),
            "#/properties/n/minimun",
            "`minimum`",
        ),
    ] {
        is_mistake(Expect::from_short(&short), location, words);
    }
}

#[test]
fn keys_that_could_be_keywords_or_fields_are_refused() {
    for detail in [
        json!({"default": []}),
        json!({"description": "Tags"}),
        json!({"items": "s"}),
    ] {
        let loaded = Expect::from_short(&json!({"tags:a": detail}));
        is_mistake(loaded, "#/tags:a", "could be keywords or fields");
    }
    let rows = Expect::from_short(&json!({"rows:a": [{"description": "Of a row"}]})).unwrap();
    refuses(
        &rows,
        json!({"rows": [{}]}),
        &["rows.0.description: required"],
    );
}
