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

#[test]
fn a_secret_that_serde_reads_is_write_only() {
    #[derive(Clone, Default, serde::Deserialize)]
    struct Pin(u32);
    impl secrecy::zeroize::Zeroize for Pin {
        fn zeroize(&mut self) {
            self.0 = 0;
        }
    }
    fn by_function<'de, D: serde::Deserializer<'de>>(input: D) -> Result<SecretString, D::Error> {
        let text: String = serde::Deserialize::deserialize(input)?;
        match text.strip_prefix("key-") {
            Some(key) => Ok(key.into()),
            None => Err(serde::de::Error::custom(format!("{text} is no key"))),
        }
    }
    #[derive(Debug, Validate, Schema)]
    struct Token(#[validate(serde, min = 20)] SecretString);
    #[derive(Debug, Validate, Schema)]
    #[validate(patch = AccountPatch)]
    struct Account {
        #[validate(serde, min = 8)]
        password: SecretString,
        #[validate(different = password)]
        name: Option<String>,
        #[validate(serde)]
        pin: Option<SecretBox<Pin>>,
        #[serde(default, deserialize_with = "by_function")]
        key: SecretString,
        token: Option<Token>,
    }
    let output = all_output::<Account>(&json!({
        "password": "hunter2", "name": "hunter2", "pin": "hunter2", "key": "hunter2", "token": "hunter2",
    }));
    assert!(!output.contains("hunter2"), "{output}");
    for key in ["password", "pin", "key"] {
        assert_eq!(Account::schema()["properties"][key]["writeOnly"], true);
    }

    let input = json!({"password": "long enough", "name": "a", "pin": 1234, "key": "key-1"});
    let account = Account::from_value(&input).unwrap();
    assert_eq!(account.pin.unwrap().expose_secret().0, 1234);
    let response = Processor::new().response();
    for input in [input, json!({"name": "a"})] {
        let blank = response.value::<Account>(&input).unwrap().value;
        assert!(blank.password.expose_secret().is_empty() && blank.pin.is_none());
        let run = response
            .process(&Expect::from::<Account>(), &input)
            .unwrap()
            .value;
        assert!(
            ["password", "pin", "key"]
                .iter()
                .all(|key| run.get(key).is_none()),
            "{run}"
        );
    }
}

#[test]
fn a_response_is_refused_if_a_secret_has_no_blank_value() {
    #[derive(Debug, Validate)]
    struct Shared {
        #[validate(serde)]
        _code: SecretBox<std::num::NonZeroU8>,
    }
    let input = json!({"_code": 7});
    assert!(Shared::from_value(&input).is_ok());
    let response = Processor::new().response().value::<Shared>(&input);
    assert_eq!(response.unwrap_err().status(), 500);
}
