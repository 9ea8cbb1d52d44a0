//! The bound of an `after` or `before` rule: a fixed date, or one relative to now.

use chrono::{DateTime, Months, NaiveTime, TimeDelta, Utc};

use super::cursor::Cursor;
use super::error::DateError::{self, Unrecognized};
use super::lenient::{parse_date, parse_date_time};
use super::parts::Day;
use crate::iter::CollectVec;

const DAY: i64 = 24 * 60 * 60;

/// A point in time, which may depend on when it is asked for.
#[derive(Clone, Debug)]
pub struct Moment(Kind);

#[derive(Clone, Copy, Debug)]
enum Kind {
    Fixed(DateTime<Utc>),
    FromNow(Shift),
    FromMidnight(Shift),
}

#[derive(Clone, Copy, Debug)]
enum Shift {
    Seconds(i64),
    Months(i64),
}

impl Moment {
    /// Reads a date in any lenient spelling, a four-digit year, `now`, `today`, `tomorrow`,
    /// `yesterday`, or a distance from now: `next week`, `last month`, `-18 years`, `2 weeks ago`.
    pub fn parse(text: &str) -> Result<Moment, DateError> {
        let text = text.trim();
        match relative(&text.to_ascii_lowercase()) {
            Some(kind) => Ok(Moment(kind)),
            None => fixed(text).map(|instant| Moment(Kind::Fixed(instant))),
        }
    }

    /// The instant meant at `now`, saturating at the ends of chrono's range.
    ///
    /// Days start at midnight UTC. A shift by months that lands past the end of a month gives that
    /// month's last day.
    pub fn resolve(&self, now: DateTime<Utc>) -> DateTime<Utc> {
        match self.0 {
            Kind::Fixed(instant) => instant,
            Kind::FromNow(shift) => shift.apply(now),
            Kind::FromMidnight(shift) => {
                shift.apply(now.date_naive().and_time(NaiveTime::MIN).and_utc())
            }
        }
    }

    /// Whether the moment depends on the clock.
    pub fn is_relative(&self) -> bool {
        !matches!(self.0, Kind::Fixed(_))
    }
}

fn fixed(text: &str) -> Result<DateTime<Utc>, DateError> {
    let date = match Cursor::read_all(text, |cursor| cursor.digits(4)) {
        Some(year) => Day {
            year,
            month: 1,
            day: 1,
        }
        .check()?,
        None => match parse_date_time(text) {
            Err(Unrecognized) => parse_date(text)?,
            result => return result.map(|instant| instant.to_utc()),
        },
    };
    Ok(date.and_time(NaiveTime::MIN).and_utc())
}

fn relative(text: &str) -> Option<Kind> {
    let words: Vec<&str> = text.split_whitespace().take(4).collect_vec();
    let (count, unit) = match words[..] {
        ["now"] => (0, "seconds"),
        ["today"] => return Some(Kind::FromMidnight(Shift::Seconds(0))),
        ["tomorrow"] => return Some(Kind::FromMidnight(Shift::Seconds(DAY))),
        ["yesterday"] => return Some(Kind::FromMidnight(Shift::Seconds(-DAY))),
        ["next", unit] => (1, unit),
        ["last", unit] => (-1, unit),
        [count, unit] => (count.parse().ok()?, unit),
        [count, unit, "ago"] if !count.starts_with(['+', '-']) => {
            (-count.parse::<i64>().ok()?, unit)
        }
        _ => return None,
    };
    Shift::new(count, unit).map(Kind::FromNow)
}

impl Shift {
    fn new(count: i64, unit: &str) -> Option<Self> {
        Some(match unit.strip_suffix('s').unwrap_or(unit) {
            "second" | "sec" => Self::Seconds(count),
            "minute" | "min" => Self::Seconds(count.saturating_mul(60)),
            "hour" => Self::Seconds(count.saturating_mul(60 * 60)),
            "day" => Self::Seconds(count.saturating_mul(DAY)),
            "week" => Self::Seconds(count.saturating_mul(7 * DAY)),
            "month" => Self::Months(count),
            "year" => Self::Months(count.saturating_mul(12)),
            _ => return None,
        })
    }

    fn apply(self, start: DateTime<Utc>) -> DateTime<Utc> {
        let (Self::Seconds(count) | Self::Months(count)) = self;
        let limit = if count < 0 {
            DateTime::<Utc>::MIN_UTC
        } else {
            DateTime::<Utc>::MAX_UTC
        };
        self.checked_apply(start).unwrap_or(limit)
    }

    fn checked_apply(self, start: DateTime<Utc>) -> Option<DateTime<Utc>> {
        match self {
            Self::Seconds(count) => start.checked_add_signed(TimeDelta::try_seconds(count)?),
            Self::Months(count) => {
                let months = Months::new(count.unsigned_abs().try_into().ok()?);
                if count < 0 {
                    start.checked_sub_months(months)
                } else {
                    start.checked_add_months(months)
                }
            }
        }
    }
}
