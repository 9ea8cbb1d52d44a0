use validation::{Schema, Validate};

struct Unreadable;

#[derive(Validate, Schema)]
struct Job {
    #[validate(schema_as = u64, email)]
    timeout: String,
    #[validate(schema_as = Vec<Job>, each(not_null))]
    next: Vec<Job>,
    #[validate(schema_as = String)]
    handle: Unreadable,
}

#[derive(Validate)]
struct Single {
    #[validate(each(serde))]
    one: u8,
}

fn main() {}
