use validation::Validate;

#[derive(Validate)]
#[validate(utoipa)]
struct Order {
    qty: u8,
}

fn main() {
    let _ = Order::from_json("{}");
}
