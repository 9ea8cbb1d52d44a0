use validation::{Schema, Validate};

#[derive(Validate, Schema)]
struct Input {
    #[validate(default = true)]
    quantity: u8,
}

fn main() {}
