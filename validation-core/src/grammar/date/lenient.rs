//! The spellings of a date or time that people and other programs use, where they have one meaning.

use std::num::IntErrorKind;

use chrono::{DateTime, Datelike, FixedOffset, NaiveDate, NaiveTime, Weekday};

use super::cursor::Cursor;
use super::error::DateError::{self, Ambiguous, HasTime, Impossible, Unrecognized};
use super::names;
use super::parts::{Clock, Day, Offset, from_unix, instant};

/// Reads a date-time in any unambiguous spelling, or `@` and Unix seconds.
///
/// No offset means UTC, and no time means midnight. Digits alone are refused, since they could be
/// a date or Unix seconds.
pub fn parse_date_time(text: &str) -> Result<DateTime<FixedOffset>, DateError> {
    let text = text.trim();
    if let Some(seconds) = text.strip_prefix('@') {
        return unix_seconds(seconds);
    }
    if text.bytes().all(|byte| byte.is_ascii_digit()) {
        return Err(Unrecognized);
    }
    let written = Written::read(text)?;
    instant(written.date()?, written.clock, written.offset.check()?)
}

/// Reads a date in any unambiguous spelling, `20210304` included. A date-time at exactly midnight
/// gives the date as it is written, whatever its offset.
pub fn parse_date(text: &str) -> Result<NaiveDate, DateError> {
    let text = text.trim();
    let (date, time) = if let Some(seconds) = text.strip_prefix('@') {
        let instant = unix_seconds(seconds)?;
        (instant.date_naive(), instant.time())
    } else {
        let written = Written::read(text)?;
        (
            written.date()?,
            written.clock.check(written.offset.check()?)?,
        )
    };
    if time == NaiveTime::MIN {
        Ok(date)
    } else {
        Err(HasTime)
    }
}

/// Reads a time of day such as `05:06`, `5:06:07 PM` or `T050607Z`. An offset other than UTC is
/// refused, since the result could not hold it.
pub fn parse_time(text: &str) -> Result<NaiveTime, DateError> {
    let (clock, offset) = Cursor::read_all(text.trim(), |cursor| {
        let clock = match cursor.one_of(b"Tt") {
            Some(_) => iso_clock(cursor)?,
            None => clock(cursor)?,
        };
        Some((clock, offset(cursor)?))
    })
    .filter(|(_, offset)| offset.hours == 0 && offset.minutes == 0)
    .ok_or(Unrecognized)?;
    clock.check(offset.check()?)
}

fn unix_seconds(text: &str) -> Result<DateTime<FixedOffset>, DateError> {
    match text.parse() {
        Ok(seconds) => from_unix(seconds),
        Err(error) => Err(match error.kind() {
            IntErrorKind::PosOverflow | IntErrorKind::NegOverflow => Impossible,
            _ => Unrecognized,
        }),
    }
}

/// A date-time whose spelling is known to be good, but not yet its numbers.
struct Written {
    weekday: Option<Weekday>,
    day: Day,
    clock: Clock,
    offset: Offset,
}

impl Written {
    fn read(text: &str) -> Result<Self, DateError> {
        let mut cursor = Cursor::new(text);
        let weekday = cursor.word(names::weekday);
        if weekday.is_some() {
            gap(&mut cursor);
        }
        if year_last(cursor).is_some() {
            return Err(Ambiguous);
        }
        let (day, (clock, offset)) = cursor
            .attempt(|cursor| Some((numeric_day(cursor)?, time_after_day(cursor, offset)?)))
            .or_else(|| {
                cursor.attempt(|cursor| {
                    Some((named_day(cursor)?, time_after_day(cursor, mail_zone)?))
                })
            })
            .or_else(|| cursor.attempt(asctime))
            .filter(|_| cursor.is_empty())
            .ok_or(Unrecognized)?;
        Ok(Self {
            weekday,
            day,
            clock,
            offset,
        })
    }

    fn date(&self) -> Result<NaiveDate, DateError> {
        let date = self.day.check()?;
        match self.weekday {
            Some(weekday) if weekday != date.weekday() => Err(Impossible),
            _ => Ok(date),
        }
    }
}

/// `03/04/2021` or `3.4.21`.
fn year_last(mut cursor: Cursor<'_>) -> Option<()> {
    cursor.short_number()?;
    let separator = cursor.one_of(b"-/. ")?;
    cursor.spaces();
    cursor.short_number()?;
    cursor.one_of(&[separator])?;
    cursor.spaces();
    matches!(cursor.digits_ahead(), 2 | 4).then_some(())
}

/// `2021-03-04`, `2021/3/4`, `2021.03.04` or `20210304`.
fn numeric_day(cursor: &mut Cursor<'_>) -> Option<Day> {
    let year = cursor.digits(4)?;
    let Some(separator) = cursor.one_of(b"-/.") else {
        return Some(Day {
            year,
            month: cursor.digits(2)?,
            day: cursor.digits(2)?,
        });
    };
    let month = cursor.short_number()?;
    cursor.one_of(&[separator])?;
    Some(Day {
        year,
        month,
        day: cursor.short_number()?,
    })
}

/// `March 4, 2021`, `4th of March 2021`, `04-Mar-2021` or `2021 Mar 4`.
fn named_day(cursor: &mut Cursor<'_>) -> Option<Day> {
    let leading_year = cursor.attempt(year);
    if leading_year.is_some() {
        gap(cursor);
    }
    let (month, day) = month_and_day(cursor)?;
    let year = leading_year.or_else(|| {
        gap(cursor);
        year(cursor)
    })?;
    Some(Day { year, month, day })
}

