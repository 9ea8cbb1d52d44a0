//! The dates, times and durations of `jiff`. They read all that chrono's types read, and the
//! strings that only `jiff` writes: years before 0, and time zones.

use std::str::FromStr;
use std::sync::LazyLock;

use chrono::{Datelike, FixedOffset, NaiveDate, NaiveDateTime, NaiveTime, Timelike};
use jiff::civil::{Date, DateTime, Time};
use jiff::tz::{Offset, TimeZone};
use jiff::{SignedDuration, Span, Timestamp, ZonedDateTime};
use regex::Regex;
use serde_json::Value;

use super::duration;
use crate::coerce::{Coercion, Scalar};
use crate::error::Violation;
use crate::grammar::date::extended::{EARLY_DAY, EARLY_INSTANT, EARLY_LOCAL, ZONED};
use crate::grammar::duration::{CALENDAR, SIGNED_IN_HOURS};
use crate::read::{Reader, Validate};
use crate::value::{Kind, TypeInfo, View, WireShape};

const DATE: TypeInfo = TypeInfo {
    has_own_view: true,
    ..TypeInfo::of(Kind::Date)
};

/// Reads a value as chrono's `C` is read, except that `jiff` parses a year before 0.
fn read<T: FromStr, C>(
    reader: &mut Reader<'_>,
    early: &LazyLock<Regex>,
    coerce: fn(&mut Coercion, Scalar<'_>) -> Result<C, Violation>,
    convert: fn(C) -> Option<T>,
) -> Option<T> {
    reader.coerce(|coercion, scalar| {
        let value = match scalar {
            Scalar::Text(text) if text.starts_with('-') && early.is_match(text) => {
                text.parse().ok()
            }
            _ => convert(coerce(coercion, scalar)?),
        };
        value.ok_or_else(|| Violation::keyed("type.bounds"))
    })
}

fn to_date(day: NaiveDate) -> Option<Date> {
    let year = day.year().try_into().ok()?;
    Date::new(year, day.month() as i8, day.day() as i8).ok()
}

fn to_time(time: NaiveTime) -> Option<Time> {
    let [hour, minute, second] = [time.hour(), time.minute(), time.second()].map(|part| part as i8);
    Time::new(hour, minute, second, time.nanosecond().cast_signed()).ok()
}

fn to_local(local: NaiveDateTime) -> Option<DateTime> {
    Some(to_date(local.date())?.to_datetime(to_time(local.time())?))
}

fn to_timestamp(instant: chrono::DateTime<FixedOffset>) -> Option<Timestamp> {
    Offset::UTC
        .to_timestamp(to_local(instant.naive_utc())?)
        .ok()
}

/// An instant that names no time zone has its offset for one.
fn to_zoned(instant: chrono::DateTime<FixedOffset>) -> Option<ZonedDateTime> {
    let offset = Offset::from_seconds(instant.offset().local_minus_utc()).ok()?;
    let zone = TimeZone::fixed(offset);
    Some(ZonedDateTime::new(to_timestamp(instant)?, zone))
}

fn chrono_date(day: Date) -> NaiveDate {
    NaiveDate::from_ymd_opt(day.year().into(), day.month() as u32, day.day() as u32)
        .expect("chrono has every year that jiff has")
}

/// Shows a date and time in UTC to rules.
fn view(utc: DateTime) -> View<'static> {
    let [hour, minute, second] = [utc.hour(), utc.minute(), utc.second()].map(|part| part as u32);
    let nanos = utc.subsec_nanosecond().cast_unsigned();
    let local = chrono_date(utc.date()).and_hms_nano_opt(hour, minute, second, nanos);
    View::DateTime(
        local
            .expect("chrono has every time that jiff has")
            .and_utc(),
    )
}

/// `jiff` serializes each of these types as it displays it.
macro_rules! wire_by_display {
    () => {
        fn to_wire(&self) -> Option<Value> {
            Some(self.to_string().into())
        }
    };
}

impl Validate for Timestamp {
    const KIND: Kind = DATE.kind;
    const INFO: TypeInfo = DATE;

