//! Checks JSON, YAML and TOML files against a schema file, and prints each error with its line.
//!
//! ```text
//! cd validation/examples/check-files
//! cargo run --example check -- server.schema.json server.toml wrong.yaml
//! ```
//!
//! Of a single valid file it prints the cleaned data. An argument such as `#/components/schemas/Pet`
//! picks one schema out of an OpenAPI document. The exit code is 1 if any data has errors, and 2 if
//! any could not be checked.

mod file;
mod position;

use std::error::Error;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use validation::{Expect, Processor, SchemaLoader};

use file::{Fallible, File};

/// What came of a file, as an exit code.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Status {
    Valid = 0,
    Invalid = 1,
    Unchecked = 2,
}

fn main() -> ExitCode {
    let (references, files): (Vec<_>, Vec<_>) = (std::env::args_os().skip(1).map(PathBuf::from))
        .partition(|argument| argument.to_string_lossy().starts_with('#'));
    let ([] | [_], [schema, data @ ..]) = (&references[..], &files[..]) else {
        return usage();
    };
    if data.is_empty() {
        return usage();
    }
    let reference = (references.first()).map_or("#".into(), |own| own.to_string_lossy());
    let worst = match load(schema, &reference) {
        Ok(expect) => {
            let statuses = data
                .iter()
                .map(|path| check(&expect, path, data.len() == 1));
            statuses.fold(Status::Valid, Status::max)
        }
        Err(error) => unchecked(schema, &*error),
    };
    ExitCode::from(worst as u8)
}

fn usage() -> ExitCode {
    eprintln!("usage: check SCHEMA_FILE DATA_FILE... [#REFERENCE]");
    ExitCode::from(Status::Unchecked as u8)
}

/// Loads a schema, whose references may name the files in its folder, and says what it ignores.
fn load(path: &Path, reference: &str) -> Fallible<Expect> {
    let mut loader = SchemaLoader::new().resolver(|uri| -> Fallible<_> {
        if uri.contains(['/', '\\', ':']) {
            return Err("only a file in the schema's folder can be read".into());
        }
        Ok(File::read(&path.with_file_name(uri))?.value)
    });
    let file = File::read(path)?;
    let mut document = loader.open(&file.value)?;
    let expect = document.schema(reference)?;
    let ignored = document.ignored();
    for note in ignored.iter().take(3) {
        eprintln!("{}: ignored: {note}", path.display());
    }
    if let Some(more @ 1..) = ignored.len().checked_sub(3) {
        eprintln!("{}: ignored: {more} more", path.display());
    }
    Ok(expect)
}

fn check(expect: &Expect, path: &Path, shows_data: bool) -> Status {
    let file = match File::read(path) {
        Ok(file) => file,
        Err(error) => return unchecked(path, &*error),
    };
    let place = |error: &validation::Error| match file.line(error.path().segments()) {
        Some(line) => format!("{}:{line}", path.display()),
        None => path.display().to_string(),
    };
    match Processor::new().process(expect, &file.value) {
        Ok(outcome) => {
            for warning in outcome.warnings.iter() {
                eprintln!("{}: warning: {}", place(warning), warning.message());
            }
            if shows_data {
                println!("{:#}", outcome.value);
            } else {
                println!("{}: valid", path.display());
            }
            Status::Valid
        }
        // The schema needs something that this program lacks.
        Err(errors) if errors.status() == 500 => {
            unchecked(path, errors.source().unwrap_or(&errors))
        }
        Err(errors) => {
            for error in errors.iter() {
                eprintln!("{}: {}", place(error), error.message());
            }
            if errors.is_truncated() {
                eprintln!("{}: there may be more errors", path.display());
            }
            Status::Invalid
        }
    }
}

fn unchecked(path: &Path, error: &dyn Error) -> Status {
    eprintln!("{}: {error}", path.display());
    Status::Unchecked
}
