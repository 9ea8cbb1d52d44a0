//! The JSON Schema Test Suite, SchemaStore's schemas and files, and a large OpenAPI document.

use std::path::{Path, PathBuf};

use serde_json::Value;
use validation::{Expect, OpenApi, Processor, SchemaError, SchemaLoader, Version};

use super::agreement::one_verdict;
use super::cases;

const DRAFTS: [(&str, &str); 5] = [
    ("draft4", "http://json-schema.org/draft-04/schema#"),
    ("draft6", "http://json-schema.org/draft-06/schema#"),
    ("draft7", "http://json-schema.org/draft-07/schema#"),
    (
        "draft2019-09",
        "https://json-schema.org/draft/2019-09/schema",
    ),
    (
        "draft2020-12",
        "https://json-schema.org/draft/2020-12/schema",
    ),
];

fn read(file: &Path) -> Value {
    serde_json::from_slice(&std::fs::read(file).unwrap()).unwrap()
}

/// What is in a folder, if it exists.
fn entries(folder: &Path) -> Vec<PathBuf> {
    let entries = std::fs::read_dir(folder).into_iter().flatten();
    let mut paths: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    paths
}

/// The strict verdict, after a check that `process` and `is_valid` agree with and without coercion.
fn verdict(expect: &Expect, data: &Value) -> Result<bool, String> {
    one_verdict(&Processor::new(), expect, data)?;
    one_verdict(&Processor::new().strict(), expect, data)
}

/// The suite's references to other documents stand for the files in its folder `remotes`.
fn load_with_remotes(schema: &Value) -> Result<Expect, SchemaError> {
    Expect::from_document_with(schema, "#", |uri| {
        let path = uri.strip_prefix("http://localhost:1234/");
        let file = path.map(|path| cases("json-schema-suite/remotes").join(path));
        let file = file.filter(|file| file.is_file());
        file.map(|file| read(&file)).ok_or("there is no such file")
    })
}

/// A schema, and the same as it is loaded from what export makes of it.
fn with_exports(schema: &Value) -> Result<[(&'static str, Expect); 3], SchemaError> {
    let expect = load_with_remotes(schema)?;
    let old = OpenApi::new(Version::V3_0, "Suite", "1").add_expect("Tested", &expect);
    let old = Expect::from_document(&old.to_value(), "#/components/schemas/Tested")?;
    let current = Expect::from_schema(&expect.to_schema())?;
    Ok([
        ("loaded", expect),
        ("2020-12", current),
        ("OpenAPI 3.0", old),
    ])
}

#[test]
#[ignore = "needs VALIDATION_CASES"]
fn every_required_case_of_five_drafts_is_right_also_after_export() {
    let (mut count, mut wrong) = (0, Vec::new());
    for (draft, uri) in DRAFTS {
        let files = entries(&cases("json-schema-suite").join(draft));
        // That file expects formats not to assert.
        for file in files
            .iter()
            .filter(|own| own.is_file() && !own.ends_with("format.json"))
        {
            for mut group in serde_json::from_value::<Vec<Value>>(read(file)).unwrap() {
                if let Some(keywords) = group["schema"].as_object_mut() {
                    keywords.entry("$schema").or_insert(uri.into());
                }
                let name = format!("{draft}: {}", group["description"]);
                let schemas = with_exports(&group["schema"]);
                let schemas = schemas.map_err(|error| wrong.push(format!("{name}: {error}")));
                for test in group["tests"].as_array().unwrap() {
                    count += 1;
                    // OpenAPI 3.0 says base64 with a format, which asserts.
                    let ways = if file.ends_with("content.json") { 2 } else { 3 };
                    for (way, expect) in schemas.iter().flatten().take(ways) {
                        let verdict = verdict(expect, &test["data"]);
                        if verdict != Ok(test["valid"] == true) {
                            let test = &test["description"];
                            wrong.push(format!("{name}: {test}: {way}: {verdict:?}"));
                        }
                    }
                }
            }
        }
    }
    println!("{count} cases");
    assert!(wrong.is_empty(), "{wrong:#?}");
    assert!(count > 4000, "{count}");
}

#[test]
#[ignore = "needs VALIDATION_CASES"]
fn published_schemas_load_and_judge_their_files() {
    let (mut count, mut wrong) = (0, Vec::new());
    for folder in entries(&cases("schemastore"))
        .iter()
        .filter(|own| own.is_dir())
    {
        let schema = read(&folder.join("schema.json"));
        let expect = match Expect::from_schema(&schema) {
            Ok(expect) => expect,
            Err(error) => {
                wrong.push(format!("{}: {error}", folder.display()));
                continue;
            }
        };
        let peer = || {
            jsonschema::options()
                .should_validate_formats(true)
                .build(&schema)
        };
        for (kind, is_valid) in [("valid", true), ("invalid", false)] {
            for file in entries(&folder.join(kind)) {
                count += 1;
                let data = read(&file);
                match verdict(&expect, &data) {
                    Ok(own) if own == is_valid || own == peer().unwrap().is_valid(&data) => {}
                    other => wrong.push(format!("{}: {other:?}", file.display())),
                }
            }
        }
    }
    assert!(wrong.is_empty(), "{wrong:#?}");
    assert!(count > 300, "{count}");
}

#[test]
#[ignore = "needs VALIDATION_CASES"]
fn every_component_of_a_large_api_loads() {
    let api = read(&cases("openapi/discord.json"));
    let mut loader = SchemaLoader::new();
    let mut document = loader.open(&api).unwrap();
    let names = api["components"]["schemas"].as_object().unwrap().keys();
    assert!(names.len() > 100);
    for name in names {
        let loaded = document.schema(&format!("#/components/schemas/{name}"));
        assert_eq!(loaded.err(), None);
    }
}
