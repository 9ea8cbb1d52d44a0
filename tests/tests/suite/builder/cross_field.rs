//! Rules between the fields of a structure.

use serde_json::{Value, json};
use validation::{Expect, Processor};

use super::{refuses, verdict};

/// A rule on `v`: its name, its parameters in a rule string, the builder's schema, and an input
/// that passes and one that fails.
type Sample = (&'static str, &'static str, Expect, Value, Value);

fn fields() -> Expect {
    Expect::structure(["v", "a", "b"].map(|name| (name, Expect::any())))
}

macro_rules! on_v {
    ($(($name:literal, $params:literal, $rule:expr, $good:expr, $bad:expr),)*) => {
        vec![$(($name, $params, fields().cross_field("v", $rule), $good, $bad)),*]
    };
}

pub(super) fn samples() -> Vec<Sample> {
    on_v! {
        ("same", "a", |v| v.same("a"), json!({"v": 1, "a": 1}), json!({"v": 1, "a": 2})),
        ("different", "a", |v| v.different("a"), json!({"v": 1, "a": 2}), json!({"v": 1, "a": 1})),
        ("required_if", "a,1", |v| v.required_if("a", [1]), json!({"a": 2}), json!({"a": 1})),
        ("required_unless", "a,1", |v| v.required_unless("a", [1]), json!({"a": 1}), json!({"a": 2})),
        ("required_with", "a,b", |v| v.required_with(&["a", "b"]), json!({}), json!({"a": 1})),
        ("required_with_all", "a,b", |v| v.required_with_all(&["a", "b"]), json!({"a": 1}), json!({"a": 1, "b": 1})),
        ("required_without", "a,b", |v| v.required_without(&["a", "b"]), json!({"a": 1, "b": 1}), json!({"a": 1})),
        ("required_without_all", "a,b", |v| v.required_without_all(&["a", "b"]), json!({"a": 1}), json!({})),
        ("prohibited_if", "a,1", |v| v.prohibited_if("a", [1]), json!({"v": 1, "a": 2}), json!({"v": 1, "a": 1})),
        ("prohibited_unless", "a,1", |v| v.prohibited_unless("a", [1]), json!({"v": 1, "a": 1}), json!({"v": 1, "a": 2})),
        ("prohibited_with", "a,b", |v| v.prohibited_with(&["a", "b"]), json!({"v": 1}), json!({"v": 1, "a": 1})),
        ("prohibited_with_all", "a,b", |v| v.prohibited_with_all(&["a", "b"]), json!({"v": 1, "a": 1}), json!({"v": 1, "a": 1, "b": 1})),
        ("prohibited_without", "a,b", |v| v.prohibited_without(&["a", "b"]), json!({"v": 1, "a": 1, "b": 1}), json!({"v": 1, "a": 1})),
        ("prohibited_without_all", "a,b", |v| v.prohibited_without_all(&["a", "b"]), json!({"v": 1, "a": 1}), json!({"v": 1})),
    }
}

#[test]
fn the_builder_rule_strings_and_exported_schemas_agree() {
    let processor = Processor::new();
    for (name, params, built, good, bad) in samples() {
        let rules = format!("{name}:{params}");
        let string = Expect::from_rules([("v", &*rules), ("a", ""), ("b", "")]).unwrap();
        for expect in [built, string] {
            let loaded = Expect::from_schema(&expect.to_schema()).unwrap();
            assert_eq!(verdict(&processor, &expect, &good).err(), None, "{name}");
            refuses(&processor, &expect, bad.clone(), &[&format!("v: {name}")]);
            assert_eq!(verdict(&processor, &loaded, &good).err(), None, "{name}");
            assert!(verdict(&processor, &loaded, &bad).is_err(), "{name}");
        }
    }
}

#[test]
fn another_field_can_be_the_argument_of_a_comparison() {
    let (early, late) = ("2020-01-01", "2021-01-01");
    let cases: Vec<Sample> = on_v! {
        ("after", "", |v| v.after("a"), json!([late, early]), json!([early, late])),
        ("before", "", |v| v.before("a"), json!([early, late]), json!([late, early])),
        ("starts_with", "", |v| v.starts_with("a"), json!(["ab", "a"]), json!(["ab", "b"])),
        ("ends_with", "", |v| v.ends_with("a"), json!(["ab", "b"]), json!(["ab", "a"])),
        ("contains", "", |v| v.contains("a"), json!(["abc", "b"]), json!(["ab", "c"])),
        ("minimum", "", |v| v.min("a"), json!([2, 2]), json!([1, 2])),
        ("maximum", "", |v| v.max("a"), json!([2, 2]), json!([3, 2])),
        ("maxLength", "", |v| v.length("a"), json!(["ab", 2]), json!(["abc", 2])),
        ("exclusiveMinimum", "", |v| v.exclusive_min("a"), json!([3, 2]), json!([2, 2])),
        ("exclusiveMaximum", "", |v| v.exclusive_max("a"), json!([1, 2]), json!([2, 2])),
        ("enum", "", |v| v.one_of("a"), json!([1, [1]]), json!([2, [1]])),
        ("none_of", "", |v| v.none_of("a"), json!([2, [1]]), json!([1, [1]])),
        ("own", "", |v| v.same("a").code("own"), json!([1, 1]), json!([1, 2])),
    };
    let input = |pair: Value| json!({"v": pair[0], "a": pair[1]});
    for (code, _, expect, good, bad) in cases {
        assert_eq!(
            verdict(&Processor::new(), &expect, &input(good)).err(),
            None,
            "{code}"
        );
        refuses(
            &Processor::new(),
            &expect,
            input(bad),
            &[&format!("v: {code}")],
        );
    }
}

#[test]
fn dates_are_compared_in_their_layout() {
    let day = || Expect::string().date_layout("%m/%d/%Y");
    let stay = Expect::structure([("from", day()), ("to", day())])
        .cross_field("to", |to| to.after("from"));
    let input = json!({"from": "01/02/2020", "to": "02/01/2020"});
    assert_eq!(verdict(&Processor::new(), &stay, &input), Ok(input));
}

#[test]
fn a_rule_that_cannot_work_is_a_schema_error() {
    let typed = || Expect::structure([("v", Expect::int()), ("a", Expect::string())]);
    let cases = [
        (
            fields().cross_field("x", |x| x.same("a")),
            "there is no field `x`",
        ),
        (
            fields().cross_field("v", |v| v.same("x")),
            "there is no field `x`",
        ),
        (
            fields().cross_field("v", |v| v.same("v")),
            "must name other fields",
        ),
        (
            fields().cross_field("v", |v| v.required_with(&[])),
            "must name other fields",
        ),
        (
            fields().cross_field("v", |v| v.required_if("a", [0; 0])),
            "has no value",
        ),
        (
            fields().cross_field("v", |v| v.message("No.")),
            "must follow a rule",
        ),
        (
            fields().cross_field("v", |v| v.same("a").message("{")),
            "a brace is unmatched",
        ),
        (typed().cross_field("v", |v| v.max("a")), "does not apply"),
        (
            typed().cross_field("v", |v| v.contains("a")),
            "does not apply",
        ),
    ];
    for (expect, cause) in cases {
        let error = expect.verify().expect_err(cause);
        assert!(error.message().contains(cause), "{error}");
    }
}
