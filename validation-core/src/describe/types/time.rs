//! [`Schema`] for the types of `time`: RFC 3339, and both forms that the crate serializes.

use std::ops::RangeInclusive;

use serde_json::{Value, json};
use time::{Date, Duration, OffsetDateTime, PrimitiveDateTime, Time, UtcDateTime};

use super::durations::{integers, matching};
use super::formatted;
use crate::describe::Schema;
use crate::expect::Expect;
use crate::grammar::date::extended::{CLOCK, day};
use crate::grammar::duration::SIGNED_OR_SECONDS;
use crate::read::layouts::{DATE, DATE_TIME, OFFSET_DATE_TIME, SIGNED_DURATION, TIME};

/// A list that starts with a year and a day of that year, and meets the `other` conditions.
fn dated(layout: &[RangeInclusive<i128>], other: Option<Value>) -> Expect {
    let leap_year =
        json!({"multipleOf": 4, "not": {"multipleOf": 100, "not": {"multipleOf": 400}}});
    let day_exists = json!({"anyOf": [
        {"prefixItems": [{}, {"maximum": 365}]},
        {"prefixItems": [leap_year]},
    ]});
    let conditions: Value = [day_exists].into_iter().chain(other).collect();
    integers(layout).annotate("allOf", conditions)
}

/// Requires that the three parts of the offset, which end the list, have one sign.
fn one_sign() -> Value {
    let all = |part: Value| json!({"prefixItems": [{}, {}, {}, {}, {}, {}, part, part, part]});
    json!({"anyOf": [all(json!({"minimum": 0})), all(json!({"maximum": 0}))]})
}

/// A date and a time as `time` writes them, followed by `rest`.
fn own_text(rest: &str) -> Expect {
    matching(&format!(r"^-?{}[ T]{CLOCK}(?:\.[0-9]+)?{rest}$", day()))
}

leaves! { read_as:
    Date => Expect::any_of([
        formatted("date"),
        matching(&format!("^-{}$", day())),
        dated(&DATE, None),
    ]);
    Time => Expect::any_of([chrono::NaiveTime::describe(), integers(&TIME)]);
    PrimitiveDateTime => Expect::any_of([own_text(""), dated(&DATE_TIME, None)]);
    UtcDateTime => Expect::any_of([formatted("date-time"), own_text(""), dated(&DATE_TIME, None)]);
    OffsetDateTime => Expect::any_of([
        formatted("date-time"),
        own_text(" [+-](?:[01][0-9]|2[0-5]):[0-5][0-9]:[0-5][0-9]"),
        dated(&OFFSET_DATE_TIME, Some(one_sign())),
    ]);
    Duration => Expect::any_of([matching(SIGNED_OR_SECONDS.as_str()), integers(&SIGNED_DURATION)]);
}
