//! Generated types beside `serde_json` into a `Value` and the `jsonschema` crate.

#[path = "../../../tests/suite/codegen/modules/order.rs"]
mod order;

use std::hint::black_box;

use bench::timing::{job, medians, shown};
use serde_json::{Value, json};
use validation::Processor;

const SCHEMA: &str = include_str!("../../../tests/suite/codegen/modules/order.schema.json");

fn main() {
    let schema: Value = serde_json::from_str(SCHEMA).unwrap();
    let line = |index: usize| json!({"sku": format!("SKU-{index:06}"), "qty": 1 + index % 50});
    let order = |lines: usize| {
        json!({
            "id": 1234,
            "placedAt": "2021-03-04T05:06:07Z",
            "shipping": "express",
            "phone": "+4930123456",
            "lines": (0..lines).map(line).collect::<Value>(),
            "payment": {"kind": "invoice", "email": "ann@example.com"},
        })
    };
    println!("| Input | Size | Generated type | `serde_json` and `jsonschema` | Ratio |");
    println!("|---|--:|--:|--:|--:|");
    compare::<order::Order>("An order of 1 line", &schema, &order(1));
    compare::<order::Order>("An order of 50 lines", &schema, &order(50));
    let (lines, input) = (&schema["properties"]["lines"], &order(50)["lines"]);
    compare::<Vec<order::Line>>("Its lines, which need no `json_schema`", lines, input);
}

fn compare<T: validation::Validate>(name: &str, schema: &Value, input: &Value) {
    let options = jsonschema::options().should_validate_formats(true);
    let (peer, strict) = (options.build(schema).unwrap(), Processor::new().strict());
    let text = input.to_string();
    let ours = || strict.json::<T>(black_box(&text)).ok().unwrap();
    let theirs = || {
        let value: Value = serde_json::from_str(black_box(&text)).unwrap();
        assert!(peer.is_valid(&value));
        value
    };
    let [ours, theirs] = medians([job(ours), job(theirs)]);
    let (size, ratio) = (text.len(), ours / theirs);
    println!(
        "| {name} | {size} B | {} | {} | {ratio:.2} |",
        shown(ours),
        shown(theirs)
    );
}
