//! Rule strings as JSON Schema.

use serde_json::json;
use validation::Processor;

use super::load;

#[test]
fn a_schema_reads_as_if_written_by_hand() {
    let expect = load(&[
        ("age", "required|numeric|min:18"),
        ("avatar", "required|uploaded_file"),
        ("to", "same:a.b"),
    ]);
    let expected = json!({
        "age": {"type": "number", "minimum": 18},
        "avatar": {"type": "string", "format": "binary"},
        "to": {"x-validate": {"same": {"paths": ["a.b"]}}},
    });
    assert_eq!(expect.to_schema()["properties"], expected);
    assert_eq!(expect.to_schema()["required"], json!(["age", "avatar"]));
}

#[test]
fn strict_mode_takes_what_the_exported_schema_takes() {
    let rules = [
        "required",
        "present|string",
        "prohibited",
        "accepted",
        "sometimes|required|max:2",
        "nullable|integer|min:2",
        "string|min:1",
        "in:a,1",
        "required|in:a,1",
        "array|in:a,1",
        "not_in:a",
        "digits:1",
        "regex:/^a/",
        "array_must_have_keys:k",
        "required_if:other,a",
        "string|prohibited_with:other",
    ];
    let values = [
        json!(null),
        json!(""),
        json!("a"),
        json!("abc"),
        json!("1"),
        json!(1),
        json!(3),
        json!(true),
        json!([]),
        json!(["b"]),
        json!({"k": 1}),
    ];
    let given = values
        .iter()
        .flat_map(|value| [json!({"v": value}), json!({"v": value, "other": "a"})]);
    let inputs: Vec<_> = given.chain([json!({}), json!({"other": "a"})]).collect();
    for rules in rules {
        let expect = load(&[("v", rules), ("other", "string")]);
        let schema = expect.to_schema();
        let validator = jsonschema::validator_for(&schema).unwrap();
        for input in &inputs {
            let ours = Processor::new().strict().process(&expect, input).is_ok();
            assert_eq!(
                ours,
                validator.is_valid(input),
                "{rules} on {input}: {schema}"
            );
        }
    }
}
