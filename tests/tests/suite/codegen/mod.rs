//! Types that `validation-codegen` has generated, and the attribute `json_schema` that they use.
//!
//! `GENERATED=overwrite` rewrites the files in `modules`.

mod attribute;
mod compare;
mod generator;
mod sample;

mod modules {
    pub mod keywords;
    pub mod order;
    pub mod pets;
    pub mod text;
}

use std::path::PathBuf;

use serde_json::{Value, json};
use validation::{Expect, Processor, Validate};
use validation_codegen::Generator;

use crate::schemas::mutate::Mutator;
use compare::{Generated, compare};
use modules::{keywords, order, pets, text};

fn path(file: &str) -> PathBuf {
    [
        env!("CARGO_MANIFEST_DIR"),
        "tests/suite/codegen/modules",
        file,
    ]
    .iter()
    .collect()
}

fn read(file: &str) -> Result<Value, Box<dyn std::error::Error>> {
    let text = std::fs::read_to_string(path(file))?;
    Ok(match file.ends_with(".yaml") {
        true => serde_norway::from_str(&text)?,
        false => serde_json::from_str(&text)?,
    })
}

#[track_caller]
fn assert_agree(file: &str, folder: &str, types: &[(&str, Generated)]) {
    for (name, generated) in types {
        let pointer = format!("#{folder}{name}");
        let schema = Expect::from_document_with(&read(file).unwrap(), &pointer, read).unwrap();
        let tally = compare(generated, &schema, &[], 150);
        assert_eq!(tally.faults.first(), None, "{pointer}");
        assert!(
            tally.valid > 10 && tally.invalid > 10,
            "{pointer}: {tally:?}"
        );
    }
}

#[test]
fn the_modules_are_up_to_date() {
    let from = |file| Generator::from_file(path(file));
    for (file, generator) in [
        ("keywords.rs", from("keywords.schema.json").all()),
        ("order.rs", from("order.schema.json").name("Order")),
        ("pets.rs", from("pets.yaml")),
        ("text.rs", from("text.schema.json")),
    ] {
        let module = generator.generate().unwrap();
        if std::env::var("GENERATED").is_ok_and(|own| own == "overwrite") {
            std::fs::write(path(file), module.code()).unwrap();
        }
        assert_eq!(
            std::fs::read_to_string(path(file)).unwrap(),
            module.code(),
            "{file}"
        );
    }
}

#[test]
fn the_manual_shows_what_is_generated() {
    let page = include_str!("../../../../docs/codegen.md");
    for file in ["order.schema.json", "order.rs"] {
        assert!(
            page.contains(&std::fs::read_to_string(path(file)).unwrap()),
            "{file}"
        );
    }
}

#[test]
fn roots_give_the_verdicts_of_their_schemas() {
    assert_agree(
        "order.schema.json",
        "",
        &[("", Generated::of::<order::Order>())],
    );
    assert_agree(
        "keywords.schema.json",
        "",
        &[("", Generated::of::<keywords::Root>())],
    );
    assert_agree(
        "text.schema.json",
        "",
        &[("", Generated::of::<text::Root>())],
    );
}

#[test]
fn definitions_give_the_verdicts_of_their_schemas() {
    let types = [
        ("tree", Generated::of::<keywords::Tree>()),
        ("related", Generated::of::<keywords::Related>()),
        ("guarded", Generated::of::<keywords::Guarded>()),
        ("rows", Generated::of::<keywords::Rows>()),
        ("maybe", Generated::of::<keywords::Maybe>()),
        ("untyped", Generated::of::<keywords::Untyped>()),
        ("merged", Generated::of::<keywords::Merged>()),
        ("labels", Generated::of::<keywords::Labels>()),
        ("patterns", Generated::of::<keywords::Patterns>()),
        ("exclusive", Generated::of::<keywords::Exclusive>()),
        ("inclusive", Generated::of::<keywords::Inclusive>()),
        ("distinct", Generated::of::<keywords::Distinct>()),
        ("dependent", Generated::of::<keywords::Dependent>()),
    ];
    assert_agree("keywords.schema.json", "/$defs/", &types);
}

#[test]
fn components_give_the_verdicts_of_their_schemas() {
    let types = [
        ("Pet", Generated::of::<pets::Pet>()),
        ("Cat", Generated::of::<pets::Cat>()),
        ("Event", Generated::of::<pets::Event>()),
        ("Born", Generated::of::<pets::Born>()),
        ("Sold", Generated::of::<pets::Sold>()),
    ];
    assert_agree("pets.yaml", "/components/schemas/", &types);
}

#[test]
fn a_request_may_leave_out_a_required_field_that_is_read_only() {
    let input = r#"{"petType": "Cat", "pin": "1234"}"#;
    let request = Processor::new().request();
    assert_eq!(request.json::<pets::Cat>(input).unwrap().value.id, None);
    assert!(request.json::<pets::Pet>(input).is_ok());
    assert!(pets::Cat::from_json(input).unwrap_err().has("id"));
}

#[test]
fn a_response_has_no_secret_that_only_a_condition_names() {
    let response = Processor::new().response();
    let read = response.json::<keywords::Guarded>(r#"{"a": 1, "pin": "1234"}"#);
    let written = serde_json::to_value(read.unwrap().value).unwrap();
    assert_eq!(written, json!({"a": 1, "count": 1}));
}

#[test]
fn a_password_stays_out_of_errors() {
    for password in [json!("hunter2"), json!(["hunter2"])] {
        let input = json!({"type": "sold", "password": password});
        let errors = pets::Sold::from_value(&input).unwrap_err();
        assert!(errors.has("password"));
        assert!(
            errors.iter().all(|error| error.value().is_none()),
            "{errors:?}"
        );
    }
}
