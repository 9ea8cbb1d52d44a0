//! Numbers as they were written, and the checks that make dates and times of them.

use chrono::{DateTime, Datelike, FixedOffset, NaiveDate, NaiveTime, TimeDelta, Timelike};

use super::error::DateError::{self, Impossible};

const MINUTES_PER_DAY: i32 = 24 * 60;
const NANOSECONDS_PER_SECOND: u32 = 1_000_000_000;

#[derive(Clone, Copy)]
pub(super) struct Day {
    pub year: u32,
    pub month: u32,
    pub day: u32,
}

impl Day {
    #[inline]
    pub fn check(self) -> Result<NaiveDate, DateError> {
        NaiveDate::from_ymd_opt(self.year.cast_signed(), self.month, self.day).ok_or(Impossible)
    }
}

#[derive(Clone, Copy, Default)]
pub(super) struct Clock {
    pub hour: u32,
    pub minute: u32,
    pub second: u32,
    pub nanosecond: u32,
}

impl Clock {
    /// The time of day in an unknown zone, where no second can be a leap second.
    #[inline]
    pub fn check_local(self) -> Result<NaiveTime, DateError> {
        NaiveTime::from_hms_nano_opt(self.hour, self.minute, self.second, self.nanosecond)
            .ok_or(Impossible)
    }

    /// The time of day at `offset`.
    #[inline]
    pub fn check(self, offset: FixedOffset) -> Result<NaiveTime, DateError> {
        if self.second != 60 {
            return self.check_local();
        }
        let minutes = (self.hour * 60 + self.minute).cast_signed() - offset.local_minus_utc() / 60;
        if minutes.rem_euclid(MINUTES_PER_DAY) != MINUTES_PER_DAY - 1 {
            return Err(Impossible);
        }
        // This is how chrono holds a leap second.
        let nanosecond = self.nanosecond + NANOSECONDS_PER_SECOND;
        Self {
            second: 59,
            nanosecond,
            ..self
        }
        .check_local()
    }
}

/// An offset from UTC; the default is none.
#[derive(Clone, Copy, Default)]
pub(super) struct Offset {
    pub sign: i32,
    pub hours: u32,
    pub minutes: u32,
}

impl Offset {
    #[inline]
    pub fn check(self) -> Result<FixedOffset, DateError> {
        let seconds = (self.hours * 3600 + self.minutes * 60).cast_signed();
        FixedOffset::east_opt(self.sign * seconds)
            .filter(|_| self.minutes < 60)
            .ok_or(Impossible)
    }
}

/// The instant at which clocks at `offset` show `clock` on `date`.
#[inline]
pub(super) fn instant(
    date: NaiveDate,
    clock: Clock,
    offset: FixedOffset,
) -> Result<DateTime<FixedOffset>, DateError> {
    let time = clock.check(offset)?;
    let mut local = date.and_time(time);
    if time.nanosecond() >= NANOSECONDS_PER_SECOND {
        let before = date.and_time(
            Clock {
                second: 59,
                ..clock
            }
            .check_local()?,
        );
        local = before
            .checked_add_signed(TimeDelta::seconds(1))
            .ok_or(Impossible)?;
    }
    check_year(local.year())?;
    let utc = match offset.local_minus_utc() {
        0 => local,
        _ => local.checked_sub_offset(offset).ok_or(Impossible)?,
    };
    Ok(DateTime::from_naive_utc_and_offset(utc, offset))
}

/// The instant `seconds` after the start of 1970, in UTC.
pub fn from_unix(seconds: i64) -> Result<DateTime<FixedOffset>, DateError> {
    let instant = DateTime::from_timestamp(seconds, 0).ok_or(Impossible)?;
    check_year(instant.year())?;
    Ok(instant.fixed_offset())
}

fn check_year(year: i32) -> Result<(), DateError> {
    if (0..=9999).contains(&year) {
        Ok(())
    } else {
        Err(Impossible)
    }
}
