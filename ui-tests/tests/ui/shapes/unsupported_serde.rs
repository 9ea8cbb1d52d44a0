use validation::{Schema, Validate};

#[derive(Validate, Schema)]
#[serde(remote = "Other")]
struct Input {
    name: String,
}

fn main() {}
