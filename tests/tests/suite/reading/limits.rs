//! The limits on depth, size, pairs and errors.

use std::collections::BTreeMap;
use std::fmt::Debug;

use serde_json::{Value, json};
use validation::{Errors, Processor, Validate};

use super::faults;

#[track_caller]
fn assert_is_refused<T: Debug>(read: Result<T, Errors>) {
    assert_eq!(faults(&read), ":limit");
    assert_eq!(read.unwrap_err().status(), 413);
}

fn nested(open: &str, core: &str, close: &str, levels: usize) -> String {
    [&open.repeat(levels), core, &close.repeat(levels)].concat()
}

/// Runs `test` on a stack as small as that of an ordinary thread.
fn on_a_small_stack(test: fn()) {
    let thread = std::thread::Builder::new().stack_size(2 << 20).spawn(test);
    thread.unwrap().join().unwrap();
}

#[derive(Debug, Validate)]
#[rustfmt::skip]
struct Wide {
    #[validate(trim, min = 1, max = 9)] a: Option<String>,
    #[validate(email)] b: Option<String>,
    #[validate(pattern = "[a-z]+")] c: Option<String>,
    #[validate(same = a)] d: Option<String>,
    #[validate(min = 1, max = 9)] e: Option<u64>,
    #[validate(each(min = 1))] f: Option<Vec<u8>>,
    g: Option<String>, h: Option<String>, i: Option<String>, j: Option<String>, k: Option<String>,
    l: Option<f64>, m: Option<f64>, n: Option<bool>, o: Option<bool>, p: Option<u128>,
    q: Option<Value>, r: Option<BTreeMap<String, u8>>, s: Option<chrono::NaiveDate>,
    next: Option<Box<Wide>>,
}

#[derive(Debug, Validate)]
#[serde(tag = "t")]
enum Tagged {
    A { next: Option<Box<Tagged>> },
}

#[derive(Debug, Validate)]
#[serde(untagged)]
enum Untagged {
    Marked { next: Box<Untagged>, mark: u8 },
    Plain { next: Box<Untagged> },
    End { end: u8 },
}

/// Each level goes through a flattened field, a union and a tag.
#[derive(Debug, Validate)]
struct Flat {
    #[serde(flatten)]
    link: Link,
}

#[derive(Debug, Validate)]
#[serde(tag = "t")]
enum Link {
    A {
        next: Option<Box<Flat>>,
    },
    #[serde(untagged)]
    End {
        end: u8,
    },
}

#[derive(Debug, Validate)]
struct Lists(Vec<Lists>);

/// Objects nested to the limit are read from every source, and one level more is refused.
fn nests_to_the_limit<T: Validate + Debug>() {
    let value = |levels| {
        (1..levels).fold(json!({"t": "A", "end": 1}), |next, _| {
            Value::from_iter([("next", next), ("t", json!("A"))])
        })
    };
    let form = |levels: usize| {
        let tags = (0..levels).map(|level| format!("{}t=A&", "next.".repeat(level)));
        format!(
            "{}{}end=1",
            tags.collect::<String>(),
            "next.".repeat(levels - 1)
        )
    };
    for (levels, expected) in [(128, ""), (129, ":limit")] {
        let value = value(levels);
        let read = T::from_json(value.to_string());
        assert_eq!(faults(&read), expected);
        assert!(read.is_err() || read.unwrap().validate().is_ok());
        assert_eq!(faults(&T::from_value(&value)), expected);
        assert_eq!(faults(&T::from_deserializer(&value)), expected);
        assert_eq!(faults(&T::from_form(&form(levels))), expected);
    }
}

#[test]
fn the_deepest_input_fits_a_small_stack() {
    on_a_small_stack(|| {
        nests_to_the_limit::<Wide>();
        nests_to_the_limit::<Value>();
        nests_to_the_limit::<Tagged>();
        nests_to_the_limit::<Untagged>();
        nests_to_the_limit::<Flat>();
        assert_eq!(faults(&Lists::from_json(nested("[", "", "]", 128))), "");
        assert_is_refused(Lists::from_json(nested("[", "", "]", 129)));
    });
}

