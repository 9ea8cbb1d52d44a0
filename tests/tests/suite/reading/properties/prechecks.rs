//! A look at the start of a value spares some trials, and changes no result.

use std::collections::BTreeMap;
use std::fmt::{self, Debug};

use proptest::prelude::*;
use proptest::sample::select;
use serde_json::{Value, json};
use validation::{Processor, Reader, Validate};

use super::seeded;
use crate::reading::shown;

/// A `T` of which nothing is known before it is read.
struct Opaque<T>(T);

impl<T: Validate> Validate for Opaque<T> {
    const KIND: validation::Kind = T::KIND;
    const INFO: validation::__private::TypeInfo = T::INFO;

    fn read_from(reader: &mut Reader<'_>) -> Option<Self> {
        reader.read().map(Self)
    }
}

impl<T: Debug> Debug for Opaque<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

#[derive(Debug, Validate)]
enum Color {
    #[serde(alias = "1")]
    Red,
    Named(String),
}

#[derive(Debug, Validate)]
enum Mood {
    Red,
    #[serde(other)]
    Unknown,
}

#[derive(Debug, Validate)]
#[serde(tag = "type")]
enum Tagged {
    Red { a: Option<u8> },
}

#[derive(Debug, Validate)]
struct Point {
    a: u8,
    b: Option<u8>,
}

/// Declares each type twice: in `checked` as it stands, and in `opaque` with no precheck to go by.
macro_rules! twins {
    ($($item:item)*) => {
        mod checked {
            use super::*;
            type Held<T> = T;
            $(#[derive(Debug, Validate)] $item)*
        }

        mod opaque {
            use super::*;
            type Held<T> = Opaque<T>;
            $(#[derive(Debug, Validate)] $item)*
        }
    };
}

twins! {
    #[serde(untagged)]
    pub enum Scalars {
        Color(Held<Color>),
        Count(Held<u8>),
        Flag(Held<Option<bool>>),
        Ratio(Held<f64>),
        Text(Held<String>),
    }

    #[serde(untagged)]
    pub enum Lists {
        Points(Held<Vec<Option<Point>>>),
        Numbers(Held<Vec<u8>>),
        Pairs(Held<Vec<(u8, u8)>>),
        Colors(Held<Vec<Color>>),
        Deep(Held<Vec<Vec<Vec<u8>>>>),
        Any(Held<Vec<Value>>),
    }

    #[serde(untagged)]
    pub enum Objects {
        Tagged(Held<Tagged>),
        Color(Held<Color>),
        Point(Held<Point>),
        Map(Held<BTreeMap<String, bool>>),
        Mood(Held<Mood>),
    }

    pub struct Flattened {
        b: Option<bool>,
        #[serde(flatten)]
        point: Option<Held<Point>>,
        #[serde(flatten)]
        rest: BTreeMap<String, Value>,
    }
}

fn value() -> impl Strategy<Value = Value> {
    let scalars = json!([
        null, true, 1, 2, 300, 1.5, "", "1", "2", "Red", " red", "blue"
    ]);
    let key = select(&["a", "a", "A", "b", "type", "Type", "Named", "Red", "é"][..]);
    select(scalars.as_array().unwrap().clone()).prop_recursive(3, 8, 2, move |inner| {
        prop_oneof![
            prop::collection::vec(inner.clone(), 0..3).prop_map(Value::from),
            prop::collection::vec((key.clone(), inner), 0..3).prop_map(Value::from_iter),
        ]
    })
}

#[track_caller]
fn agree<Checked: Validate + Debug, Opaque: Validate + Debug>(json: &str) {
    for processor in [Processor::new(), Processor::new().strict()] {
        assert_eq!(
            shown(processor.json::<Checked>(json).map(|read| read.value)),
            shown(processor.json::<Opaque>(json).map(|read| read.value)),
            "{json}"
        );
    }
}

fn all_agree(json: &str) {
    agree::<checked::Scalars, opaque::Scalars>(json);
    agree::<checked::Lists, opaque::Lists>(json);
    agree::<checked::Objects, opaque::Objects>(json);
    agree::<checked::Flattened, opaque::Flattened>(json);
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn prechecks_change_no_result(value in value()) {
        all_agree(&value.to_string());
        all_agree(&format!("{value:#}"));
    }

    #[test]
    fn a_name_is_the_same_with_and_without_an_escape(name in " ?[Rr][Ee]d|Unknown|1|b") {
        let escaped = format!("\\u{:04x}{}", name.as_bytes()[0], &name[1..]);
        let [plain, escaped] = [name, escaped].map(|name| {
            let (text, tagged) = (format!(r#""{name}""#), format!(r#"{{"a":1,"type":"{name}"}}"#));
            [
                shown(Mood::from_json(&text)),
                shown(checked::Scalars::from_json(&text)),
                shown(Tagged::from_json(&tagged)),
            ]
        });
        prop_assert_eq!(plain, escaped);
    }
}

#[test]
fn a_blank_first_item_does_not_hide_the_keys_of_the_second() {
    let json = r#"["", {"a": 1}]"#;
    all_agree(json);
    let read = checked::Lists::from_json(json);
    assert!(matches!(read, Ok(checked::Lists::Points(_))), "{read:?}");
}

#[test]
fn items_that_are_prepared_may_be_sent_as_another_kind() {
    #[derive(Debug, Validate)]
    #[serde(untagged)]
    enum Rows {
        Split(#[validate(each(split = ","))] Vec<Vec<String>>),
        Lines(Vec<String>),
    }
    assert_eq!(
        shown(Rows::from_json(r#"["a,b"]"#)),
        shown(Ok(Rows::Split(vec![vec!["a".into(), "b".into()]])))
    );
}
