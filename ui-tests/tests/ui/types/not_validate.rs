use validation::Validate;

struct Address;

#[derive(Validate)]
#[validate(patch = InputPatch)]
struct Input {
    address: Address,
    #[validate(min = 1)]
    others: Vec<Address>,
}

fn main() {}
