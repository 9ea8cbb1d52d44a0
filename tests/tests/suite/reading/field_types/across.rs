//! What the derive, the interpreter and export each do for durations, long numbers and secrets.

use std::collections::BTreeMap;
use std::time::Duration;

use secrecy::{ExposeSecret, SecretString};
use serde_json::json;
use validation::{Schema, Validate};

use super::secrets::all_output;
use super::*;

#[derive(Debug, Validate, Schema)]
struct Window {
    #[validate(max = 60, default = Duration::from_secs(10))]
    short: Duration,
    #[validate(min = short)]
    long: Option<Duration>,
    #[validate(default = chrono::TimeDelta::zero())]
    skew: chrono::TimeDelta,
    #[validate(default = chrono::Weekday::Sun)]
    day: chrono::Weekday,
}

#[test]
fn a_default_duration_is_compared_as_seconds() {
    both_report::<Window>(&[
        (json!({"long": 10}), ""),
        (json!({"long": 9}), "long:minimum"),
    ]);
}

#[test]
fn a_form_sends_one_value_or_none() {
    both_report_for_forms::<Window>(&[("short=&skew=&day=", ""), ("skew=x&skew=1", "")]);
}

#[test]
fn a_schema_names_the_bounds_of_a_duration_as_an_extension() {
    let short = &Window::schema()["properties"]["short"];
    assert_eq!(short["x-validate"], json!({"seconds": {"maximum": 60}}));
    assert_eq!(short.get("maximum"), None);
    strictly::<BTreeMap<Duration, bool>>(json!([{"PT1S": true}]), json!([{"1": true}]));
}

#[derive(Debug, Validate, Schema)]
struct Token(#[validate(min = 8)] SecretString);

#[derive(Debug, Validate, Schema)]
struct Account {
    #[validate(min = 8)]
    password: SecretString,
    token: Token,
    #[validate(each(min = 8, check = |code| code.expose_secret() != "hunter2hunter2"), default = Vec::new())]
    codes: Vec<SecretString>,
}

#[test]
fn a_secret_that_breaks_a_rule_is_in_no_error() {
    let input =
        json!({"password": "hunter2", "token": "hunter2", "codes": ["hunter2", "hunter2hunter2"]});
    let built = Token("hunter2".into()).validate().unwrap_err();
    let built: Vec<_> = built.iter().map(|error| error.value()).collect();
    let output = all_output::<Account>(&input) + &all_output::<Token>(&json!("hunter2"));
    assert!(!output.contains("hunter2"), "{output}");
    assert_eq!(built, [None]);
}

#[test]
fn a_response_ignores_a_secret_field() {
    let response = Processor::new().response();
    for input in [json!({}), json!({"password": "hunter2", "token": 1})] {
        let account = response.value::<Account>(&input).unwrap().value;
        assert_eq!(
            [
                account.password.expose_secret(),
                account.token.0.expose_secret()
            ],
            ["", ""]
        );
        let run = response.process(&Expect::from::<Account>(), &input);
        assert_eq!(run.unwrap().value, json!({"codes": []}));
    }
}
