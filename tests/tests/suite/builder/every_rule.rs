//! Each rule of the rule table, written in every way: as an attribute, with the builder, as a rule
//! string, and loaded from the exported schema of each.

use std::collections::{BTreeMap, BTreeSet};

use serde_json::{Value, json};
use validation::__private::RULES;
use validation::{Expect, Processor, Schema, Validate};

use super::{gives, refuses, verdict};

type Counts = BTreeMap<String, u8>;

/// Checks that each schema for the field `v`, and its export, takes `good` and refuses `bad`.
#[track_caller]
fn agree(ways: [Expect; 3], good: Value, bad: Value, code: &str) {
    let processor = Processor::new().format("sku", |text| text.starts_with("A-"));
    for (way, expect) in ["attribute", "builder", "string"].into_iter().zip(ways) {
        let expect = expect.verify().unwrap();
        let exported = expect.to_schema();
        let loaded = Expect::from_schema(&exported).unwrap();
        let run = |expect, value: &Value| verdict(&processor, expect, &json!({"v": value}));
        assert_eq!(run(&expect, &good).err(), None, "{way} {exported}");
        assert_eq!(
            run(&expect, &bad),
            Err(vec![format!("v: {code}")]),
            "{way} {exported}"
        );
        assert_eq!(run(&loaded, &good).err(), None, "loaded {way} {exported}");
        assert!(run(&loaded, &bad).is_err(), "loaded {way} {exported}");
    }
}

macro_rules! samples {
    ($($ty:ty, [$rule:ident $($rest:tt)*], $built:expr, $string:literal, $good:tt, $bad:tt, $code:literal;)*) => {
        const SAMPLED: &[&str] = &[$(stringify!($rule)),*];

        #[test]
        fn every_way_gives_the_same_verdict() {
            $({
                #[derive(Validate, Schema)]
                struct Sample {
                    #[validate($rule $($rest)*)]
                    v: $ty,
                }
                let built = Expect::structure([("v", $built)]);
                let string = Expect::from_rules([("v", $string)]).unwrap();
                agree([Expect::from::<Sample>(), built, string], json!($good), json!($bad), $code);
            })*
        }
    };
}

fn text() -> Expect {
    Expect::string()
}

fn int() -> Expect {
    Expect::int()
}

