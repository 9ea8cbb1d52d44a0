//! What schemas and errors must not give away of secret and `hidden` fields.
#![allow(dead_code, reason = "some types are only described")]

use serde::{Deserialize, Serialize};
use serde_json::json;
use validation::{Expect, Processor, Schema, Validate};

fn secret() -> String {
    "plumbago".to_owned()
}

#[derive(Serialize, Deserialize, Validate, Schema)]
struct Login {
    #[validate(write_only)]
    pass: String,
}

fn login() -> Login {
    Login { pass: secret() }
}

#[derive(Serialize, Validate, Schema)]
#[serde(deny_unknown_fields)]
struct Tuning {
    level: Option<u8>,
    #[validate(hidden)]
    backdoor: Option<String>,
}

#[test]
fn a_default_shows_no_secret_and_no_hidden_field() {
    #[derive(Serialize, Validate, Schema)]
    struct Config {
        #[serde(default = "secret", skip_serializing_if = "String::is_empty")]
        #[validate(write_only)]
        pass: String,
        #[serde(skip_serializing_if = "Vec::is_empty")]
        #[validate(default = vec![login()])]
        logins: Vec<Login>,
        #[serde(default = "login", deserialize_with = "Login::deserialize")]
        undescribed: Login,
        #[validate(default = Tuning { level: None, backdoor: Some(secret()) })]
        tuning: Tuning,
        #[validate(default)]
        none_yet: Vec<Login>,
    }
    let built = Expect::structure([("pass", Expect::string().default(secret()).write_only())]);
    for schema in [
        Config::schema(),
        Config::request_schema(),
        Config::output_schema(),
        built.to_schema(),
    ] {
        assert!(!schema.to_string().contains(&secret()), "{schema}");
    }
    assert_eq!(
        Config::schema()["properties"]["none_yet"]["default"],
        json!([])
    );
    assert_eq!(Config::from_json("{}").unwrap().pass, secret());
}

#[test]
fn a_hidden_key_is_not_suggested() {
    #[derive(Validate, Schema)]
    struct Outer {
        #[serde(flatten)]
        tuning: Tuning,
    }
    fn check<T: Validate + Schema>() {
        let input = json!({"levl": 1, "backdor": 1});
        let interpreted = Processor::new().process(&Expect::from::<T>(), &input).err();
        for errors in [T::from_value(&input).err(), interpreted] {
            let text = errors.unwrap().to_string();
            assert!(
                text.contains("level") && !text.contains("backdoor"),
                "{text}"
            );
        }
    }
    check::<Tuning>();
    check::<Outer>();
}

#[test]
fn a_secret_is_listed_under_each_of_its_paths() {
    #[derive(Schema)]
    struct Two<T> {
        a: T,
        b: [T; 2],
    }
    type Eight<T> = Two<Two<Two<T>>>;
    assert_eq!(
        Two::<Login>::write_only_paths(),
        ["a/pass", "b/0/pass", "b/1/pass"]
    );
    let paths = Eight::<Eight<Eight<Eight<Login>>>>::write_only_paths();
    assert!(paths.len() < 10_000);
    assert_eq!(paths[0], format!("{}pass", "a/".repeat(12)));
}
