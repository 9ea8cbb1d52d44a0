use validation::{Schema, Validate};

#[derive(Validate, Schema)]
#[validate(patch = InputPatch)]
struct Input {
    #[validate(trimm, min = 5, max = 2)]
    name: String,
    #[validate(max = 300, email)]
    age: u8,
    #[validate(regex = "(", same = nmae)]
    code: String,
    #[validate(each(uuid, lenght = 3))]
    ids: Vec<String>,
}

fn main() {}
