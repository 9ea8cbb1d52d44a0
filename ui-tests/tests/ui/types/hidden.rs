use validation::Validate;

#[derive(Validate)]
struct Search {
    #[validate(hidden)]
    needed: u8,
    #[validate(hidden, serde)]
    by_serde: u8,
    #[validate(hidden, required)]
    required: Option<u8>,
    #[serde(skip)]
    #[validate(hidden)]
    skipped: u8,
}

#[derive(Validate)]
struct Pair(#[validate(hidden)] Option<u8>, u8);

fn main() {}