samples! {
    u8, [min = 2], int().min(2), "integer|min:2", 2, 1, "minimum";
    u8, [max = 2], int().max(2), "integer|max:2", 2, 3, "maximum";
    u8, [between(1, 2)], int().between(1, 2), "integer|between:1,2", 2, 3, "maximum";
    String, [length = 2], text().length(2), "length:2", "ab", "a", "minLength";
    u8, [exclusive_min = 2], int().exclusive_min(2), "integer|exclusive_min:2", 3, 2, "exclusiveMinimum";
    String, [exclusive_max = 2], text().exclusive_max(2), "string|exclusive_max:2", "a", "ab", "maxLength";
    f64, [multiple_of = 0.01], Expect::float().multiple_of(0.01), "multiple_of:0.01", 19.99, "19.995", "multipleOf";
    String, [max_bytes = 3], text().max_bytes(3), "string|max_bytes:3", "äa", "ää", "max_bytes";
    String, [required], text().not_empty(), "required", "a", " ", "required";
    Option<Value>, [not_null], Expect::any().not_null(), "not_null", 0, null, "not_null";
    Option<String>, [prohibited], text().prohibited(), "prohibited", "", "a", "prohibited";
    u8, [one_of = [1, 2]], int().one_of([1, 2]), "integer|one_of:1,2", 2, 3, "enum";
    String, [none_of = ["a"]], text().none_of(["a"]), "none_of:a", "b", "a", "none_of";
    String, [any_of(values = ["a", "b"])], text().any_of_values(["a", "b"], ","), "any_of:a,b", "b,a", "a,c", "any_of";
    bool, [accepted], Expect::bool().accepted(), "accepted", true, false, "accepted";
    bool, [rejected], Expect::bool().rejected(), "rejected", false, true, "rejected";
    String, [pattern = "a|b"], text().pattern("a|b"), "pattern:/a|b/", "a", "ab", "pattern";
    String, [pattern = "[aA]|b"], text().pattern("[aA]|b"), "pattern:/a|b/i", "A", "Ab", "pattern";
    String, [regex = "a"], text().regex("a"), "regex:/a/", "bab", "b", "pattern";
    String, [alpha], text().alpha(), "alpha", "e\u{301}\u{323}", "\u{301}e", "alpha";
    String, [alpha], text().alpha(), "alpha", "हिंदी", "\u{93e}", "alpha";
    String, [alpha_num], text().alpha_num(), "alpha_num", "e\u{301}1", "e1\u{301}", "alpha_num";
    String, [alpha_dash], text().alpha_dash(), "alpha_dash", "e\u{301}-", "e-\u{301}", "alpha_dash";
    String, [alpha_spaces], text().alpha_spaces(), "alpha_spaces", "a e\u{301}", "e \u{301}", "alpha_spaces";
    String, [ascii], text().ascii(), "ascii", "a", "ä", "ascii";
    String, [no_control_chars], text().no_control_chars(), "no_control_chars", "a\u{a0}\u{200d}", "a\n", "no_control_chars";
    String, [no_control_chars], text().no_control_chars(), "no_control_chars", "~", "\u{9f}", "no_control_chars";
    String, [plain_text], text().plain_text(), "plain_text", "a\r\n\tb", "a\0", "plain_text";
    String, [lowercase], text().lowercase(), "lowercase", "a", "A", "lowercase";
    String, [uppercase], text().uppercase(), "uppercase", "A", "a", "uppercase";
    String, [numeric], text().numeric(), "string|numeric", "1.5", "x", "numeric";
    String, [integer], text().integer(), "string|integer", "-1", "1.5", "integer";
    String, [float], text().float_text(), "string|float", "1.5", "1", "float";
    String, [json], text().json(), "json", "[]", "[", "json";
    String, [phone], text().phone(), "phone", "+4420", "020", "phone";
    String, [credit_card], text().credit_card(), "credit_card", "4111111111111111", "4111", "credit_card";
    String, [starts_with = "a."], text().starts_with("a."), "starts_with:a.", "a.b", "ab", "starts_with";
    String, [ends_with = "$"], text().ends_with("$"), "ends_with:$", "a$", "$a", "ends_with";
    String, [contains = "{text}"], text().contains("{text}"), "contains:{text}", "a{text}b", "text", "contains";
    String, [digits], text().digits(), "digits", "007", "-7", "digits";
    u32, [digits = 2], int().digits_exactly(2), "digits:2", 10, 9, "digits";
    String, [digits_between(2, 3)], text().digits_between(2, 3), "digits_between:2,3", "01", "0", "digits_between";
    String, [extension = ["png"]], text().extension(["png"]), "string|extension:png", "a.PNG", "a.gif", "extension";
    String, [email], text().email(), "email", "a@example.com", "a@", "format";
    String, [email], text().email(), "email", "a@example.com", "root@localhost", "format";
    String, [email(any_host)], text().email_at_any_host(), "email:any_host", "root@localhost", "root@-", "format";
    String, [ip], text().ip(), "ip", "::1", "1.2", "format";
    String, [ipv4], text().ipv4(), "ipv4", "192.0.2.1", "::1", "format";
    String, [ipv6], text().ipv6(), "ipv6", "::1", "192.0.2.1", "format";
    String, [url], text().url(), "url", "ftp://example.com", "example.com", "format";
    String, [url(schemes = ["https"])], text().url_with_schemes(["https"]), "url:https", "https://example.com", "ftp://example.com", "format";
    String, [uuid], text().uuid(), "uuid", "f47ac10b-58cc-4372-a567-0e02b2c3d479", "00000000-0000-0000-0000-000000000000", "format";
    String, [format = "duration"], text().format("duration"), "format:duration", "P1D", "1D", "format";
    String, [custom_format = "sku"], text().custom_format("sku"), "custom_format:sku", "A-1", "B-1", "format";
    String, [date], text().date(), "format:date", "2024-02-29", "2023-02-29", "format";
    String, [date = "%d.%m.%Y"], text().date_layout("%d.%m.%Y"), "date:d.m.Y", "29.02.2024", "2024-02-29", "date";
    i64, [timestamp], Expect::timestamp(), "timestamp", "2024-02-29", "soon", "type";
    String, [after = "2020-01-02", date = "%m/%d/%Y"], text().date_layout("%m/%d/%Y").date_after("2020-01-02"),
        "date:m/d/Y|after:2020-01-02", "02/01/2020", "01/02/2020", "after";
    i64, [before = "2020-01-01", timestamp], Expect::timestamp().date_before("2020-01-01"),
        "timestamp|before:2020-01-01", "2019-12-31", "2020-01-01", "before";
    String, [after_or_equal = "2020-01-02"], text().date_after_or_equal("2020-01-02"), "after_or_equal:2020-01-02",
        "2020-01-02", "2020-01-01T23:59:59Z", "after_or_equal";
    String, [before_or_equal = "2020-01-02"], text().date_before_or_equal("2020-01-02"), "before_or_equal:2020-01-02",
        "2020-01-02", "2020-01-02T00:00:01Z", "before_or_equal";
    Vec<u8>, [drop_repeats, max = 2], Expect::list().drop_repeats().max(2), "drop_repeats|max:2", [1, 2, 1], [1, 2, 3], "maxItems";
    BTreeSet<u8>, [drop_repeats, min = 2], Expect::list().drop_repeats().min(2), "drop_repeats|min:2", [1, 2, 1], [1, 1], "minItems";
    String, [to_nfc, max = 1], text().to_nfc().max(1), "to_nfc|max:1", "e\u{301}", "ab", "maxLength";
    Vec<u8>, [unique_items], Expect::list().unique_items(), "unique_items", [1, 2], [1, 1], "uniqueItems";
    Counts, [must_have_keys = ["a"]], Expect::map_of(int()).must_have_keys(["a"]), "must_have_keys:a", {"a": 1}, {"b": 1}, "must_have_keys";
    Counts, [only_keys = ["a"]], Expect::map_of(int()).only_keys(["a"]), "only_keys:a", {"a": 1}, {"b": 1}, "only_keys";
    Vec<String>, [split = ",", max = 2], Expect::list().split(",").max(2), r#"split:","|max:2"#, "ab,cd", "a,b,c", "maxItems";
    String, [trim, max = 1], text().trim().max(1), "trim|max:1", " a ", "ab", "maxLength";
    String, [to_lowercase, one_of = ["a"]], text().to_lowercase().one_of(["a"]), "to_lowercase|in:a", "A", "B", "enum";
    String, [to_uppercase, one_of = ["A"]], text().to_uppercase().one_of(["A"]), "to_uppercase|in:A", "a", "b", "enum";
    String, [collapse_whitespace, max = 3], text().collapse_whitespace().max(3), "collapse_whitespace|max:3", "a  b", "ab c", "maxLength";
    Option<String>, [empty_as_none, email], text().empty_as_none().email(), "empty_as_none|email", " ", "a", "format";
}

