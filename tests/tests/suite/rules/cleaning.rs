//! What changes a value before its rules run, and rules on the parts of a collection.

use std::collections::BTreeMap;

use chrono::NaiveDate;
use validation::Validate;

use super::{assert_reads, found};

#[derive(Debug, Default, PartialEq, Validate)]
struct Cleaned {
    #[validate(pattern = "[A-Z]{2}", trim, to_uppercase)]
    code: Option<String>,
    #[validate(collapse_whitespace, to_lowercase)]
    title: Option<String>,
    #[validate(empty_as_none, min = 3)]
    nick: Option<String>,
    #[validate(default, split = ",", each(min = 1))]
    ids: Vec<u8>,
    #[validate(default = vec![1], merge_default)]
    ports: Vec<u8>,
    #[validate(timestamp)]
    seen: Option<i64>,
    #[validate(date = "%d.%m.%Y")]
    day: Option<NaiveDate>,
}

#[test]
fn input_is_cleaned_before_any_rule() {
    let json = r#"{"code": " de ", "title": " Ä \n\t B ", "nick": "  ", "ids": "1,2", "ports": [2],
        "seen": "1970-01-02", "day": "04.03.2021"}"#;
    let expected = Cleaned {
        code: Some("DE".into()),
        title: Some("ä b".into()),
        nick: None,
        ids: vec![1, 2],
        ports: vec![1, 2],
        seen: Some(86_400),
        day: NaiveDate::from_ymd_opt(2021, 3, 4),
    };
    assert_eq!(Cleaned::from_json(json).unwrap(), expected);
    assert_eq!(Cleaned::from_json("{}").unwrap().ports, [1]);
    assert_reads::<Cleaned>(&[
        (r#"{"ids": "1,0,x"}"#, "ids.1:minimum ids.2:type"),
        (r#"{"ids": [1], "seen": 5, "day": null}"#, ""),
        (
            r#"{"seen": "soon", "day": "2021-03-04"}"#,
            "seen:type day:date",
        ),
    ]);
}

#[test]
fn a_value_built_in_code_is_not_cleaned() {
    let built = Cleaned {
        code: Some(" de ".into()),
        ..Cleaned::default()
    };
    assert_eq!(found(built.validate()), "code:pattern");
}

#[test]
fn a_collection_and_its_parts_are_all_checked() {
    #[derive(Validate)]
    struct Row {
        #[validate(min = 1)]
        qty: u8,
    }
    #[derive(Validate)]
    struct Order {
        #[validate(min = 2)]
        rows: Option<Vec<Row>>,
        ship: Option<Row>,
        #[validate(keys(alpha), each(max = 1, unique_items, each(trim, min = 1, ascii)))]
        groups: Option<BTreeMap<String, Vec<String>>>,
    }
    assert_reads::<Order>(&[
        (
            r#"{"rows": [{"qty": 0}]}"#,
            "rows:minItems rows.0.qty:minimum",
        ),
        (
            r#"{"rows": [{"qty": "x"}]}"#,
            "rows:minItems rows.0.qty:type",
        ),
        (r#"{"ship": {"qty": 0}}"#, "ship.qty:minimum"),
        (
            r#"{"groups": {"a1": ["x"], "b": [" "]}}"#,
            "groups.a1:alpha groups.b.0:minLength",
        ),
        (
            r#"{"groups": {"a": ["x", " x"]}}"#,
            "groups.a:maxItems groups.a:uniqueItems",
        ),
    ]);
    let built = Order {
        rows: Some(vec![Row { qty: 0 }]),
        ship: Some(Row { qty: 0 }),
        groups: Some([("1".into(), vec!["ä".into()])].into()),
    };
    assert_eq!(
        found(built.validate()),
        "rows:minItems rows.0.qty:minimum ship.qty:minimum groups.1:alpha groups.1.0:ascii"
    );
}

#[test]
fn rules_on_a_map_see_cleaned_keys_even_if_a_value_is_wrong() {
    #[derive(Validate)]
    struct Prices {
        #[validate(keys(to_uppercase), must_have_keys = ["EUR"], only_keys = ["EUR", "USD"])]
        by: BTreeMap<String, u8>,
    }
    assert_reads::<Prices>(&[
        (r#"{"by": {"eur": 1, "usd": 2}}"#, ""),
        (r#"{"by": {"eur": 1, "usd": []}}"#, "by.usd:type"),
        (r#"{"by": {"eur": []}}"#, "by.eur:type"),
        (r#"{"by": {"usd": []}}"#, "by:must_have_keys by.usd:type"),
    ]);
}
