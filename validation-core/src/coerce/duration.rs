//! Durations, as a whole number of nanoseconds.

use regex::Regex;

use super::number::exact::nanoseconds;
use super::{Coercion, Scalar};
use crate::error::Violation;

/// The letter of a unit, and its seconds. A year and a month have no fixed number of them.
type Unit = (char, Option<i128>);

const DATE_UNITS: [Unit; 4] = [
    ('Y', None),
    ('M', None),
    ('W', Some(7 * 86_400)),
    ('D', Some(86_400)),
];
const TIME_UNITS: [Unit; 3] = [('H', Some(3600)), ('M', Some(60)), ('S', Some(1))];

impl Coercion {
    /// Reads ISO 8601 or a number of seconds, and gives nanoseconds. Only a string that matches
    /// `exact` needs no coercion.
    pub fn duration(&mut self, scalar: Scalar<'_>, exact: &Regex) -> Result<i128, Violation> {
        let text = match scalar {
            Scalar::Text(text) if exact.is_match(text) || self.allow() => text.trim(),
            Scalar::Number(text) if self.allow() => text,
            _ => return Err(no_duration()),
        };
        nanoseconds(text).unwrap_or_else(|| iso(text))
    }
}

fn no_duration() -> Violation {
    Violation::wrong_type("term.duration")
}

/// Reads `P1W2DT3H4M5.6S` in any letter case, with an optional sign.
fn iso(text: &str) -> Result<i128, Violation> {
    let unsigned = text.strip_prefix(['-', '+']).unwrap_or(text);
    let amounts = unsigned.strip_prefix(['P', 'p']).ok_or_else(no_duration)?;
    if amounts.is_empty() || amounts.ends_with(['T', 't']) {
        return Err(no_duration());
    }
    let (date, time) = amounts.split_once(['T', 't']).unwrap_or((amounts, ""));
    let size = sum(date, &DATE_UNITS)?.saturating_add(sum(time, &TIME_UNITS)?);
    Ok(if text.starts_with('-') { -size } else { size })
}

/// Adds up amounts whose units come in the order of `units`. A sum that saturates is far out of
/// the range of every duration type, which then refuses it.
fn sum(mut text: &str, units: &[Unit]) -> Result<i128, Violation> {
    let mut total: i128 = 0;
    for (letter, seconds) in units {
        let is_digit = |byte: &u8| byte.is_ascii_digit() || *byte == b'.';
        let (amount, rest) = text.split_at(text.bytes().take_while(is_digit).count());
        let Some(rest) = rest.strip_prefix([*letter, letter.to_ascii_lowercase()]) else {
            continue;
        };
        let amount = nanoseconds(amount).ok_or_else(no_duration)??;
        match seconds {
            Some(seconds) => total = total.saturating_add(amount.saturating_mul(*seconds)),
            None if amount == 0 => {}
            None => return Err(Violation::keyed("type.calendar")),
        }
        text = rest;
    }
    if text.is_empty() {
        Ok(total)
    } else {
        Err(no_duration())
    }
}
