//! The rules of one field.

use serde_json::{Value, json};
use validation::{Catalog, Processor};

use super::{codes, gives, load, refuses};

#[test]
fn each_rule_takes_one_value_and_refuses_another() {
    let cases = [
        ("accepted", json!("on"), json!("off"), "accepted"),
        ("rejected", json!(0), json!(true), "rejected"),
        (
            "after:2016",
            json!("2016-01-02"),
            json!("2015-12-31"),
            "after",
        ),
        (
            "date:d/m/Y|before:2020-02-01",
            json!("31/01/2020"),
            json!("01/03/2020"),
            "before",
        ),
        (
            r#"date:"D, j M Y""#,
            json!("Thu, 4 Mar 2021"),
            json!("Tue, 30 Feb 2021"),
            "date",
        ),
        (
            r"date:Y-m-d\TH:i:sP",
            json!("2021-03-04T05:06:07+02:00"),
            json!("2021-03-04"),
            "date",
        ),
        ("alpha_dash", json!("ü-1"), json!("a b"), "alpha_dash"),
        (
            "any_of:a,b,separator=;",
            json!("a;b"),
            json!("a,b"),
            "any_of",
        ),
        ("any_of:a,b", json!(["a"]), json!([true]), "type"),
        ("array|in:1,2", json!([1, "2"]), json!([1, 3]), "enum"),
        ("array|min:1", json!([0]), json!([]), "minItems"),
        (
            "array_must_have_keys:a",
            json!({"a": 1}),
            json!({}),
            "must_have_keys",
        ),
        (
            "array_can_only_have_keys:a",
            json!({"a": 1}),
            json!({"b": 1}),
            "only_keys",
        ),
        ("boolean|in:1", json!("yes"), json!(false), "enum"),
        (
            "email",
            json!("a@example.com"),
            json!(["a@example.com"]),
            "type",
        ),
        (
            "extension:tar.gz",
            json!("a.tar.gz"),
            json!("a.gz"),
            "extension",
        ),
        ("float|min:3", json!("3.5"), json!("0.5"), "minimum"),
        ("float", json!(12.0), json!(12), "float"),
        (
            r#"in:"a,b","c|d","e""f""#,
            json!("e\"f"),
            json!("a"),
            "enum",
        ),
        ("in:red", json!("red"), json!(true), "enum"),
        ("not_in:1", json!("01"), json!(1), "none_of"),
        (
            "integer|max:9007199254740992",
            json!("9007199254740992"),
            json!(9007199254740993_u64),
            "maximum",
        ),
        ("length:3", json!("žšč"), json!(1234), "maxLength"),
        (
            "numeric|digits:4|max:20",
            json!("0012"),
            json!("0021"),
            "maximum",
        ),
        ("prohibited|email", json!(""), json!("x"), "prohibited"),
        (
            r"regex:/^(a|b){1,2}\-\/$/i|max:9",
            json!("Ab-/"),
            json!("ab-/\n"),
            "pattern",
        ),
        (
            "starts_with:a",
            json!(["a", "b"]),
            json!("ba"),
            "starts_with",
        ),
        (
            "trim|required|to_lowercase|in:a",
            json!(" A "),
            json!("  "),
            "required",
        ),
        (
            "url:https",
            json!("https://example.com"),
            json!("http://example.com"),
            "format",
        ),
        (
            "uuid",
            Value::Null,
            json!("00000000-0000-0000-0000-000000000000"),
            "format",
        ),
    ];
    for (rules, good, bad, code) in cases {
        let (expect, processor) = (load(&[("v", rules)]), Processor::new());
        let taken = processor.process(&expect, &json!({"v": good}));
        assert!(taken.is_ok(), "{rules}: {taken:?}");
        let errors = processor
            .process(&expect, &json!({"v": bad}))
            .expect_err(rules);
        assert_eq!(codes(&errors), [format!("v: {code}")], "{rules}");
    }
}

#[test]
fn a_type_coerces_unless_a_rule_reads_the_spelling() {
    let expect = load(&[
        ("a", "numeric"),
        ("b", "float"),
        ("c", "boolean"),
        ("pin", "integer|digits:4"),
    ]);
    let input = json!({"a": "12", "b": "1.5", "c": "on", "pin": "0012", "unknown": 1});
    gives(
        &expect,
        input,
        json!({"a": 12, "b": 1.5, "c": true, "pin": "0012"}),
    );
}

