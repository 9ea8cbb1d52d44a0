//! `validate()` and `from_form`, each beside its peers.

use std::hint::black_box;

use bench::inputs;
use bench::timing::{job, medians, shown};
use bench::types::{ours, theirs};

pub fn run() {
    println!("| What | `validation` | Peer | Its time | Ratio |");
    println!("|---|--:|---|--:|--:|");
    validate();
    form();
}

fn row(what: &str, ours: f64, peer: &str, theirs: f64) {
    println!(
        "| {what} | {} | {peer} | {} | {:.2} |",
        shown(ours),
        shown(theirs),
        ours / theirs
    );
}

fn validate() {
    let json = inputs::order(50);
    let order: ours::Order = serde_json::from_str(&json).unwrap();
    let twin: theirs::Order = serde_json::from_str(&json).unwrap();
    let [ours, garde, validator] = medians([
        job(|| validation::Validate::validate(black_box(&order)).unwrap()),
        job(|| garde::Validate::validate(black_box(&order)).unwrap()),
        job(|| validator::Validate::validate(black_box(&twin)).unwrap()),
    ]);
    row("`validate()` on the order", ours, "`garde`", garde);
    row("`validate()` on the order", ours, "`validator`", validator);
}

fn form() {
    let form = inputs::signup_form();
    let ours = || <ours::FormSignup as validation::Validate>::from_form(black_box(&form)).unwrap();
    let theirs = || {
        let signup: ours::FormSignup = serde_urlencoded::from_str(black_box(&form)).unwrap();
        garde::Validate::validate(&signup).unwrap();
        signup
    };
    assert_eq!(format!("{:?}", ours()), format!("{:?}", theirs()));
    let [ours, theirs] = medians([job(ours), job(theirs)]);
    row(
        "`from_form` on the signup",
        ours,
        "`serde_urlencoded` + `garde`",
        theirs,
    );
}
