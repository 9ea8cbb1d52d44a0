//! Sparse data, directions, and the two parts of data that has failed.

use serde_json::json;
use validation::{Expect, Processor};

use super::{gives, refuses};

fn user() -> Expect {
    Expect::structure([
        ("id", Expect::int().required().read_only()),
        ("password", Expect::string().required().min(6).write_only()),
        ("page", Expect::int().default(1)),
    ])
}

#[test]
fn sparse_data_gets_no_defaults_and_misses_nothing() {
    let sparse = Processor::new().sparse();
    gives(&sparse, &user(), json!({"id": "7"}), json!({"id": 7}));
    gives(&sparse, &Expect::list_of(user()), json!([{}]), json!([{}]));
    refuses(
        &sparse,
        &user(),
        json!({"password": "x"}),
        &["password: minLength"],
    );
}

#[test]
fn a_direction_hides_the_fields_of_the_other() {
    let (request, response) = (Processor::new().request(), Processor::new().response());
    let input = json!({"id": "x", "password": "secret"});
    gives(
        &request,
        &user(),
        input,
        json!({"password": "secret", "page": 1}),
    );
    gives(
        &response,
        &user(),
        json!({"id": 1, "password": 1}),
        json!({"id": 1, "page": 1}),
    );
    refuses(&request, &user(), json!({}), &["password: required"]);
    refuses(
        &Processor::new(),
        &user(),
        json!({}),
        &["id: required", "password: required"],
    );
}

#[test]
fn a_write_only_value_is_not_kept() {
    let result = Processor::new().process(&user(), &json!({"id": "x", "password": "abc"}));
    let values: Vec<_> = result
        .unwrap_err()
        .iter()
        .map(|error| error.value())
        .collect();
    assert_eq!(values, [Some("x".to_owned()), None]);
}

#[test]
fn rules_see_items_after_coercion_and_before_stripping() {
    let lax = Processor::new();
    let numbers = Expect::list_of(Expect::int()).unique_items();
    refuses(&lax, &numbers, json!([1, "+1"]), &[": uniqueItems"]);
    let row = Expect::structure([("n", Expect::int().default(0))]).strip_other_items();
    gives(&lax, &row.clone().max(0), json!({}), json!({"n": 0}));
    refuses(&lax, &row.max(0), json!({"junk": 1}), &[": maxProperties"]);
}

#[test]
fn a_key_in_another_case_is_not_stripped_in_silence() {
    let expect = Expect::structure([("name", Expect::string())]).strip_other_items();
    let input = json!({"Name ": "Ann"});
    refuses(
        &Processor::new(),
        &expect,
        input.clone(),
        &["name: misspelled"],
    );
    gives(
        &Processor::new().strict(),
        &expect,
        input,
        json!({"name": null}),
    );
}

#[test]
fn failed_data_is_split_into_what_passed_and_what_did_not() {
    let expect = Expect::structure([
        ("name", Expect::string().trim()),
        ("age", Expect::int().min(18)),
        ("email", Expect::string().required()),
        ("scores", Expect::list_of(Expect::int())),
    ]);
    let input = json!({"name": " Ann ", "age": "7", "scores": ["1", "x", 3], "junk": true});
    let parts = Processor::new().partition(&expect, &input);
    assert_eq!(parts.errors.len(), 4);
    assert_eq!(parts.valid, json!({"name": "Ann", "scores": [1, 3]}));
    let invalid = json!({"age": "7", "email": null, "scores": {"1": "x"}, "junk": true});
    assert_eq!(parts.invalid, invalid);

    let parts = Processor::new().partition(&expect, &json!({"email": 1}));
    assert!(parts.errors.is_empty());
    assert_eq!(
        (&parts.valid["email"], parts.invalid),
        (&json!("1"), json!({}))
    );
}

#[test]
fn what_was_not_checked_does_not_count_as_valid() {
    let input = json!(vec!["x"; 500]);
    let parts = Processor::new().partition(&Expect::list_of(Expect::int()), &input);
    assert_eq!((parts.valid, parts.invalid), (json!(null), input));
}
