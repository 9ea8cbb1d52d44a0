use validation::{Schema, Validate};

#[derive(Validate, Schema)]
struct Input {
    #[validate(check = is_free)]
    name: String,
}

fn main() {}