#[test]
fn an_error_at_the_bottom_of_nested_unions_is_found() {
    on_a_small_stack(|| {
        let read = Untagged::from_json(nested(r#"{"next":"#, r#"{"end":-1}"#, "}", 127));
        assert_eq!(faults(&read), format!("{}end:type", "next.".repeat(127)));
    });
}

#[test]
fn depth_counts_in_skipped_values_and_not_across_siblings() {
    let skipped = |levels| Wide::from_json(format!(r#"{{"z":{}}}"#, nested("[", "", "]", levels)));
    assert_eq!(faults(&skipped(127)), "");
    assert_is_refused(skipped(128));
    assert_is_refused(u8::from_json("[".repeat(100_000)));
    assert_is_refused(Wide::from_form(&format!("z{}=1", "[]".repeat(100_000))));
    let shallow = Processor::new().max_depth(3);
    let siblings = vec![json!({"t": "A", "next": {"end": 1}}); 10];
    assert_eq!(faults(&shallow.value::<Vec<Flat>>(&siblings.into())), "");
}

#[test]
fn one_form_value_does_not_stand_for_endless_lists_of_one() {
    on_a_small_stack(|| assert_is_refused(BTreeMap::<String, Lists>::from_form("a=1")));
    let form = Processor::new()
        .max_depth(2)
        .form::<BTreeMap<String, Vec<u8>>>("a=1&b=2&c=3");
    assert_eq!(faults(&form), "");
}

#[test]
fn size_and_pairs() {
    let small = Processor::new().max_bytes(7).max_form_pairs(2);
    assert_eq!(faults(&small.json::<Value>("[1,2,3]")), "");
    assert_is_refused(small.json::<Value>("[1,2,34]"));
    assert_is_refused(small.value::<Value>(&json!([1, 2, 34])));
    assert_is_refused(small.deserializer::<Value>(json!([1, 2, 34])));
    assert_eq!(faults(&small.form::<Value>("a=1&b=2")), "");
    assert_is_refused(small.form::<Value>("a=1&b=23"));
    assert_is_refused(small.form::<Value>("a&b&c"));
    assert_is_refused(Value::from_json(vec![0; (64 << 20) + 1]));
    assert_eq!(faults(&Wide::from_form(&"z&".repeat(100_000))), "");
    assert_is_refused(Wide::from_form(&"z&".repeat(100_001)));
}

#[test]
fn reading_stops_after_a_hundred_errors() {
    for (count, is_truncated) in [(100, false), (101, true), (5000, true)] {
        let map = Value::from_iter((0..count).map(|key| (key.to_string(), -1)));
        for errors in [
            Vec::<u8>::from_value(&vec![-1; count].into()).unwrap_err(),
            Vec::<Untagged>::from_value(&vec![json!({"end": -1}); count].into()).unwrap_err(),
            Vec::<Tagged>::from_value(&vec![json!({}); count].into()).unwrap_err(),
            BTreeMap::<String, u8>::from_value(&map).unwrap_err(),
        ] {
            assert_eq!(
                (errors.len(), errors.is_truncated(), errors.status()),
                (100, is_truncated, 422)
            );
        }
    }
    let few = Processor::new()
        .max_errors(2)
        .json::<Vec<u8>>("[-1,0,-1,-1, never read");
    assert_eq!(faults(&few), "0:type 2:type");
}

#[test]
fn the_errors_of_a_variant_that_is_not_taken_do_not_count() {
    #[derive(Debug, Validate)]
    #[serde(untagged)]
    enum Column {
        Numbers(Vec<u8>),
        Words(Vec<String>),
    }
    let columns = vec![vec!["x"; 200]; 200];
    assert_eq!(faults(&Vec::<Column>::from_value(&columns.into())), "");
}
