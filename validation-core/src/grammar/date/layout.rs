//! Dates in a layout of the caller's choice, in chrono's `strftime` syntax.

use std::fmt::Write;

use chrono::format::{
    self, Fixed, Item, Numeric, Pad, ParseError, ParseErrorKind, ParseResult, Parsed, StrftimeItems,
};
use chrono::{DateTime, FixedOffset, Timelike, Weekday};

use super::cursor::Cursor;
use super::error::DateError::{self, Ambiguous, Impossible, Unrecognized};
use super::parts::{Clock, from_unix, instant};

/// 2021-11-23T17:46:57Z. Its weekday changes when any part of its date is replaced by the default.
const SAMPLE: i64 = 1_637_689_617;

/// Whether `layout` has at least one field, and can read back what it writes.
///
/// That rules out unknown specifiers, `%Z` (a zone's name gives no offset), and fields that mean
/// nothing alone, like `%I` without `%p`.
pub fn is_layout(layout: &str) -> bool {
    let has_field =
        StrftimeItems::new(layout).any(|item| matches!(item, Item::Numeric(..) | Item::Fixed(_)));
    // chrono reads `%#z` but cannot write it.
    let writable = layout.replace("%#z", "%z");
    let mut text = String::new();
    has_field
        && from_unix(SAMPLE)
            .is_ok_and(|sample| write!(text, "{}", sample.format(&writable)).is_ok())
        && parse_with_layout(&text, layout).is_ok()
}

/// Reads `text` in `layout`, where `%Y` is exactly four digits. What the layout leaves out comes
/// from 1970-01-01T00:00:00Z. Numbers that touch must be padded to their full width.
pub fn parse_with_layout(text: &str, layout: &str) -> Result<DateTime<FixedOffset>, DateError> {
    let mut parsed = read_fields(text, layout)?;
    fill_in(&mut parsed).map_err(date_error)?;
    let read = parsed.to_datetime().map_err(date_error)?;
    let clock = Clock {
        hour: read.hour(),
        minute: read.minute(),
        second: parsed.second().unwrap_or(read.second()),
        nanosecond: parsed.nanosecond().unwrap_or(0),
    };
    instant(read.date_naive(), clock, *read.offset())
}

fn read_fields(mut text: &str, layout: &str) -> Result<Parsed, DateError> {
    let mut parsed = Parsed::new();
    // Whether only digits have been read since a field whose width can vary.
    let mut follows_variable_field = false;
    for item in StrftimeItems::new(layout) {
        match item {
            Item::Numeric(Numeric::Year | Numeric::IsoYear, _) => {
                Cursor::new(text).digits(4).ok_or(Unrecognized)?;
            }
            // chrono skips spaces before any number.
            Item::Numeric(_, Pad::Zero | Pad::None) if text.starts_with(char::is_whitespace) => {
                return Err(Unrecognized);
            }
            // chrono would skip the name and take the time for UTC.
            Item::Fixed(Fixed::TimezoneName) => return Err(Unrecognized),
            _ => {}
        }
        let width = full_width(&item);
        let rest =
            format::parse_and_remainder(&mut parsed, text, [item].iter()).map_err(date_error)?;
        let read = &text[..text.len() - rest.len()];
        // chrono gives each field all the digits that it can take, which leaves the last one short.
        // But an earlier field could as well be the short one: `111` is 11-1 or 1-11.
        follows_variable_field &= read.bytes().all(|byte| byte.is_ascii_digit());
        if follows_variable_field && width.is_some_and(|width| read.len() < width) {
            return Err(Ambiguous);
        }
        follows_variable_field |= width.is_some();
        text = rest;
    }
    if text.is_empty() {
        Ok(parsed)
    } else {
        Err(Unrecognized)
    }
}

/// The most digits of a numeric field that can also be written with fewer.
fn full_width(item: &Item<'_>) -> Option<usize> {
    let Item::Numeric(field, _) = item else {
        return None;
    };
    match field {
        Numeric::Year
        | Numeric::IsoYear
        | Numeric::Quarter
        | Numeric::NumDaysFromSun
        | Numeric::WeekdayFromMon
        | Numeric::Timestamp => None,
        Numeric::Ordinal => Some(3),
        Numeric::Nanosecond => Some(9),
        _ => Some(2),
    }
}

fn fill_in(parsed: &mut Parsed) -> ParseResult<()> {
    if parsed.offset().is_none() {
        parsed.set_offset(0)?;
    }
    if parsed.timestamp().is_some() {
        return Ok(());
    }

    let years = [
        parsed.year(),
        parsed.year_mod_100(),
        parsed.isoyear(),
        parsed.isoyear_mod_100(),
    ];
    if years.iter().all(Option::is_none) {
        parsed.set_year(1970)?;
    }
    let weeks = [
        parsed.isoweek(),
        parsed.week_from_mon(),
        parsed.week_from_sun(),
    ];
    if parsed.ordinal().is_none() && parsed.day().is_none() && weeks.iter().any(Option::is_some) {
        let first = if parsed.week_from_sun().is_some() {
            Weekday::Sun
        } else {
            Weekday::Mon
        };
        parsed.set_weekday(parsed.weekday().unwrap_or(first))?;
    } else if parsed.ordinal().is_none() {
        parsed.set_month(parsed.month().unwrap_or(1).into())?;
        parsed.set_day(parsed.day().unwrap_or(1).into())?;
    }

    if parsed.hour_div_12().is_none() && parsed.hour_mod_12().is_none() {
        parsed.set_hour(0)?;
    }
    parsed.set_minute(parsed.minute().unwrap_or(0).into())?;
    parsed.set_second(parsed.second().unwrap_or(0).into())
}

fn date_error(error: ParseError) -> DateError {
    match error.kind() {
        ParseErrorKind::OutOfRange | ParseErrorKind::Impossible => Impossible,
        _ => Unrecognized,
    }
}
