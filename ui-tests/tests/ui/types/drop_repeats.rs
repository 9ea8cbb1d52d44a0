use validation::Validate;

#[derive(Validate)]
struct Input {
    #[validate(drop_repeats)]
    fixed: [u8; 2],
    #[validate(serde, drop_repeats)]
    foreign: Vec<u8>,
    #[validate(default, merge_default, drop_repeats)]
    merged: Vec<u8>,
}

fn main() {}
