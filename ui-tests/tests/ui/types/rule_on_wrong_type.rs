use validation::{Schema, Validate};

type Age = u8;

#[derive(Validate, Schema)]
struct Input {
    #[validate(email)]
    age: Age,
}

fn main() {}
