use validation::{Schema, Validate};

const PREFIX: u8 = 1;

#[derive(Validate, Schema)]
struct Input {
    #[validate(starts_with = PREFIX)]
    name: String,
}

fn main() {}
