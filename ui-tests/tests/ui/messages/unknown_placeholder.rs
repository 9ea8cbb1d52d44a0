use validation::{Schema, Validate};

#[derive(Validate, Schema)]
struct Input {
    #[validate(min = 3, message = "{field} needs {mni} letters")]
    name: String,
}

fn main() {}
