//! Rules that name a sibling.

use chrono::NaiveDate;
use serde::Deserialize;
use validation::Validate;

use super::{assert_reads, found, said};

/// Also expects the same errors of the value that serde builds, which runs no rule.
#[track_caller]
fn assert_both_ways<T: Validate + for<'de> Deserialize<'de>>(cases: &[(&str, &str)]) {
    assert_reads::<T>(cases);
    for (json, expected) in cases {
        let built: T = serde_json::from_str(json).unwrap();
        assert_eq!(found(built.validate()), *expected, "validate() of {json}");
    }
}

macro_rules! conditions {
    ($name:ident: $($rule:ident($($arguments:tt)*)),*) => {
        #[derive(Deserialize, Validate)]
        struct $name {
            kind: Option<String>,
            a: Option<u8>,
            b: Option<bool>,
            $(#[validate($rule($($arguments)*))] $rule: Option<u8>,)*
        }
    };
}

conditions!(Required: required_if(kind = ["card", "bank"]), required_unless(kind = "card"),
    required_with(a, b), required_with_all(a, b), required_without(a, b), required_without_all(a, b));
conditions!(Prohibited: prohibited_if(kind = ["card", "bank"]), prohibited_unless(kind = "card"),
    prohibited_with(a, b), prohibited_with_all(a, b), prohibited_without(a, b), prohibited_without_all(a, b));

#[test]
fn each_condition_holds_when_its_siblings_say_so() {
    const ALL: &str = "if unless with with_all without without_all";
    for (siblings, holding) in [
        (r#""kind": null"#, "unless without without_all"),
        (r#""kind": "card", "a": null"#, "if without without_all"),
        (r#""kind": "bank", "a": 0"#, "if unless with without"),
        (
            r#""kind": "cash", "a": 0, "b": false"#,
            "unless with with_all",
        ),
    ] {
        let errors = |demand| {
            let each = holding
                .split(' ')
                .map(|when| format!("{demand}_{when}:{demand}_{when}"));
            each.collect::<Vec<_>>().join(" ")
        };
        let filled = |demand| {
            let fields: Vec<_> = ALL
                .split(' ')
                .map(|when| format!(r#""{demand}_{when}": 0"#))
                .collect();
            format!("{{{siblings}, {}}}", fields.join(", "))
        };
        let bare = format!("{{{siblings}}}");
        assert_both_ways::<Required>(&[(&bare, &errors("required")), (&filled("required"), "")]);
        assert_both_ways::<Prohibited>(&[
            (&bare, ""),
            (&filled("prohibited"), &errors("prohibited")),
        ]);
    }
}

#[test]
fn a_condition_names_its_cause() {
    let errors = Required::from_json(r#"{"kind": "bank", "a": 1, "b": true}"#)
        .err()
        .unwrap();
    assert_eq!(
        errors.messages(),
        [
            "required_if is required when kind is one of card, bank.",
            "required_unless is required unless kind is card.",
            "required_with is required when any of a, b is given.",
            "required_with_all is required when a, b are all given.",
        ]
    );
    assert_eq!(
        errors.in_language("de").messages()[..2],
        [
            "required_if ist erforderlich, wenn kind einen der Werte card, bank hat.",
            "required_unless ist erforderlich, außer wenn kind den Wert card hat.",
        ]
    );
}

#[derive(Default, Deserialize, Validate)]
#[serde(default, rename_all = "camelCase")]
struct Compared {
    age: u8,
    #[validate(trim, min = 2)]
    pass_word: Option<String>,
    #[validate(same = pass_word)]
    again: Option<String>,
    #[validate(different = pass_word)]
    old: Option<String>,
    #[validate(after = start)]
    end: Option<NaiveDate>,
    #[validate(label = "the first day")]
    start: Option<NaiveDate>,
    #[validate(max = age)]
    years: Option<u8>,
    #[validate(starts_with = old)]
    path: Option<String>,
    options: Vec<u8>,
    #[validate(one_of = options)]
    pick: Option<u8>,
}

#[test]
fn fields_are_compared() {
    assert_both_ways::<Compared>(&[
        ("{}", ""),
        (r#"{"passWord": "ab", "again": "ab", "old": "ac"}"#, ""),
        (
            r#"{"passWord": "ab", "again": "AB", "old": "ab"}"#,
            "again:same old:different",
        ),
        (r#"{"passWord": "ab"}"#, "again:same"),
        (r#"{"passWord": "ab", "again": ""}"#, "again:same"),
        (
            r#"{"passWord": "a", "again": "b"}"#,
            "passWord:minLength again:same",
        ),
        (r#"{"start": "2024-01-01", "end": "2024-01-02"}"#, ""),
        (
            r#"{"start": "2024-01-01", "end": "2024-01-01"}"#,
            "end:after",
        ),
        (r#"{"end": "2024-01-01"}"#, ""),
        (r#"{"age": 3, "years": 3}"#, ""),
        (r#"{"age": 3, "years": 4}"#, "years:maximum"),
        (r#"{"old": "/a", "path": "/b/a"}"#, "path:starts_with"),
        (r#"{"options": [1, 2], "pick": 2}"#, ""),
        (r#"{"options": [1, 2], "pick": 3}"#, "pick:enum"),
    ]);
}

#[test]
fn a_comparison_runs_whenever_its_own_fields_were_read() {
    assert_reads::<Compared>(&[
        (
            r#"{"age": "x", "passWord": "ab", "again": "b"}"#,
            "age:type again:same",
        ),
        (r#"{"passWord": [], "again": "b"}"#, "passWord:type"),
        (r#"{"again": "ab", "passWord": " ab "}"#, ""),
    ]);
}

#[test]
fn a_sibling_is_named_by_its_label_or_as_on_the_wire() {
    let json = r#"{"passWord": "ab", "start": "2024-01-02", "end": "2024-01-01"}"#;
    assert_eq!(
        said(Compared::from_json(json)),
        [
            "again must be the same as passWord.",
            "end must be a date after the first day."
        ]
    );
}

#[test]
fn rows_and_variants_have_their_own_siblings() {
    #[derive(Deserialize, Validate)]
    enum Step {
        Range {
            from: u8,
            #[validate(exclusive_min = from)]
            to: u8,
        },
        Skill {
            id: Option<u8>,
            #[validate(required_without(id))]
            name: Option<String>,
        },
    }
    assert_both_ways::<Vec<Step>>(&[(
        r#"[{"Range": {"from": 1, "to": 2}}, {"Range": {"from": 2, "to": 2}},
            {"Skill": {"id": 1}}, {"Skill": {"name": " "}}]"#,
        "1.Range.to:exclusiveMinimum 3.Skill.name:required_without",
    )]);
}
