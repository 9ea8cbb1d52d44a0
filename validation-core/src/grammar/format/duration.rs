//! Durations, by appendix A of RFC 3339.

use super::ascii::split_digits;

pub(super) fn is_duration(text: &str) -> bool {
    let Some(rest) = text.strip_prefix('P') else {
        return false;
    };
    match rest.split_once('T') {
        Some((date, time)) => (date.is_empty() || has_units(date, "YMD")) && has_units(time, "HMS"),
        None => has_units(rest, "YMD") || has_units(rest, "W"),
    }
}

/// Whether `text` is one or more amounts, whose units are neighbours in `order`.
fn has_units(mut text: &str, order: &str) -> bool {
    let mut started = false;
    for unit in order.chars() {
        let (amount, rest) = split_digits(text);
        match rest.strip_prefix(unit) {
            Some(rest) if !amount.is_empty() => (text, started) = (rest, true),
            _ if started => break,
            _ => {}
        }
    }
    started && text.is_empty()
}
