use validation::{Schema, Validate};

#[derive(Validate, Schema)]
struct Project {
    #[validate(read_only)]
    org_id: u32,
    #[validate(unique(table = "projects", column = "name", filter(org = org_id)))]
    name: String,
}

fn main() {}
