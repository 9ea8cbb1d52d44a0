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
use crate::read::Validate;
use crate::read::layouts::{DATE, DATE_TIME, OFFSET_DATE_TIME, SIGNED_DURATION, TIME};

const OFFSET: &str = " [+-](?:[01][0-9]|2[0-5]):[0-5][0-9]:[0-5][0-9]";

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

/// What `time` writes: the integers of `layout`, or under its feature `serde-human-readable` a
/// string that matches `pattern`. Any crate of the application may turn that on.
fn written(layout: &[RangeInclusive<i128>], pattern: &str) -> Expect {
    match Time::MIDNIGHT.to_wire() {
        Some(Value::String(_)) => matching(&format!("^{pattern}$")),
        _ => integers(layout),
    }
}

/// The feature `large-dates` has years of up to six digits, with a sign.
const ANY_DAY: &str = "[+-]?[0-9]{4,6}-[0-9]{2}-[0-9]{2}";
const ANY_TIME: &str = r"[0-9]{2}:[0-9]{2}:[0-9]{2}\.[0-9]+";

read_and_written! {
    Date => Expect::any_of([
        formatted("date"),
        matching(&format!("^-{}$", day())),
        dated(&DATE, None),
    ]), written(&DATE, ANY_DAY);
    Time => Expect::any_of([chrono::NaiveTime::describe(), integers(&TIME)]),
        written(&TIME, ANY_TIME);
    PrimitiveDateTime => Expect::any_of([own_text(""), dated(&DATE_TIME, None)]),
        written(&DATE_TIME, &format!("{ANY_DAY} {ANY_TIME}"));
    UtcDateTime => Expect::any_of([formatted("date-time"), own_text(""), dated(&DATE_TIME, None)]),
        written(&DATE_TIME, &format!("{ANY_DAY} {ANY_TIME}"));
    OffsetDateTime => Expect::any_of([
        formatted("date-time"),
        own_text(OFFSET),
        dated(&OFFSET_DATE_TIME, Some(one_sign())),
    ]), written(&OFFSET_DATE_TIME, &format!("{ANY_DAY} {ANY_TIME}{OFFSET}"));
    Duration => Expect::any_of([matching(SIGNED_OR_SECONDS.as_str()), integers(&SIGNED_DURATION)]),
        written(&SIGNED_DURATION, r"-?[0-9]+\.[0-9]{9}");
}
