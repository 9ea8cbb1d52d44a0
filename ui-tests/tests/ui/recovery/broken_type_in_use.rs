use validation::{Schema, Validate};

#[derive(Validate, Schema)]
#[validate(patch = InputPatch)]
struct Input {
    #[validate(emial)]
    email: String,
}

#[derive(Validate, Schema)]
struct Outer {
    inputs: Vec<Input>,
}

fn main() {
    let mut input = Input::from_json("{}").unwrap();
    InputPatch::default().apply(&mut input).unwrap();
    input.validate().unwrap();
    println!("{} {}", Input::schema(), Outer::schema());
}