/// The rules that a sample on one field cannot show. They have tests of their own.
const UNSAMPLED: &str = "present content_media_type content_encoding strict mimes exists unique";

/// The rules that rule strings leave out: paths reach items, a string holds no Rust code, and
/// neither the keys nor the default of an array can be written.
const NOT_IN_STRINGS: &str = "each keys merge_default prepare prepare_with check check_with \
    check_async cross_check transform transform_with rule";

#[test]
fn every_rule_of_the_table_has_a_sample() {
    let exempt = [UNSAMPLED, NOT_IN_STRINGS].map(str::split_whitespace);
    let known: Vec<_> = (exempt.into_iter().flatten())
        .chain(SAMPLED.iter().copied())
        .chain(
            super::cross_field::samples()
                .into_iter()
                .map(|sample| sample.0),
        )
        .collect();
    for rule in RULES {
        assert!(
            known.contains(&rule.name),
            "add a sample for `{}`",
            rule.name
        );
    }
}

#[test]
fn rule_strings_know_the_rules_without_a_sample() {
    let strings = ["present", "mimes:png", "exists:a,b", "unique:a,b"];
    for rules in strings {
        assert!(Expect::from_rules([("v", rules)]).is_ok(), "{rules}");
    }
    let strict = Expect::from_rules([("v", "integer|strict"), ("w", "integer")]).unwrap();
    refuses(
        &Processor::new(),
        &strict,
        json!({"v": "1", "w": "1"}),
        &["v: type"],
    );
}

#[test]
fn the_two_halves_of_content_pick_one_validator() {
    let is_png = |text: &str| {
        if text == "iVBO" {
            Ok(())
        } else {
            Err("no PNG")
        }
    };
    let processor = Processor::new().content_validator(&["image/png"], &["base64"], is_png);
    let built = text().content(Some("image/png"), Some("base64"));
    let string = "content_media_type:image/png|content_encoding:base64";
    for expect in [
        Expect::structure([("v", built)]),
        Expect::from_rules([("v", string)]).unwrap(),
    ] {
        gives(
            &processor,
            &expect,
            json!({"v": "iVBO"}),
            json!({"v": "iVBO"}),
        );
        refuses(&processor, &expect, json!({"v": "R0lG"}), &["v: content"]);
    }
}

#[test]
fn a_built_file_is_checked_by_its_content() {
    let expect = Expect::structure([("v", Expect::file().mimes(["png"]).max_bytes(4))]);
    let mut form = validation::FormData::new();
    form.add_file("v", validation::Upload::new("a.png", None, "Hello"));
    let errors = Processor::new()
        .process_form_data(&expect, form)
        .unwrap_err();
    let codes: Vec<_> = errors.iter().map(|error| error.code()).collect();
    assert_eq!(codes, ["mimes", "max_bytes"]);
}

#[test]
fn a_rule_that_cannot_work_is_a_schema_error() {
    let cases = [
        (int().starts_with("a"), "does not apply"),
        (int().length(1), "does not apply"),
        (text().split(","), "does not apply"),
        (Expect::list().split(""), "separator is empty"),
        (text().between(3, 2), "nothing lies between"),
        (text().between(-1, 2), "no length or count"),
        (text().length(2).min(3), "nothing lies between"),
        (text().digits_between(3, 2), "nothing lies between"),
        (text().none_of([0; 0]), "has no value"),
        (text().url_with_schemes(["https://"]), "schemes alone"),
        (text().date_after("soon"), "is not a date"),
        (
            text().date_after("now").date_layout("%F"),
            "before the bounds",
        ),
        (text().exists("a b", "c"), "not the name of a column"),
        (Expect::file().mimes(["svg"]), "cannot be told"),
    ];
    for (expect, cause) in cases {
        let error = expect.verify().expect_err(cause);
        assert!(error.message().contains(cause), "{error}");
    }
}
