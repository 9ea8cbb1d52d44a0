use validation::{Schema, Validate};

fn count(text: &str) -> usize {
    text.len()
}

#[derive(Validate, Schema)]
struct Input {
    #[validate(check = count)]
    name: String,
}

fn main() {}
