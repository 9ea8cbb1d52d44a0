//! Reading and checking JSON, against `serde_json` that checks nothing.

use std::fmt::Debug;
use std::hint::black_box;

use bench::inputs;
use bench::timing::{job, medians, shown};
use bench::types::{ours, theirs};
use serde::de::DeserializeOwned;

pub fn run() {
    println!(
        "| Workload | Bytes | `serde_json` alone | `validation` | `sonic-rs` alone | + `garde` | + `validator` |"
    );
    println!("|---|--:|--:|--:|--:|--:|--:|");
    row::<ours::Signup, theirs::Signup>("signup", &inputs::signup(), 0);
    row::<ours::Signup, theirs::Signup>("signup, invalid", &inputs::invalid_signup(), 5);
    row::<ours::Order, theirs::Order>("order", &inputs::order(50), 0);
    row::<ours::Order, theirs::Order>("bulk", &inputs::order(20_000), 0);
    row::<ours::Order, theirs::Order>("bulk, ten times", &inputs::order(200_000), 0);
    row::<ours::Order, theirs::Order>("order, untidy", &inputs::untidy_order(), 0);
    row::<ours::Webhook, theirs::Webhook>("webhook", &inputs::webhook(), 0);
}

fn row<Ours, Theirs>(name: &str, json: &str, faults: usize)
where
    Ours: validation::Validate + garde::Validate<Context = ()> + DeserializeOwned + Debug,
    Theirs: validator::Validate + DeserializeOwned + Debug,
{
    let json = json.as_bytes();
    let alone = || serde_json::from_slice::<Ours>(black_box(json)).unwrap();
    let ours = || Ours::from_json(black_box(json));
    let sonic = || sonic_rs::from_slice::<Ours>(black_box(json)).unwrap();
    let with_garde = || {
        let value = alone();
        garde::Validate::validate(&value).map(|()| value)
    };
    let with_validator = || {
        let value: Theirs = serde_json::from_slice(black_box(json)).unwrap();
        value.validate().map(|()| value)
    };

    // All must give the same value, or the same number of errors.
    assert_eq!(format!("{:?}", sonic()), format!("{:?}", alone()));
    let expected = if faults == 0 {
        Ok(format!("{:?}", alone()))
    } else {
        Err(faults)
    };
    assert_eq!(
        ours()
            .map(|value| format!("{value:?}"))
            .map_err(|errors| errors.len()),
        expected
    );
    assert_eq!(
        with_garde()
            .map(|value| format!("{value:?}"))
            .map_err(|report| report.iter().count()),
        expected
    );
    assert_eq!(
        with_validator()
            .map(|value| format!("{value:?}"))
            .map_err(|errors| errors.errors().len()),
        expected
    );

    let [base, times @ ..] = medians([
        job(alone),
        job(ours),
        job(sonic),
        job(with_garde),
        job(with_validator),
    ]);
    let [ours, sonic, garde, validator] = times.map(|time| time / base);
    println!(
        "| {name} | {} | {} | {ours:.2} | {sonic:.2} | {garde:.2} | {validator:.2} |",
        json.len(),
        shown(base)
    );
}
