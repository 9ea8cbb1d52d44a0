//! Templates, labels, catalogs and the translator.

use validation::{Catalog, Processor, Validate};

use super::{assert_reads, said};

#[derive(Validate)]
struct Line {
    #[validate(between(1, 9))]
    qty: u8,
}

#[derive(Validate)]
struct Order {
    #[validate(min = 18, message = "18+ only", code = "adult")]
    #[validate(max = 120)]
    age: Option<u8>,
    #[validate(label = "The PIN", between(4, 6))]
    #[validate(
        digits,
        message = "{field} takes up to {between.max} digits, not {{{value}}}."
    )]
    pin: Option<String>,
    #[validate(label = "Tags", each(min = 2))]
    tags: Option<Vec<String>>,
    lines: Option<Vec<Line>>,
    spare: Option<Line>,
    #[validate(email)]
    email: Option<String>,
}

const QUANTITIES: &str = r#"{"lines": [{"qty": 0}], "spare": {"qty": 0}}"#;

#[test]
fn wording_applies_to_the_rules_in_its_own_attribute() {
    assert_reads::<Order>(&[
        (r#"{"age": 17}"#, "age:adult"),
        (r#"{"age": 121}"#, "age:maximum"),
        (r#"{"age": "x"}"#, "age:type"),
    ]);
    assert_eq!(
        said(Order::from_json(
            r#"{"age": 17, "pin": "x", "tags": ["ab", "a"]}"#
        )),
        [
            "18+ only",
            "The PIN must be at least 4 characters long.",
            "The PIN takes up to 6 digits, not {x}.",
            "Tags.1 must be at least 2 characters long.",
        ]
    );
}

#[test]
fn a_value_is_shortened_and_never_expanded() {
    assert_eq!(
        said(Order::from_json(r#"{"pin": "{min}"}"#)),
        ["The PIN takes up to 6 digits, not {{min}}."]
    );
    let long = format!(r#"{{"email": "{}"}}"#, "ä".repeat(500));
    let errors = Order::from_json(long).err().unwrap();
    assert_eq!(
        errors.first("email").unwrap().value().unwrap(),
        "ä".repeat(40) + "…"
    );
}

#[test]
fn the_most_specific_message_wins() {
    let catalog = Catalog::new("en")
        .message("minimum", "{field}: {min} {min|piece|pieces} at least")
        .and_then(|catalog| {
            catalog.field_message("lines.*.qty", "minimum", "Order {min} to {max}.")
        })
        .and_then(|catalog| catalog.message("adult", "From {min.min}."))
        .and_then(|catalog| catalog.message("format", "Not a valid {format}."))
        .unwrap()
        .label("qty", "Quantity");
    let processor = Processor::new().catalog(catalog);
    assert_eq!(
        said(processor.json::<Order>(QUANTITIES)),
        ["Order 1 to 9.", "Quantity: 1 piece at least"]
    );
    assert_eq!(
        said(processor.json::<Order>(r#"{"age": 1, "email": ""}"#)),
        ["From 18.", "Not a valid email."]
    );
    assert_eq!(
        said(processor.language("de").json::<Order>(QUANTITIES)),
        ["qty muss mindestens 1 sein."; 2]
    );
}

#[test]
fn a_language_falls_back_to_a_broader_one_and_then_to_english() {
    let message = |processor: Processor| said(processor.json::<Line>("{}")).concat();
    for (tag, expected) in [
        ("de-CH", "qty ist erforderlich."),
        ("DE_at", "qty ist erforderlich."),
        ("fi", "qty is required."),
    ] {
        assert_eq!(message(Processor::new().language(tag)), expected);
    }
    let by_header = Processor::new().accept_language("fi, en;q=0.5, de;q=0.8");
    assert_eq!(message(by_header), "qty ist erforderlich.");
}

#[test]
fn a_catalog_is_loaded_from_a_file() {
    let path = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("catalog-fr.json");
    let file = r#"{"version": 1, "language": "fr",
        "messages": {"minimum": "{field} : au moins {min}.", "summary": "Échec."},
        "fields": {"spare.qty": {"minimum": "Trop peu."}},
        "labels": {"qty": "La quantité"}}"#;
    std::fs::write(&path, format!("\u{feff}{file}")).unwrap();
    let processor = Processor::new()
        .catalog(Catalog::load(&path).unwrap())
        .language("fr-CA");
    let errors = processor.json::<Order>(QUANTITIES).err().unwrap();
    assert_eq!(
        errors.messages(),
        ["La quantité : au moins 1.", "Trop peu."]
    );
    assert_eq!(errors.summary(), "Échec.");
    assert_eq!(
        said(processor.json::<Line>("{}")),
        ["La quantité is required."]
    );

    let missing = Catalog::load(path.with_file_name("absent.json")).unwrap_err();
    assert!(missing.to_string().contains("absent.json"));
}

#[test]
fn a_mistake_in_a_catalog_is_refused_with_its_cause() {
    for (entry, cause) in [
        (
            r#""messages": {"minimum": "{mni}"}"#,
            "did you mean `{min}`?",
        ),
        (
            r#""messages": {"required": "{min}"}"#,
            "unknown placeholder `{min}`",
        ),
        (
            r#""messages": {"own": "{prefix}"}"#,
            "declare the parameters",
        ),
        (
            r#""messages": {"required": "{field"}"#,
            "write a placeholder as",
        ),
        (
            r#""messages": {"required": 1}"#,
            "`required` must be a string",
        ),
        (
            r#""fields": {"a": {"required": "{x|a|b}"}}"#,
            "unknown placeholder `{x}`",
        ),
        (r#""mesages": {}"#, "unknown key `mesages`"),
        (r#""version": 2"#, "version 2 is unknown"),
        ("", "line 1"),
    ] {
        let error = Catalog::from_json(format!(r#"{{"language": "fr", {entry}}}"#)).unwrap_err();
        assert!(error.to_string().contains(cause), "{error}");
    }
}

#[test]
fn a_catalog_can_use_each_parameter_that_an_error_has() {
    let json = r#"{"pin": "1", "lines": [{"qty": 0}, {"qty": 10}], "email": ""}"#;
    for error in &Order::from_json(json).err().unwrap() {
        for (name, _) in error.params() {
            Catalog::new("fr")
                .message(error.code(), &format!("{{{name}}}"))
                .unwrap();
        }
    }
    Catalog::new("fr")
        .message("format.email", "{format}")
        .unwrap();
}

#[test]
fn a_translator_comes_before_the_catalogs() {
    let processor = Processor::new()
        .language("de")
        .translator(|error, language| {
            let min = error.param("min")?;
            Some(format!(
                "{language} {} {} {min} {{field}}",
                error.code(),
                error.field()
            ))
        });
    assert_eq!(
        said(processor.json::<Line>(r#"{"qty": 0}"#)),
        ["de minimum qty 1 {field}"]
    );
    assert_eq!(
        said(processor.json::<Line>("{}")),
        ["qty ist erforderlich."]
    );
}

#[test]
fn a_catalog_takes_codes_and_not_the_names_of_rules() {
    let mistake = Catalog::new("en").message("min", "Too small.").unwrap_err();
    assert!(mistake.to_string().contains("`minimum`"), "{mistake}");
    let own = Catalog::new("en").declare("min", ["limit"]);
    assert!(own.message("min", "Below {limit}.").is_ok());
}

#[test]
fn an_empty_key_is_shown_in_quotes() {
    let result = std::collections::BTreeMap::<String, bool>::from_json(r#"{"": 7}"#);
    assert!(said(result)[0].starts_with(r#""" must be"#));
}
