//! Rule strings that do not load.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use serde_json::json;
use validation::{Expect, Processor};

#[test]
fn a_mistake_says_where_it_is_and_why() {
    let cases = [
        (
            "requird",
            "there is no rule `requird`; did you mean `required`?",
        ),
        ("required||email", "rule 2 has no name"),
        ("email:dns", "`email`: it takes no parameter"),
        ("min", "`min`: it needs a parameter"),
        ("min:x", "`min`: `x` is neither a number nor a size"),
        ("string|min:1.5", "`min`: `1.5` is no length or count"),
        ("between:3,2", "`between`: nothing lies between 3 and 2"),
        ("min:3|max:2", "`max`: nothing lies between"),
        ("exclusive_min:2|max:2", "`max`: nothing lies between"),
        ("multiple_of:0", "`multiple_of`: it needs a number above 0"),
        (
            "array|multiple_of:2",
            "`multiple_of` does not go with `array`",
        ),
        ("format:mail", "`format`: `mail` is not a built-in format"),
        ("pattern:/a)(b/i", "`pattern`: the pattern is invalid"),
        (
            "not_null|nullable",
            "`not_null` does not go with `nullable`",
        ),
        ("array|email", "`email` does not go with `array`"),
        ("integer|in:a", "`in`: `a` is not a number"),
        ("in:a,,b", "`in`: a parameter is empty"),
        ("in:\"a", "`in`: a quote is not closed"),
        (
            "regex:^a$",
            "`regex`: the pattern must stand between slashes",
        ),
        ("regex:/a/x", "`regex`: the flag `x` is not supported"),
        ("regex:/(?=a/", "`regex`: the pattern is invalid: unclosed"),
        ("date:Y-W", "`date`: `W` is not supported"),
        (
            "after:soon",
            "`after`: `soon` is neither a date nor a field",
        ),
        ("same:a.*.b.*", "`same`: `a.*.b.*` has more wildcards"),
        (
            "required_if:x",
            "`required_if`: it needs a field and at least one value",
        ),
        ("mimes:svg", "`mimes`: `svg` cannot be told"),
        ("unique:a b,c", "`unique`: `a b` is not the name of a table"),
        (
            "unique:t,c,ignore_field=id",
            "`ignore_field` must name a sibling that has rules",
        ),
    ];
    for (rules, start) in cases {
        let mistake = Expect::from_rules([("rows.*.v:Label", rules)]).expect_err(rules);
        assert_eq!(mistake.location(), "rows.*.v");
        assert!(mistake.message().starts_with(start), "{mistake}");
    }
}

#[test]
fn paths_have_mistakes_too() {
    let deep = ["a"; 100_000].join(".");
    for key in ["", "a..b", "a*", "a:", r"a\b", &deep] {
        assert_eq!(Expect::from_rules([(key, "")]).unwrap_err().location(), key);
    }
    for fields in [[("a", ""), ("a:A", "")], [("a", "string"), ("a.b", "")]] {
        assert_eq!(Expect::from_rules(fields).unwrap_err().location(), "a");
    }
}

proptest! {
    #![proptest_config(Config { cases: 1000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn whatever_loads_can_run_and_be_exported(fields in prop::collection::vec((
        r"[ab*](\.[ab*]){0,2}(:é)?",
        r#"((required|sometimes|array|float|min|between|in|same|required_if|regex|date|after|default|uploaded_file)(:(a|b|a\.\*|1|2M|Y|/é/|["é,/\\]){1,3})?\|){0,2}nullable"#,
    ), 1..3)) {
        if let Ok(expect) = Expect::from_rules(fields) {
            prop_assert!(expect.to_schema().is_object());
            for input in [json!({}), json!([[1]]), json!({"a": {"a": "1", "b": [null]}, "b": 2.5})] {
                let status = Processor::new().process(&expect, &input).err().map(|errors| errors.status());
                prop_assert!(matches!(status, None | Some(422)));
            }
        }
    }
}
