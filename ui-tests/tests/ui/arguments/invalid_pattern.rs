use validation::{Schema, Validate};

#[derive(Validate, Schema)]
struct Input {
    #[validate(pattern = "[a-z")]
    name: String,
}

fn main() {}
