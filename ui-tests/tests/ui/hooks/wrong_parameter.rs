use validation::{Schema, Validate};

fn is_even(number: &u32) -> bool {
    number % 2 == 0
}

#[derive(Validate, Schema)]
struct Input {
    #[validate(check = is_even)]
    name: String,
}

fn main() {}
