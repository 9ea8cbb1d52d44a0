//! The reader's short ways to a key, a tag and a variant give what the general ways give.

use std::collections::BTreeMap;
use std::fmt::Debug;

use proptest::prelude::*;
use proptest::sample::select;
use serde_json::Value;
use validation::{Expect, Processor, Schema, Validate};

use super::seeded;
use crate::reading::{faults, json_gives, shown};

#[derive(Debug, Validate, Schema)]
struct Point {
    #[validate(max = 5)]
    x: u8,
    #[serde(alias = "why")]
    y: Option<u8>,
}

#[derive(Debug, Validate, Schema)]
struct Extensible {
    x: Option<u8>,
    #[serde(flatten)]
    tagged: Option<Internal>,
    #[serde(flatten)]
    rest: BTreeMap<String, Value>,
}

/// A [`Point`] with so many fields that generated code finds them in another way.
#[derive(Debug, Validate)]
struct Wide {
    #[validate(max = 5)]
    x: u8,
    #[serde(alias = "why")]
    y: Option<u8>,
    unsent_1: Option<u8>,
    unsent_2: Option<u8>,
    unsent_3: Option<u8>,
    unsent_4: Option<u8>,
    unsent_5: Option<u8>,
    unsent_6: Option<u8>,
    unsent_7: Option<u8>,
    unsent_8: Option<u8>,
    unsent_9: Option<u8>,
    unsent_10: Option<u8>,
    unsent_11: Option<u8>,
    unsent_12: Option<u8>,
    unsent_13: Option<u8>,
    unsent_14: Option<u8>,
    unsent_15: Option<u8>,
}

