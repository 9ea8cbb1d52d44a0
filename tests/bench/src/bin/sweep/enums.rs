//! The forms of an enum.

use bench::json::{Json, list, object, raw, text, word};
use fastrand::Rng;
use serde::Deserialize;
use validation::Validate;

use crate::sweep;

macro_rules! names {
    ($($name:ident)*) => {
        #[derive(Debug, PartialEq, Deserialize, Validate)]
        enum Name { $($name),* }

        const NAMES: &[&str] = &[$(stringify!($name)),*];
    };
}
names!(
    Aud Brl Cad Chf Cny Czk Dkk Eur Gbp Hkd Huf Idr Ils Inr Jpy Krw Mxn Myr Nok Nzd Php Pln Ron Sek
    Sgd Thb Try Twd Usd Zar Unknown NotApplicable
);

macro_rules! events {
    ($($(#[$form:meta])? $name:ident),*) => {$(
        #[derive(Debug, PartialEq, Deserialize, Validate)]
        $(#[$form])?
        enum $name {
            Click { x: u32, y: u32 },
            Key { code: String, repeat: bool },
            Scroll { target: String, steps: Vec<u32> },
        }
    )*};
}
events!(
    External,
    #[serde(tag = "type")]
    Internal,
    #[serde(tag = "type", content = "data")]
    Adjacent,
    #[serde(untagged)]
    Untagged
);

#[derive(Debug, PartialEq, Deserialize, Validate)]
enum Wrapped {
    Id(u32),
    Slug(String),
}

#[derive(Debug, PartialEq, Deserialize, Validate)]
#[serde(untagged)]
enum Scalar {
    Flag(bool),
    Count(u32),
    Ratio(f64),
    Text(String),
}

#[derive(Debug, PartialEq, Deserialize, Validate)]
#[serde(untagged)]
enum OneOrMany {
    One(String),
    Many(Vec<String>),
}

#[derive(Debug, PartialEq, Deserialize, Validate)]
enum Level {
    Low,
    High,
    #[serde(other)]
    Unknown,
}

#[derive(Debug, PartialEq, Deserialize, Validate)]
enum OpenLevel {
    Low,
    High,
    #[serde(untagged)]
    Custom(String),
}

#[derive(Debug, PartialEq, Deserialize, Validate)]
#[serde(untagged)]
enum Geometry {
    Point(Vec<f64>),
    Line(Vec<Vec<f64>>),
    Polygon(Vec<Vec<Vec<f64>>>),
}

#[derive(Debug, PartialEq, Deserialize, Validate)]
#[serde(untagged)]
enum Message {
    Event(Internal),
    Reply { id: u32, body: String },
}

#[derive(Debug, PartialEq, Deserialize, Validate)]
struct Envelope {
    id: u32,
    #[serde(flatten)]
    event: Internal,
}

pub fn run() {
    with_tags();
    without_tags();
}

fn with_tags() {
    sweep::<Name>("enum, 32 names", |rng| {
        text(NAMES[rng.usize(..NAMES.len())])
    });
    sweep::<Level>("enum, a catch-all", |rng| text(word(rng)));
    sweep::<Wrapped>("enum, newtypes", |rng| match rng.bool() {
        true => object([("Id", raw(rng.u16(..)))]),
        false => object([("Slug", text(word(rng)))]),
    });
    sweep::<External>("enum, external tag", |rng| object([event(rng)]));
    sweep::<Internal>("enum, tag first", |rng| tagged(rng, 0));
    sweep::<Internal>("enum, tag last", |rng| tagged(rng, 2));
    sweep::<Adjacent>("enum, adjacent tag first", |rng| {
        let (name, fields) = event(rng);
        object([("type", text(name)), ("data", fields)])
    });
    sweep::<Adjacent>("enum, adjacent tag last", |rng| {
        let (name, fields) = event(rng);
        object([("data", fields), ("type", text(name))])
    });
    sweep::<Envelope>("enum, flattened", |rng| {
        tagged(rng, 0).and([("id".to_owned(), raw(rng.u16(..)))])
    });
}

fn without_tags() {
    sweep::<Untagged>("untagged, structs", |rng| event(rng).1);
    sweep::<Untagged>("untagged, structs with an unknown key", |rng| {
        event(rng).1.and([("at".to_owned(), raw(rng.u32(..)))])
    });
    sweep::<Scalar>("untagged, scalars", |rng| match rng.u8(..4) {
        0 => raw(rng.bool()),
        1 => raw(rng.u16(..)),
        2 => raw(f64::from(rng.u16(..)) + 0.5),
        _ => text(word(rng)),
    });
    sweep::<Scalar>("untagged, the first scalar", |rng| raw(rng.bool()));
    sweep::<OpenLevel>("untagged, after names", |rng| text(word(rng)));
    sweep::<Message>("untagged, after tags", |rng| {
        object([("id", raw(rng.u16(..))), ("body", text(word(rng)))])
    });
    sweep::<Geometry>("untagged, nested lists", |rng| {
        list(2, |_| list(8, |_| list(2, |_| raw(rng.f32()))))
    });
    sweep::<OneOrMany>("untagged, one or many", |rng| match rng.bool() {
        true => text(word(rng)),
        false => list(3, |_| text(word(rng))),
    });
}

/// The name and the fields of any variant.
fn event(rng: &mut Rng) -> (&'static str, Json) {
    let [x, y] = [rng.u16(..), rng.u16(..)].map(raw);
    let name = text(word(rng));
    match rng.u8(..3) {
        0 => ("Click", object([("x", x), ("y", y)])),
        1 => ("Key", object([("code", name), ("repeat", raw(rng.bool()))])),
        _ => (
            "Scroll",
            object([("target", name), ("steps", Json::List(vec![x, y]))]),
        ),
    }
}

/// A variant with its tag as the member at `position`.
fn tagged(rng: &mut Rng, position: usize) -> Json {
    let (name, mut fields) = event(rng);
    if let Json::Object(members) = &mut fields {
        members.insert(position, ("type".to_owned(), text(name)));
    }
    fields
}
