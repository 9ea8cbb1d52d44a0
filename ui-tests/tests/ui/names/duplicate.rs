use validation::{Schema, Validate};

#[derive(Validate, Schema)]
struct Input {
    #[validate(min = 1, max = 9, min = 2)]
    name: String,
}

fn main() {}
