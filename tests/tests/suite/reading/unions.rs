//! Which variant of an untagged enum is taken, and whose errors are reported.

use std::sync::atomic::{AtomicUsize, Ordering};

use serde_json::json;
use validation::{Expect, Processor, Schema, Validate};

use super::{form_gives, json_gives, message};

#[derive(Debug, Validate)]
#[serde(untagged)]
enum Id {
    Num(i64),
    Text(String),
}

#[derive(Debug, Validate)]
#[serde(untagged)]
enum Payment {
    Card {
        #[validate(length = 16)]
        number: String,
    },
    Bank {
        iban: String,
    },
}

#[test]
fn a_fit_without_coercion_comes_first() {
    #[derive(Debug, Validate)]
    #[serde(untagged)]
    enum Amount {
        Flag(bool),
        Whole(u8),
        Real(f64),
    }
    json_gives::<Id>(&[
        (r#""007""#, r#"Text("007")"#),
        ("7", "Num(7)"),
        ("7.5", r#"Text("7.5")"#),
    ]);
    json_gives::<Vec<Amount>>(&[
        ("[1,1.0,300]", "[Whole(1), Real(1.0), Real(300.0)]"),
        (r#"["1","2","2.5"]"#, "[Flag(true), Whole(2), Real(2.5)]"),
    ]);
}

#[test]
fn the_closest_variant_reports_its_errors() {
    json_gives::<Payment>(&[
        (r#"{"number":"1"}"#, "number:minLength"),
        (r#"{"iban":[]}"#, "iban:type"),
        (r#"{"IBAN":"DE"}"#, "iban:misspelled"),
        (r#"{"number":"1","iban":"DE"}"#, r#"Bank { iban: "DE" }"#),
        (r#"{"number":"1",}"#, ":syntax"),
    ]);
    let message = message(Id::from_json("[]"));
    assert!(
        message.contains("whole number") && message.contains("string"),
        "{message}"
    );
}

#[test]
fn a_flattened_union_shares_a_closed_object() {
    #[derive(Debug, Validate)]
    #[serde(deny_unknown_fields)]
    struct Order {
        id: Id,
        #[serde(flatten)]
        payment: Payment,
    }
    json_gives::<Order>(&[
        (
            r#"{"iban":"DE","id":1}"#,
            r#"Order { id: Num(1), payment: Bank { iban: "DE" } }"#,
        ),
        (r#"{"id":1,"iban":"DE","x":1}"#, "x:additionalProperties"),
        (
            r#"{"id":1,"iban":"DE","number":"1"}"#,
            "number:additionalProperties",
        ),
        (r#"{"number":"1"}"#, "id:required number:minLength"),
    ]);
    form_gives::<Order>(&[(
        "id=007&iban=DE",
        r#"Order { id: Text("007"), payment: Bank { iban: "DE" } }"#,
    )]);
}

#[test]
fn a_union_in_a_form_loses_no_value() {
    #[derive(Debug, Validate)]
    #[serde(untagged)]
    enum OneFirst {
        One(String),
        Many(Vec<String>),
    }
    #[derive(Debug, Validate)]
    #[serde(untagged)]
    enum ManyFirst {
        Many(Vec<u8>),
        One(u8),
    }
    #[derive(Debug, Validate)]
    struct Query {
        a: OneFirst,
        b: ManyFirst,
    }
    form_gives::<Query>(&[
        ("a=1&b=1", r#"Query { a: One("1"), b: One(1) }"#),
        (
            "a=1&a=2&b=1&b=2",
            r#"Query { a: Many(["1", "2"]), b: Many([1, 2]) }"#,
        ),
    ]);
}

#[test]
fn rules_on_a_nested_union_decide_between_the_variants_around_it() {
    #[derive(Debug, Validate)]
    #[serde(untagged)]
    enum Tree {
        Leaf(u8),
        Marked {
            kids: Vec<Tree>,
            mark: u8,
        },
        Distinct {
            #[validate(unique_items)]
            kids: Vec<Tree>,
        },
        Any {
            kids: Vec<Tree>,
        },
    }
    let (leaf, twins) = (
        r#"{"kids":[1]}"#,
        "Any { kids: [Distinct { kids: [Leaf(1)] }, Distinct { kids: [Leaf(1)] }] }",
    );
    let inner = format!(r#"{{"kids":[{leaf},{leaf}]}}"#);
    json_gives::<Tree>(&[
        (&inner, twins),
        (
            &format!(r#"{{"kids":[{inner}]}}"#),
            &format!("Distinct {{ kids: [{twins}] }}"),
        ),
        (
            &format!(r#"{{"kids":[{inner},{{"kids":[-1]}}]}}"#),
            "kids.1.kids.0:type",
        ),
    ]);
}

#[test]
fn the_bottom_of_nested_unions_is_not_read_again_for_each_level() {
    static READS: AtomicUsize = AtomicUsize::new(0);

    fn is_small(end: &u8) -> bool {
        READS.fetch_add(1, Ordering::Relaxed);
        *end < 10
    }

    #[derive(Debug, Validate, Schema)]
    #[serde(untagged)]
    enum Chain {
        Marked {
            next: Box<Chain>,
            mark: u8,
        },
        Plain {
            next: Box<Chain>,
        },
        End {
            #[validate(check = is_small)]
            end: u8,
        },
    }
    let schema = Expect::from::<Chain>();
    for (end, is_valid) in [(json!(1), true), (json!("1"), true), (json!(10), false)] {
        let reads = |levels| {
            let chain = (0..levels).fold(json!({"end": end}), |next, _| json!({"next": next}));
            assert_eq!(Chain::from_value(&chain).is_ok(), is_valid);
            let typed = READS.swap(0, Ordering::Relaxed);
            assert_eq!(Processor::new().process(&schema, &chain).is_ok(), is_valid);
            (typed, READS.swap(0, Ordering::Relaxed))
        };
        assert_eq!(reads(5), reads(50), "{end}");
    }
}
