//! The inputs, made from a fixed seed.

use fastrand::Rng;

use crate::json::{Json, SEED, object, raw, text};

const PRODUCTS: [&str; 8] = [
    "Desk lamp",
    "Blue notebook A5",
    "Café au lait mug",
    "USB-C cable, 2 m",
    "Wool socks",
    "Größentabelle",
    "Garden hose",
    "Pencil set of 12",
];

/// A sign-up that passes.
pub fn signup() -> String {
    signup_with(
        "garden_fan_42",
        "garden.fan@example.com",
        "correct horse",
        34,
        "https://example.com/~garden",
    )
}

/// A sign-up that breaks five rules.
pub fn invalid_signup() -> String {
    signup_with(
        "Garden Fan 42",
        "garden.fan-example.com",
        "correct house",
        12,
        "example.com/~garden/index",
    )
}

fn signup_with(username: &str, email: &str, confirm: &str, age: u8, website: &str) -> String {
    let signup = object([
        ("username", text(username)),
        ("email", text(email)),
        ("password", text("correct horse")),
        ("confirm", text(confirm)),
        ("age", raw(age)),
        ("website", text(website)),
        (
            "tags",
            Json::List(["rust", "gardening", "chess"].map(text).into()),
        ),
        ("newsletter", raw(true)),
    ]);
    signup.write(None)
}

/// The sign-up as a form. It has no tags, since `serde_urlencoded` reads no lists.
pub fn signup_form() -> String {
    let pairs = [
        ("username", "garden_fan_42"),
        ("email", "garden.fan@example.com"),
        ("password", "correct horse"),
        ("confirm", "correct horse"),
        ("age", "34"),
        ("website", "https://example.com/~garden"),
        ("newsletter", "true"),
    ];
    serde_urlencoded::to_string(pairs).unwrap()
}

fn order_tree(lines: usize) -> Json {
    let mut rng = Rng::with_seed(SEED);
    let line = |_| {
        let letters: String = (0..3).map(|_| rng.uppercase()).collect();
        object([
            ("sku", text(format!("{letters}-{:05}", rng.u32(..100_000)))),
            ("name", text(PRODUCTS[rng.usize(..PRODUCTS.len())])),
            ("quantity", raw(rng.u32(1..1000))),
            ("price", raw(f64::from(rng.u32(..50_000)) / 100.0)),
            ("gift", raw(rng.bool())),
        ])
    };
    let address = [
        ("street", "12 Orchard Lane"),
        ("city", "Springfield"),
        ("zip", "54321"),
        ("country", "US"),
    ];
    object([
        ("id", raw(48_151_623)),
        ("email", text("garden.fan@example.com")),
        (
            "address",
            object(address.map(|(key, value)| (key, text(value)))),
        ),
        ("lines", Json::List((0..lines).map(line).collect())),
    ])
}

/// An order with this many lines.
pub fn order(lines: usize) -> String {
    order_tree(lines).write(None)
}

/// An order, pretty-printed, with the keys of each object in an order of their own.
pub fn untidy_order() -> String {
    let mut order = order_tree(50);
    order.shuffle(&mut Rng::with_seed(SEED));
    order.write(Some(0))
}

/// An event in the manner of a code host's webhooks: mostly links, counts and flags.
pub fn webhook() -> String {
    let mut rng = Rng::with_seed(SEED);
    let mut filler = |count: usize| -> Vec<_> {
        let member = |_| {
            let word: String = (0..rng.usize(4..12)).map(|_| rng.lowercase()).collect();
            match rng.u8(..10) {
                0..6 => (
                    format!("{word}_url"),
                    text(format!(
                        "https://api.example.com/repos/garden/planner/{word}"
                    )),
                ),
                6 => (format!("{word}_count"), raw(rng.u32(..100_000))),
                7 => (format!("has_{word}"), raw(rng.bool())),
                8 => (format!("{word}_at"), text("2021-03-04T05:06:07Z")),
                _ => (word, raw("null")),
            }
        };
        (0..count).map(member).collect()
    };
    let user = object([("login", text("garden-fan")), ("id", raw(21_031_067))]).and(filler(16));
    let label = object([("name", text("bug"))]).and(filler(5));
    let issue = object([
        ("number", raw(1347)),
        ("title", text("The planner forgets the second bed")),
        ("user", user.clone()),
        ("labels", Json::List(vec![label.clone(), label])),
        ("assignee", user.clone()),
        (
            "milestone",
            object([("creator", user.clone())]).and(filler(14)),
        ),
        (
            "body",
            text("It happens after a restart.\n\nSteps:\n1. Add a \"bed\".\n2. Restart."),
        ),
    ]);
    let repository = object([
        ("full_name", text("garden/planner")),
        ("private", raw(false)),
        ("owner", user.clone()),
    ]);
    let event = [
        ("action", text("opened")),
        ("issue", issue.and(filler(20))),
        ("repository", repository.and(filler(76))),
        ("sender", user),
    ];
    object(event).write(None)
}
