//! Looks for shapes that this crate reads more slowly than `serde_json`: one row for each field
//! type, string content, enum form and layout of a struct. An argument keeps the rows whose name
//! contains it.

mod enums;
mod fields;
mod structs;

use std::fmt::Debug;

use bench::compare;
use bench::json::{Json, SEED, list};
use fastrand::Rng;
use serde::de::DeserializeOwned;
use validation::Validate;

/// How many values a row reads.
const ITEMS: usize = 200;

/// A type that every contender can read.
trait Shape: Validate + DeserializeOwned + PartialEq + Debug {}

impl<T: Validate + DeserializeOwned + PartialEq + Debug> Shape for T {}

fn main() {
    compare::head();
    fields::run();
    enums::run();
    structs::run();
}

/// Measures a list of `T`, each made by `item`.
fn sweep<T: Shape>(name: &str, item: impl Fn(&mut Rng) -> Json) {
    document::<Vec<T>>(name, &items(item).write(None));
}

fn items(item: impl Fn(&mut Rng) -> Json) -> Json {
    let mut rng = Rng::with_seed(SEED);
    list(ITEMS, |_| item(&mut rng))
}

/// Measures one `T`.
fn document<T: Shape>(name: &str, json: &str) {
    let wanted = std::env::args().nth(1);
    if wanted.is_none_or(|wanted| name.contains(&wanted)) {
        compare::row::<T>(name, json);
    }
}
