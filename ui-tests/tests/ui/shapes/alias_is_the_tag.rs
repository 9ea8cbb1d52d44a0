use validation::Validate;

#[derive(Validate)]
#[serde(tag = "type")]
enum Payment {
    Card {
        #[serde(alias = "type")]
        brand: String,
    },
}

fn main() {}