    fn read_from(reader: &mut Reader<'_>) -> Option<Self> {
        read(reader, &EARLY_INSTANT, Coercion::date_time, to_timestamp)
    }

    fn as_view(&self) -> View<'_> {
        view(Offset::UTC.to_datetime(*self))
    }

    wire_by_display!();
}

/// Looks the zone up in `jiff`'s database, which the application's features of `jiff` choose.
impl Validate for ZonedDateTime {
    const KIND: Kind = DATE.kind;
    const INFO: TypeInfo = DATE;

    fn read_from(reader: &mut Reader<'_>) -> Option<Self> {
        reader.coerce(|coercion, scalar| {
            let text = match scalar {
                Scalar::Text(text) if text.contains('[') => text,
                _ if coercion.allow() => {
                    let zoned = to_zoned(coercion.date_time(scalar)?);
                    return zoned.ok_or_else(|| Violation::keyed("type.bounds"));
                }
                _ => "",
            };
            // In a form, a `+` that was not escaped arrives as a space.
            let restored =
                (coercion.textual && !ZONED.is_match(text.trim())).then(|| text.replace(' ', "+"));
            let text = restored.as_deref().unwrap_or(text);
            // `jiff` would also take a time with no offset, and move one that its zone skips.
            if ZONED.is_match(text) || (coercion.allow() && ZONED.is_match(text.trim())) {
                let zoned = text.trim().parse();
                zoned.map_err(|_| Violation::keyed("type.zone"))
            } else {
                Err(Violation::wrong_type("term.zoned_date_time"))
            }
        })
    }

    fn as_view(&self) -> View<'_> {
        view(Offset::UTC.to_datetime(self.timestamp()))
    }

    wire_by_display!();
}

impl Validate for DateTime {
    const KIND: Kind = DATE.kind;
    const INFO: TypeInfo = DATE;

    fn read_from(reader: &mut Reader<'_>) -> Option<Self> {
        read(reader, &EARLY_LOCAL, Coercion::local_date_time, to_local)
    }

    fn as_view(&self) -> View<'_> {
        view(*self)
    }

    wire_by_display!();
}

impl Validate for Date {
    const KIND: Kind = DATE.kind;
    const INFO: TypeInfo = DATE;

    fn read_from(reader: &mut Reader<'_>) -> Option<Self> {
        read(reader, &EARLY_DAY, Coercion::date, to_date)
    }

    fn as_view(&self) -> View<'_> {
        View::Date(chrono_date(*self))
    }

    wire_by_display!();
}

impl Validate for Time {
    const INFO: TypeInfo = TypeInfo::of(Self::KIND).shaped(|| WireShape::Text);

    fn read_from(reader: &mut Reader<'_>) -> Option<Self> {
        reader.coerce(|coercion, scalar| {
            to_time(coercion.time(scalar)?).ok_or_else(|| Violation::keyed("type.impossible"))
        })
    }

    wire_by_display!();
}

impl Validate for SignedDuration {
    const KIND: Kind = duration::INFO.kind;
    const INFO: TypeInfo = duration::INFO;

    fn read_from(reader: &mut Reader<'_>) -> Option<Self> {
        duration::from_scalar(reader, &SIGNED_IN_HOURS, Self::try_from_nanos_i128)
    }

    fn as_view(&self) -> View<'_> {
        duration::view(self.as_nanos())
    }

    wire_by_display!();
}

/// Reads ISO 8601 with years and months, and by coercion all that `jiff` parses, such as `2h 30m`.
/// A month has no fixed number of seconds, so rules do not see a number.
impl Validate for Span {
    const INFO: TypeInfo = TypeInfo::of(Self::KIND).shaped(|| WireShape::Text);

    fn read_from(reader: &mut Reader<'_>) -> Option<Self> {
        let no_duration = || Violation::wrong_type("term.duration");
        reader.coerce(|coercion, scalar| match scalar {
            Scalar::Text(text) if CALENDAR.is_match(text) => {
                text.parse().map_err(|_| Violation::keyed("type.bounds"))
            }
            Scalar::Text(text) if coercion.allow() => {
                text.trim().parse().map_err(|_| no_duration())
            }
            _ => Err(no_duration()),
        })
    }

    wire_by_display!();
}
