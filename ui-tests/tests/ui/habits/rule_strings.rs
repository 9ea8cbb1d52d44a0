use validation::{Schema, Validate};

#[derive(Validate, Schema)]
struct Input {
    #[validate(in = ["a", "b"])]
    kind: String,
    #[validate(nullable)]
    note: String,
    #[validate(sometimes)]
    nick: String,
}

fn main() {}
