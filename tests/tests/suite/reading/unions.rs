//! Which variant of an untagged enum is taken, and whose errors are reported.

use validation::Validate;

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
