use validation::{Schema, Validate};

const LEAST: usize = 10;
const MOST: usize = 5;

#[derive(Validate, Schema)]
struct Input {
    #[validate(min = LEAST, max = MOST)]
    name: String,
}

fn main() {}
