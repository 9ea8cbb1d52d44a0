use validation::{Schema, Validate};

#[derive(Validate, Schema)]
struct Input {
    #[validate(each(min = 1))]
    age: u8,
}

fn main() {}
