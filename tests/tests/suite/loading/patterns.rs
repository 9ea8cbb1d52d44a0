//! Look-around and back-references, in every way in.

use serde_json::json;
use validation::{Expect, Processor, Schema, SchemaLoader, Validate};

use super::{is_mistake, load};

#[derive(Debug, Validate, Schema)]
struct Account {
    #[validate(pattern = r"(?=.*\d)(?=.*[a-z]|.*_).{8,}")]
    password: Option<String>,
    #[validate(regex = r"^[a-z-]+(?<!-)$")]
    slug: Option<String>,
    #[validate(pattern = r"(a+)+\1b")]
    costly: Option<String>,
}

#[test]
fn attributes_rule_strings_and_loaded_schemas_agree() {
    let rules = [
        ("password", r"pattern:/(?=.*\d)(?=.*[a-z]|.*_).{8,}/"),
        ("slug", r"regex:/^[a-z-]+(?<!-)$/"),
    ];
    let schemas = [load(Account::schema()), Expect::from_rules(rules).unwrap()];
    for (input, is_valid) in [
        (json!({"password": "secret12", "slug": "a-b"}), true),
        (json!({"password": "secretly"}), false),
        (json!({"password": "short1"}), false),
        (json!({"slug": "a-"}), false),
    ] {
        assert_eq!(Account::from_json(input.to_string()).is_ok(), is_valid);
        for expect in &schemas {
            assert_eq!(
                Processor::new().is_valid(expect, &input),
                is_valid,
                "{input}"
            );
        }
    }
}

#[test]
fn backtracking_means_what_it_does_in_ecma_262() {
    for (pattern, matching, other) in [
        (r"^((?!ab).)*$", "ba", "cab"),
        (r"^(?<q>['\x22]).*\k<q>$", "'a'", "'a\""),
        (r"^(a)?\1b$", "b", "ab"),
        (r"^(?=(a+?))\1b", "ab", "aab"),
        (r"(?<=^a+)b", "aab", "cab"),
        (r"a\b(?!!)", "aé", "ab"),
        (r"a\B(?!!)", "ab", "aé"),
        (r"(?i)^(a)\1$", "aA", "ab"),
        (r"(?<!\p{Lu})\d[^\W]", "é1a", "É1a"),
        (r"(?m)(?<!x)^b$", "a\nb", "ab"),
    ] {
        let expect = load(json!({"pattern": pattern}));
        let is_valid = |text| Processor::new().is_valid(&expect, &json!(text));
        assert!(is_valid(matching) && !is_valid(other), "{pattern}");
    }
}

#[test]
fn too_much_backtracking_is_a_limit_error_that_nothing_turns_into_a_pass() {
    let (pattern, text) = (r"^(a+)+\1b$", "a".repeat(60));
    let typed = Account::from_json(json!({"costly": text}).to_string()).unwrap_err();
    assert_eq!(typed.status(), 413);
    for (schema, input) in [
        (json!({"pattern": pattern}), json!(text)),
        (json!({"not": {"pattern": pattern}}), json!(text)),
        (json!({"anyOf": [true, {"pattern": pattern}]}), json!(text)),
        (
            json!({"patternProperties": {pattern: false}}),
            json!({&text: 1}),
        ),
    ] {
        let expect = load(schema);
        let errors = Processor::new().process(&expect, &input).unwrap_err();
        assert_eq!(super::codes(&errors), [": limit"]);
        assert!(!Processor::new().is_valid(&expect, &input));
    }
}

#[test]
fn a_look_ahead_at_the_start_has_no_limit() {
    let expect = load(json!({"pattern": r"^(?=.*\d)(?!.*\s).+$"}));
    let text = "a".repeat(300_000) + "1";
    assert!(Processor::new().is_valid(&expect, &json!(text)));
}

#[test]
fn inline_flags_load_unless_the_loader_is_pedantic() {
    let schema = json!({"pattern": "(?i)^yes$"});
    assert!(Processor::new().is_valid(&load(schema.clone()), &json!("YES")));
    is_mistake(
        SchemaLoader::new().pedantic().load(&schema),
        "#/pattern",
        "(?i:",
    );
}

#[test]
fn a_look_ahead_that_reads_to_the_end_from_each_place_meets_the_limit() {
    let expect = load(json!({"pattern": r"(?=.*\d)(?=.*[A-Z])x"}));
    let errors = Processor::new().process(&expect, &json!("a".repeat(4200)));
    assert_eq!(errors.unwrap_err().status(), 413);
}

#[test]
fn one_class_may_be_repeated_any_number_of_times() {
    let expect = load(json!({"pattern": r"^[\p{L} ]{2,65535}$"}));
    let is_valid = |text: &str| Processor::new().is_valid(&expect, &json!(text));
    assert!(is_valid("é ") && is_valid(&"é".repeat(65_535)));
    assert!(!is_valid("é") && !is_valid("é1") && !is_valid(&"a".repeat(65_536)));
}
