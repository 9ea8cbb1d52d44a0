//! A run-time schema on the order's `Value`, beside the `jsonschema` crate and one copy.

use std::hint::black_box;

use bench::inputs;
use bench::timing::{job, medians, shown};
use bench::types::ours::Order;
use serde_json::Value;
use validation::{Expect, Processor, Schema};

fn main() {
    let schema = Order::schema();
    let order: Value = serde_json::from_str(&inputs::order(50)).unwrap();
    let (expect, processor) = (Expect::from_schema(&schema).unwrap(), Processor::new());
    let peer = jsonschema::options()
        .should_validate_formats(true)
        .build(&schema)
        .unwrap();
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
