use validation::Validate;

#[derive(Validate)]
#[validate(utoipa(parameter_in = Body, response))]
struct Search {
    text: String,
}

fn main() {}
