//! The dates, times and durations of `time`.
//!
//! That crate serializes each as a list of integers, or under its feature `serde-human-readable` as
//! a string that is close to RFC 3339. Both are read, beside all that chrono's types read.

use std::ops::RangeInclusive;

use chrono::{DateTime, Datelike, FixedOffset, NaiveDate, NaiveDateTime, NaiveTime, Timelike, Utc};
use serde_json::Value;
use time::{Date, Duration, OffsetDateTime, PrimitiveDateTime, Time, UtcDateTime, UtcOffset};

use super::compound::{self, Layout};
use super::duration::{self, NANOS, NANOS_PER_SECOND, scalar_or_list};
use crate::coerce::{Coercion, Scalar};
use crate::error::Violation;
use crate::grammar::date;
use crate::grammar::duration::SIGNED_OR_SECONDS;
use crate::read::{Reader, Validate};
use crate::value::{Kind, TypeInfo, View};

const YEAR: RangeInclusive<i128> = Date::MIN.year() as i128..=Date::MAX.year() as i128;

/// The year, and the day of the year.
pub(crate) const DATE: Layout<2> = [YEAR, 1..=366];

/// The hour, minute, second and nanosecond.
pub(crate) const TIME: Layout<4> = [0..=23, 0..=59, 0..=59, NANOS];

/// A date and then a time.
pub(crate) const DATE_TIME: Layout<6> = [YEAR, 1..=366, 0..=23, 0..=59, 0..=59, NANOS];

/// A date, a time, and the hours, minutes and seconds of an offset.
#[rustfmt::skip]
pub(crate) const OFFSET_DATE_TIME: Layout<9> =
    [YEAR, 1..=366, 0..=23, 0..=59, 0..=59, NANOS, -25..=25, -59..=59, -59..=59];

/// Seconds and nanoseconds, each with its sign.
pub(crate) const SIGNED_DURATION: Layout<2> = [
    i64::MIN as i128..=i64::MAX as i128,
    1 - NANOS_PER_SECOND..=NANOS_PER_SECOND - 1,
];

/// The three ways in which a type is sent. Each gives `None` for a value that does not exist.
trait Spellings<const N: usize>: Sized {
    /// The integers of its list.
    const LAYOUT: Layout<N>;

    /// Builds it from those integers, which are in range.
    fn from_list(items: [i128; N]) -> Option<Self>;

    /// Parses the string that `time` writes.
    fn from_own_text(text: &str) -> Option<Self>;

    /// Reads it as chrono's counterpart is read.
    fn coerce(coercion: &mut Coercion, scalar: Scalar<'_>) -> Result<Option<Self>, Violation>;
}

fn read<T: Spellings<N>, const N: usize>(reader: &mut Reader<'_>) -> Option<T> {
    let impossible = || Violation::keyed("type.impossible");
    if compound::is_at_list(reader) {
        let items = compound::integers(reader, &T::LAYOUT)?;
        return T::from_list(items).or_else(|| reader.refuse(impossible()));
    }
    reader.coerce(|coercion, scalar| {
        if let Scalar::Text(text) = scalar
            && let Some(value) = T::from_own_text(text)
        {
            return Ok(value);
        }
        T::coerce(coercion, scalar)?.ok_or_else(impossible)
    })
}

fn to_date(day: NaiveDate) -> Option<Date> {
    Date::from_list([day.year().into(), day.ordinal().into()])
}

fn to_time(time: NaiveTime) -> Option<Time> {
    Time::from_list([time.hour(), time.minute(), time.second(), time.nanosecond()].map(i128::from))
}

fn to_local(local: NaiveDateTime) -> Option<PrimitiveDateTime> {
    Some(to_date(local.date())?.with_time(to_time(local.time())?))
}

fn to_instant(instant: DateTime<FixedOffset>) -> Option<OffsetDateTime> {
    let offset = UtcOffset::from_whole_seconds(instant.offset().local_minus_utc()).ok()?;
    Some(to_local(instant.naive_local())?.assume_offset(offset))
}

impl Spellings<2> for Date {
    const LAYOUT: Layout<2> = DATE;

    fn from_list([year, day]: [i128; 2]) -> Option<Self> {
        Self::from_ordinal_date(year as i32, day as u16).ok()
    }

    fn from_own_text(text: &str) -> Option<Self> {
        let (sign, unsigned) = text.strip_prefix('-').map_or((1, text), |rest| (-1, rest));
        let day = date::rfc3339_date(unsigned).ok()?;
        // Leap years are the same on both sides of year 0.
        to_date(day.with_year(sign * day.year())?)
    }

    fn coerce(coercion: &mut Coercion, scalar: Scalar<'_>) -> Result<Option<Self>, Violation> {
        coercion.date(scalar).map(to_date)
    }
}

impl Spellings<4> for Time {
    const LAYOUT: Layout<4> = TIME;

    fn from_list([hour, minute, second, nanos]: [i128; 4]) -> Option<Self> {
        Self::from_hms_nano(hour as u8, minute as u8, second as u8, nanos as u32).ok()
    }

    fn from_own_text(text: &str) -> Option<Self> {
        to_time(date::local_time(text).ok()?)
    }

    fn coerce(coercion: &mut Coercion, scalar: Scalar<'_>) -> Result<Option<Self>, Violation> {
        coercion.time(scalar).map(to_time)
    }
}

impl Spellings<6> for PrimitiveDateTime {
    const LAYOUT: Layout<6> = DATE_TIME;

