//! The types of the matrix: contents, and generic holders that put attributes on a content.
//!
//! `sample` relies on three things. Each struct and variant has a required key of its own. Types
//! that are flattened together share no key. A comparison has the code `compared`.

#![allow(
    dead_code,
    reason = "patches are applied by a `Processor`, not by their own `apply`"
)]

use std::collections::BTreeMap;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Deserializer};
use serde_json::Value;
use validation::{Schema, Validate};

use super::declare::{modelled, object};
use super::model::{Attributes, Field, Modelled, SHIFT, Shape, Variant};

fn keep<T>(value: T) -> T {
    value
}

/// A transform that shows if it runs twice, or not at all.
fn shift(number: u32) -> u32 {
    number.saturating_add(SHIFT)
}

fn by_serde<'de, T: Deserialize<'de>, D: Deserializer<'de>>(input: D) -> Result<T, D::Error> {
    T::deserialize(input)
}

/// A type that serde can read, and that has rules.
pub trait Foreign: DeserializeOwned + Validate {}

impl<T: DeserializeOwned + Validate> Foreign for T {}

#[derive(Debug, Default, Deserialize, serde::Serialize, Validate, Schema)]
#[validate(max = 50)]
pub struct Small(u32);

impl Modelled for Small {
    fn shape() -> Shape {
        Shape::Number(Some(50))
    }

    fn dump(&self) -> Value {
        self.0.into()
    }
}

pub type Counts = BTreeMap<String, Small>;

