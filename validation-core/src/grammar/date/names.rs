//! English names of months, weekdays and zones, in any case.

use chrono::{Month, Weekday};

use super::parts::Offset;

/// The zones of RFC 2822, by their hours west of UTC.
const AMERICAN_ZONES: [(&str, u32); 8] = [
    ("EDT", 4),
    ("EST", 5),
    ("CDT", 5),
    ("CST", 6),
    ("MDT", 6),
    ("MST", 7),
    ("PDT", 7),
    ("PST", 8),
];

/// The number of a month, from its full or short name.
pub(super) fn month(word: &[u8]) -> Option<u32> {
    let word = if word.eq_ignore_ascii_case(b"sept") {
        b"sep"
    } else {
        word
    };
    let month: Month = str::from_utf8(word).ok()?.parse().ok()?;
    Some(month.number_from_month())
}

pub(super) fn weekday(word: &[u8]) -> Option<Weekday> {
    str::from_utf8(word).ok()?.parse().ok()
}

pub(super) fn american_zone(word: &[u8]) -> Option<Offset> {
    let (_, hours) = AMERICAN_ZONES
        .into_iter()
        .find(|(name, _)| word.eq_ignore_ascii_case(name.as_bytes()))?;
    Some(Offset {
        sign: -1,
        hours,
        minutes: 0,
    })
}
