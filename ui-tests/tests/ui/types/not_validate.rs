use validation::Validate;

struct Address;

#[derive(Validate)]
struct Input {
    address: Address,
    #[validate(min = 1)]
    others: Vec<Address>,
}

fn main() {}
