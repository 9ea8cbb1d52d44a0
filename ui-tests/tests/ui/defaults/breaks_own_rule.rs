use validation::{Schema, Validate};

#[derive(Validate, Schema)]
struct Input {
    #[validate(default = 0, min = 1)]
    quantity: u8,
}

fn main() {}
