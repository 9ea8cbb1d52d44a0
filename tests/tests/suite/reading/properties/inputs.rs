//! Random values, and random damage to values and texts.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use serde_json::{Value, json};

/// Runs of plain characters, long enough to cross a scanner's chunks, between awkward ones.
pub fn text() -> impl Strategy<Value = String> {
    const AWKWARD: &[&str] = &[
        "\"", "\\", "/", "\n", "\t", "\0", "\u{1f}", "\u{7f}", " ", "é", "€", "😀", "\u{ffff}",
    ];
    let piece = prop_oneof![
        (0..40_usize).prop_map(|length| "x".repeat(length)),
        select(AWKWARD).prop_map(str::to_owned),
        any::<char>().prop_map(String::from),
    ];
    vec(piece, 0..5).prop_map(|pieces| pieces.concat())
}

/// Any JSON value.
pub fn value() -> BoxedStrategy<Value> {
    let scalar = prop_oneof![
        Just(Value::Null),
        any::<bool>().prop_map(Value::from),
        (-3..300).prop_map(Value::from),
        any::<i64>().prop_map(Value::from),
        any::<u64>().prop_map(Value::from),
        (-4000..4000).prop_map(|eighths| json!(f64::from(eighths) / 8.0)),
        text().prop_map(Value::from),
    ];
    let nested = scalar.prop_recursive(4, 24, 4, |inner| {
        prop_oneof![
            vec(inner.clone(), 0..4).prop_map(Value::from),
            vec((text(), inner), 0..4).prop_map(Value::from_iter),
        ]
    });
    nested.boxed()
}

/// Changes to a text: where, how many bytes go, and what comes in their place.
pub type Typos = Vec<(Index, usize, &'static [u8])>;

pub fn typos() -> impl Strategy<Value = Typos> {
    #[rustfmt::skip]
    const PIECES: &[&[u8]] = &[
        b"", b"", b"{", b"}", b"[", b"]", b",", b":", b"\"", b"\\", b" ", b"\n", b"\x0c", b"\x01",
        b"0", b"9", b"-", b"+", b".", b"e", b"E9", b"null", b"true", b"fals", b"\\u", b"\\ud83d",
        b"\\ude00", b"\\x", b"\xc3", b"\xff", b"\xc2\xa0", b"//", b"'", b"&", b"=", b"%", b"[]",
    ];
    vec((any::<Index>(), 0..3_usize, select(PIECES)), 0..3)
}

pub fn mistyped(text: &str, typos: &Typos) -> Vec<u8> {
    let mut bytes = text.as_bytes().to_vec();
    for (place, removed, piece) in typos {
        let start = place.index(bytes.len() + 1);
        let end = bytes.len().min(start + removed);
        bytes.splice(start..end, piece.iter().copied());
    }
    bytes
}

/// One change to a part of a value.
#[derive(Clone, Debug)]
pub enum Change {
    Replace(Value),
    Remove(Index),
    Capitalize(Index),
    Add(&'static str, Value),
}

pub fn changes() -> impl Strategy<Value = Vec<(Index, Change)>> {
    const KEYS: &[&str] = &["zz", "aa", "nmae", "name", "kind", "qty", "iban", "7", ""];
    const WORDS: &[&str] = &["", " ", "12", " 7 ", "yes", "red", "RED", "Circle", "Dot"];
    let other = prop_oneof![value(), select(WORDS).prop_map(Value::from)];
    let change = prop_oneof![
        other.clone().prop_map(Change::Replace),
        any::<Index>().prop_map(Change::Remove),
        any::<Index>().prop_map(Change::Capitalize),
        (select(KEYS), other).prop_map(|(key, value)| Change::Add(key, value)),
    ];
    vec((any::<Index>(), change), 0..6)
}

pub fn changed(mut whole: Value, changes: Vec<(Index, Change)>) -> Value {
    for (place, change) in changes {
        let mut all = Vec::new();
        pointers(&whole, String::new(), &mut all);
        let is_replacement = matches!(change, Change::Replace(_));
        all.retain(|(_, is_object)| is_replacement || *is_object);
        if all.is_empty() {
            continue;
        }
        match (whole.pointer_mut(&place.get(&all).0).unwrap(), change) {
            (part, Change::Replace(other)) => *part = other,
            (Value::Object(map), Change::Add(key, other)) => drop(map.insert(key.into(), other)),
            (Value::Object(map), change @ (Change::Remove(at) | Change::Capitalize(at)))
                if !map.is_empty() =>
            {
                let key = map.keys().nth(at.index(map.len())).unwrap().clone();
                let member = map.remove(&key).unwrap();
                if matches!(change, Change::Capitalize(_)) {
                    map.insert(key.to_uppercase(), member);
                }
            }
            _ => {}
        }
    }
    whole
}

/// The pointer to each part of `value`, and whether that part is an object.
fn pointers(value: &Value, here: String, all: &mut Vec<(String, bool)>) {
    for (index, item) in value.as_array().into_iter().flatten().enumerate() {
        pointers(item, format!("{here}/{index}"), all);
    }
    for (key, member) in value.as_object().into_iter().flatten() {
        let key = key.replace('~', "~0").replace('/', "~1");
        pointers(member, format!("{here}/{key}"), all);
    }
    all.push((here, value.is_object()));
}
