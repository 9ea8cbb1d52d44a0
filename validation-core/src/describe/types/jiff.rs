//! [`Schema`] for the types of `jiff`.

use jiff::civil::{Date, DateTime, Time};
use jiff::{SignedDuration, Span, Timestamp, ZonedDateTime};

use super::durations::matching;
use super::formatted;
use crate::describe::Schema;
use crate::expect::Expect;
use crate::grammar::date::LOCAL_DATE_TIME_PATTERN;
use crate::grammar::date::extended::{EARLY_DAY, EARLY_INSTANT, EARLY_LOCAL, ZONED};
use crate::grammar::duration::{CALENDAR, SIGNED_IN_HOURS};

leaves! { read_as:
    Timestamp => Expect::any_of([formatted("date-time"), matching(EARLY_INSTANT.as_str())]);
    ZonedDateTime => matching(ZONED.as_str());
    DateTime => Expect::any_of([
        formatted("date-time-local").annotate("pattern", LOCAL_DATE_TIME_PATTERN),
        matching(EARLY_LOCAL.as_str()),
    ]);
    Date => Expect::any_of([formatted("date"), matching(EARLY_DAY.as_str())]);
    Time => chrono::NaiveTime::describe();
    SignedDuration => matching(SIGNED_IN_HOURS.as_str());
    Span => matching(CALENDAR.as_str());
}
