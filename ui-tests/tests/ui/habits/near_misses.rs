use validation::Validate;

#[derive(Validate)]
#[validate(patch = "InputPatch")]
struct Input {
    #[validate(unique)]
    tags: Vec<String>,
    #[validate(min = 1, message = "At least {minimum}.")]
    count: u8,
}

fn main() {}
