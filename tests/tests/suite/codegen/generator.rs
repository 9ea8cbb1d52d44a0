//! The options of the generator, its errors, and schemas that are hard on it.

use serde_json::{Map, Value, json};
use validation_codegen::Generator;

use super::path;

fn code(schema: Value) -> String {
    Generator::from_value(schema)
        .generate()
        .unwrap()
        .to_string()
}

fn error(generator: Generator) -> String {
    generator.generate().unwrap_err().to_string()
}

#[test]
fn a_pointer_picks_one_schema_and_what_it_needs() {
    let module = Generator::from_file(path("pets.yaml")).pointer("#/components/schemas/Born");
    let module = module.generate().unwrap();
    assert!(module.code().contains("pub struct Born {"));
    assert!(!module.code().contains("Sold"));
}

#[test]
fn a_module_lists_its_files_and_features() {
    let pets = Generator::from_file(path("pets.yaml")).generate().unwrap();
    assert_eq!(pets.files(), [path("pets.yaml"), path("common.json")]);
    assert!(pets.features().is_empty());
    let schema = json!({"type": "string", "format": "idn-email", "not": {"pattern": "(a)\\1"}});
    let module = Generator::from_value(schema).generate().unwrap();
    assert_eq!(module.features(), ["backtracking", "idn"]);
}

#[test]
fn errors_have_a_location() {
    let of = |schema| error(Generator::from_value(schema));
    assert!(of(json!({"items": {"minlength": 1}})).starts_with("#/items/minlength: "));
    assert!(of(json!({"not": {"$ref": "#/$defs/gone"}})).starts_with("#/not/$ref: "));
    assert!(of(json!({"$ref": "#"})).contains("lead back"));
    assert!(of(json!([])).starts_with("#: "));
    let pets = || Generator::from_file(path("pets.yaml"));
    assert!(error(pets().pointer("/components/schemas/Dog")).contains("pets.yaml#"));
    assert!(error(pets().name("Pet")).contains("no root schema"));
    assert!(
        error(Generator::from_file(path("gone.json"))).contains("gone.json: it cannot be read")
    );
}

#[test]
fn a_name_must_be_free_and_in_upper_camel_case() {
    let named = |name| error(Generator::from_value(json!(true)).name(name));
    assert!(named("my type").ends_with("write `MyType`"));
    assert!(named("Option").contains("would hide"));
}

#[test]
fn a_long_chain_of_definitions_needs_no_deep_stack() {
    let link = |index: usize| {
        let next = json!({"$ref": format!("#/$defs/d{}", (index + 1) % 600)});
        let merged = json!({"allOf": [next], "required": ["a"]});
        let schema = json!({"type": "object", "properties": {"a": next, "b": merged}});
        (format!("d{index}"), schema)
    };
    let defs: Map<_, _> = (0..600).map(link).collect();
    assert!(code(json!({"$ref": "#/$defs/d0", "$defs": defs})).contains("pub struct D599 {"));
}

#[test]
fn no_description_becomes_a_doctest() {
    let code = std::fs::read_to_string(path("text.rs")).unwrap();
    let comments = code
        .lines()
        .filter_map(|line| line.trim().strip_prefix("/// "));
    let mut is_in_block = false;
    for line in comments {
        if line.contains("```") {
            assert_eq!(line, if is_in_block { "```" } else { "```text" });
            is_in_block = !is_in_block;
        } else if !is_in_block {
            assert!(
                !line.contains("    ") && !line.contains("~~~") && !line.starts_with('<'),
                "{line}"
            );
        }
    }
    assert!(code.contains("```text") && !is_in_block);
}

#[test]
fn a_secret_that_no_field_could_hide_is_refused() {
    let secrets = json!({"type": "object", "additionalProperties": {"writeOnly": true}});
    let mut schema = json!({"type": "object", "properties": {"tokens": secrets}});
    let refusal = error(Generator::from_value(schema.clone()));
    assert!(
        refusal.contains("under `additionalProperties` is `writeOnly`"),
        "{refusal}"
    );
    schema["properties"]["tokens"]["writeOnly"] = true.into();
    assert!(code(schema).contains("write_only"));
}
