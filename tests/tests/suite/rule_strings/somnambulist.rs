//! What Somnambulist Validation answered, row by row.

use serde_json::{Value, json};
use validation::{Expect, Processor};

use super::codes;

/// The rows without a quirk whose verdict differs on purpose: the rules and the data.
const DIFFERENT: &[(&str, &str)] = &[
    ("boolean", r#"{"v":"y"}"#),
    ("boolean", r#"{"v":"yes"}"#),
    ("boolean", r#"{"v":"on"}"#),
    ("boolean", r#"{"v":"TRUE"}"#),
    ("same:a", r#"{"a":"1","v":1}"#),
    ("extension:tar.gz", r#"{"v":"backup.tar.gz"}"#),
    ("integer", r#"{"v":"007"}"#),
    ("integer", r#"{"v":"12.0"}"#),
    ("integer", r#"{"v":"9223372036854775808"}"#),
    ("json", r#"{"v":12}"#),
    ("present|email", r#"{"v":null}"#),
    ("string", r#"{"v":123}"#),
    (
        "uuid",
        r#"{"v":"urn:uuid:3f2b8c1e-7d4a-4e9b-a1c5-9e0d6b2f4a78"}"#,
    ),
];

fn rows(table: &str) -> Vec<Value> {
    let folder = std::env::var("VALIDATION_CASES").expect("VALIDATION_CASES names the cases");
    let text = std::fs::read_to_string(format!("{folder}/php/somnambulist-{table}.jsonl")).unwrap();
    text.lines().map(|line| line.parse().unwrap()).collect()
}

fn joined(list: &Value, separator: &str) -> String {
    let texts = list
        .as_array()
        .unwrap()
        .iter()
        .map(|item| item.as_str().unwrap());
    texts.collect::<Vec<_>>().join(separator)
}

fn rule_string(row: &Value) -> String {
    let (name, params) = (row["rule"].as_str().unwrap(), joined(&row["params"], ","));
    match row.get("chain") {
        Some(chain) => joined(chain, "|"),
        None if params.is_empty() => name.to_owned(),
        None => format!("{name}:{params}"),
    }
}

/// The code that stands for one of Somnambulist's rules here.
fn code_for(rule: &str) -> &str {
    match rule {
        "email" => "format",
        "in" => "enum",
        "min" => "minLength",
        "numeric" | "integer" => "type",
        same => same,
    }
}

#[test]
#[ignore = "needs VALIDATION_CASES"]
fn single_rules() {
    let (mut different, mut held, mut quirks) = (Vec::new(), 0, 0);
    for row in [rows("rules"), rows("newer-rules")].concat() {
        let rules = rule_string(&row);
        let expect = Expect::from_rules([("v", &rules)]).unwrap();
        let result = Processor::new().process(&expect, &row["data"]);
        assert!(
            result
                .as_ref()
                .err()
                .is_none_or(|errors| errors.status() == 422),
            "{row}"
        );
        if row.get("quirk").is_some() {
            quirks += 1;
        } else if result.is_ok() != row["ok"] {
            let mut data = row["data"].clone();
            data.sort_all_objects();
            different.push((rules, data.to_string()));
        } else {
            held += 1;
            match (result, row.get("output"), row.get("failed")) {
                (Ok(outcome), Some(output), _) => assert_eq!(outcome.value["v"], *output, "{row}"),
                (Err(errors), _, Some(failed)) => {
                    assert_eq!(
                        codes(&errors),
                        [format!("v: {}", code_for(&joined(failed, "")))],
                        "{row}"
                    );
                }
                _ => {}
            }
        }
    }
    println!(
        "{held} rows hold, {} differ on purpose, {quirks} are quirks",
        different.len()
    );
    let different: Vec<_> = different
        .iter()
        .map(|(rules, data)| (&**rules, &**data))
        .collect();
    assert_eq!(different, DIFFERENT);
}

#[test]
#[ignore = "needs VALIDATION_CASES"]
fn structures() {
    for row in rows("structure") {
        let rules = row["rules"].as_object().unwrap().iter();
        let expect = Expect::from_rules(rules.map(|(key, rules)| (key, rules.as_str().unwrap())));
        let result = Processor::new().process(&expect.unwrap(), &row["data"]);
        let result = result
            .map(|outcome| outcome.value)
            .map_err(|errors| codes(&errors));
        let failures = |paths: &[&str], code| {
            Err(paths.iter().map(|path| format!("{path}: {code}")).collect())
        };
        let expected = match row["name"].as_str().unwrap() {
            // PHP writes an empty object as `[]`.
            "wildcard, parent absent" => Ok(json!({})),
            // These differ on purpose.
            "wildcard, parent empty" => Ok(json!({"rows": []})),
            "sibling required_if null (README idiom)" => {
                failures(&["rows.0.note", "rows.1.note"], "required_if")
            }
            "sibling different" => failures(&["rows.0.b"], "different"),
            "no coercion, unknown keys dropped, absent becomes null" => {
                Ok(json!({"n": 12, "o": null}))
            }
            "after with a bare year (README example)" => Ok(row["data"].clone()),
            _ => Err(expected_codes(&row["errors"])),
        };
        assert_eq!(result, expected, "{row}");
    }
}

fn expected_codes(errors: &Value) -> Vec<String> {
    let mut codes = Vec::new();
    for (path, rules) in errors.as_object().unwrap() {
        let rules = rules
            .as_array()
            .unwrap()
            .iter()
            .map(|rule| rule.as_str().unwrap());
        codes.extend(rules.map(|rule| format!("{path}: {}", code_for(rule))));
    }
    codes
}
