use validation::{Schema, Validate};

#[derive(Validate, Schema)]
struct Input {
    #[validate(after = "2021-02-30")]
    day: String,
}

fn main() {}
