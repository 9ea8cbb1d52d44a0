//! Formats and content validators that the application registers.

use std::error::Error as _;

use validation::{MediaString, Processor, Validate};

use super::{found, said};

#[derive(Debug, Default, Validate)]
struct Item {
    #[validate(custom_format = "sku", message = "No such article.")]
    sku: Option<String>,
    #[validate(email)]
    email: Option<String>,
    #[validate(content_media_type = "image/png", content_encoding = "base64")]
    image: Option<MediaString>,
    #[validate(content_media_type = "application/json")]
    extra: Option<String>,
}

#[test]
fn a_custom_format_must_be_registered() {
    let errors = Item::from_json(r#"{"sku": "A-1"}"#).unwrap_err();
    assert_eq!(errors.status(), 500);
    assert!(errors.to_string().contains("`sku` is not registered"));
    assert!(
        !serde_json::to_string(&errors)
            .unwrap()
            .contains("registered")
    );

    let processor = Processor::new().format("sku", |text| text.starts_with("A-"));
    assert_eq!(found(processor.json::<Item>(r#"{"sku": "A-1"}"#)), "");
    assert_eq!(
        said(processor.json::<Item>(r#"{"sku": "B"}"#)),
        ["No such article."]
    );
    let built = Item {
        sku: Some("B".into()),
        ..Item::default()
    };
    assert_eq!(found(processor.validate(&built)), "sku:format");
}

#[test]
fn a_built_in_format_can_be_replaced() {
    let processor = Processor::new().format("email", |text| text == "root");
    assert_eq!(found(processor.json::<Item>(r#"{"email": "root"}"#)), "");
    assert_eq!(
        found(processor.json::<Item>(r#"{"email": "a@example.com"}"#)),
        "email:format"
    );
}

#[test]
fn filters_run_in_order_before_the_rules_of_their_format() {
    let processor = Processor::new()
        .format_filter("email", str::to_lowercase)
        .format_filter("email", |text| text.replace(" at ", "@"));
    let json = r#"{"email": "A AT example.com", "extra": "A"}"#;
    let item = processor.json::<Item>(json).unwrap().value;
    assert_eq!(item.email.unwrap(), "a@example.com");
    assert_eq!(item.extra.unwrap(), "A");
}

#[test]
fn a_media_string_knows_what_it_carries() {
    let image = Item::from_json(r#"{"image": "AA=="}"#)
        .unwrap()
        .image
        .unwrap();
    assert_eq!(
        (image.value(), image.media_type(), image.encoding()),
        ("AA==", Some("image/png"), Some("base64"))
    );
    let mut changed = image.clone();
    changed.set_value("AQ==");
    assert_eq!(
        (changed.value(), changed.encoding()),
        ("AQ==", Some("base64"))
    );
    for (image, expected) in [
        (MediaString::new("AA=="), ""),
        (image.clone(), ""),
        (image.clone().with_media_type("image/gif"), "image:content"),
        (image.with_encoding("base32"), "image:content"),
    ] {
        let built = Item {
            image: Some(image),
            ..Item::default()
        };
        assert_eq!(found(built.validate()), expected);
    }
}

#[test]
fn the_most_specific_content_validator_wins() {
    let validators: [(&[&str], &[&str], &str); 5] = [
        (&["image/gif"], &["base64"], "another type"),
        (&["image/jpeg", "image/png"], &["base64"], "both"),
        (&["image/png"], &[], "the media type"),
        (&[], &["base64"], "the encoding"),
        (&[], &[], "neither"),
    ];
    for winner in 1..validators.len() {
        let registered = validators[winner..].iter().chain(&validators[..1]);
        let processor =
            registered.fold(Processor::new(), |processor, &(types, encodings, name)| {
                processor.content_validator(types, encodings, move |_| Err(name))
            });
        let errors = processor.json::<Item>(r#"{"image": "x"}"#).unwrap_err();
        assert_eq!(
            errors.messages(),
            ["image must be valid image/png (base64) content."]
        );
        assert_eq!(errors.source().unwrap().to_string(), validators[winner].2);
    }
}

#[test]
fn a_content_validator_s_own_error_is_the_source() {
    let processor = Processor::new().content_validator(&["application/json"], &[], |text| {
        serde_json::from_str::<serde_json::Value>(text).map(drop)
    });
    assert_eq!(
        found(processor.json::<Item>(r#"{"extra": "[]", "image": "["}"#)),
        ""
    );
    let errors = processor.json::<Item>(r#"{"extra": "["}"#).unwrap_err();
    assert!(
        errors
            .first("extra")
            .unwrap()
            .source()
            .unwrap()
            .is::<serde_json::Error>()
    );
}