macro_rules! enums {
    ($($(#[$form:meta])? $name:ident),*) => {$(
        #[derive(Debug, Validate, Schema)]
        $(#[$form])?
        enum $name {
            A(Point),
            B { y: u8, c: Option<Box<$name>> },
            M(BTreeMap<String, u8>),
            U,
        }
    )*};
}
enums!(
    External,
    #[serde(tag = "t")]
    Internal,
    #[serde(tag = "t", deny_unknown_fields)]
    Closed,
    #[serde(tag = "t", content = "c")]
    Adjacent
);

#[derive(Debug, Validate, Schema)]
#[serde(untagged)]
enum Untagged {
    Flag(bool),
    List(Vec<Untagged>),
    Pair { x: u8, y: u8 },
    Point(Point),
    Nested { c: Box<Untagged>, t: Option<String> },
    Count(#[validate(max = 5)] u8),
    Name(#[validate(max = 1)] String),
}

/// Small JSON texts, in which keys often fit and often repeat.
fn json() -> impl Strategy<Value = String> {
    let scalars = [
        "1", "1", "9", "1.5", "null", "true", r#""A""#, r#""B""#, r#""M""#, r#""U""#, r#""a""#,
        r#""1""#,
    ];
    let keys = ["t", "t", "c", "x", "y", "why", "X", "A", "B", "M", "U", "z"];
    select(scalars.to_vec()).prop_map(String::from).prop_recursive(3, 12, 3, move |value| {
        let member = (select(keys.to_vec()), value.clone()).prop_map(|(key, value)| format!(r#""{key}":{value}"#));
        prop_oneof![
            6 => prop::collection::vec(member, 0..4).prop_map(|members| format!("{{{}}}", members.join(","))),
            1 => prop::collection::vec(value, 0..3).prop_map(|items| format!("[{}]", items.join(","))),
        ]
    })
}

/// The same JSON with an escape in each string, which no short way takes.
fn escaped(json: &str) -> String {
    let parts = json
        .split('"')
        .enumerate()
        .map(|(index, part)| match index % 2 {
            0 => part.to_owned(),
            _ => format!("\\u{:04x}{}", part.as_bytes()[0], &part[1..]),
        });
    parts.collect::<Vec<_>>().join("\"")
}

fn assert_same_in_any_spelling<T: Validate + Debug>(json: &str) {
    // In a list, a reader that ends in the wrong place spoils the next item.
    let json = format!("[{json},{json}]");
    let indented = json
        .replace(',', " ,\r\n\t")
        .replace('{', "{\n  ")
        .replace(':', ": ")
        .replace('}', " }");
    let general = shown(Vec::<T>::from_json(escaped(&json)));
    assert_eq!(shown(Vec::<T>::from_json(&json)), general, "{json}");
    assert_eq!(shown(Vec::<T>::from_json(&indented)), general, "{indented}");
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn the_spelling_of_keys_and_tags_changes_nothing(json in json()) {
        assert_same_in_any_spelling::<Point>(&json);
        assert_same_in_any_spelling::<Extensible>(&json);
        assert_same_in_any_spelling::<External>(&json);
        assert_same_in_any_spelling::<Internal>(&json);
        assert_same_in_any_spelling::<Closed>(&json);
        assert_same_in_any_spelling::<Adjacent>(&json);
        assert_same_in_any_spelling::<Untagged>(&json);
    }

    #[test]
    fn the_number_of_fields_changes_nothing(json in json()) {
        let wide = Wide::from_json(&json).map(|Wide { x, y, .. }| Point { x, y });
        prop_assert_eq!(shown(wide), shown(Point::from_json(&json)));
    }

    /// The interpreter tries every variant, in declared order.
    #[test]
    fn the_order_of_trials_changes_nothing(json in json()) {
        let value: Value = serde_json::from_str(&json).unwrap();
        let typed = Untagged::from_value(&value);
        let interpreted = Processor::new().process(&Expect::from::<Untagged>(), &value);
        prop_assert_eq!(faults(&typed), faults(&interpreted));
        match (typed, interpreted) {
            (Ok(typed), Ok(outcome)) => {
                prop_assert_eq!(shown(Untagged::from_value(&outcome.value)), format!("{typed:?}"));
            }
            (typed, interpreted) => {
                prop_assert_eq!(typed.unwrap_err().messages(), interpreted.unwrap_err().messages());
            }
        }
    }

    #[test]
    fn a_text_that_ends_early_is_a_syntax_error(json in json(), cut in any::<prop::sample::Index>()) {
        let json = format!("[{json}]");
        let json = &json[..cut.index(json.len())];
        prop_assert_eq!(faults(&Vec::<Extensible>::from_json(json)), ":syntax");
        prop_assert_eq!(faults(&Vec::<External>::from_json(json)), ":syntax");
        prop_assert_eq!(faults(&Vec::<Internal>::from_json(json)), ":syntax");
        prop_assert_eq!(faults(&Vec::<Adjacent>::from_json(json)), ":syntax");
        prop_assert_eq!(faults(&Vec::<Untagged>::from_json(json)), ":syntax");
    }
}

#[test]
fn what_follows_a_tag_or_a_variant_is_still_seen() {
    json_gives::<Internal>(&[
        (r#"{"t":"U","t":"A"}"#, "t:duplicate"),
        (r#"{"t":"M","t":5}"#, "t:duplicate"),
        (r#"{"t":"A","x":9,"t":"A"}"#, "t:duplicate x:maximum"),
        (r#"{"t":"U","z":[1,]}"#, ":syntax"),
    ]);
    json_gives::<External>(&[(r#"{"A":{"x":9},"U":null}"#, ":type")]);
}

#[test]
fn keys_that_look_alike_are_told_apart() {
    #[derive(Debug, Validate)]
    struct Alike {
        #[serde(alias = "a_3_id")]
        a_1_id: u8,
        a_2_id: Option<u8>,
    }
    json_gives::<Alike>(&[
        (
            r#"{"a_2_id":2,"a_4_id":4,"a_3_id":3}"#,
            "Alike { a_1_id: 3, a_2_id: Some(2) }",
        ),
        (r#"{"A_2_id":2,"a_1_id":1}"#, "a_2_id:misspelled"),
        (r#"{"A_3_ID":3}"#, "a_1_id:misspelled"),
    ]);
}

#[test]
fn a_value_gets_the_nearest_float_and_every_integer_of_64_bits() {
    let floats = [
        "-65.613616999999977",
        "2.2250738585072011e-308",
        "9007199254740993.0",
        "-0",
    ];
    for text in floats {
        let read = Value::from_json(text).unwrap().as_f64().unwrap();
        assert_eq!(read, text.parse::<f64>().unwrap(), "{text}");
    }
    assert_eq!(Value::from_json(u64::MAX.to_string()).unwrap(), u64::MAX);
    assert_eq!(Value::from_json(i64::MIN.to_string()).unwrap(), i64::MIN);
}