    fn from_list([year, day, time @ ..]: [i128; 6]) -> Option<Self> {
        Some(Date::from_list([year, day])?.with_time(Time::from_list(time)?))
    }

    fn from_own_text(text: &str) -> Option<Self> {
        let (day, time) = text.split_once([' ', 'T'])?;
        Some(Date::from_own_text(day)?.with_time(Time::from_own_text(time)?))
    }

    fn coerce(coercion: &mut Coercion, scalar: Scalar<'_>) -> Result<Option<Self>, Violation> {
        coercion.local_date_time(scalar).map(to_local)
    }
}

impl Spellings<6> for UtcDateTime {
    const LAYOUT: Layout<6> = DATE_TIME;

    fn from_list(items: [i128; 6]) -> Option<Self> {
        PrimitiveDateTime::from_list(items).map(PrimitiveDateTime::as_utc)
    }

    fn from_own_text(text: &str) -> Option<Self> {
        PrimitiveDateTime::from_own_text(text).map(PrimitiveDateTime::as_utc)
    }

    fn coerce(coercion: &mut Coercion, scalar: Scalar<'_>) -> Result<Option<Self>, Violation> {
        let local = to_local(coercion.date_time(scalar)?.naive_utc());
        Ok(local.map(PrimitiveDateTime::as_utc))
    }
}

impl Spellings<9> for OffsetDateTime {
    const LAYOUT: Layout<9> = OFFSET_DATE_TIME;

    fn from_list([local @ .., hours, minutes, seconds]: [i128; 9]) -> Option<Self> {
        let parts = (hours as i8, minutes as i8, seconds as i8);
        let offset = UtcOffset::from_hms(parts.0, parts.1, parts.2).ok()?;
        let local = PrimitiveDateTime::from_list(local)?;
        // `from_hms` gives all parts the sign of the first, which would change what was sent.
        (offset.as_hms() == parts).then(|| local.assume_offset(offset))
    }

    fn from_own_text(text: &str) -> Option<Self> {
        let (local, offset) = text.rsplit_once(' ')?;
        Some(PrimitiveDateTime::from_own_text(local)?.assume_offset(parse_offset(offset)?))
    }

    fn coerce(coercion: &mut Coercion, scalar: Scalar<'_>) -> Result<Option<Self>, Violation> {
        coercion.date_time(scalar).map(to_instant)
    }
}

/// Parses `+hh:mm:ss`.
fn parse_offset(text: &str) -> Option<UtcOffset> {
    let sign = if text.starts_with('-') { -1 } else { 1 };
    let mut parts = text.strip_prefix(['+', '-'])?.split(':');
    let mut next = || {
        let is_pair = |part: &&str| matches!(part.as_bytes(), [b'0'..=b'9', b'0'..=b'9']);
        Some(sign * parts.next().filter(is_pair)?.parse::<i8>().ok()?)
    };
    let offset = UtcOffset::from_hms(next()?, next()?, next()?).ok();
    offset.filter(|_| parts.next().is_none())
}

/// The instant as chrono holds it. Only `time`'s feature `large-dates` has years beyond chrono's,
/// and those become its first or last instant.
fn to_chrono(instant: OffsetDateTime) -> DateTime<Utc> {
    let nearest = match instant.year() {
        ..0 => DateTime::<Utc>::MIN_UTC,
        _ => DateTime::<Utc>::MAX_UTC,
    };
    DateTime::from_timestamp(instant.unix_timestamp(), instant.nanosecond()).unwrap_or(nearest)
}

macro_rules! temporal {
    ($($temporal:ty: $kind:ident, $view:expr;)*) => {$(
        impl Validate for $temporal {
            const KIND: Kind = Kind::$kind;
            const INFO: TypeInfo = TypeInfo {
                has_own_view: true,
                ..TypeInfo::of(Self::KIND).shaped(scalar_or_list)
            };

            fn read_from(reader: &mut Reader<'_>) -> Option<Self> {
                read(reader)
            }

            fn as_view(&self) -> View<'_> {
                let view: fn(&Self) -> View<'_> = $view;
                view(self)
            }

            fn to_wire(&self) -> Option<Value> {
                serde_json::to_value(self).ok()
            }
        }
    )*};
}
temporal! {
    Date: Date, |day| View::Date(to_chrono(day.midnight().assume_utc()).date_naive());
    Time: Other, |time| View::other(time);
    PrimitiveDateTime: Date, |local| View::DateTime(to_chrono(local.assume_utc()));
    UtcDateTime: Date, |utc| View::DateTime(to_chrono((*utc).into()));
    OffsetDateTime: Date, |instant| View::DateTime(to_chrono(*instant));
}

fn signed_duration(nanos: i128) -> Option<Duration> {
    let seconds = (nanos / NANOS_PER_SECOND).try_into().ok()?;
    Some(Duration::new(seconds, (nanos % NANOS_PER_SECOND) as i32))
}

impl Validate for Duration {
    const KIND: Kind = duration::INFO.kind;
    const INFO: TypeInfo = duration::INFO.shaped(scalar_or_list);

    fn read_from(reader: &mut Reader<'_>) -> Option<Self> {
        if compound::is_at_list(reader) {
            duration::from_list(reader, &SIGNED_DURATION, signed_duration)
        } else {
            duration::from_scalar(reader, &SIGNED_OR_SECONDS, signed_duration)
        }
    }

    fn as_view(&self) -> View<'_> {
        duration::view(self.whole_nanoseconds())
    }

    fn to_wire(&self) -> Option<Value> {
        serde_json::to_value(self).ok()
    }
}
