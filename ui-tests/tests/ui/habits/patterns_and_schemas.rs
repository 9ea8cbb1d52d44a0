use validation::{Schema, Validate};

#[derive(Validate, Schema)]
#[validate(schema(function = "is_consistent"))]
struct Input {
    #[validate(regex(path = *NAME))]
    name: String,
    #[validate(regex = r"^[\x{4E00}-\x{9FFF}]+$")]
    city: String,
    #[validate(value_type = String)]
    id: u64,
    #[validate(schema(value_type = String))]
    parent: u64,
    #[validate(non_control_character)]
    note: String,
    #[validate(email(require_tld = false))]
    email: String,
}

fn main() {}
