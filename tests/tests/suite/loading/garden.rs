//! What Garden Schema answered, but for its accidents and the differences that the manual lists.

use chrono::{DateTime, Utc};
use serde_json::{Value, json};
use validation::{Errors, Expect, Processor, SchemaLoader, Validate};

/// The output, or the errors as sorted `pointer: code`.
type Answer = Result<Value, Vec<String>>;

fn rows(table: &str) -> Vec<Value> {
    let text = std::fs::read_to_string(super::cases("php").join(table)).unwrap();
    let rows = text.lines().map(|line| serde_json::from_str(line).unwrap());
    rows.collect()
}

fn failure(errors: impl IntoIterator<Item = impl ToString>) -> Answer {
    let mut errors: Vec<_> = errors.into_iter().map(|own| own.to_string()).collect();
    errors.sort();
    Err(errors)
}

fn answer(result: Result<Value, Errors>) -> Answer {
    result.map(comparable).or_else(|errors| {
        failure(errors.iter().map(|error| {
            let pointer = error.path().pointer();
            format!("{}: {}", pointer.trim_start_matches('/'), error.code())
        }))
    })
}

/// A value in which equal instants are spelled alike, and so are `3` and `3.0`.
fn comparable(value: Value) -> Value {
    match value {
        Value::String(text) => json!(
            DateTime::parse_from_rfc3339(&text)
                .map_or(text, |instant| instant.timestamp_micros().to_string()
                    + " µs")
        ),
        Value::Number(number) => match number.as_f64() {
            Some(float) if number.is_f64() && float.fract() == 0.0 => json!(float as i64),
            _ => number.into(),
        },
        Value::Array(items) => items.into_iter().map(comparable).collect(),
        Value::Object(entries) => (entries.into_iter())
            .map(|(key, entry)| (key, comparable(entry)))
            .collect(),
        other => other,
    }
}

/// Our answer to a row of the dynamic table, where it is not Garden's.
fn own_dynamic(name: &str) -> Option<Answer> {
    Some(match name {
        "allOf first required missing" => failure(["id: required"]),
        "allOf conflicting maximum" | "maximum 0" => failure([": maximum"]),
        "allOf nested error path" => failure(["post/id: type"]),
        "allOf sibling keywords" => failure(["n: type"]),
        "discriminator unknown value"
        | "discriminator value case"
        | "discriminator value is itself a ref"
        | "discriminator oneOf refuses other schema" => failure(["kind: enum"]),
        "discriminator tag missing" => failure(["kind: required"]),
        "discriminator tag not a string" => failure(["kind: type"]),
        "discriminator parent inherited through allOf" => Ok(json!({"kind": "Disc", "r": 2})),
        "oneOf without discriminator"
        | "empty list given for object"
        | "multi-type root no match" => failure([": type"]),
        "default when null" | "default when empty string" => Ok(json!({"name": "A", "page": 1})),
        "property names ignore case" => failure(["a: misspelled"]),
        "keys differing only in case" | "object with key \"0\"" => Ok(json!({"a": 1})),
        "additionalProperties false" => failure(["b: additionalProperties"]),
        "additionalProperties schema fails" => failure(["b~1c: type"]),
        "extra property exception flag" => {
            failure(["b: additionalProperties", "c: additionalProperties"])
        }
        "required without properties" => failure(["a: required"]),
        "multi-type property no match" => failure(["v: type"]),
        "enum of number with integer member" => Ok(json!(1)),
        "uniqueItems duplicates only after coercion" => failure([": uniqueItems"]),
        "uniqueItems distinct objects" => Ok(json!([{"id": 1}, {"id": 2}])),
        "minimum 0" => failure([": minimum"]),
        "exclusiveMaximum numeric form" => failure([": exclusiveMaximum"]),
        "multipleOf 0.01 with 19.99" => Ok(json!(19.99)),
        "pattern works on bytes" => Ok(json!("žš")),
        "pattern $ allows trailing newline" => failure([": pattern"]),
        "several string errors" => failure([": minLength", ": pattern", ": enum"]),
        "format uri urn:isbn:0451450523" => Ok(json!("urn:isbn:0451450523")),
        "format date 2021-03-04" => Ok(json!("2021-03-04")),
        "format hostname not a host" => failure([": format"]),
        _ => return None,
    })
}

