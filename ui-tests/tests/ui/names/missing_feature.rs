use validation::{Schema, Validate};

#[derive(Validate, Schema)]
struct Input {
    #[validate(format = "idn-email")]
    email: String,
}

fn main() {}
