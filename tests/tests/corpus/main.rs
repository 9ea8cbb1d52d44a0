//! Compares generated types with published schemas. `.ci/codegen` generates them, and runs this.

#![deny(warnings)]

#[path = "../suite/codegen/compare.rs"]
mod compare;
#[path = "../suite/schemas/mutate.rs"]
mod mutate;
#[path = "../suite/codegen/sample.rs"]
mod sample;

use std::path::Path;
use std::process::ExitCode;

use compare::{Generated, Tally, compare};
use mutate::Mutator;
use serde_json::Value;
use validation::Expect;

/// A schema's file, a pointer into it, and the type that was generated from that.
type Case = (&'static str, &'static str, fn() -> Generated);

// The modules, and `const CASES: &[Case]`.
include!(env!("GENERATED_MODULES"));

fn main() -> ExitCode {
    let mut total = Tally::default();
    let mut failures = 0;
    for cases in CASES.chunk_by(|one, other| one.0 == other.0) {
        let file = Path::new(cases[0].0);
        let (document, files) = (read(file), test_files(file));
        let rounds = if cases.len() == 1 { 150 } else { 30 };
        for (_, pointer, generated) in cases {
            let schema = Expect::from_document(&document, pointer).unwrap();
            let tally = compare(&generated(), &schema, &files, rounds);
            if let Some(shortest) = tally.faults.first() {
                let count = tally.faults.len();
                println!(
                    "{}{pointer}: {count} faults, such as: {shortest:.900}",
                    file.display()
                );
                failures += 1;
            }
            total.valid += tally.valid;
            total.invalid += tally.invalid;
            total.out_of_range += tally.out_of_range;
        }
    }
    println!(
        "{} schemas, {failures} with faults; inputs: {} valid, {} invalid, {} beyond 64 bits",
        CASES.len(),
        total.valid,
        total.invalid,
        total.out_of_range,
    );
    ExitCode::from(u8::from(failures > 0))
}

fn read(file: &Path) -> Value {
    serde_json::from_slice(&std::fs::read(file).unwrap()).unwrap()
}

/// The files in `valid` and `invalid` beside a schema.
fn test_files(schema: &Path) -> Vec<Value> {
    let folder = |name| {
        let entries = std::fs::read_dir(schema.with_file_name(name))
            .into_iter()
            .flatten();
        let mut paths: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
        paths.sort();
        paths
    };
    ["valid", "invalid"]
        .into_iter()
        .flat_map(folder)
        .map(|path| read(&path))
        .collect()
}
