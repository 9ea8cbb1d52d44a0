use validation::{Schema, Validate};

#[derive(Validate, Schema)]
struct Input {
    #[validate(emial)]
    email: String,
}

fn main() {}
