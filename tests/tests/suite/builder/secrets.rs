//! What rules that run outside a field's own schema put into errors: no secret, and no long key.

use serde_json::{Value, json};
use validation::{Errors, Expect, Processor};

const SECRET: &str = "hunter2hunter2";

fn password() -> Expect {
    Expect::string().write_only()
}

#[track_caller]
fn errors(expect: &Expect, input: Value) -> Errors {
    let errors = Processor::new().process(expect, &input).unwrap_err();
    assert_eq!(errors.status(), 422, "{errors}");
    errors
}

#[track_caller]
fn keeps_the_secret(expect: &Expect, input: Value) {
    let errors = errors(expect, input);
    assert!(errors.iter().all(|error| error.value().is_none()));
    assert!(
        !format!("{errors} {errors:?}").contains(SECRET),
        "{errors:?}"
    );
}

#[test]
fn a_field_that_is_compared_with_a_secret_is_one() {
    let input = json!({"password": SECRET, "repeat": format!("{SECRET}!")});
    let built = Expect::structure([("password", password()), ("repeat", Expect::string())])
        .cross_field("repeat", |repeat| repeat.same("password"));
    keeps_the_secret(&built, input.clone());
    let loaded = Expect::from_rules([("password", ""), ("repeat", "same:password")]).unwrap();
    keeps_the_secret(&loaded.with_field("password", password()), input);
}

#[test]
fn a_cross_object_rule_quotes_no_secret() {
    let input = json!({"password": SECRET, "old": {"password": SECRET}});
    let old = Expect::structure([("password", password())]);
    for (field, other) in [("password", "old.password"), ("old.password", "password")] {
        let rules = format!("different:{other}");
        let loaded = Expect::from_rules([(field, &*rules), (other, "")]).unwrap();
        keeps_the_secret(
            &loaded.clone().with_field("password", password()),
            input.clone(),
        );
        keeps_the_secret(&loaded.with_field("old", old.clone()), input.clone());
    }
}

#[test]
fn a_path_validator_quotes_no_secret() {
    let refuse =
        |expect: Expect, path| expect.validator(path, |value, _| Err(format!("{value} is weak")));
    let user = |field| Expect::structure([("password", field)]);
    let input = json!({"password": SECRET});
    keeps_the_secret(&refuse(user(password()), "password"), input.clone());
    let earlier = refuse(user(Expect::string()), "password");
    keeps_the_secret(&earlier.with_field("password", password()), input);
    let tokens = user(Expect::map_of(Expect::int()).write_only());
    keeps_the_secret(
        &refuse(tokens, "password.*"),
        json!({"password": {SECRET: 12345}}),
    );
}

#[test]
fn a_long_key_is_cut_and_its_failed_value_is_not_checked_again() {
    let key = "k".repeat(10_000);
    let validated = Expect::map_of(Expect::map_of(Expect::int())).validator("*.v", |_, _| false);
    let related = Expect::from_rules([("*.v", "integer|same:x.y")]).unwrap();
    for (expect, code) in [(validated, "check"), (related, "same")] {
        for (value, code) in [(json!(1), code), (json!("x"), "type")] {
            let errors = errors(&expect, json!({&key: {"v": value}}));
            let codes: Vec<_> = errors.iter().map(|error| error.code()).collect();
            assert_eq!(codes, [code]);
            assert!(
                errors
                    .iter()
                    .all(|error| error.path().to_string().len() < 300)
            );
        }
    }
}
