//! Checks a JSON or TOML file against a schema file, and prints the cleaned data or the errors.
//!
//! ```text
//! cd validation/examples/check-files
//! cargo run --example check -- server.schema.json server.toml
//! ```
//!
//! A third argument picks one schema out of an OpenAPI document: `#/components/schemas/Pet`.
//! The exit code is 1 if the data has errors, and 2 if it could not be checked.

use std::error::Error;
use std::path::Path;
use std::process::ExitCode;

use validation::serde_json::Value;
use validation::{Expect, Processor, Validate};

type Fallible<T> = Result<T, Box<dyn Error>>;

fn main() -> ExitCode {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let (schema, data, reference) = match &arguments[..] {
        [schema, data] => (schema, data, "#".into()),
        [schema, data, reference] => (schema, data, reference.to_string_lossy()),
        _ => {
            eprintln!("usage: check SCHEMA_FILE DATA_FILE [REFERENCE]");
            return ExitCode::from(2);
        }
    };
    let schema = Path::new(schema);
    let data = Path::new(data);
    let expect = match load(schema, &reference) {
        Ok(expect) => expect,
        Err(error) => return report_failure(schema, &*error),
    };
    match read(data).map(|value| Processor::new().process(&expect, &value)) {
        Ok(Ok(outcome)) => {
            for warning in outcome.warnings.iter() {
                eprintln!("warning: {warning}");
            }
            println!("{:#}", outcome.value);
            ExitCode::SUCCESS
        }
        // The schema needs something that this program lacks, such as a custom format.
        Ok(Err(errors)) if errors.status() == 500 => {
            report_failure(schema, errors.source().unwrap_or(&errors))
        }
        Ok(Err(errors)) => {
            eprintln!("{errors}");
            ExitCode::FAILURE
        }
        Err(error) => report_failure(data, &*error),
    }
}

fn report_failure(file: &Path, error: &dyn Error) -> ExitCode {
    eprintln!("{}: {error}", file.display());
    ExitCode::from(2)
}

/// Loads a schema, whose references may name the files in its folder.
fn load(file: &Path, reference: &str) -> Fallible<Expect> {
    let beside = |uri: &str| {
        if uri.contains(['/', '\\', ':']) {
            return Err("only a file in the schema's folder can be read".into());
        }
        read(&file.with_file_name(uri))
    };
    Ok(Expect::from_document_with(&read(file)?, reference, beside)?)
}

fn read(file: &Path) -> Fallible<Value> {
    let bytes = std::fs::read(file)?;
    let extension = file.extension().unwrap_or_default();
    if extension.eq_ignore_ascii_case("toml") {
        let text = decode(&bytes).ok_or("the text is not UTF-8; save it as UTF-8")?;
        Ok(Value::from_deserializer(toml::Deserializer::parse(&text)?)?)
    } else if ["yaml", "yml"]
        .iter()
        .any(|yaml| extension.eq_ignore_ascii_case(yaml))
    {
        Err("this example reads JSON and TOML, not YAML".into())
    } else {
        Ok(Value::from_json(bytes)?)
    }
}

/// UTF-8 or UTF-16. `from_json` does this by itself, but a TOML parser takes only text.
fn decode(bytes: &[u8]) -> Option<String> {
    let utf16 = |bytes: &[u8], unit: fn([u8; 2]) -> u16| match bytes.as_chunks() {
        (pairs, []) => char::decode_utf16(pairs.iter().copied().map(unit))
            .map(Result::ok)
            .collect(),
        _ => None,
    };
    match bytes {
        [0xFF, 0xFE, rest @ ..] | rest @ [_, 0, ..] => utf16(rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] | rest @ [0, _, ..] => utf16(rest, u16::from_be_bytes),
        [0xEF, 0xBB, 0xBF, rest @ ..] | rest => String::from_utf8(rest.to_vec()).ok(),
    }
}
