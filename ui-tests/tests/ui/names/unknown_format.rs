use validation::{Schema, Validate};

#[derive(Validate, Schema)]
struct Input {
    #[validate(format = "datetime")]
    at: String,
}

fn main() {}
