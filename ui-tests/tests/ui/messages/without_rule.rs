use validation::{Schema, Validate};

#[derive(Validate, Schema)]
struct Input {
    #[validate(trim, message = "Too short.")]
    name: String,
}

fn main() {}
