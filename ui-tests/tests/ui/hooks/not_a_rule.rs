use validation::{Schema, Validate};

struct Prefix;

#[derive(Validate, Schema)]
struct Input {
    #[validate(rule = Prefix)]
    name: String,
}

fn main() {}
