//! Each row of the tables in `docs/migrating.md`: what the other crate does, what this one does, and
//! that the switch brings the two together.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Debug;

use serde::Deserialize;
use serde::de::DeserializeOwned;
use validation::{Processor, Validate};
use validator::ValidateEmail;

use crate::reading::shown;

fn or_refused<T: Debug, E>(result: Result<T, E>) -> String {
    result.map_or("refused".into(), |value| format!("{value:?}"))
}

/// What serde and this crate make of some JSON.
fn json<T: Validate + DeserializeOwned + Debug>(json: &str) -> [String; 2] {
    [
        or_refused(serde_json::from_str::<T>(json)),
        shown(T::from_json(json)),
    ]
}

/// The same for a query string.
fn query<T: Validate + DeserializeOwned + Debug>(query: &str) -> [String; 2] {
    [
        or_refused(serde_urlencoded::from_str::<T>(query)),
        shown(T::from_form(query)),
    ]
}

#[derive(Debug, Deserialize, Validate)]
struct S<T> {
    a: T,
}

#[test]
fn values() {
    assert_eq!(json::<u8>(r#""12""#), ["refused", "12"]);
    assert_eq!(json::<Option<u8>>(r#""""#), ["refused", "None"]);
    assert_eq!(json::<u8>("12.0"), ["refused", "12"]);
    assert!(Processor::new().strict().json::<u8>("12.0").is_ok());
    assert!(
        Processor::new()
            .strict()
            .json::<Option<u8>>(r#""""#)
            .is_err()
    );
    assert_eq!(json::<S<u8>>("[1]"), ["S { a: 1 }", ":type"]);
    assert_eq!(
        json::<S<Option<Option<u8>>>>(r#"{"a": null}"#),
        ["S { a: None }", "S { a: Some(None) }"]
    );
    #[derive(Debug, Deserialize, Validate)]
    struct BySerde(#[validate(serde)] (u8, S<u8>, S<Option<Option<u8>>>));
    let [by_serde, here] = json::<BySerde>(r#"[1, [1], {"a": null}]"#);
    assert_eq!(by_serde, here);
    assert_eq!(json::<BySerde>(r#"[1.0, [1], {}]"#), ["refused", ":type"]);
    assert_eq!(json::<u8>("\u{feff}1"), ["refused", "1"]);
}

#[test]
fn repeats_and_keys() {
    #[derive(Debug, Deserialize, Validate)]
    struct Merged(#[validate(drop_repeats)] BTreeSet<u8>);
    #[derive(Debug, Deserialize, Validate)]
    struct BySerde(#[validate(serde)] BTreeMap<String, u8>);

    assert_eq!(json::<BTreeSet<u8>>("[1, 1]"), ["{1}", ":uniqueItems"]);
    assert_eq!(json::<Merged>("[1, 1]"), ["Merged({1})"; 2]);
    let twice = r#"{"k": 1, "k": 2}"#;
    assert_eq!(
        json::<BTreeMap<String, u8>>(twice),
        [r#"{"k": 2}"#, "k:duplicate"]
    );
    assert_eq!(json::<BySerde>(twice), [r#"BySerde({"k": 2})"#; 2]);
    assert_eq!(
        json::<S<Option<u8>>>(r#"{"A": 1}"#),
        ["S { a: None }", "a:misspelled"]
    );
    assert!(
        Processor::new()
            .strict()
            .json::<S<Option<u8>>>(r#"{"A": 1}"#)
            .is_ok()
    );
}

#[test]
fn unions_and_flattened_options() {
    #[derive(Debug, Deserialize, Validate)]
    #[serde(untagged)]
    enum Size {
        Small(#[validate(max = 9)] u8),
        Large(u16),
    }
    #[derive(Debug, Deserialize, Validate)]
    struct Flat {
        #[serde(flatten)]
        part: Option<S<u8>>,
    }
    #[derive(Debug, Deserialize, Validate)]
    struct BySerde(#[validate(serde)] Size);

    assert_eq!(json::<BySerde>("10")[1], ":maximum");
    assert_eq!(json::<Size>("10"), ["Small(10)", "Large(10)"]);
    assert_eq!(json::<Size>(r#""1""#), ["refused", "Small(1)"]);
    assert_eq!(
        json::<Flat>(r#"{"a": "x"}"#),
        ["Flat { part: None }", "a:type"]
    );
}

#[test]
fn query_strings() {
    #[derive(Debug, Deserialize, Validate)]
    struct Present {
        #[validate(required)]
        a: Option<bool>,
    }
    #[derive(Debug, Deserialize, Validate)]
    struct Defaulted {
        #[serde(default)]
        a: u8,
    }
    assert_eq!(query::<S<u8>>("a=1&a=2"), ["refused", "S { a: 2 }"]);
    assert_eq!(
        query::<S<Option<String>>>("a="),
        [r#"S { a: Some("") }"#, "S { a: None }"]
    );
    assert_eq!(query::<S<Option<u8>>>("a="), ["refused", "S { a: None }"]);
    assert_eq!(query::<Defaulted>("a="), ["refused", "Defaulted { a: 0 }"]);
    assert_eq!(query::<S<bool>>(""), ["refused", "S { a: false }"]);
    assert_eq!(query::<Present>("")[1], "a:required");
    assert_eq!(
        query::<S<String>>("a=%FF"),
        ["S { a: \"\u{fffd}\" }", "a:syntax"]
    );
}

#[test]
fn email_addresses() {
    #[derive(Validate)]
    struct Plain(#[validate(email)] String);
    #[derive(Validate)]
    struct AnyHost(#[validate(email(any_host))] String);
    #[derive(Validate)]
    struct International(#[validate(format = "idn-email")] String);

    let as_before = Processor::new().format("email", |text| text.validate_email());
    for (address, by_validator, here) in [
        ("root@localhost", true, false),
        ("ann@bücher.example", true, false),
        ("ann..lee@example.com", true, false),
        ("ann.@example.com", true, false),
        ("\"ann lee\"@example.com", false, true),
    ] {
        assert_eq!(address.validate_email(), by_validator, "{address}");
        assert_eq!(Plain(address.into()).validate().is_ok(), here, "{address}");
        assert_eq!(
            as_before.value::<Plain>(&address.into()).is_ok(),
            by_validator
        );
    }
    assert!(AnyHost("root@localhost".into()).validate().is_ok());
    assert!(
        International("ann@bücher.example".into())
            .validate()
            .is_ok()
    );
}
