//! RFC 3339, and its offset-free counterparts.

use chrono::{DateTime, FixedOffset, NaiveDate, NaiveDateTime, NaiveTime};

use super::cursor::Cursor;
use super::error::DateError::{self, Unrecognized};
use super::parts::{Clock, Day, Offset, instant};

macro_rules! time_pattern {
    () => {
        r"(?:[01][0-9]|2[0-3]):[0-5][0-9]:[0-5][0-9](?:\.[0-9]+)?"
    };
}

/// An anchored ECMA-262 pattern for just the texts that [`local_time`] accepts.
pub const LOCAL_TIME_PATTERN: &str = concat!("^", time_pattern!(), "$");

/// An anchored ECMA-262 pattern for just the texts that [`local_date_time`] accepts.
pub const LOCAL_DATE_TIME_PATTERN: &str = concat!(
    "^(?:[0-9]{4}-(?:",
    "(?:0[1-9]|1[0-2])-(?:0[1-9]|1[0-9]|2[0-8])",
    "|(?:0[13-9]|1[0-2])-(?:29|30)",
    "|(?:0[13578]|1[02])-31",
    // Leap years: multiples of 4 within a century, then multiples of 400.
    ")|(?:[0-9]{2}(?:0[48]|[2468][048]|[13579][26])|(?:[02468][048]|[13579][26])00)-02-29",
    ")T",
    time_pattern!(),
    "$",
);

/// Reads an RFC 3339 `date-time`, such as `2021-03-04T05:06:07Z`.
pub fn rfc3339_date_time(text: &str) -> Result<DateTime<FixedOffset>, DateError> {
    let (day, clock, offset) = Cursor::read_all(text, |cursor| {
        let day = day(cursor)?;
        cursor.one_of(b"Tt")?;
        Some((day, clock(cursor)?, offset(cursor)?))
    })
    .ok_or(Unrecognized)?;
    instant(day.check()?, clock, offset.check()?)
}

/// Reads an RFC 3339 `full-date`, such as `2021-03-04`.
pub fn rfc3339_date(text: &str) -> Result<NaiveDate, DateError> {
    Cursor::read_all(text, day).ok_or(Unrecognized)?.check()
}

/// Reads an RFC 3339 `full-time`, such as `05:06:07+02:00`.
pub fn rfc3339_time(text: &str) -> Result<(NaiveTime, FixedOffset), DateError> {
    let (clock, offset) = Cursor::read_all(text, |cursor| Some((clock(cursor)?, offset(cursor)?)))
        .ok_or(Unrecognized)?;
    let offset = offset.check()?;
    Ok((clock.check(offset)?, offset))
}

/// Reads `YYYY-MM-DDThh:mm:ss`, with an optional fraction.
pub fn local_date_time(text: &str) -> Result<NaiveDateTime, DateError> {
    let (day, clock) = Cursor::read_all(text, |cursor| {
        let day = day(cursor)?;
        cursor.one_of(b"T")?;
        Some((day, clock(cursor)?))
    })
    .ok_or(Unrecognized)?;
    Ok(day.check()?.and_time(clock.check_local()?))
}

/// Reads `hh:mm:ss`, with an optional fraction.
pub fn local_time(text: &str) -> Result<NaiveTime, DateError> {
    Cursor::read_all(text, clock)
        .ok_or(Unrecognized)?
        .check_local()
}

#[inline]
fn day(cursor: &mut Cursor<'_>) -> Option<Day> {
    let year = cursor.digits(4)?;
    let month = pair_after(cursor, b'-')?;
    let day = pair_after(cursor, b'-')?;
    Some(Day { year, month, day })
}

#[inline]
fn clock(cursor: &mut Cursor<'_>) -> Option<Clock> {
    Some(Clock {
        hour: cursor.digits(2)?,
        minute: pair_after(cursor, b':')?,
        second: pair_after(cursor, b':')?,
        nanosecond: match cursor.one_of(b".") {
            Some(_) => cursor.nanoseconds()?,
            None => 0,
        },
    })
}

#[inline]
fn offset(cursor: &mut Cursor<'_>) -> Option<Offset> {
    if cursor.one_of(b"Zz").is_some() {
        return Some(Offset::default());
    }
    Some(Offset {
        sign: cursor.sign()?,
        hours: cursor.digits(2)?,
        minutes: pair_after(cursor, b':')?,
    })
}

#[inline]
fn pair_after(cursor: &mut Cursor<'_>, separator: u8) -> Option<u32> {
    cursor.one_of(&[separator])?;
    cursor.digits(2)
}
