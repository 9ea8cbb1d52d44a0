//! Which keys a typed column can hold.
//!
//! PostgreSQL fails a whole statement over one malformed value, and MySQL reads as much of it as it
//! can. So keys reach both as text that is known to convert without loss.

use std::ops::RangeInclusive;

use chrono::{DateTime, Datelike, NaiveDate, NaiveDateTime, NaiveTime};
use uuid::Uuid;
use validation_core::lookup::Key;

const YEARS: RangeInclusive<i32> = 1..=9999;

/// A family of column types.
pub(super) enum Kind {
    Text,
    Integer(RangeInclusive<i128>),
    /// The most digits before and after the point.
    Decimal {
        whole: usize,
        fraction: usize,
    },
    Float,
    Double,
    Uuid,
    Date,
    Time,
    /// Spelt in UTC, without an offset.
    Timestamp,
}

impl Kind {
    /// A two's complement integer.
    pub fn signed(bits: u32) -> Self {
        let limit = 1 << (bits - 1);
        Self::Integer(-limit..=limit - 1)
    }

    /// Spells `key` as a value of this kind, if it is one.
    pub fn spell(&self, key: &Key) -> Option<String> {
        let text = match key {
            Key::Bool(value) if matches!(self, Self::Text) => value.to_string(),
            Key::Bool(value) => u8::from(*value).to_string(),
            Key::Integer(value) => value.to_string(),
            Key::Float(value) => value.to_string(),
            Key::Text(text) => text.clone(),
            _ => return None,
        };
        match self {
            Self::Text => Some(text),
            Self::Integer(range) => {
                let integer = decimal(&text, usize::MAX, 0)?.parse().ok()?;
                range.contains(&integer).then(|| integer.to_string())
            }
            Self::Decimal { whole, fraction } => decimal(&text, *whole, *fraction),
            Self::Float => {
                let wide = text.parse::<f64>().ok()?;
                let narrow = text.parse::<f32>().ok()?;
                let fits = narrow.is_finite() && (narrow != 0.0 || wide == 0.0);
                fits.then(|| format!("{narrow:e}"))
            }
            Self::Double => {
                let number = text.parse::<f64>().ok()?;
                number.is_finite().then(|| format!("{number:e}"))
            }
            Self::Uuid => Some(Uuid::try_parse(&text).ok()?.to_string()),
            Self::Date => {
                let date: NaiveDate = text.parse().ok()?;
                YEARS.contains(&date.year()).then(|| date.to_string())
            }
            Self::Time => Some(text.parse::<NaiveTime>().ok()?.to_string()),
            Self::Timestamp => {
                let moment = timestamp(&text)?;
                YEARS.contains(&moment.year()).then(|| moment.to_string())
            }
        }
    }
}

/// The text of a key that [`Kind::spell`] made, or `None` for one that it refused.
pub(super) fn spelling(key: &Key) -> Option<&str> {
    match key {
        Key::Text(text) => Some(text),
        _ => None,
    }
}

/// A plain decimal number without its idle zeros, if it has no more digits than these.
fn decimal(text: &str, max_whole: usize, max_fraction: usize) -> Option<String> {
    let sign = if text.starts_with('-') { "-" } else { "" };
    let unsigned = text.strip_prefix(['-', '+']).unwrap_or(text);
    let (whole, fraction) = unsigned.split_once('.').unwrap_or((unsigned, "0"));
    let is_digits = |part: &str| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit());
    if !is_digits(whole) || !is_digits(fraction) {
        return None;
    }

    let whole = whole.trim_start_matches('0');
    let fraction = fraction.trim_end_matches('0');
    let point = if fraction.is_empty() { "" } else { "." };
    let fits = whole.len() <= max_whole && fraction.len() <= max_fraction;
    fits.then(|| format!("{sign}{whole:0>1}{point}{fraction}"))
}

fn timestamp(text: &str) -> Option<NaiveDateTime> {
    DateTime::parse_from_rfc3339(text)
        .map(|moment| moment.naive_utc())
        .or_else(|_| text.replacen(' ', "T", 1).parse())
        .or_else(|_| text.parse::<NaiveDate>().map(NaiveDateTime::from))
        .ok()
}
