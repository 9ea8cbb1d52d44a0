//! An upsert into a vector database: `f32` values written with 17 digits.

use fastrand::Rng;
use serde::Deserialize;
use serde_json::Value;
use validation::Validate;

use crate::json::{SEED, list, long_float, object, raw, text, word};

#[derive(Debug, PartialEq, Deserialize, Validate)]
pub struct Upsert {
    #[validate(min = 1, max = 1000)]
    pub rows: Vec<Row>,
}

#[derive(Debug, PartialEq, Deserialize, Validate)]
pub struct Row {
    #[validate(min = 1)]
    pub id: u64,
    #[validate(length = 384)]
    pub vector: Vec<f32>,
    pub payload: Value,
}

/// Twenty rows.
pub fn input() -> String {
    let mut rng = Rng::with_seed(SEED);
    let row = |index: usize| {
        let payload = object([("source", text(word(&mut rng))), ("page", raw(rng.u8(..)))]);
        let vector = list(384, |_| long_float(((rng.f32() - rng.f32()) / 8.0).into()));
        object([
            ("id", raw(index + 1)),
            ("vector", vector),
            ("payload", payload),
        ])
    };
    object([("rows", list(20, row))]).write(None)
}
