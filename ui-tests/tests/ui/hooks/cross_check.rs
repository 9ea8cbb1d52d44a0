use std::collections::HashMap;

use validation::{Schema, Validate};

#[derive(Validate, Schema)]
struct Input {
    #[validate(cross_check(limit))]
    no_function: u8,
    #[validate(cross_check(limti, function = |a, b| a < b))]
    misspelled: u8,
    #[validate(transform = |a| a + 1, cross_check(limit, function = |a, b| a < b))]
    late: u8,
    #[validate(cross_check(rest, function = |_, _| true))]
    flat: u8,
    limit: u8,
    #[serde(flatten)]
    rest: HashMap<String, u8>,
}

fn main() {}
