//! One row of a table: this crate beside the two readers that check nothing.

use std::fmt::Debug;
use std::hint::black_box;

use serde::de::DeserializeOwned;
use validation::Validate;

use crate::timing::{job, medians, shown};

/// Prints the head of the table.
pub fn head() {
    println!("| Workload | Bytes | `serde_json` alone | `validation` | `sonic-rs` alone |");
    println!("|---|--:|--:|--:|--:|");
}

/// Asserts that all three read `json` as the same `T`, and prints their times.
pub fn row<T: Validate + DeserializeOwned + PartialEq + Debug>(name: &str, json: &str) {
    let json = json.as_bytes();
    let alone = || serde_json::from_slice::<T>(black_box(json)).unwrap();
    let ours = || T::from_json(black_box(json)).unwrap();
    let sonic = || sonic_rs::from_slice::<T>(black_box(json)).unwrap();

    let value = ours();
    for theirs in [alone(), sonic()] {
        if value != theirs {
            assert_only_rounding_differs(name, &format!("{value:?}"), &format!("{theirs:?}"));
        }
    }

    let [base, times @ ..] = medians([job(alone), job(ours), job(sonic)]);
    let [ours, sonic] = times.map(|time| time / base);
    let (bytes, base) = (json.len(), shown(base));
    println!("| {name} | {bytes} | {base} | {ours:.2} | {sonic:.2} |");
}

/// By default `serde_json` gets the last bits of some long floats wrong.
fn assert_only_rounding_differs(name: &str, ours: &str, theirs: &str) {
    let delimiters = [' ', ',', '(', ')', '[', ']'];
    let [ours, theirs] = [ours, theirs].map(|text| text.split(delimiters).collect::<Vec<_>>());
    assert_eq!(ours.len(), theirs.len(), "{name}");
    for (ours, theirs) in ours.into_iter().zip(theirs) {
        match (ours.parse::<f64>(), theirs.parse::<f64>()) {
            (Ok(ours), Ok(theirs)) if ours.to_bits().abs_diff(theirs.to_bits()) <= 2 => {}
            _ => assert_eq!(ours, theirs, "{name}"),
        }
    }
}
