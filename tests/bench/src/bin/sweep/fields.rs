//! Field types and the contents of strings.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};
use std::net::{IpAddr, Ipv4Addr, SocketAddr};
use std::time::Duration;

use bench::json::{Json, list, long_float, object, prose, raw, text, word};
use chrono::{DateTime, NaiveDate, NaiveDateTime, NaiveTime, Utc};
use fastrand::Rng;
use serde_json::Value;

use crate::sweep;

pub fn run() {
    scalars();
    strings();
    parsed();
    collections();
}

fn scalars() {
    sweep::<bool>("bool", |rng| raw(rng.bool()));
    sweep::<u8>("u8", |rng| raw(rng.u8(..)));
    sweep::<i32>("i32", |rng| raw(rng.i32(..)));
    sweep::<i64>("i64", |rng| raw(rng.i64(..)));
    sweep::<u64>("u64", |rng| raw(rng.u64(..)));
    sweep::<u128>("u128", |rng| raw(rng.u128(..)));
    sweep::<f32>("f32, short", |rng| raw(rng.f32()));
    sweep::<f32>("f32, whole", |rng| raw(rng.u32(1 << 24..1 << 25)));
    sweep::<f64>("f64, whole", |rng| raw(rng.u16(..)));
    sweep::<f64>("f64, two places", |rng| raw(f64::from(rng.u16(..)) / 100.0));
    sweep::<f64>("f64, 17 digits", |rng| long_float(rng.f64()));
    sweep::<f64>("f64, 25 places", |rng| raw(format!("{:.25}", rng.f64())));
    sweep::<f64>("f64, exponent", |rng| {
        raw(format!("{:e}", rng.f64() * 10f64.powi(rng.i32(-200..200))))
    });
    sweep::<f64>("f64, near 1e-300", |rng| {
        raw(format!("{:e}", rng.f64() * 1e-300))
    });
    sweep::<()>("unit", |_| raw("null"));
    sweep::<Option<u32>>("Option, half null", |rng| {
        if rng.bool() {
            raw("null")
        } else {
            raw(rng.u16(..))
        }
    });
    sweep::<Value>("Value, integers", |rng| raw(rng.u32(..)));
    sweep::<Value>("Value, 39 digits", |rng| raw(rng.u128(..)));
    sweep::<Value>("Value, floats", |rng| raw(rng.f64()));
    sweep::<Value>("Value, words", |rng| text(word(rng)));
}

fn strings() {
    let letters =
        |rng: &mut Rng, from, to| (0..60).map(|_| rng.char(from..=to)).collect::<String>();
    // As Python and PHP write all that is not ASCII.
    let escaped = |text: String| {
        let units = text.encode_utf16().map(|unit| format!("\\u{unit:04x}"));
        raw(format!("\"{}\"", units.collect::<String>()))
    };
    sweep::<String>("string, empty", |_| text(""));
    sweep::<String>("string, a word", |rng| text(word(rng)));
    sweep::<String>("string, 2 kB", |rng| text(prose(rng, 2000, &[" "])));
    sweep::<String>("string, one late escape", |rng| {
        text(prose(rng, 300, &[" "]) + "\n")
    });
    sweep::<String>("string, many escapes", |rng| {
        text(prose(rng, 300, &["\n", "\":\""]))
    });
    sweep::<String>("string, Chinese", |rng| text(letters(rng, '一', '龥')));
    sweep::<String>("string, escaped Cyrillic", |rng| {
        escaped(letters(rng, 'а', 'я'))
    });
    sweep::<String>("string, escaped emoji", |rng| {
        escaped(letters(rng, '😀', '🙏'))
    });
    sweep::<Box<str>>("Box<str>", |rng| text(word(rng)));
    sweep::<char>("char", |rng| text(rng.alphabetic().to_string()));
}

fn parsed() {
    let instant = |rng: &mut Rng, layout| {
        let instant = DateTime::from_timestamp_millis(rng.i64(0..2_000_000_000_000)).unwrap();
        text(instant.format(layout).to_string())
    };
    let address = |rng: &mut Rng| Ipv4Addr::from(rng.u32(..));
    sweep::<DateTime<Utc>>("DateTime", |rng| instant(rng, "%FT%T%.3fZ"));
    sweep::<NaiveDateTime>("NaiveDateTime", |rng| instant(rng, "%FT%T"));
    sweep::<NaiveDate>("NaiveDate", |rng| instant(rng, "%F"));
    sweep::<NaiveTime>("NaiveTime", |rng| instant(rng, "%T"));
    sweep::<Duration>("Duration", |rng| {
        object([("secs", raw(rng.u16(..))), ("nanos", raw(0))])
    });
    sweep::<IpAddr>("IpAddr", |rng| text(address(rng).to_string()));
    sweep::<SocketAddr>("SocketAddr", |rng| text(format!("{}:443", address(rng))));
    sweep::<uuid::Uuid>("Uuid", |rng| {
        text(uuid::Uuid::from_u128(rng.u128(..)).to_string())
    });
    sweep::<url::Url>("Url", |rng| {
        text(format!("https://example.com/{}?q={}", word(rng), word(rng)))
    });
    sweep::<url::Url>("Url, port and fragment", |rng| {
        text(format!("https://example.com:8080/a%20{}#top", word(rng)))
    });
    sweep::<url::Url>("Url, not ASCII", |rng| {
        text(format!("https://example.com/wiki/Köln_{}", word(rng)))
    });
}

fn collections() {
    let numbers = |len| move |rng: &mut Rng| list(len, |index| raw(index * 100 + rng.usize(..100)));
    let entries = |key: fn(&mut Rng) -> String| {
        move |rng: &mut Rng| {
            let entry = |index| (format!("{}{index}", key(rng)), raw(rng.u16(..)));
            Json::Object((0..8).map(entry).collect())
        }
    };
    sweep::<Vec<u32>>("list, empty", numbers(0));
    sweep::<Vec<u32>>("list of 3", numbers(3));
    sweep::<[u32; 3]>("array of 3", numbers(3));
    sweep::<(u32, u32)>("pair", numbers(2));
    sweep::<HashSet<u32>>("HashSet", numbers(8));
    sweep::<BTreeSet<u32>>("BTreeSet", numbers(8));
    sweep::<HashMap<String, u32>>("HashMap", entries(word));
    sweep::<BTreeMap<String, u32>>("BTreeMap", entries(word));
    sweep::<BTreeMap<u32, u32>>("map, integer keys", entries(|rng| rng.u16(1..).to_string()));
    sweep::<BTreeMap<String, u32>>("map, empty", |_| object([]));
}
