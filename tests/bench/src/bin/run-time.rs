//! Run-time schemas beside the `jsonschema` crate: on the order's `Value`, and, if `VALIDATION_CASES`
//! is set, on SchemaStore's schemas with their valid files.
//!
//! The argument `each` also prints the ratios of each schema.

use std::hint::black_box;
use std::path::{Path, PathBuf};
use std::time::Instant;

use bench::inputs;
use bench::timing::{job, medians, shown};
use bench::types::ours::Order;
use jsonschema::Validator;
use serde_json::Value;
use validation::{Expect, Processor, Schema, SchemaLoader};

fn main() {
    order();
    if let Some(cases) = std::env::var_os("VALIDATION_CASES").map(PathBuf::from) {
        println!();
        schema_store(&cases.join("schemastore"));
        components(&read(&cases.join("openapi/discord.json")));
    }
}

fn peer(schema: &Value) -> Option<Validator> {
    let options = jsonschema::options().should_validate_formats(true);
    options.build(schema).ok()
}

fn order() {
    let schema = Order::schema();
    let order: Value = serde_json::from_str(&inputs::order(50)).unwrap();
    let (expect, processor) = (Expect::from_schema(&schema).unwrap(), Processor::new());
    let peer = peer(&schema).unwrap();
    let ours = || processor.process(&expect, black_box(&order)).unwrap().value;
    let theirs = || {
        peer.validate(black_box(&order)).unwrap();
        order.clone()
    };
    assert_eq!(ours(), theirs());
    let [ours, theirs] = medians([job(ours), job(theirs)]);
    println!("| What | `validation` | `jsonschema` + `Value::clone` | Ratio |");
    println!("|---|--:|--:|--:|");
    println!(
        "| A run-time schema on the order | {} | {} | {:.2} |",
        shown(ours),
        shown(theirs),
        ours / theirs
    );
}

fn read(file: &Path) -> Value {
    serde_json::from_slice(&std::fs::read(file).unwrap()).unwrap()
}

fn entries(folder: &Path) -> Vec<PathBuf> {
    let entries = std::fs::read_dir(folder).into_iter().flatten();
    let mut paths: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    paths
}

/// The least time of each job in seconds. The jobs take turns, and no disturbance makes one faster.
fn minima<const N: usize>(jobs: [Box<dyn Fn() + '_>; N]) -> [f64; N] {
    let mut least = [f64::MAX; N];
    for _ in 0..25 {
        for (job, least) in jobs.iter().zip(&mut least) {
            let start = Instant::now();
            (0..8).for_each(|_| job());
            *least = least.min(start.elapsed().as_secs_f64() / 8.0);
        }
    }
    least
}

/// The ratios of `process` and of `is_valid` for one schema, if both crates take its valid files.
fn ratios(folder: &Path) -> Option<[f64; 2]> {
    let files: Vec<_> = (entries(&folder.join("valid")).iter())
        .map(|own| read(own))
        .collect();
    let schema = (!files.is_empty()).then(|| read(&folder.join("schema.json")))?;
    let (expect, peer) = (Expect::from_schema(&schema).ok()?, peer(&schema)?);
    let strict = Processor::new().strict();
    let all = |check: &dyn Fn(&Value) -> bool| files.iter().all(|file| check(black_box(file)));
    let process = || all(&|file| black_box(strict.process(&expect, file)).is_ok());
    let copy = || all(&|file| peer.is_valid(file) && black_box(Some(file.clone())).is_some());
    let ours = || all(&|file| strict.is_valid(&expect, file));
    let theirs = || all(&|file| peer.is_valid(file));
    (process() && ours() && theirs()).then(|| {
        let [process, copy, ours, theirs] =
            minima([job(process), job(copy), job(ours), job(theirs)]);
        if std::env::args().any(|argument| argument == "each") {
            let (name, times) = (folder.display(), [copy, theirs].map(shown));
            println!(
                "{:.2} {:.2} of {times:?} {name}",
                process / copy,
                ours / theirs
            );
        }
        [process / copy, ours / theirs]
    })
}

fn schema_store(folder: &Path) {
    let all: Vec<_> = entries(folder)
        .iter()
        .filter_map(|own| ratios(own))
        .collect();
    let mean = |index: usize| {
        let logarithms = all.iter().map(|ratios| ratios[index].ln());
        (logarithms.sum::<f64>() / all.len() as f64).exp()
    };
    println!(
        "| On {} published schemas, strict | Peer | Ratio, geometric mean |",
        all.len()
    );
    println!("|---|---|--:|");
    println!(
        "| `process` | `jsonschema`'s `is_valid` and one `Value::clone` | {:.2} |",
        mean(0)
    );
    println!(
        "| `is_valid` | `jsonschema`'s `is_valid` | {:.2} |",
        mean(1)
    );
}

fn components(api: &Value) {
    let names = api["components"]["schemas"].as_object().unwrap().keys();
    let references: Vec<_> = names
        .map(|name| format!("#/components/schemas/{name}"))
        .collect();
    let load_all = || {
        let mut loader = SchemaLoader::new();
        let mut document = loader.open(api).unwrap();
        let schemas = references.iter().map(|own| document.schema(own).unwrap());
        schemas.collect::<Vec<_>>()
    };
    let time = |_| {
        let start = Instant::now();
        black_box(load_all());
        start.elapsed().as_secs_f64()
    };
    let least = (0..5).map(time).fold(f64::MAX, f64::min);
    println!(
        "\nLoading all {} components of an API takes {}.",
        references.len(),
        shown(least)
    );
}
