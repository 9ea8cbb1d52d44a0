use validation::{Schema, Validate};

#[derive(Validate, Schema)]
struct Input {
    #[validate(length(min = 1, max = 20))]
    name: String,
    #[validate(range(min = 18))]
    age: u8,
    #[validate(nested)]
    tags: Vec<String>,
    #[validate(custom(function = "is_free"))]
    login: String,
    #[validate(must_match(other = "login"))]
    again: String,
    #[validate(email(message = "Not an address."))]
    email: String,
}

fn main() {}