/// Declares the same variants in each of the four forms. An untagged enum gets no unit variant,
/// which would be null.
macro_rules! in_each_form {
    (
        $(#[$attribute:meta])*
        enum $external:ident, $internal:ident($tag:tt), $adjacent:ident, $untagged:ident {
            $($variants:tt)*
        }
    ) => {
        modelled! {
            $(#[$attribute])*
            enum $external { $($variants)* Off, }

            $(#[$attribute])*
            #[serde(tag = $tag)]
            enum $internal { $($variants)* Off, }

            $(#[$attribute])*
            #[serde(tag = $tag, content = "content")]
            enum $adjacent { $($variants)* Off, }

            $(#[$attribute])*
            #[serde(untagged)]
            enum $untagged { $($variants)* }
        }
    };
}

// Contents

modelled! {
    #[validate(patch = PointPatch)]
    struct Point {
        #[validate(max = 50)]
        x: u32,
        #[validate(default = 7, max = 50)]
        y: u32,
        #[serde(alias = "caption")]
        #[validate(max = 24)]
        label: Option<String>,
        #[validate(read_only, default = 1, max = 50)]
        serial: u32,
        #[validate(write_only, max = 24)]
        token: Option<String>,
        #[validate(max = 50, transform = shift)]
        cents: Option<u32>,
        #[validate(default, prepare = keep)]
        steps: Vec<Small>,
        #[validate(required_with(label))]
        font: Option<String>,
    }

    /// Its default breaks its rule, which only a default may.
    #[validate(patch = SpanPatch)]
    struct Span {
        lo: u32,
        #[validate(different = lo, code = "compared")]
        hi: u32,
    }

    #[derive(Deserialize)]
    struct Seat {
        #[validate(max = 50)]
        row: u32,
        #[serde(default, alias = "place")]
        #[validate(max = 24)]
        name: String,
    }

    #[derive(Deserialize)]
    struct Badge {
        #[validate(max = 50)]
        level: u32,
        #[validate(read_only, max = 50)]
        issued: Option<u32>,
        #[validate(write_only, max = 24)]
        key: Option<String>,
    }

    /// Its second variant takes all that the first does, and more.
    #[serde(untagged)]
    enum Overlapping {
        Single { sku: String, },
        Counted { sku: String, qty: u32, },
    }
}

in_each_form! {
    enum External, Internal("kind"), Adjacent, Untagged {
        Card {
            #[serde(alias = "no")]
            #[validate(max = 50)]
            number: u32,
            #[validate(default = 7, max = 50)]
            month: u32,
            #[validate(write_only, max = 24)]
            pin: Option<String>,
            #[validate(read_only, max = 50)]
            fee: Option<u32>,
        },
        Bank {
            #[validate(prepare = keep, max = 24)]
            iban: String,
            #[validate(max = 50, transform = shift)]
            sum: Option<u32>,
            #[validate(required_with(sum))]
            purpose: Option<String>,
        },
        Range(Span),
    }
}

in_each_form! {
    #[derive(Deserialize)]
    enum SerdeExternal, SerdeInternal("kind"), SerdeAdjacent, SerdeUntagged {
        Standing {
            #[validate(max = 50)]
            zone: u32,
        },
        Seated(Seat),
    }
}

in_each_form! {
    enum WideExternal, WideInternal("form"), WideAdjacent, WideUntagged {
        Open {
            open: u32,
            #[serde(flatten)]
            point: Point,
            #[serde(flatten)]
            rest: Counts,
        },
        Maybe {
            maybe: u32,
            #[serde(flatten)]
            seat: Option<Seat>,
            #[serde(flatten)]
            pay: Internal,
        },
        Either {
            either: u32,
            #[serde(flatten)]
            pay: Untagged,
        },
        Holding {
            holding: u32,
            external: Option<External>,
            adjacent: Option<Adjacent>,
            untagged: Option<Untagged>,
        },
    }
}

// Holders

modelled! {
    #[validate(patch = KeyedPatch)]
    struct Keyed<T: Default> {
        #[serde(alias = "first")]
        aliased: T,
        #[serde(default)]
        defaulted: T,
        #[validate(read_only, default)]
        issued: T,
        #[validate(write_only)]
        secret: Option<T>,
        #[validate(prepare = keep)]
        prepared: Option<T>,
        #[validate(transform = keep::<T>)]
        transformed: Option<T>,
        #[validate(required_with(secret))]
        related: Option<T>,
    }

    #[validate(patch = KeyedSerdePatch)]
    struct KeyedSerde<T: Foreign> {
        #[validate(serde)]
        direct: T,
        #[serde(default, deserialize_with = "by_serde")]
        listed: Vec<T>,
        #[validate(serde, write_only)]
        secret: Option<T>,
    }

    #[validate(patch = FlatPatch)]
    struct Flat<T> {
        #[validate(read_only)]
        id: Option<u32>,
        #[validate(required_with(inner))]
        note: Option<String>,
        #[serde(flatten)]
        inner: T,
    }

    #[validate(patch = FlatDefaultPatch)]
    struct FlatDefault<T: Default> {
        id: u32,
        #[serde(flatten, default)]
        inner: T,
    }

    #[validate(patch = FlatReadOnlyPatch)]
    struct FlatReadOnly<T: Default> {
        id: u32,
        spare: Option<T>,
        #[serde(flatten)]
        #[validate(read_only)]
        inner: T,
    }

    #[validate(patch = BesideIgnoredPatch)]
    struct BesideIgnored<T: Default> {
        #[serde(flatten)]
        #[validate(read_only)]
        inner: T,
        #[serde(flatten)]
        rest: Counts,
    }

    #[validate(patch = FlatWriteOnlyPatch)]
    struct FlatWriteOnly<T: Default> {
        id: u32,
        #[serde(flatten)]
        #[validate(write_only)]
        inner: T,
    }

    #[validate(patch = FlatHookedPatch)]
    struct FlatHooked<T> {
        id: u32,
        #[serde(flatten)]
        #[validate(prepare = keep, transform = keep::<T>)]
        inner: T,
    }

    #[validate(patch = FlatSerdePatch)]
    struct FlatSerde<T: Foreign> {
        id: u32,
        #[serde(flatten)]
        #[validate(serde)]
        inner: T,
    }

    #[validate(patch = BesideMapPatch)]
    struct BesideMap<T> {
        #[serde(flatten)]
        inner: T,
        #[serde(flatten)]
        rest: Counts,
    }

    #[serde(deny_unknown_fields)]
    #[validate(prepare = keep, transform = keep)]
    struct Closed<T> {
        id: u32,
        #[serde(flatten)]
        inner: T,
    }
}

// Attributes stacked on one field, and patches inside patches

modelled! {
    #[validate(patch = StackedPatch)]
    struct Stacked {
        #[serde(alias = "cap")]
        #[validate(read_only, default = 50, prepare = keep)]
        limit: u32,
        #[serde(alias = "cost")]
        #[validate(default = 1, prepare = keep)]
        #[validate(max = limit, code = "compared")]
        spend: u32,
        #[serde(alias = "floor")]
        #[validate(write_only, default = 1, prepare = keep)]
        reserve: u32,
        #[validate(min = reserve, code = "compared")]
        bid: Option<u32>,
        #[serde(alias = "gift")]
        #[validate(default = 7, prepare = keep)]
        #[validate(different = spend, code = "compared")]
        #[validate(max = 50, transform = shift)]
        tip: u32,
        #[validate(read_only, max = 50, transform = shift)]
        rank: Option<u32>,
        #[validate(write_only, max = 50, transform = shift)]
        code: Option<u32>,
    }

    #[validate(patch = StackedSerdePatch)]
    struct StackedSerde {
        #[serde(alias = "cap")]
        #[validate(serde, read_only, default = 50)]
        limit: u32,
        #[serde(deserialize_with = "by_serde")]
        #[validate(prepare = keep)]
        #[validate(max = limit, code = "compared")]
        spend: u32,
        #[validate(serde, write_only, default = 7, max = 50, transform = shift)]
        code: u32,
        #[serde(default, deserialize_with = "by_serde")]
        seats: Vec<Seat>,
    }

    #[validate(patch = MergedPatch)]
    struct Merged {
        #[serde(alias = "from")]
        #[validate(patch = PointPatch)]
        start: Point,
        #[validate(patch = PointPatch, write_only)]
        end: Option<Point>,
        #[validate(default, patch = SpanPatch)]
        span: Span,
        #[serde(flatten)]
        #[validate(patch = PointPatch)]
        point: Point,
        #[serde(flatten)]
        #[validate(patch = SpanPatch)]
        range: Option<Span>,
        #[serde(flatten)]
        rest: Counts,
    }
}
