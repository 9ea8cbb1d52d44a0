//! Text, numbers and objects of no fixed shape, for `serde_json::Value`.

use fastrand::Rng;

use crate::json::{Json, SEED, list, prose, raw, text, word};

/// Forty objects, three levels deep.
pub fn input() -> String {
    let mut rng = Rng::with_seed(SEED);
    list(40, |_| members(&mut rng, 2)).write(None)
}

fn members(rng: &mut Rng, depth: usize) -> Json {
    let member = |index| (format!("{}{index}", word(rng)), value(rng, depth));
    Json::Object((0..6).map(member).collect())
}

fn value(rng: &mut Rng, depth: usize) -> Json {
    match rng.u8(..10) {
        0 | 1 if depth > 0 => members(rng, depth - 1),
        2 if depth > 0 => list(3, |_| value(rng, depth - 1)),
        3 => raw(rng.u32(..100_000)),
        4 => raw(f64::from(rng.u32(..50_000)) / 100.0),
        5 => raw(rng.bool()),
        6 => text(prose(rng, 100, &[" ", " ", " ", " ", ", ", ".\n"])),
        _ => text(word(rng)),
    }
}
