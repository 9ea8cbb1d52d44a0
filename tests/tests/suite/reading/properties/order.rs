//! One type with every shape in it reads the same from any spelling, and never panics.

use std::collections::{BTreeMap, BTreeSet};

use chrono::NaiveDate;
use proptest::prelude::*;
use serde::de::IgnoredAny;
use serde_json::{Value, json};
use validation::{Errors, Processor, Validate};

use super::inputs::{changed, changes, mistyped, typos};
use super::seeded;
use super::spelling::speller;
use crate::reading::faults;

/// The fields of these structs are in the order of the alphabet, as a `Value` writes them. So its
/// compact text is read by predicted keys, and a shuffled or spaced one is not.
#[derive(Debug, PartialEq, Validate)]
struct Order {
    active: bool,
    color: Color,
    counts: BTreeMap<u8, i64>,
    day: Option<NaiveDate>,
    #[validate(max = 3)]
    lines: Vec<Line>,
    #[validate(trim, min = 2)]
    #[serde(alias = "title")]
    name: String,
    pair: (u8, Option<f64>),
    payments: Vec<Payment>,
    rest: Rest,
    shapes: Vec<Shape>,
    #[validate(default)]
    tags: BTreeSet<String>,
}

#[derive(Debug, PartialEq, Validate)]
#[serde(deny_unknown_fields)]
struct Line {
    price: f64,
    #[validate(min = 1)]
    qty: u16,
}

#[derive(Debug, PartialEq, Validate)]
#[serde(rename_all = "lowercase")]
enum Color {
    Red,
    Gray(u8),
}

#[derive(Debug, PartialEq, Validate)]
#[serde(untagged)]
enum Payment {
    Card { cvc: u16, number: String },
    Bank { iban: String },
    Cash(u32),
    Split(Vec<Payment>),
}

#[derive(Debug, PartialEq, Validate)]
#[serde(tag = "kind")]
enum Shape {
    Circle { radius: f32 },
    Group { inner: Vec<Shape> },
    Dot,
}

#[derive(Debug, PartialEq, Validate)]
struct Rest {
    id: u64,
    #[serde(flatten)]
    shape: Option<Shape>,
    #[serde(flatten)]
    extra: BTreeMap<String, u8>,
}

fn order() -> Value {
    json!({
        "active": true, "color": {"gray": 9}, "counts": {"1": -5, "20": 6}, "day": "2024-02-29",
        "lines": [{"price": 9.5, "qty": 1}, {"price": 20, "qty": 300}], "name": " Ann ",
        "pair": [1, null],
        "payments": [{"cvc": 123, "number": "4"}, [5, {"iban": "DE"}]],
        "rest": {"id": 1, "kind": "Circle", "radius": 2, "x": 3, "y": 4},
        "shapes": [{"inner": [{"kind": "Dot"}, {"kind": "Circle", "radius": 0.5}], "kind": "Group"}],
        "tags": ["a", "b"],
    })
}

const FORM: &str = "active=on&color[gray]=9&counts[1]=-5&counts.20=6&day=2024-02-29\
    &lines[0][price]=9.5&lines[0][qty]=1&lines[7].price=20&lines[7].qty=300&name=+Ann%20\
    &pair[0]=1&pair[1]=&payments[0][cvc]=123&payments[0][number]=4&payments[1][0]=5\
    &payments[1][1][iban]=DE&rest.id=1&rest.kind=Circle&rest.radius=2&rest.x=3&rest.y=4\
    &shapes[0][inner][0][kind]=Dot&shapes[0][inner][1][kind]=Circle\
    &shapes[0][inner][1][radius]=0.5&shapes[0][kind]=Group&tags=a&tags=b";

/// A failure blames the input, and can be put into words.
fn assert_is_fair<T>(result: Result<T, Errors>) {
    if let Err(errors) = result {
        assert!(matches!(errors.status(), 400 | 422), "{errors}");
        assert!(!errors.is_empty());
        assert!(errors.iter().all(|error| !error.message().is_empty()));
    }
}

#[test]
fn the_undamaged_order_is_the_same_as_json_and_as_a_form() {
    let from_value = Order::from_value(&order()).unwrap();
    assert_eq!(Order::from_form(FORM).unwrap(), from_value);
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn spelling_and_key_order_change_nothing(
        changes in changes(), mut speller in speller(), is_strict: bool,
    ) {
        let processor = if is_strict { Processor::new().strict() } else { Processor::new() };
        let value = changed(order(), changes);
        let expected = processor.value::<Order>(&value).map(|outcome| outcome.value);
        for text in [value.to_string(), format!("{value:#}"), speller.spell(&value)] {
            let read = processor.json::<Order>(&text).map(|outcome| outcome.value);
            prop_assert_eq!(faults(&read), faults(&expected), "{}", text);
            prop_assert_eq!(read.as_ref().ok(), expected.as_ref().ok(), "{}", text);
        }
    }

    #[test]
    fn bad_syntax_is_the_one_error_wherever_it_is(changes in changes(), typos in typos()) {
        let text = mistyped(&changed(order(), changes).to_string(), &typos);
        let read = Order::from_json(&text);
        if serde_json::from_slice::<IgnoredAny>(&text).is_err() {
            prop_assert_eq!(faults(&read), ":syntax", "{}", text.escape_ascii());
        } else if serde_json::from_slice::<Value>(&text).is_ok() {
            prop_assert_ne!(faults(&read), ":syntax", "{}", text.escape_ascii());
        }
        assert_is_fair(read);
    }

    #[test]
    fn no_form_panics(typos in typos(), more in r"(&(pair|rest|tags|lines|payments|color|day)(\[[0-9a]?\]|\.qty|\[){0,3}=[1a]?){0,3}") {
        let form = mistyped(&format!("{FORM}{more}"), &typos);
        assert_is_fair(Processor::new().form::<Order>(&form));
        assert_is_fair(Processor::new().form::<Value>(&form));
    }

    #[test]
    fn no_bytes_panic(bytes in proptest::collection::vec(prop_oneof![Just(0), any::<u8>()], 0..12)) {
        assert_is_fair(Order::from_json(&bytes));
        assert_is_fair(Processor::new().form::<Order>(&bytes));
    }
}
