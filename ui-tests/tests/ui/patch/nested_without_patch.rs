use validation::{Schema, Validate};

#[derive(Validate, Schema)]
struct Address {
    city: String,
}

#[derive(Validate, Schema)]
#[validate(patch = InputPatch)]
struct Input {
    #[validate(patch = AddressPatch)]
    address: Address,
}

fn main() {}
