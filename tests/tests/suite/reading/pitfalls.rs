//! Faults that other libraries are known for. Those of unions and lists in forms are tested with
//! their topics.

use validation::Validate;

use super::{form_gives, json_gives};

#[test]
fn missing_fields_wrong_types_and_broken_rules_come_together() {
    #[derive(Debug, Validate)]
    struct Signup {
        name: String,
        age: u8,
        #[validate(email)]
        email: String,
        pw: Option<String>,
        #[validate(same = pw)]
        pw2: Option<String>,
    }
    json_gives::<Signup>(&[
        (
            r#"{"age":"x","email":"no"}"#,
            "name:required age:type email:format",
        ),
        (
            r#"{"name":"","email":"a@example.com","age":"x","pw":"a","pw2":"b"}"#,
            "age:type pw2:same",
        ),
    ]);
}

#[test]
fn nested_rules_always_run_and_paths_use_the_names_on_the_wire() {
    #[derive(Debug, Validate)]
    #[serde(rename_all = "camelCase")]
    struct Order {
        home_address: Option<Part>,
        #[validate(min = 2)]
        rows: Option<Vec<Part>>,
    }
    #[derive(Debug, Validate)]
    #[serde(rename_all = "camelCase")]
    struct Part {
        #[validate(length = 5)]
        zip_code: Option<String>,
        #[validate(min = 1)]
        qty: Option<u8>,
    }
    json_gives::<Order>(&[
        (
            r#"{"homeAddress":{"zipCode":"1"}}"#,
            "homeAddress.zipCode:minLength",
        ),
        (
            r#"{"homeAddress":{"zipCode":"1234567"}}"#,
            "homeAddress.zipCode:maxLength",
        ),
        (
            r#"{"rows":[{"qty":0}]}"#,
            "rows:minItems rows.0.qty:minimum",
        ),
        (r#"{"rows":[{"qty":"x"}]}"#, "rows:minItems rows.0.qty:type"),
    ]);
}

#[test]
fn optional_fields_with_rules() {
    #[derive(Debug, Validate)]
    struct Item {
        age: Option<u8>,
        #[validate(url)]
        site: Option<String>,
        qty: u8,
    }
    json_gives::<Item>(&[
        (r#"{"qty":1}"#, "Item { age: None, site: None, qty: 1 }"),
        (r#"{"qty":1,"site":[]}"#, "site:type"),
    ]);
    form_gives::<Item>(&[("age=&site=&qty=", "qty:required")]);
}

#[test]
fn a_flattened_option_is_none_only_when_none_of_it_is_given() {
    #[derive(Debug, Validate)]
    struct Search {
        #[serde(flatten)]
        near: Option<Place>,
    }
    #[derive(Debug, Validate)]
    struct Place {
        lat: f64,
        lon: f64,
    }
    json_gives::<Search>(&[
        ("{}", "Search { near: None }"),
        (r#"{"lat":"north","lon":1}"#, "lat:type"),
        (r#"{"lon":1}"#, "lat:required"),
    ]);
    form_gives::<Search>(&[
        (
            "lat=2&lon=1",
            "Search { near: Some(Place { lat: 2.0, lon: 1.0 }) }",
        ),
        ("lat=&lon=", "Search { near: None }"),
        ("lat=1&lon=", "lon:required"),
    ]);
}

#[test]
fn sizes_are_exact_and_follow_cleaning() {
    #[derive(Debug, Validate)]
    struct Sizes(
        #[validate(trim, to_uppercase, pattern = "[A-Z]{2}")] String,
        #[validate(max = 9007199254740992)] u64,
        #[validate(multiple_of = 0.01)] f64,
        #[validate(length = 2)] String,
    );
    json_gives::<Sizes>(&[
        (
            r#"[" de ",9007199254740992,19.99,"é😀"]"#,
            r#"Sizes("DE", 9007199254740992, 19.99, "é😀")"#,
        ),
        (
            r#"["de",9007199254740993,19.995,"😀"]"#,
            "1:maximum 2:multipleOf 3:minLength",
        ),
    ]);
}

#[test]
fn a_rejected_value_is_not_shown() {
    #[derive(Debug, Validate)]
    struct Secrets(#[validate(min = 12)] String, u8, #[validate(serde)] u8);

    let errors = Secrets::from_json(r#"["plum42","plum42","plum42"]"#).unwrap_err();
    assert_eq!(errors.len(), 3);
    let all = format!(
        "{errors} {errors:?} {}",
        serde_json::to_string(&errors).unwrap()
    );
    assert!(!all.contains("plum42"), "{all}");
}
