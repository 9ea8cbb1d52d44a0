//! Key orders, whitespace, absent fields, unknown keys, wide structs and flattening.

use std::collections::BTreeMap;

use bench::json::{Json, list, object, prose, raw, text, word};
use fastrand::Rng;
use serde::Deserialize;
use validation::Validate;

use crate::{document, items, sweep};

#[derive(Debug, PartialEq, Deserialize, Validate)]
struct Plain {
    id: u32,
    name: String,
    active: bool,
    score: u32,
}

#[derive(Debug, PartialEq, Deserialize, Validate)]
struct Aliased {
    #[serde(alias = "user_id")]
    id: u32,
    #[serde(alias = "user_name")]
    name: String,
    active: bool,
    score: u32,
}

#[derive(Debug, PartialEq, Deserialize, Validate)]
struct Flattened {
    id: u32,
    #[serde(flatten)]
    rest: Rest,
}

#[derive(Debug, PartialEq, Deserialize, Validate)]
struct Rest {
    name: String,
    active: bool,
    score: u32,
}

#[derive(Debug, PartialEq, Deserialize, Validate)]
struct Extensible {
    id: u32,
    name: String,
    #[serde(flatten)]
    rest: BTreeMap<String, serde_json::Value>,
}

#[derive(Debug, PartialEq, Deserialize, Validate)]
struct MaybeFlattened {
    id: u32,
    #[serde(flatten)]
    rest: Option<Rest>,
}

#[derive(Debug, PartialEq, Deserialize, Validate)]
struct Cyrillic {
    #[serde(rename = "имя")]
    name: String,
    #[serde(rename = "город")]
    city: String,
}

#[derive(Debug, PartialEq, Deserialize, Validate)]
struct Empty {}

#[derive(Debug, PartialEq, Deserialize, Validate)]
struct Foreign {
    #[validate(serde)]
    rows: Vec<Rest>,
}

#[derive(Debug, PartialEq, Deserialize, Validate)]
struct ThroughSerde {
    #[serde(deserialize_with = "u32::deserialize")]
    id: u32,
    #[serde(deserialize_with = "String::deserialize")]
    name: String,
    active: bool,
    score: u32,
}

#[derive(Debug, PartialEq, Deserialize, Validate)]
struct Tree {
    id: u32,
    next: Option<Box<Tree>>,
}

macro_rules! wide {
    ($name:ident, $keys:ident: $($field:ident)*) => {
        #[derive(Debug, PartialEq, Deserialize, Validate)]
        struct $name { $($field: Option<u32>),* }

        const $keys: &[&str] = &[$(stringify!($field)),*];
    };
}
wide!(
    Wide, WIDE: id node_id name owner private url description fork forks_url keys_url teams_url
    hooks_url events_url tags_url blobs_url refs_url trees_url created_at updated_at pushed_at homepage
    size stars watchers language has_issues has_projects has_downloads has_wiki has_pages forks_count
    mirror_url archived disabled open_issues license allow_forking is_template topics visibility
);
wide!(
    Numbered, NUMBERED: col_10 col_11 col_12 col_13 col_14 col_15 col_16 col_17 col_18 col_19 col_20
    col_21 col_22 col_23 col_24 col_25 col_26 col_27 col_28 col_29 col_30 col_31 col_32 col_33 col_34
    col_35 col_36 col_37 col_38 col_39
);

pub fn run() {
    layouts();
    unknown_keys();
    sweep::<Wide>("wide, in order", |rng| members(rng, WIDE, 1));
    sweep::<Wide>("wide, shuffled", shuffled(|rng| members(rng, WIDE, 1)));
    sweep::<Wide>("wide, half absent", |rng| members(rng, WIDE, 2));
    sweep::<Wide>("wide, most absent", |rng| members(rng, WIDE, 20));
    sweep::<Numbered>(
        "wide, similar keys shuffled",
        shuffled(|rng| members(rng, NUMBERED, 1)),
    );
    sweep::<Aliased>("aliases, shuffled", shuffled(plain));
    sweep::<Flattened>("flattened struct", plain);
    sweep::<Extensible>("flattened map", plain);
    sweep::<MaybeFlattened>("flattened Option, given", plain);
    sweep::<MaybeFlattened>("flattened Option, absent", |rng| {
        object([("id", raw(rng.u16(..)))])
    });
    sweep::<ThroughSerde>("deserialize_with", plain);
    document::<Foreign>(
        "all read by serde",
        &object([("rows", items(plain))]).write(None),
    );
    sweep::<Tree>("nested 20 deep", |_| {
        (0..20).fold(raw("null"), |next, id| {
            object([("id", raw(id)), ("next", next)])
        })
    });
}

fn layouts() {
    let (compact, indented) = (items(plain).write(None), items(plain).write(Some(0)));
    document::<Vec<Plain>>("struct, compact", &compact);
    document::<Vec<Plain>>(
        "struct, spaced",
        &compact.replace(',', ", ").replace(':', ": "),
    );
    document::<Vec<Plain>>("struct, indented", &indented);
    document::<Vec<Plain>>(
        "struct, tabs and CRLF",
        &indented.replace("  ", "\t").replace('\n', "\r\n"),
    );
    sweep::<Plain>("struct, shuffled", shuffled(plain));
    document::<Plain>(
        "one small struct",
        r#"{"id":7,"name":"Ada","active":true,"score":12}"#,
    );
    sweep::<Empty>("struct, no fields", |_| object([]));
    document::<Tree>("one field", r#"{"id":7}"#);
    document::<Extensible>("one flattened map", r#"{"id":7,"name":"Ada"}"#);
    document::<bool>("one bool", "true");
}

fn unknown_keys() {
    let with = |value: fn(&mut Rng) -> Json| {
        move |rng: &mut Rng| {
            plain(rng).and((0..4).map(|index| (format!("extra_{index}"), value(rng))))
        }
    };
    sweep::<Plain>("unknown keys, words", with(|rng| text(word(rng))));
    sweep::<Plain>(
        "unknown keys, escapes",
        with(|rng| text(prose(rng, 100, &["\n"]))),
    );
    sweep::<Plain>(
        "unknown keys, floats",
        with(|rng| list(8, |_| raw(rng.f64()))),
    );
    sweep::<Plain>("unknown keys, objects", with(plain));
    sweep::<Aliased>("unknown keys beside aliases", with(|rng| raw(rng.bool())));
    let cyrillic =
        |rng: &mut Rng| object(["имя", "город", "улица", "дом"].map(|key| (key, text(word(rng)))));
    sweep::<Wide>("unknown keys, Cyrillic", cyrillic);
    sweep::<Cyrillic>("unknown keys beside Cyrillic ones", cyrillic);
}

fn plain(rng: &mut Rng) -> Json {
    object([
        ("id", raw(rng.u32(..100_000))),
        ("name", text(word(rng))),
        ("active", raw(rng.bool())),
        ("score", raw(rng.u8(..))),
    ])
}

/// An object that has about one in `one_in` of the keys.
fn members(rng: &mut Rng, keys: &[&str], one_in: usize) -> Json {
    let member =
        |key: &&str| (rng.usize(..one_in) == 0).then(|| (key.to_string(), raw(rng.u8(..))));
    Json::Object(keys.iter().filter_map(member).collect())
}

fn shuffled(item: impl Fn(&mut Rng) -> Json) -> impl Fn(&mut Rng) -> Json {
    move |rng| {
        let mut item = item(rng);
        item.shuffle(rng);
        item
    }
}
