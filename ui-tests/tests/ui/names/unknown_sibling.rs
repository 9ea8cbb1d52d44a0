use validation::{Schema, Validate};

#[derive(Validate, Schema)]
struct Input {
    password: String,
    #[validate(same = pasword)]
    confirm: String,
}

fn main() {}
