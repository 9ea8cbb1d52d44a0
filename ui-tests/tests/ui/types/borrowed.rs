use validation::{Schema, Validate};

#[derive(Validate, Schema)]
struct Input<'a> {
    name: &'a str,
}

fn main() {}
