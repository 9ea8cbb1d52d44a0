//! Dates and times.

use chrono::{DateTime, FixedOffset, NaiveDate, NaiveDateTime, NaiveTime};

use super::{Coercion, IntegerRange, Scalar};
use crate::error::Violation;
use crate::grammar::date::{self, DateError};
use crate::grammar::text::is_digits;

type Parser<T> = fn(&str) -> Result<T, DateError>;

impl Coercion {
    /// Reads RFC 3339, another spelling of an instant, or unix seconds as a number.
    pub fn date_time(&mut self, scalar: Scalar<'_>) -> Result<DateTime<FixedOffset>, Violation> {
        self.temporal(scalar, date::rfc3339_date_time, date::parse_date_time)
            .map_err(|error| date_error(error, "term.date_time"))
    }

    /// Reads a date and time with no offset. One that has an offset is converted to UTC.
    pub fn local_date_time(&mut self, scalar: Scalar<'_>) -> Result<NaiveDateTime, Violation> {
        let lenient = |text: &str| Ok(date::parse_date_time(text)?.naive_utc());
        self.temporal(scalar, date::local_date_time, lenient)
            .map_err(|error| date_error(error, "term.local_date_time"))
    }

    /// Reads a day.
    pub fn date(&mut self, scalar: Scalar<'_>) -> Result<NaiveDate, Violation> {
        self.temporal(scalar, date::rfc3339_date, date::parse_date)
            .map_err(|error| date_error(error, "term.date"))
    }

    /// Reads a time of day.
    pub fn time(&mut self, scalar: Scalar<'_>) -> Result<NaiveTime, Violation> {
        self.temporal(scalar, date::local_time, date::parse_time)
            .map_err(|error| date_error(error, "term.time"))
    }

    fn temporal<T>(
        &mut self,
        scalar: Scalar<'_>,
        exact: Parser<T>,
        lenient: Parser<T>,
    ) -> Result<T, DateError> {
        match scalar {
            Scalar::Text(text) => exact(text).or_else(|error| {
                if !self.allow() {
                    return Err(error);
                }
                self.any_spelling(text, lenient)
            }),
            Scalar::Number(digits) if self.allow() => self.unix_seconds(digits, lenient),
            _ => Err(DateError::Unrecognized),
        }
    }

    fn any_spelling<T>(&mut self, text: &str, parse: Parser<T>) -> Result<T, DateError> {
        match parse(text) {
            Err(DateError::Unrecognized) if self.textual => self.form_spelling(text.trim(), parse),
            result => result,
        }
    }

    /// Reads a date in a `strftime` layout. In a form, the `+` of its offset may have become a space.
    pub fn in_layout(&self, text: &str, layout: &str) -> Option<DateTime<FixedOffset>> {
        let parse = |text: &str| date::parse_with_layout(text.trim(), layout).ok();
        parse(text).or_else(|| {
            let has_offset = self.textual && (layout.contains('z') || layout.contains("%+"));
            // A layout has fewer fields than bytes, so this skips no space and bounds the work.
            let tries = if has_offset { 2 * layout.len() } else { 0 };
            let mut spaces = text.rmatch_indices(' ').take(tries);
            spaces.find_map(|(at, _)| parse(&format!("{}+{}", &text[..at], &text[at + 1..])))
        })
    }

    /// Reads what a form makes of JSON's spellings: a number is text, and a `+` that was not
    /// escaped is a space.
    fn form_spelling<T>(&mut self, text: &str, parse: Parser<T>) -> Result<T, DateError> {
        match text.rsplit_once(' ') {
            Some((local, offset)) if offset.len() >= 2 => parse(&format!("{local}+{offset}")),
            // `20210304` is as likely to be a day as a second in 1970.
            None if is_digits(text.trim_start_matches('-')) && date::parse_date(text).is_err() => {
                self.unix_seconds(text, parse)
            }
            _ => Err(DateError::Unrecognized),
        }
    }

    fn unix_seconds<T>(&mut self, digits: &str, parse: Parser<T>) -> Result<T, DateError> {
        let seconds = self
            .integer(Scalar::Number(digits), IntegerRange::I64)
            .map_err(|_| DateError::Unrecognized)?;
        parse(&format!("@{seconds}")).map_err(|error| match error {
            DateError::Impossible => DateError::NotSeconds,
            other => other,
        })
    }
}

/// Reads unix seconds from a number, whose fraction is dropped, or from a date. `textual` is
/// whether it comes from a form.
pub fn timestamp(scalar: Scalar<'_>, textual: bool) -> Result<i64, Violation> {
    let mut coercion = Coercion {
        textual,
        ..Coercion::default()
    };
    let exact = coercion
        .integer(scalar, IntegerRange::I64)
        .ok()
        .and_then(|number| number.to_i128());
    let seconds = match (exact, coercion.float::<f64>(scalar), scalar) {
        (Some(seconds), _, _) => seconds,
        (_, Ok(seconds), _) => seconds.floor() as i128,
        (_, _, Scalar::Text(text)) => {
            let date = coercion.any_spelling(text, date::parse_date_time);
            let date = date.map_err(|error| date_error(error, "term.timestamp"))?;
            date.timestamp().into()
        }
        _ => return Err(Violation::wrong_type("term.timestamp")),
    };
    i64::try_from(seconds).map_err(|_| IntegerRange::I64.exceeded())
}

/// The error for a date that cannot be read as what the catalog calls `term`.
#[cold]
pub fn date_error(error: DateError, term: &'static str) -> Violation {
    match error {
        DateError::Unrecognized => Violation::wrong_type(term),
        DateError::Impossible => Violation::keyed("type.impossible"),
        DateError::Ambiguous => Violation::keyed("type.ambiguous"),
        DateError::HasTime => Violation::keyed("type.time"),
        DateError::NotSeconds => Violation::keyed("type.seconds"),
    }
}
