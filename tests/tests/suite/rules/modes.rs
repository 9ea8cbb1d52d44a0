//! Fields that travel one way, secrets, and deprecated fields.

use validation::{Errors, Processor, Validate};

use super::found;

#[derive(Debug, PartialEq, Validate)]
struct Account {
    #[validate(read_only, min = 1)]
    id: u32,
    #[validate(write_only, min = 12)]
    password: String,
    #[validate(deprecated)]
    fax: Option<u8>,
    #[validate(deprecated = "use {email}")]
    mail: Option<u8>,
}

#[test]
fn a_field_of_the_other_direction_is_ignored() {
    let (request, response) = (Processor::new().request(), Processor::new().response());
    assert_eq!(
        found(Account::from_json("{}")),
        "id:required password:required"
    );
    assert_eq!(found(request.json::<Account>("{}")), "password:required");
    assert_eq!(found(response.json::<Account>("{}")), "id:required");

    let sent = request
        .json::<Account>(r#"{"id": [7], "password": "twelve chars"}"#)
        .unwrap()
        .value;
    assert_eq!(sent.id, 0);
    assert_eq!(found(request.validate(&sent)), "");
    assert_eq!(found(sent.validate()), "id:minimum");

    let received = response
        .json::<Account>(r#"{"id": 7, "password": "short"}"#)
        .unwrap()
        .value;
    assert_eq!(received.password, "");
    assert_eq!(found(response.validate(&received)), "");
}

#[test]
fn a_deprecated_field_warns_when_it_is_sent() {
    let warnings = |json| {
        let outcome = Processor::new().response().json::<Account>(json).unwrap();
        outcome
            .warnings
            .iter()
            .map(|warning| format!("{} {warning}", warning.code()))
            .collect::<Vec<_>>()
    };
    assert_eq!(warnings(r#"{"id": 1}"#), [""; 0]);
    assert_eq!(
        warnings(r#"{"id": 1, "mail": 1, "fax": null}"#),
        [
            "deprecated fax: fax is deprecated.",
            "deprecated mail: mail is deprecated: use {email}"
        ]
    );
}

#[derive(Debug, Default, Validate)]
#[serde(default)]
#[validate(patch = SecretsPatch)]
struct Secrets {
    #[validate(min = 12)]
    plain: Option<String>,
    #[validate(write_only, min = 12, different = old, message = "{value} will not do.")]
    password: Option<String>,
    #[validate(same = password, min = 12)]
    again: Option<String>,
    #[validate(min = 12)]
    old: Option<String>,
    #[validate(write_only, each(min = 12))]
    codes: Vec<String>,
    #[validate(write_only)]
    pin: u8,
    #[validate(write_only, serde)]
    foreign: u8,
}

fn all_renderings(errors: &Errors) -> String {
    format!(
        "{errors} {errors:?} {}",
        serde_json::to_string(errors).unwrap()
    )
}

#[test]
fn a_rejected_value_is_only_in_its_accessor() {
    let errors = Secrets::from_json(r#"{"plain": "plum42"}"#).unwrap_err();
    assert!(!all_renderings(&errors).contains("plum42"));
    assert_eq!(errors.first("plain").unwrap().value().unwrap(), "plum42");
}

#[test]
fn a_secret_is_never_kept() {
    let json = r#"{"password": "plum42", "again": "plum42!", "old": "plum42", "codes": ["plum42"],
        "pin": "plum42", "foreign": "plum42"}"#;
    let secret = || Some("plum42".to_owned());
    let built = Secrets {
        password: secret(),
        again: secret(),
        old: secret(),
        codes: vec!["plum42".into()],
        ..Secrets::default()
    };
    for (errors, count) in [
        (Secrets::from_json(json).unwrap_err(), 8),
        (built.validate().unwrap_err(), 5),
    ] {
        assert_eq!(errors.len(), count);
        assert!(!all_renderings(&errors).contains("plum42"));
        assert_eq!(errors.iter().find_map(validation::Error::value), None);
    }
}

#[test]
fn a_patch_does_not_print_a_secret() {
    let patch = SecretsPatch {
        plain: Some(Some("pear".into())),
        password: Some(Some("plum42".into())),
        ..SecretsPatch::default()
    };
    let printed = format!("{patch:?}");
    assert!(
        printed.contains(r#"plain: Some(Some("pear")), password: Some(..), again: None"#),
        "{printed}"
    );
}

#[test]
fn a_secret_bound_is_named_and_not_shown() {
    #[derive(Debug, Validate, validation::Schema)]
    struct Lot {
        #[validate(write_only)]
        reserve: u32,
        #[validate(min = reserve)]
        price: u32,
    }
    let input = serde_json::json!({"reserve": 4711, "price": 1});
    let interpreted = Processor::new().process(&validation::Expect::from::<Lot>(), &input);
    for errors in [
        Lot::from_value(&input).unwrap_err(),
        interpreted.unwrap_err(),
    ] {
        assert_eq!(errors.messages(), ["price must be at least reserve."]);
        assert!(!format!("{errors:?}").contains("4711"));
    }
}
