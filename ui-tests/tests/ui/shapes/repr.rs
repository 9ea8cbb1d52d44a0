use validation::{Schema, Validate};

#[derive(Validate, Schema)]
#[validate(repr)]
enum WithContent {
    A,
    B(u8),
}

#[derive(Validate, Schema)]
#[validate(repr)]
enum Renamed {
    #[serde(rename = "a")]
    A = 1,
    #[validate(title = "B")]
    B = 2,
}

fn main() {}
