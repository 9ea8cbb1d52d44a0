//! The types of `secrecy`.

use secrecy::{ExposeSecret, SecretBox, SecretString};
use serde_json::json;
use validation::{Schema, Validate};

use super::*;

#[derive(Debug, Validate, Schema)]
#[validate(patch = LoginPatch)]
struct Login {
    #[validate(trim, min = 8, check = |password| password.expose_secret() != "swordfish")]
    password: SecretString,
    #[validate(max = 9999)]
    pin: Option<SecretBox<u32>>,
    #[validate(each(min = 8), default = Vec::new())]
    codes: Vec<SecretString>,
}

/// Everything that can be shown of the errors, by the type and by its run-time schema.
pub(super) fn all_output<T: Validate + Schema + Debug>(input: &Value) -> String {
    let run = Processor::new().process(&Expect::from::<T>(), input);
    let errors = [T::from_value(input).unwrap_err(), run.unwrap_err()];
    let rejected = errors
        .iter()
        .flat_map(|errors| errors.iter().map(|error| error.value()));
    format!(
        "{errors:?} {:?} {}",
        rejected.collect::<Vec<_>>(),
        json!(errors)
    )
}

#[test]
fn a_secret_is_read_cleaned_and_checked() {
    let mut login = Login::from_form("password=+long+enough+&pin=1234").unwrap();
    assert_eq!(login.password.expose_secret(), "long enough");
    let patch = LoginPatch::from_json(r#"{"password": "another one"}"#).unwrap();
    patch.apply(&mut login).unwrap();
    assert_eq!(login.password.expose_secret(), "another one");
    assert_eq!(login.pin.unwrap().expose_secret(), &1234);
    both_report::<Login>(&[
        (
            json!({"password": "short   ", "pin": 10_000}),
            "password:minLength pin:maximum",
        ),
        (
            json!({"password": "swordfish", "codes": ["a"]}),
            "password:check codes.0:minLength",
        ),
        (json!({"pin": null}), "password:required"),
    ]);
    let properties = &Login::schema()["properties"];
    assert_eq!(properties["password"]["writeOnly"], true);
    assert_eq!(properties["password"]["minLength"], 8);
    assert_eq!(properties["pin"]["writeOnly"], true);
}

#[test]
fn a_secret_that_cannot_be_read_is_in_no_error() {
    let output = all_output::<Vec<SecretBox<u32>>>(&json!(["hunter2"]));
    assert!(!output.contains("hunter2"), "{output}");
}

#[test]
fn a_response_has_no_secret_even_in_a_list() {
    let (response, input) = (Processor::new().response(), json!(["hunter2"]));
    let typed = response.value::<Vec<SecretString>>(&input).unwrap();
    assert_eq!(typed.value[0].expose_secret(), "");
    let run = response.process(&Expect::from::<Vec<SecretString>>(), &input);
    assert_eq!(run.unwrap().value, json!([]));
}

#[test]
fn a_rule_on_what_holds_or_repeats_a_secret_does_not_quote_it() {
    #[derive(Debug, Validate, Schema)]
    struct Change {
        password: SecretString,
        #[validate(same = password)]
        repeat: SecretString,
        #[validate(different = password)]
        name: String,
        #[validate(unique_items, max = 1, check = |codes| codes.is_empty())]
        codes: Vec<SecretString>,
        #[validate(serde, write_only, default, min = 20)]
        old: SecretString,
    }
    let output = all_output::<Change>(&json!({
        "password": "hunter2", "repeat": "hunter22", "name": "hunter2",
        "codes": ["hunter2", "hunter2"], "old": "hunter2",
    }));
    assert!(!output.contains("hunter2"), "{output}");
}