/// `Mar  4 05:06:07 2021`, as C and the `date` command write it.
fn asctime(cursor: &mut Cursor<'_>) -> Option<(Day, (Clock, Offset))> {
    let (month, day) = month_and_day(cursor)?;
    let time = time_after_day(cursor, mail_zone)?;
    cursor.spaces();
    Some((
        Day {
            year: year(cursor)?,
            month,
            day,
        },
        time,
    ))
}

fn month_and_day(cursor: &mut Cursor<'_>) -> Option<(u32, u32)> {
    if let Some(month) = cursor.word(names::month) {
        gap(cursor);
        return Some((month, day_of_month(cursor)?));
    }
    let day = day_of_month(cursor)?;
    gap(cursor);
    if cursor.keyword(&["of"]).is_some() {
        cursor.spaces();
    }
    Some((cursor.word(names::month)?, day))
}

fn day_of_month(cursor: &mut Cursor<'_>) -> Option<u32> {
    let day = cursor.short_number()?;
    cursor.keyword(&["st", "nd", "rd", "th"]);
    Some(day)
}

fn year(cursor: &mut Cursor<'_>) -> Option<u32> {
    cursor.digits(4).filter(|_| cursor.digits_ahead() == 0)
}

/// Skips what may stand beside the name of a month or weekday.
fn gap(cursor: &mut Cursor<'_>) {
    cursor.one_of(b"-/.");
    cursor.one_of(b",");
    cursor.spaces();
}

/// The time that follows a date, or midnight UTC if nothing does.
fn time_after_day(
    cursor: &mut Cursor<'_>,
    zone: fn(&mut Cursor<'_>) -> Option<Offset>,
) -> Option<(Clock, Offset)> {
    if cursor.is_empty() {
        return Some(Default::default());
    }
    if cursor.one_of(b"Tt").is_some() {
        return Some((iso_clock(cursor)?, zone(cursor)?));
    }
    cursor.one_of(b",");
    if !cursor.spaces() {
        return None;
    }
    cursor.keyword(&["at"]);
    cursor.spaces();
    Some((clock(cursor)?, zone(cursor)?))
}

/// The time after a `T`, where the colons may be left out.
fn iso_clock(cursor: &mut Cursor<'_>) -> Option<Clock> {
    if !matches!(cursor.digits_ahead(), 4 | 6) {
        return clock(cursor);
    }
    let (hour, minute) = (cursor.digits(2)?, cursor.digits(2)?);
    let (second, nanosecond) = cursor.attempt(seconds).unwrap_or_default();
    Some(Clock {
        hour,
        minute,
        second,
        nanosecond,
    })
}

/// `5:06`, `05:06:07.5`, `5:06 pm` or `5pm`.
fn clock(cursor: &mut Cursor<'_>) -> Option<Clock> {
    let mut clock = Clock {
        hour: cursor.short_number()?,
        ..Clock::default()
    };
    let has_minutes = cursor.one_of(b":").is_some();
    if has_minutes {
        clock.minute = cursor.digits(2)?;
        if cursor.one_of(b":").is_some() {
            (clock.second, clock.nanosecond) = seconds(cursor)?;
        }
    }
    if cursor.digits_ahead() > 0 {
        return None;
    }
    match cursor.attempt(half_of_day) {
        Some(start) if (1..=12).contains(&clock.hour) => clock.hour = start + clock.hour % 12,
        None if has_minutes => {}
        _ => return None,
    }
    Some(clock)
}

fn seconds(cursor: &mut Cursor<'_>) -> Option<(u32, u32)> {
    let second = cursor.digits(2)?;
    match cursor.one_of(b".,") {
        Some(_) => Some((second, cursor.nanoseconds()?)),
        None => Some((second, 0)),
    }
}

/// `AM` or `p.m.`, as the hour at which that half of the day starts.
fn half_of_day(cursor: &mut Cursor<'_>) -> Option<u32> {
    cursor.spaces();
    let half = cursor.one_of(b"AaPp")?;
    let dotted = cursor.one_of(b".").is_some();
    cursor.keyword(&["m"])?;
    if dotted {
        cursor.one_of(b".");
    }
    Some(if half.eq_ignore_ascii_case(&b'p') {
        12
    } else {
        0
    })
}

/// `Z`, `UTC`, `+02`, `+0200`, `GMT+02:00`, or nothing.
fn offset(cursor: &mut Cursor<'_>) -> Option<Offset> {
    cursor.spaces();
    if cursor.keyword(&["Z"]).is_some() {
        return Some(Offset::default());
    }
    cursor.keyword(&["UTC", "GMT", "UT"]);
    let Some(sign) = cursor.sign() else {
        return Some(Offset::default());
    };
    let (hours, minutes) = if cursor.digits_ahead() == 4 {
        (cursor.digits(2)?, cursor.digits(2)?)
    } else {
        let hours = cursor.short_number()?;
        (
            hours,
            cursor.one_of(b":").map_or(Some(0), |_| cursor.digits(2))?,
        )
    };
    Some(Offset {
        sign,
        hours,
        minutes,
    })
}

/// A zone as RFC 2822 has it: an offset or an American name, and then perhaps a comment.
fn mail_zone(cursor: &mut Cursor<'_>) -> Option<Offset> {
    cursor.spaces();
    // A comment alone, like `(CET)`, is the only word on the zone and must not be skipped.
    if cursor.one_of(b"(").is_some() {
        return None;
    }
    let zone = cursor
        .word(names::american_zone)
        .or_else(|| offset(cursor))?;
    cursor.spaces();
    if cursor.one_of(b"(").is_some() {
        cursor.take_while(|&byte| byte != b')');
        cursor.one_of(b")")?;
    }
    Some(zone)
}