#[test]
fn empty_fields_skip_all_but_the_rules_on_presence() {
    let expect = load(&[
        ("a", "email"),
        ("b", "nullable|email"),
        ("c", "sometimes|required|email"),
    ]);
    gives(&expect, json!({}), json!({"a": null, "b": null}));
    gives(
        &expect,
        json!({"a": "", "b": " "}),
        json!({"a": "", "b": null}),
    );
    refuses(
        &expect,
        json!({"a": " ", "c": ""}),
        &["a: format", "c: required"],
    );
    refuses(
        &load(&[
            ("a", "nullable|required"),
            ("b", "present"),
            ("c", "accepted"),
        ]),
        json!({}),
        &["a: required", "b: required", "c: accepted"],
    );
    let strict = Processor::new()
        .strict()
        .process(&expect, &json!({"a": ""}));
    assert_eq!(codes(&strict.unwrap_err()), ["a: format"]);
}

#[test]
fn a_default_has_the_type_of_its_field_and_is_checked() {
    let expect = load(&[
        ("a", "default:1|required|in:0,1"),
        ("b", "nullable|integer|default:5"),
    ]);
    gives(&expect, json!({"b": " "}), json!({"a": "1", "b": 5}));
    refuses(&load(&[("a", "default:9|in:0,1")]), json!({}), &["a: enum"]);
    let sparse = Processor::new().sparse().process(&expect, &json!({}));
    assert_eq!(sparse.unwrap().value, json!({}));
}

#[test]
fn messages_have_labels_and_the_parameters_of_other_rules() {
    let expect = load(&[
        ("pw:Password", "between:8,16|regex:/^[a-z]+$/"),
        ("again", "same:pw"),
        ("tags.*:Tag", "alpha"),
    ]);
    let catalog = Catalog::new("en").field_message(
        "pw",
        "pattern",
        "{field}: {between.min} to {between.max} letters.",
    );
    let input = json!({"pw": "12345678", "again": "x", "tags": ["!"]});
    let errors = Processor::new()
        .catalog(catalog.unwrap())
        .process(&expect, &input)
        .unwrap_err();
    let expected = [
        "Password: 8 to 16 letters.",
        "again must be the same as Password.",
        "Tag may contain only letters.",
    ];
    assert_eq!(errors.messages(), expected);
}

#[test]
fn a_boolean_has_no_size() {
    let expect = load(&[("password", "required|min:6|max:9")]);
    refuses(&expect, json!({"password": true}), &["password: type"]);
}

#[test]
fn a_date_has_no_spaces_that_its_format_lacks() {
    let expect = load(&[("a", "date"), ("b", "date:d/m/Y"), ("c", "date:j M Y")]);
    let input = json!({"a": "2020- 1- 1", "b": " 01/02/2020", "c": "1 Feb 2020"});
    refuses(&expect, input, &["a: date", "b: date"]);
}

#[test]
fn a_message_shows_a_date_format_in_words() {
    for letter in "YymnMFdjDlHGAaisvuOPpU".chars() {
        let beside = if "Aa".contains(letter) {
            "Y-m-d g"
        } else {
            "Y-m-d"
        };
        let expect = load(&[("a", &format!("date:{beside} {letter}"))]);
        let errors = Processor::new()
            .process(&expect, &json!({"a": "?"}))
            .unwrap_err();
        assert!(!errors.to_string().contains('%'), "{errors}");
    }
}

#[test]
fn text_that_becomes_a_number_keeps_the_digits_of_a_whole_one() {
    let loaded = json!({"properties": {"n": {"type": "number"}}});
    let loaded = validation::Expect::from_schema(&loaded).unwrap();
    for expect in [load(&[("n", "numeric")]), loaded] {
        for (text, number) in [
            ("9007199254740993", json!(9_007_199_254_740_993_u64)),
            ("18446744073709551615", json!(u64::MAX)),
            ("100000000000000000000", json!(1e20)),
            ("1.5e30", json!(1.5e30)),
            ("0.10000000000000001", json!(0.1)),
        ] {
            gives(&expect, json!({"n": text}), json!({"n": number}));
        }
        for text in [
            "98765432109876543210",
            "-12345678901234567891.0",
            &"7".repeat(50),
        ] {
            let errors = validation::Processor::new().process(&expect, &json!({"n": text}));
            let message = errors.unwrap_err().to_string();
            assert!(
                message.contains("more digits than can be stored"),
                "{message}"
            );
        }
    }
}
