use validation::{Schema, Validate};

#[derive(Validate, Schema)]
struct Input {
    #[validate(to_lowercase, uppercase)]
    name: String,
}

fn main() {}
