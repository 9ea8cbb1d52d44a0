use validation::{Schema, Validate};

#[derive(Validate, Schema)]
struct Input {
    #[validate(dive)]
    tags: Vec<String>,
    #[validate(inner(ascii))]
    names: Vec<String>,
    #[validate(skip)]
    note: String,
}

fn main() {}