#[test]
#[ignore = "needs VALIDATION_CASES"]
fn schemas_and_short_forms() {
    let mut wrong = Vec::new();
    for row in rows("garden-dynamic.jsonl") {
        let name = row["name"].as_str().unwrap();
        let mut schema = row["schema"].clone();
        if let Some(components) = row.get("components") {
            schema["components"] = components.clone();
        }
        if row.get("flags").is_some() {
            schema["additionalProperties"] = false.into();
        }
        let loaded = match row.get("short") {
            Some(short) => Expect::from_short(short),
            None => SchemaLoader::new().pedantic().load(&schema),
        };
        let is_mistake = row.get("exception").is_some() || name.starts_with("default satisfies");
        assert_eq!(loaded.is_err(), is_mistake, "{name}: {loaded:?}");
        let Ok(expect) = loaded else { continue };
        let processor = match &row["options"] {
            options if options["request"] == true => Processor::new().request(),
            options if options["response"] == true => Processor::new().response(),
            options if options["sparse"] == true => Processor::new().sparse(),
            _ => Processor::new(),
        };
        let wanted = own_dynamic(name).unwrap_or_else(|| match row["errors"].as_object() {
            Some(errors) => failure(errors.iter().flat_map(|(path, codes)| {
                let codes = codes.as_array().unwrap().iter();
                codes.map(move |code| format!("{path}: {}", code.as_str().unwrap()))
            })),
            None => Ok(comparable(row["output"].clone())),
        });
        let found = answer(
            processor
                .process(&expect, &row["input"])
                .map(|own| own.value),
        );
        if found != wanted {
            wrong.push(format!("{name}: {found:?}, not {wanted:?}"));
        }
    }
    assert!(wrong.is_empty(), "{wrong:#?}");
}

/// Reads `{"v": input}` into a struct, and gives the value of the field.
fn typed(kind: &str, presence: &str, input: &Value) -> Result<Value, Errors> {
    macro_rules! read {
        ($type:ty $(, $rule:ident)?) => {{
            #[derive(Validate)]
            struct Required {
                $(#[validate($rule)])?
                v: $type,
            }
            #[derive(Validate)]
            struct Optional {
                $(#[validate($rule)])?
                v: Option<$type>,
            }
            #[derive(Validate)]
            struct Nullable {
                #[validate(present $(, $rule)?)]
                v: Option<$type>,
            }
            match presence {
                "required" => Required::from_value(input).map(|own| json!(own.v)),
                "optional" => Optional::from_value(input).map(|own| json!(own.v)),
                _ => Nullable::from_value(input).map(|own| json!(own.v)),
            }
        }};
    }
    match kind {
        "boolean" => read!(bool),
        "integer" => read!(i64),
        "number" => read!(f64),
        "string" => read!(String),
        "date-time" => read!(DateTime<Utc>),
        "timestamp" => read!(i64, timestamp),
        _ => read!(Vec<i64>),
    }
}

fn loaded(kind: &str, presence: &str, input: &Value) -> Result<Value, Errors> {
    let mut field = match kind {
        "integer" => json!({"type": "integer", "format": "int64"}),
        "date-time" => json!({"type": "string", "format": kind}),
        "timestamp" => json!({"type": "integer", "format": kind}),
        "array-of-integer" => json!({"type": "array", "items": {"type": "integer"}}),
        _ => json!({"type": kind}),
    };
    field["nullable"] = json!(presence == "nullable");
    let required = Vec::from_iter((presence != "optional").then_some("v"));
    let expect = super::load(json!({"properties": {"v": field}, "required": required}));
    Ok(Processor::new().process(&expect, input)?.value["v"].take())
}

/// Our output for a row of the coercion table, where it is not Garden's.
fn own_coercion(kind: &str, presence: &str, input: &Value) -> Option<Value> {
    Some(match (kind, &*input.to_string()) {
        (_, r#"" ""#) if kind != "string" && presence != "required" => Value::Null,
        ("integer", r#""007""#) => json!(7),
        ("integer", r#""12.0""#) => json!(12),
        ("string", "12.0") => json!("12.0"),
        _ => return None,
    })
}

#[test]
#[ignore = "needs VALIDATION_CASES"]
fn coercions_of_loaded_schemas_and_of_types() {
    let mut wrong = Vec::new();
    for row in rows("garden-coercion.jsonl") {
        let [kind, presence] = ["type", "presence"].map(|key| row[key].as_str().unwrap());
        let input = row
            .get("input")
            .map_or(json!({}), |input| json!({"v": input}));
        let mut found = [typed, loaded].map(|read| answer(read(kind, presence, &input)));
        let wanted = match own_coercion(kind, presence, &row["input"]) {
            Some(output) => Ok(comparable(output)),
            // Where Garden slipped, the two ways in must still agree.
            None if row.get("quirk").is_some() => found[0].clone(),
            None if row["ok"] == true => Ok(comparable(row["output"].clone())),
            None => {
                let path = row["field"].as_str().unwrap_or("v");
                failure([format!("{path}: {}", row["error"].as_str().unwrap())])
            }
        };
        // A loaded schema keeps a number's digits, and a date-time that is RFC 3339 already.
        if row["input"] == 9_007_199_254_740_993_u64 || row["input"] == "2016-12-31T23:59:60Z" {
            assert_eq!(found[1], Ok(comparable(row["input"].clone())));
            found[1] = wanted.clone();
        }
        if found.iter().any(|found| *found != wanted) {
            wrong.push(format!(
                "{kind} {presence} {input}: {found:?}, not {wanted:?}"
            ));
        }
    }
    assert!(wrong.is_empty(), "{wrong:#?}");
}
