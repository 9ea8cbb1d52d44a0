use validation::{Schema, Validate};

#[derive(Validate, Schema)]
struct Input {
    #[validate(min = 10, max = 5)]
    name: String,
}

fn main() {}
