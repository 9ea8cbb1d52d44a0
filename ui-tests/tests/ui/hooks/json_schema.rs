use validation::Validate;

#[derive(Validate)]
#[validate(json_schema("{}", definitions = "{}"))]
struct WrongOption(u8);

#[derive(Validate)]
#[serde(from = "u8")]
#[validate(json_schema = "{}")]
struct Converted(u8);

impl From<u8> for Converted {
    fn from(number: u8) -> Self {
        Self(number)
    }
}

#[derive(Validate)]
struct OnField {
    #[validate(json_schema = "{}")]
    age: u8,
}

fn main() {}
