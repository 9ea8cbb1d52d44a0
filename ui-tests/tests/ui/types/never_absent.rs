use validation::{Schema, Validate};

#[derive(Validate, Schema)]
struct Input {
    kind: String,
    #[validate(required_if(kind = "card"))]
    number: String,
}

fn main() {}
