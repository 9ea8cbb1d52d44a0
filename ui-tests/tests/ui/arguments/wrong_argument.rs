use validation::{Schema, Validate};

#[derive(Validate, Schema)]
struct Input {
    #[validate(min = "three")]
    name: String,
}

fn main() {}
