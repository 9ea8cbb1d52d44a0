use validation::{Schema, Validate};

#[derive(Validate, Schema)]
struct Input {
    #[validate(max = 300)]
    age: u8,
}

fn main() {}
