use validation::{Schema, Validate};

#[derive(Validate, Schema)]
#[validate(utoipa, schemars)]
struct Order {
    qty: u8,
}

fn main() {
    let _ = Order::schema();
}
